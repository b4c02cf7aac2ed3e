"""A made-up academic conference: twelve papers on four themes, for two rooms and two periods."""

from dataclasses import replace
from datetime import datetime

from scheduling.programme import Period, Person, Placement, Programme, Room, Settings, Talk

THEMES = {
    "Kelp Forests": ("Mapping kelp forests by air", "Kelp forests in warm years", "Why urchins raze kelp forests"),
    "Fish Ladders": ("Fish ladders for small weirs", "Counting eels in fish ladders", "Fish ladders under ice"),
    "Beaver Dams": ("Beaver dams against floods", "A census of beaver dams", "How long beaver dams last"),
    "Salt Marshes": ("Carbon in salt marshes", "Salt marshes behind dykes", "Geese on salt marshes"),
}
SESSIONS = [("AM", "East"), ("AM", "West"), ("PM", "East"), ("PM", "West")]
GIVEN_NAMES = "Ada Ben Cem Dea Eli Fay Gus Hal Ida Jon Kim Lee".split()  # noqa: SIM905


def paper_programme():
    """Each theme is one session of three papers of 20 minutes. Paper T1 is by A1, who is Ada Example, and so on."""
    titles = [title for titles in THEMES.values() for title in titles]
    return Programme(
        settings=Settings(name="Shore Science", time_zone="Europe/Oslo"),
        periods=(
            Period("AM", datetime(2027, 5, 3, 9), datetime(2027, 5, 3, 10), 10),
            Period("PM", datetime(2027, 5, 3, 14), datetime(2027, 5, 3, 15), 10),
        ),
        rooms=(Room("East"), Room("West")),
        people=tuple(
            Person(f"A{n}", f"{name} Example", f"{name.lower()}@example.org") for n, name in enumerate(GIVEN_NAMES, 1)
        ),
        talks=tuple(Talk(f"T{n}", title, (20,), presenters=(f"A{n}",)) for n, title in enumerate(titles, 1)),
        timetable=tuple(
            Placement(f"T{n + 1}", SESSIONS[n // 3][0], 1 + 2 * (n % 3), SESSIONS[n // 3][1]) for n in range(12)
        ),
    )


def changed(programme, table, **changes):
    """Returns the programme with some fields of some rows changed: `changed(p, "talks", T1={"public": False})`."""
    rows = getattr(programme, table)
    return replace(programme, **{table: tuple(replace(row, **changes.get(_id(row), {})) for row in rows)})


def _id(row):
    return row.talk if isinstance(row, Placement) else row.id
