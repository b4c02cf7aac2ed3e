"""Small workshop programmes, written briefly."""

from dataclasses import replace
from datetime import datetime, timedelta

from scheduling.control import Control
from scheduling.jobs import solve
from scheduling.programme import (
    HARD,
    NEVER,
    Companion,
    Period,
    Person,
    Placement,
    Programme,
    Quota,
    Ranking,
    Room,
    Settings,
    Talk,
)


def school(days, choices, **talks):
    """`days` gives each period's workshops and their seats, `choices` each person's workshops, best first."""
    start, runs, timetable = datetime(2027, 5, 3, 9), {}, []
    periods = [
        Period(f"Day {n + 1}", start + timedelta(days=n), start + timedelta(days=n, hours=1), 60)
        for n in range(len(days))
    ]
    for period, offered in zip(periods, days, strict=True):
        for talk, seats in offered.items():
            runs[talk] = runs.get(talk, 0) + 1
            timetable.append(Placement(talk, period.id, 1, talk, run=runs[talk], seats=seats))
    return Programme(
        periods=tuple(periods),
        rooms=tuple(map(Room, runs)),
        people=tuple(map(Person, choices)),
        talks=tuple(Talk(talk, "", (60,), "workshop", runs=n, **talks.get(talk, {})) for talk, n in runs.items()),
        rankings=tuple(Ranking(p, talk, rank) for p, order in choices.items() for rank, talk in enumerate(order, 1)),
        timetable=tuple(timetable),
    )


def give_out(programme, seed=1, **options):
    return solve(programme, "seats", Control(seed=seed, iterations=10_000), **options)


def talks_by_person(seats):
    found = {}
    for seat in sorted(seats):
        found[seat.person] = found.get(seat.person, "") + seat.talk
    return found


def in_one_day(programme):
    """Move the periods to one morning, a quarter of an hour apart."""
    first = programme.periods[0].start
    starts = (first + n * timedelta(minutes=75) for n in range(len(programme.periods)))
    periods = (replace(p, start=s, end=s + timedelta(hours=1)) for p, s in zip(programme.periods, starts, strict=True))
    return replace(programme, periods=tuple(periods))


def doubled(programme, talk):
    talks = (replace(t, minutes=(120,), spans=True) if t.id == talk else t for t in programme.talks)
    return replace(in_one_day(programme), talks=tuple(talks))


def random_day(random):
    days = [{talk: random.choice([1, 2, None]) for talk in random.sample("ABC", 2)} for _ in range(2)]
    days[0]["L"] = 2
    talks = sorted({talk for day in days for talk in day})
    choices = {person: random.sample(talks, random.randint(1, len(talks))) for person in "pqr"}
    extras = {talk: {"min_seats": random.choice([None, None, None, 2])} for talk in talks}
    programme = doubled(school(days, choices, **extras), "L")
    weights = [1, 3, HARD]
    quota = Quota("category", least=random.choice([None, None, 1]), most=random.choice([None, 1]))
    return replace(
        programme,
        settings=Settings(only_ranked=random.random() < 0.25),
        people=tuple(Person(p, category=random.choice("fm"), max_workshops=random.choice([None, 1])) for p in "pqr"),
        rankings=tuple(r._replace(rank=NEVER) if random.random() < 0.1 else r for r in programme.rankings),
        companions=(Companion("p", "q", random.choice(["together", "apart"]), random.choice(weights)),),
        quotas=(replace(quota, weight=random.choice(weights)),) if random.random() < 0.6 else (),
    )
