"""A made-up conference of papers on clear topics, which fill its sessions exactly."""

import random
from datetime import datetime, timedelta

from scheduling.programme import Period, Person, Programme, Room, Talk, Wish

TOPICS = ("bees", "rivers", "maps", "owls", "tiles", "ferns", "kites", "moths", "dunes", "reefs", "looms", "bells")
_PREFIXES = ("ab", "ce", "di", "fo", "gu", "hy")


def topic_of(talk):
    return talk.rstrip("0123456789")


def papers(topics=6, rooms=2, *, answered=0, silent=0, **fields):
    """Each topic has four papers of 20 minutes, such as `bees0`. Each who has `answered` wants most of two topics."""
    rng, names = random.Random(1), TOPICS[:topics]
    talks = tuple(
        Talk(f"{name}{n}", f"On {name}", (20,), keywords=tuple(each + name for each in rng.sample(_PREFIXES, 4)))
        for n in range(4)
        for name in names
    )
    starts = [datetime(2027, 5, 3 + n // 3, 9 + 2 * (n % 3)) for n in range(-(-topics // rooms))]
    wishes = tuple(
        Wish(f"p{person}", f"{name}{n}")
        for person in range(answered)
        for name in (names[person % 2], names[2 + person % (topics - 2)])
        for n in rng.sample(range(4), 3)
    )
    given = {
        "periods": tuple(Period(f"P{n}", start, start + timedelta(minutes=80), 10) for n, start in enumerate(starts)),
        "rooms": tuple(Room(f"R{n}") for n in range(rooms)),
        "people": tuple(Person(f"p{n}") for n in range(answered + silent)),
    }
    return Programme(talks=talks, wishes=wishes, **given | fields).sorted()


def sessions_of(timetable):
    """Returns the talks of each session."""
    sessions = {}
    for placement in timetable:
        sessions.setdefault((placement.period, placement.room), []).append(placement.talk)
    return sessions


def mixed(timetable):
    """Counts the sessions with more than one topic."""
    return sum(len(set(map(topic_of, talks))) > 1 for talks in sessions_of(timetable).values())
