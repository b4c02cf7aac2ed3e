"""A small conference with a row of every kind and a value in every field."""

from dataclasses import replace
from datetime import datetime, timedelta

from scheduling.programme import (
    HARD,
    NEVER,
    Break,
    Companion,
    Constraint,
    Period,
    Person,
    Preference,
    Quota,
    Ranking,
    Room,
    Round,
    Similarity,
    Span,
    Talk,
    TalkType,
    Track,
    Wish,
)
from tests.support import small_programme

SPAN = Span(datetime(2027, 5, 3, 14), datetime(2027, 5, 3, 14, 30))
ODD_ID = "a/b; [c] "


def full_programme(more=0):
    """`more` adds that many further rows of each kind."""
    small, extra = small_programme(), [f"X{n}" for n in range(more)]
    days = [datetime(2027, 6, 1, 9) + timedelta(days=n) for n in range(more)]
    workshop = Talk(
        ODD_ID, "Tracking <b>prints</b>", (30, 60), "workshop", "Rivers", ("zoe", "lee"), ("kim", "ben"), ("Den",),
        ("sand; wet",), ("Morning", SPAN), ("T2",), ("T1",), 2, 2, 12, ("T3",), 3, 2, 4, "UTC+9", "One\nTwo", ("mud",),
        "Field trip", ("level=beginner", "recorded"), True, False, ("Firm=A: B",), ("ada", "zoe"),
        "https://example.org/slides", "https://example.org/video", ("https://example.org/a;b",), ("staff",),
    )  # fmt: skip
    zoe = Person(
        "zoe", "Zoë Ørn", "zoe@example.org", "staff", ("Afternoon",), 2, "Asia/Tokyo", False, (("Firm", "A: B"),),
        1, "Elm College", "Tracks **otters**.", "https://example.org/zoe.jpg", ("https://example.org/zoe",),
        True, ("mud", "otters"),
    )  # fmt: skip
    return replace(
        small,
        periods=(
            *small.periods,
            Period("Evening", datetime(2027, 5, 3, 18), datetime(2027, 5, 3, 20, 0, 30), None, -2, 4),
            *(Period(x, day, day + timedelta(hours=1), 30) for x, day in zip(extra, days, strict=True)),
        ),
        breaks=tuple(
            Break("Lunch", day + timedelta(hours=3), day + timedelta(hours=4), ("Den",))
            for day in [datetime(2027, 5, 3, 9), *days]
        ),
        rooms=(
            *small.rooms,
            Room("Den", "The Den", 12, ("sand; wet",), ("Morning",), 5, 10, ("Hall A",), "Harbour", True),
            *map(Room, extra),
        ),
        tracks=(*small.tracks, Track("K", "Kits", ("kim", "ada")), *(Track(x, chairs=(x,)) for x in extra)),
        people=(*small.people, zoe, *map(Person, extra)),
        talks=(*small.talks, workshop, *(Talk(x, x, (30,), track=x, presenters=(x,)) for x in extra)),
        wishes=(*small.wishes, *(Wish(x, x) for x in extra)),
        rankings=(Ranking("ada", ODD_ID, 1, 2), Ranking("ben", ODD_ID, NEVER, 2), *(Ranking(x, x, 1) for x in extra)),
        preferences=(
            Preference("talk", "T1", times=("Morning", "2027-05-03"), wanted=True, penalty=HARD),
            Preference("track", "Rivers", rooms=("Den",), penalty=5),
            Preference("person", "kim", times=("Evening",)),
            Preference("room", "Den", times=("Morning",)),
            *(Preference("talk", x, rooms=(x,)) for x in extra),
        ),
        types=(TalkType("Keynote", 60), *(TalkType(x, 20) for x in extra)),
        constraints=(
            Constraint(("presenter=*",), "apart", 60),
            Constraint(("T1", "track=Rivers"), "same_day", weight=50),
            Constraint(("T1",), "only_in", ("Den",), 500),
            *(Constraint((x,), "reserve", (x,), 1) for x in extra),
        ),
        similarities=(Similarity("Rivers", "Coasts", 3), *(Similarity("K", x) for x in extra)),
        companions=(Companion("ada", "zoe", "apart", HARD), *(Companion("ada", x) for x in extra)),
        quotas=(Quota("category", "student", ODD_ID, 1, 4, 7), *(Quota("year", talk=x) for x in extra)),
        rounds=(Round("R1", 2, ("zoe",), "Evening", ("Den", "Hall A")),),
    )
