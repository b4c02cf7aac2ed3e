from dataclasses import replace
from datetime import datetime

from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import GroupPlace, Period, Person, Placement, Programme, Room, Round, Settings, Talk

FAR_OFF = datetime(2099, 1, 1)


def workshop_programme():
    """Three workshops of one seat on each of two days, for three people."""
    days = ("Monday", "Tuesday")
    titles = {"W1": "Baking", "W2": "Carving", "W/3 ": "Dyeing"}
    return Programme(
        settings=Settings(name="Craft School", time_zone="Europe/Oslo"),
        periods=tuple(
            Period(day, datetime(2027, 5, 3 + n, 9), datetime(2027, 5, 3 + n, 12)) for n, day in enumerate(days)
        ),
        rooms=tuple(Room(f"{title} room") for title in titles.values()),
        people=tuple(Person(name.lower(), name, f"{name.lower()}@example.org") for name in ("Ada", "Ben", "Cy")),
        talks=tuple(
            Talk(code, title, (180,), "workshop", runs=2, seats=1, abstract=f"All about {title.lower()}.")
            for code, title in titles.items()
        ),
        timetable=tuple(
            Placement(code, day, 1, f"{title} room", run)
            for code, title in titles.items()
            for run, day in enumerate(days, 1)
        ),
    )


def dinner_programme():
    """Only groups: two tables in one round, and a leader whose id is an address."""
    guests = [Person(name.lower(), name, f"{name.lower()}@example.org") for name in ("Ada", "Ben", "Cy", "Di")]
    return Programme(
        settings=Settings(name="Dinner"),
        periods=(Period("Evening", datetime(2027, 5, 3, 19), datetime(2027, 5, 3, 20)),),
        rooms=(Room("Terrace"), Room("Cellar")),
        people=(*guests, Person("host@example.org", "Hal Host"), Person("ivy@example.org")),
        rounds=(Round("Soup", 2, ("host@example.org", "ivy@example.org"), "Evening", ("Terrace", "Cellar")),),
        groups=tuple(GroupPlace("Soup", 1 + n // 2, guest.id) for n, guest in enumerate(guests)),
    )


def edit(conference, **parts):
    conference.refresh_from_db()
    save_programme(conference, replace(load_programme(conference), **parts))


def move(conference, talk, **where):
    conference.refresh_from_db()
    timetable = load_programme(conference).timetable
    edit(conference, timetable=tuple(replace(p, **where) if p.talk == talk else p for p in timetable))
