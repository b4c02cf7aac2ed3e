"""Timetables to set beside the small conference's own."""

from dataclasses import replace

from conference.models import Timetable
from conference.storage.programmes import add_timetable
from conference.storage.snapshots import pack
from scheduling.result import Result
from tests.support import small_programme


def solved(conference):
    """A finished solve's timetable, not yet in use, in which Coasts is in the afternoon and no wish is missed."""
    base = small_programme()
    placements = (*base.timetable[:2], *(replace(p, period="Afternoon") for p in base.timetable[2:]))
    timetable = add_timetable(conference, replace(base, timetable=placements), "Solve 1", Timetable.Origin.SOLVE)
    conference.solve_set.create(
        number=1,
        job="timetable",
        mode="full",
        seconds=1,
        seed=1,
        status="done",
        input_revision=conference.input_revision,
        base=conference.timetable,
        outcome="optimal",
        result=pack(Result("optimal", placements)),
        timetable=timetable,
    )
    return timetable
