"""Made-up conferences of about ten times the usual size, one for each way in which a solve can grow."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from random import Random
from typing import NamedTuple

from scheduling import (
    Period,
    Person,
    Placement,
    Programme,
    Ranking,
    Room,
    Round,
    Seat,
    Settings,
    Talk,
    Track,
    Wish,
)

_FIRST_DAY = datetime(2027, 5, 3, 9)
_LENGTHS = (10, 15, 20, 25, 30, 30, 30, 40, 45, 50, 60, 90)


class Case(NamedTuple):
    """A solve: how to make its conference, and its job, mode and time limit."""

    build: Callable[[], Programme]
    job: str
    mode: str = "full"
    seconds: float = 5


def _periods(days: int, a_day: int, minutes: int, slot_minutes: int) -> tuple[Period, ...]:
    starts = (_FIRST_DAY + timedelta(day, minutes=n * (minutes + 30)) for day in range(days) for n in range(a_day))
    return tuple(Period(f"P{n}", at, at + timedelta(minutes=minutes), slot_minutes) for n, at in enumerate(starts))


def _people(number: int) -> tuple[Person, ...]:
    return tuple(Person(f"p{n}", category=f"c{n % 3}") for n in range(number))


def _rooms(number: int) -> tuple[Room, ...]:
    return tuple(Room(f"r{n}") for n in range(number))


def _wishing(programme: Programme, each: int) -> Programme:
    """Return the conference with everyone wishing for so many talks, from a stretch five times as long."""
    random, talks = Random(1), programme.talks
    wishes = (
        Wish(person.id, talks[(first + offset) % len(talks)].id)
        for person in programme.people
        for first in [random.randrange(len(talks))]
        for offset in random.sample(range(min(5 * each, len(talks))), each)
    )
    return replace(programme, wishes=tuple(wishes))


def mixed_lengths() -> Programme:
    """Return 1,351 events of mixed lengths in 60 tracks, on four days of five-minute slots."""
    random = Random(1)
    talks = (
        Talk(f"t{n}", minutes=(random.choice(_LENGTHS),), track=f"k{n % 60}", presenters=(f"p{random.randrange(900)}",))
        for n in range(1351)
    )
    tracks = tuple(Track(f"k{n}") for n in range(60))
    return Programme(
        periods=_periods(4, 1, 600, 5), rooms=_rooms(30), tracks=tracks, people=_people(900), talks=(*talks,)
    )


def congress(talks: int, people: int, wishes: int, runs: int = 1, seats: int | None = None) -> Programme:
    """Return talks of one length in 48 slots, with a tenth of the places to spare."""
    rows = (Talk(f"t{n}", minutes=(30,), presenters=(f"p{n % people}",), runs=runs, seats=seats) for n in range(talks))
    rooms = _rooms(talks * runs // 43)
    return _wishing(
        Programme(periods=_periods(4, 3, 120, 30), rooms=rooms, people=_people(people), talks=(*rows,)), wishes
    )


def workshops(people: int, talks: int, runs: int, *, spare: float = 1.1, least: int | None = None) -> Programme:
    """Return workshops in four periods with `spare` seats for each person, who has ranked ten, the popular most."""
    random, at_once = Random(1), talks * runs // 4
    seats = round(spare * people / at_once)
    rows = [
        Talk(f"w{n}", minutes=(90,), kind="workshop", runs=runs, seats=seats, min_seats=least) for n in range(talks)
    ]
    meetings = [(talk.id, run + 1) for talk in rows for run in range(runs)]
    rankings = (
        Ranking(f"p{person}", f"w{talk}", rank)
        for person in range(people)
        for rank, talk in enumerate(sorted(range(talks), key=lambda n: random.random() * (n + talks / 4))[:10], 1)
    )
    return Programme(
        periods=_periods(1, 4, 90, 90),
        rooms=_rooms(at_once),
        people=_people(people),
        talks=tuple(rows),
        rankings=tuple(rankings),
        timetable=tuple(Placement(talk, f"P{n % 4}", 1, f"r{n // 4}", run) for n, (talk, run) in enumerate(meetings)),
    )


def waiting() -> Programme:
    """Return workshops with too few seats, of which those of the first period are given out."""
    programme = workshops(4000, 40, 2, spare=0.95)
    first = [placement for placement in programme.timetable if placement.period == "P0"]
    seats = (Seat(f"p{n}", first[n % len(first)].talk, first[n % len(first)].run) for n in range(3700))
    return replace(programme, seats=tuple(seats))


def dinner(people: int, rounds: int, groups: int) -> Programme:
    """Return people to mix in so many rounds."""
    return Programme(people=_people(people), rounds=tuple(Round(f"R{n}", groups) for n in range(rounds)))


CASES = {
    "mixed-lengths": Case(mixed_lengths, "timetable", seconds=10),
    "many-wishes": Case(lambda: congress(2500, 10_000, 25), "timetable"),
    "many-meetings": Case(lambda: congress(2000, 3000, 10, runs=3, seats=20), "timetable"),
    "many-runs": Case(lambda: workshops(6000, 100, 3), "seats"),
    "minimums": Case(lambda: workshops(4000, 50, 2, spare=1.5, least=80), "seats"),
    "fairness": Case(lambda: replace(workshops(4000, 24, 2), settings=Settings(fairness=50)), "seats"),
    "waiting-lists": Case(waiting, "seats", "repair"),
    "planning": Case(lambda: workshops(2400, 24, 2), "seats", "plan"),
    "only-ranked": Case(lambda: replace(workshops(6000, 100, 3), settings=Settings(only_ranked=True)), "seats"),
    "large-plan": Case(lambda: workshops(6000, 100, 3), "seats", "plan"),
    "few-meetings": Case(lambda: replace(dinner(5000, 20, 500), settings=Settings(max_meetings=1)), "groups"),
    "many-rounds": Case(lambda: dinner(5000, 50, 500), "groups"),
}
