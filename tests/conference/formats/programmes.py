"""Random conferences in which every field is used and all text is awkward."""

import random
from datetime import datetime, time, timedelta

from scheduling import programme as p

_PIECES = (
    "=1+1", "+x", "-y", "@z", "'=q", "'", '"', ",", ";", "\\", "\\;", "|", "é", "日本", "👩‍🎨", "<b>&amp;",
    "_x0041_", "#N/A", "a b", "1e5", "007", "TRUE", "2027-05-03", "12:30", "%", "/", "sep=;",
)  # fmt: skip
_ZONES = ("UTC", "Europe/Oslo", "America/New_York", "UTC+5:30", "GMT-3")


def awkward_programme(seed):
    rng = random.Random(seed)

    def text():
        return "".join(rng.choices(_PIECES, k=rng.randint(1, 3)))

    def ids(count):
        return [f"{text()}{letter}" for letter in "abcdefgh"[:count]]

    def some(rows, least=0):
        return tuple(rng.sample(rows, rng.randint(least, min(2, len(rows)))))

    def maybe(value, otherwise=None):
        return value if rng.random() < 0.6 else otherwise

    def span():
        start = datetime(2027, 5, 3, 8) + timedelta(seconds=rng.randrange(0, 90_000, 30))
        return start, start + timedelta(minutes=rng.randint(1, 90))

    def away():
        return some([*periods, p.Span(*span())])

    periods, rooms, tracks, people, talks, rounds = map(ids, (3, 3, 2, 6, 5, 2))
    first, held = datetime(2027, 5, 3, 9), [(talk, run) for talk in talks for run in (1, 2)]
    return p.Programme(
        settings=p.Settings(
            text(), rng.choice(_ZONES), maybe(2), rng.randint(0, 20), maybe(True, False), rng.randint(0, 100),
            time(8, 15), time(20), time(6), time(23, 30), 2, 30,
        ),
        periods=tuple(
            p.Period(name, first + timedelta(hours=7 * n), first + timedelta(hours=7 * n + 3), *shape)
            for n, name in enumerate(periods)
            for shape in [maybe((20, rng.randint(-3, 3)), (None, 0, 6))]
        ),
        breaks=(p.Break(text(), *span()),),
        rooms=tuple(p.Room(name, maybe(text(), ""), maybe(0), some(ids(3)), away(), maybe(9)) for name in rooms),
        tracks=tuple(p.Track(name, maybe(text(), ""), some(people)) for name in tracks),
        people=tuple(
            maybe(
                p.Person(
                    name, text(), f"p{n}@example.org", text(), away(), maybe(0), rng.choice(_ZONES),
                    maybe(True, False), tuple(sorted((key, text()) for key in some(["Firm", "name", "a:b"]))),
                ),
                p.Person(name, attends=maybe(False, True)),
            )
            for n, name in enumerate(people)
        ),
        talks=tuple(
            p.Talk(
                name, maybe(text(), ""), minutes, rng.choice(["talk", "workshop", "plenary", "poster"]),
                maybe(rng.choice(tracks), ""), some(people[:4]), tuple(people[4:]), some(rooms), some(ids(2)), away(),
                some(others), some(others), 2, 2, maybe(2**31 - 1), some(others), maybe(3), None if minutes else 2,
                maybe(1), maybe(rng.choice(_ZONES), ""), maybe(f"{text()}\n\n{text()}\t{text()}", ""), some(ids(3)),
            )
            for name in talks
            for others in [[talk for talk in talks if talk != name]]
            for minutes in [rng.choice([(20,), (20, 20), (), (5, 40)])]
        ),
        wishes=tuple(p.Wish(who, talk, rng.randint(0, 3)) for who in some(people) for talk in some(talks)),
        rankings=tuple(p.Ranking(who, talk, 3, rng.randint(0, 2)) for who in some(people) for talk in some(talks)),
        preferences=(
            p.Preference("talk", talks[0], times=(periods[0], "2027-05-04"), wanted=True, penalty=p.HARD),
            p.Preference("track", tracks[0], rooms=some(rooms, 1), penalty=0),
            p.Preference("person", people[0], times=some(periods, 1), penalty=7),
            p.Preference("room", rooms[0], times=some(periods, 1)),
        ),
        similarities=(p.Similarity(*tracks, 5),),
        rounds=tuple(
            p.Round(name, 2, some(people), maybe(periods[0], ""), (rooms[0],) * 2, some(people), maybe(True, False))
            for name in rounds
        ),
        pairs=(p.Pair(*people[:2], rng.choice(["apart", "together", "known"])),),
        rules=(("missed", rng.randint(0, 9)), ("mixed_sessions", p.HARD), ("repeats", 2)),
        timetable=tuple(
            p.Placement(
                talk, rng.choice(periods), rng.randint(1, 4), rng.choice(rooms), run, rng.randint(1, 2),
                maybe(people[5], ""), maybe(0), maybe(True, False),
            )
            for talk, run in rng.sample(held, 7)
        ),
        session_labels=(p.SessionLabel(periods[0], rooms[0], text(), some(people)),),
        seats=tuple(p.Seat(who, talk, 2, maybe(True, False)) for who in some(people) for talk in some(talks)),
        groups=tuple(p.GroupPlace(name, rng.randint(1, 2), who) for name in rounds for who in some(people)),
    )  # fmt: skip
