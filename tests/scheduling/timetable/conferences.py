"""Small random conferences that use every rule, and random timetables for them."""

import random
from dataclasses import replace
from datetime import datetime, timedelta

from scheduling.programme import (
    HARD,
    Break,
    Constraint,
    LateTalk,
    Period,
    Person,
    Placement,
    Preference,
    Programme,
    Room,
    SessionLabel,
    Settings,
    Similarity,
    Span,
    Talk,
    Track,
    Wish,
)
from scheduling.timetable.constraints.relations import RELATIONS
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import RULES, parameters

_PEOPLE = ("ada", "ben", "cy", "di", "eli", "fay")
_TRACKS = ("red", "green", "blue")
_ZONES = ("Asia/Tokyo", "GMT-5", "America/Los_Angeles")


def random_conference(seed, *, talks=6, hard_share=0.0):
    """Each of its rules is a must with the chance `hard_share`. It may be impossible."""
    rng = random.Random(seed)

    def some(options, chance, most=1):
        options = list(options)
        return (
            tuple(rng.sample(options, rng.randint(1, min(most, len(options)))))
            if options and rng.random() < chance
            else ()
        )

    periods = []
    for n, (day, hour) in enumerate(((3, 9), (3, 14), (4, 9), (4, 14))[: rng.randint(3, 4)]):
        start = datetime(2027, 5, day, hour)
        end = start + timedelta(minutes=30 * rng.randint(2, 3))
        periods.append(Period(f"P{n + 1}", start, end, 30, weight=rng.randint(0, 2)))
    times = [*(p.id for p in periods), *(Span(p.start, p.start + timedelta(minutes=20)) for p in periods)]
    rooms = [
        Room(f"R{n + 1}", "", rng.choice((None, 1, 2)), some(["beamer"], 0.7), some(times, 0.3), rng.choice((None, 2)))
        for n in range(rng.randint(2, 3))
    ]
    room_ids, ids = [room.id for room in rooms], [f"T{n + 1}" for n in range(talks)]
    sectioned, long_talks = rng.random() < 0.35, rng.random() < 0.6
    kinds = rng.choice((["talk"], ["talk"] * 5 + ["plenary"], ["talk", "poster"]))
    made = [
        Talk(
            name,
            minutes=(rng.choice((20, 30, 30, 50)), 30) if long_talks else (30,),
            kind=rng.choice(kinds),
            track=rng.choice(("", *_TRACKS, "red")),
            presenters=some(_PEOPLE, 0.7, 2),
            volunteers=some(_PEOPLE[2:], 0.15, 3),
            rooms=some(room_ids, 0.1, 2),
            needs=some(["beamer"], 0.08),
            unavailable=some(times, 0.2),
            not_with=some(ids[:n], 0.1),
            after=some(ids[:n], 0.08),
            runs=1 + (sectioned and rng.random() < 0.25),
            parts=1 + (sectioned and rng.random() < 0.2),
            seats=rng.choice((None, 1, 2)) if sectioned else None,
            order=rng.choice((None, None, 1, 2)),
            time_zone="".join(some(_ZONES, 0.15)),
        )
        for n, name in enumerate(ids)
    ]
    subjects = {"talk": ids, "track": _TRACKS, "person": _PEOPLE, "room": room_ids}
    preferences = []
    for about in rng.choices(list(subjects), k=6):
        in_rooms = some(room_ids, 0.5 * (about != "room"))
        at = () if in_rooms else some([*(p.id for p in periods), "2027-05-04"], 1, 2)
        penalty = HARD if rng.random() < 0.08 else rng.randint(1, 3)
        preferences.append(Preference(about, rng.choice(subjects[about]), at, in_rooms, rng.random() < 0.3, penalty))
    late = periods[0].end - timedelta(minutes=10)
    programme = Programme(
        settings=Settings("Random", "Europe/Oslo", changeover_minutes=rng.choice((0, 0, 10))),
        periods=tuple(periods),
        breaks=some([Break("Tea", late, late + timedelta(minutes=30))], 0.2),
        rooms=tuple(rooms),
        tracks=tuple(Track(track, chairs=some(_PEOPLE[:3], 0.6)) for track in _TRACKS),
        people=tuple(
            Person(
                p,
                unavailable=some(times, 0.25),
                max_talks=rng.choice((None, None, 3)),
                time_zone="".join(some(_ZONES, 0.1)),
            )
            for p in _PEOPLE
        ),
        talks=tuple(made),
        wishes=tuple(Wish(p, talk, rng.choice((1, 1, 2, 3))) for p in _PEOPLE for talk in some(ids, 0.9, 5)),
        preferences=tuple(preferences),
        similarities=(Similarity("red", "green", 2), Similarity("green", "red", 1), Similarity("blue", "red", 1)),
        rules=tuple(
            (rule, HARD if rng.random() < hard_share else rng.randint(1, 9))
            for rule in rng.sample(list(RULES), rng.choice((2, 5, 12, len(RULES))))
        ),
    )
    if seed % 3:
        programme = with_constraints(programme, seed)
    earlier = (replace(p, pinned=rng.random() < 0.2) for p in random_timetable(programme, seed) if rng.random() < 0.4)
    programme = replace(programme, timetable=tuple(earlier))
    # A parameter's default seldom binds in so small a conference, so values near its minimum are drawn.
    programme = replace(programme, talks=_with_topics(programme.talks, seed))
    values = ((key, rng.randint(p.minimum, min(p.minimum + 1, p.maximum))) for key, p in parameters().items())
    programme = replace(programme, rules=(*programme.rules, *values))
    if rng.random() < 0.3:
        sessions = sorted({(p.period, p.room) for p in programme.timetable})
        labels = tuple(SessionLabel(*session, chairs=some(_PEOPLE[:4], 0.8)) for session in sessions)
        programme = replace(programme, session_labels=labels, late_talks=(LateTalk(ids[0], 4, 3),))
    return (_with_real_days(programme, rng) if rng.random() < 0.5 else programme).sorted()


def _with_real_days(programme, rng):
    """Adds turnover, a divided hall, sites, a room that stays open, a break in one room and talks that span breaks."""
    first, *others = (room.id for room in programme.rooms)
    rooms = tuple(
        replace(
            room,
            turnover_minutes=rng.choice((None, None, None, 0, 15)),
            contains=tuple(others[-rng.randint(1, 2) :]) if room.id == first and rng.random() < 0.4 else (),
            site=rng.choice(("", "Annex")),
            during_plenaries=rng.random() < 0.3,
        )
        for room in programme.rooms
    )
    settings = replace(
        programme.settings, turnover_minutes=rng.choice((0, 0, 10)), walking_minutes=rng.choice((0, 10, 20))
    )
    start = programme.periods[-1].slot_start(2)
    snack = [Break("Snack", start, start + timedelta(minutes=15), (others[0],))] if rng.random() < 0.4 else []
    talks = tuple(replace(talk, spans=rng.random() < 0.3) for talk in programme.talks)
    return replace(programme, settings=settings, rooms=rooms, breaks=(*programme.breaks, *snack), talks=talks)


def with_constraints(programme, seed, *, hard_share=0.15):
    """Give the talks types and tags, and draw a few of the organiser's own constraints, of any relation."""
    rng, ids = random.Random(seed), list(programme.talk)
    talks = tuple(
        replace(
            talk, type=rng.choice(("Long", "Short")), tags=(f"level={rng.choice('ab')}", *["live"] * rng.randint(0, 1))
        )
        for talk in programme.talks
    )
    single = ("live", "level=a", "type=Long", "track=red", "kind=poster", "presenter=ada", "nothing")
    constraints = []
    for relation in rng.sample(list(RELATIONS), rng.choice((1, 2, 4))):
        each = ["presenter=*", "level=*", "track=*"] * (relation != "reserve")
        selectors = rng.choice((rng.sample(ids, rng.randint(2, 3)), [rng.choice([*single, *each])], [ids[0], "live"]))
        values = {"": (), "minutes": rng.choice((0, 10, 45)), "count": rng.choice((1, 1, 2))}
        value = values.get(RELATIONS[relation].takes, (rng.choice(programme.rooms).id,))
        weight = HARD if rng.random() < hard_share else rng.randint(1, 9)
        constraints.append(Constraint(tuple(selectors), relation, value, weight))
    return replace(programme, talks=talks, constraints=tuple(constraints)).sorted()


def _with_topics(talks, seed):
    """Gives the talks of every third conference keywords and authors, so that the rules about themes apply."""
    rng, topics = random.Random(seed), ("maps", "bees", "rivers", "tiles", "owls")
    drawn = (replace(t, keywords=tuple(rng.sample(topics, 2)), authors=(rng.choice(_PEOPLE),)) for t in talks)
    return tuple(talks) if seed % 3 else tuple(drawn)


def random_timetable(programme, seed, *, careful=True):
    """Puts each meeting somewhere. A careful timetable keeps the pins, and leaves out what would break a fixed rule."""
    rng = random.Random(seed)
    plain = replace(programme, wishes=(), rules=(("missed", 1),))
    pinned = {p.key: p for p in programme.timetable if p.pinned and careful}
    placed = ()
    for talk in programme.talks:
        for _, run, part in talk.meetings:
            for _ in range(12):
                period = rng.choice(programme.periods)
                slot, room = rng.randint(1, period.slot_count), rng.choice(programme.rooms).id
                volunteer = rng.choice(talk.volunteers) if talk.volunteers else ""
                placement = Placement(talk.id, period.id, slot, room, run, part, volunteer)
                trial = (*placed, pinned.get(placement.key, placement))
                if not careful or not assess(replace(plain, timetable=trial)).broken:
                    placed = trial
                    break
    return placed


def wishful_conference(seed, *, talks, rooms, periods, rules=()):
    """Equal talks, rooms and periods of three slots, and only wishes to tell timetables apart."""
    rng, ids = random.Random(seed), [f"T{n:02}" for n in range(talks)]
    starts = [datetime(2027, 5, 3 + n, 9) for n in range(periods)]
    people = [f"p{n:02}" for n in range(2 * talks)]
    return Programme(
        periods=tuple(Period(f"P{n}", start, start + timedelta(minutes=90), 30) for n, start in enumerate(starts)),
        rooms=tuple(Room(f"R{n}") for n in range(rooms)),
        people=tuple(map(Person, people)),
        talks=tuple(Talk(name, minutes=(30,)) for name in ids),
        wishes=tuple(Wish(p, talk, rng.choice((1, 1, 2))) for p in people for talk in rng.sample(ids, talks // 2)),
        rules=rules,
    ).sorted()
