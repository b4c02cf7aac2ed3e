"""The made-up conference that a new installation opens with."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from random import Random

from conference.examples.names import made_up_people
from conference.examples.showcase_talks import PLENARIES, TRACKS
from scheduling.programme import (
    HARD,
    Break,
    Period,
    Person,
    Placement,
    Preference,
    Programme,
    Room,
    Settings,
    Talk,
    Track,
    Wish,
)

_DELEGATES = 150
_PLENARY_PERIODS = ("Opening", "Closing")


def _at(day: int, hour: int, minute: int = 0) -> datetime:
    return datetime(2027, 9, day, hour, minute)


_PERIODS = (
    Period("Opening", _at(16, 9, 30), _at(16, 10, 15), 45),
    Period("Thursday morning", _at(16, 10, 45), _at(16, 12, 25), 25),
    Period("Thursday afternoon", _at(16, 13, 30), _at(16, 15, 10), 25),
    Period("Friday morning", _at(17, 10, 45), _at(17, 12, 25), 25),
    Period("Friday afternoon", _at(17, 13, 30), _at(17, 15, 10), 25),
    Period("Closing", _at(17, 15, 40), _at(17, 16, 25), 45),
)
_BREAKS = (
    Break("Coffee", _at(16, 10, 15), _at(16, 10, 45)),
    Break("Lunch", _at(16, 12, 25), _at(16, 13, 30)),
    Break("Lunch", _at(17, 12, 25), _at(17, 13, 30)),
    Break("Tea", _at(17, 15, 10), _at(17, 15, 40)),
)
_ROOMS = (
    Room("Great Hall", capacity=220, features=("stage",)),
    Room("Garden Room", capacity=60),
    Room("Library", capacity=40),
)
_SESSIONS = {
    ("Opening", "Great Hall"): "P1",
    ("Thursday morning", "Great Hall"): "T6 T2 T7 T8",
    ("Thursday morning", "Garden Room"): "T13 T16 T14 T11",
    ("Thursday morning", "Library"): "T28 T32 T29 T31",
    ("Thursday afternoon", "Great Hall"): "T4 T5 T1 T3",
    ("Thursday afternoon", "Garden Room"): "T38 T35 T40 T37",
    ("Friday morning", "Great Hall"): "T21 T18 T17 T19",
    ("Friday morning", "Garden Room"): "T9 T10 T12 T15",
    ("Friday morning", "Library"): "T26 T30 T25 T27",
    ("Friday afternoon", "Great Hall"): "T23 T24 T22 T20",
    ("Friday afternoon", "Garden Room"): "T36 T34 T39 T33",
    ("Closing", "Great Hall"): "P2",
}
"""A timetable with one track in each session: the talks of each period and room, in order."""
_EMPLOYERS = ("Exampleton City Council", "Sample Valley University", "Madeup Transit", "Invented Streets Studio")
_LEVELS = ("level=beginner", "level=intermediate", "level=advanced")
APPEARANCE = {
    "colour": "#1d5c8f",
    "introduction": "Two days on streets, water and homes, for everyone who shapes a city. **All of it is made up.**",
    "links": [["Tickets", "https://example.org/tickets"], ["Getting there", "https://example.org/travel"]],
}


def solved() -> Programme:
    """Return the conference with a timetable, and with what a public schedule shows: types, tags and speakers' bios."""
    programme = build()
    subject = {who: talk.track or "The future of cities" for talk in programme.talks for who in talk.presenters}
    people = list(programme.people)
    for number, person in enumerate(people):
        if person.id in subject:
            employer = _EMPLOYERS[number % len(_EMPLOYERS)]
            bio = f"{person.name} works at {employer}, mostly on *{subject[person.id].lower()}*."
            people[number] = replace(person, affiliation=employer, bio=bio)
    talks = (
        replace(talk, type="Keynote", slides="https://example.org/slides", video="https://example.org/video")
        if talk.kind == "plenary"
        else replace(talk, type="Talk", tags=(_LEVELS[number % len(_LEVELS)],))
        for number, talk in enumerate(programme.talks)
    )
    timetable = (
        Placement(talk, period, slot, room)
        for (period, room), session in _SESSIONS.items()
        for slot, talk in enumerate(session.split(), 1)
    )
    return replace(programme, people=tuple(people), talks=tuple(talks), timetable=tuple(timetable))


def build() -> Programme:
    random, people = Random(2027), made_up_people(_DELEGATES, seed=2027)
    speakers = iter(people)
    plenaries = [
        Talk(f"P{n}", title, (45,), "plenary", presenters=(next(speakers).id,), needs=("stage",), abstract=abstract)
        for n, (title, abstract) in enumerate(PLENARIES, 1)
    ]
    listed = [(track, *talk) for track, talks in TRACKS.items() for talk in talks]
    talks = [
        Talk(f"T{n}", title, (25,), track=track, presenters=(next(speakers).id,), abstract=abstract)
        for n, (track, title, abstract) in enumerate(listed, 1)
    ]
    tracks = tuple(Track(name, chairs=(next(speakers).id,)) for name in TRACKS)
    # As at any conference, someone speaks twice and someone arrives late.
    talks[24] = replace(talks[24], presenters=(*talks[24].presenters, *talks[1].presenters))
    people[5] = replace(people[5], unavailable=("Opening", "Thursday morning"))
    return Programme(
        settings=Settings(name="Liveable Cities Forum (example)", time_zone="Europe/Amsterdam"),
        periods=_PERIODS,
        breaks=_BREAKS,
        rooms=_ROOMS,
        tracks=tracks,
        people=tuple(people),
        talks=(*plenaries, *talks),
        wishes=tuple(_wishes(people, talks, random)),
        preferences=tuple(
            Preference("talk", talk.id, times=(period,), wanted=True, penalty=HARD)
            for talk, period in zip(plenaries, _PLENARY_PERIODS, strict=True)
        ),
    )


def _wishes(people: list[Person], talks: list[Talk], random: Random) -> Iterator[Wish]:
    """Make up wishes. Each person follows one track, has an eye on a second, and notices the odd talk elsewhere."""
    appeal = [random.uniform(0.5, 1.5) for _ in talks]
    for person in people:
        interest = dict(zip(random.sample(list(TRACKS), 2), (0.55, 0.2), strict=True))
        for talk, draw in zip(talks, appeal, strict=True):
            if person.id not in talk.presenters and random.random() < draw * interest.get(talk.track, 0.03):
                yield Wish(person.id, talk.id)
