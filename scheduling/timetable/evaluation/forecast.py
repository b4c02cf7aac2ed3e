"""Measures what a timetable does for people whose wishes it was not made from, by holding some answers back."""

import random
from dataclasses import replace

from scheduling.programme import Placement, Programme, Wish
from scheduling.result import Forecast
from scheduling.themes.unanswered import FEWEST_ANSWERS, turnout
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import weights

_ONE_IN = 3
"""One person's wishes in so many are held back."""


def can_forecast(programme: Programme) -> bool:
    """Return whether those who did not answer are looked after, and enough have answered to hold some back."""
    if "unanswered" not in weights(programme):
        return False
    people = turnout(programme)
    return people.unanswered > 0 and people.answered // _ONE_IN >= FEWEST_ANSWERS


def hold_back(programme: Programme, seed: int) -> tuple[Programme, tuple[Wish, ...]]:
    """Return the programme as if some people had not answered, and the wishes of those people."""
    answered = sorted({wish.person for wish in programme.wishes})
    held = set(random.Random(seed).sample(answered, len(answered) // _ONE_IN))
    kept = tuple(wish for wish in programme.wishes if wish.person not in held)
    seats = tuple(seat for seat in programme.seats if seat.person not in held)
    return replace(programme, wishes=kept, seats=seats), tuple(w for w in programme.wishes if w.person in held)


def forecast(programme: Programme, timetable: tuple[Placement, ...], held: tuple[Wish, ...]) -> Forecast:
    """Return how the wishes that were held back fare in a timetable that was made without them."""
    attendance = assess(replace(programme, timetable=timetable, wishes=held, seats=())).view.attendance
    return Forecast(
        unanswered=turnout(programme).unanswered,
        people=len({wish.person for wish in held}),
        wishes=len(held),
        attended=int(attendance.met.sum()),
    )
