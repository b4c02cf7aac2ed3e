"""The changes that a fix of the seats can make to a conference, by the name in `Fix.action`."""

from collections.abc import Callable
from dataclasses import replace

from scheduling.programme import HARD, Companion, Programme, Quota
from scheduling.result import Fix
from scheduling.seats.rules import IMPORTANT


def _set_run_seats(programme: Programme, fix: Fix) -> Programme:
    """Set the seat limits of runs. The values are a talk, a run and a limit, for each run."""
    talks, runs, seats = (fix.values[start::3] for start in range(3))
    limits = {(talk, int(run)): int(limit) for talk, run, limit in zip(talks, runs, seats, strict=True)}
    timetable = (
        replace(place, seats=limits.get((place.talk, place.run), place.seats)) for place in programme.timetable
    )
    return replace(programme, timetable=tuple(timetable))


def _set_talk_seats(programme: Programme, fix: Fix) -> Programme:
    """Set the seat limits of workshops. The values are a talk and a limit, for each."""
    limits = dict(zip(fix.values[::2], map(int, fix.values[1::2]), strict=True))
    return replace(programme, talks=tuple(replace(t, seats=limits.get(t.id, t.seats)) for t in programme.talks))


def _drop_min_seats(programme: Programme, fix: Fix) -> Programme:
    """Remove the minimum size of the talks in the values."""
    talks = (replace(talk, min_seats=None) if talk.id in fix.values else talk for talk in programme.talks)
    return replace(programme, talks=tuple(talks))


def _drop_exclusions(programme: Programme, fix: Fix) -> Programme:
    """Let people attend both of two workshops. The values are two talks, for each such pair."""
    allowed = [set(pair) for pair in zip(fix.values[::2], fix.values[1::2], strict=True)]
    talks = (
        replace(talk, excludes=tuple(other for other in talk.excludes if {talk.id, other} not in allowed))
        for talk in programme.talks
    )
    return replace(programme, talks=tuple(talks))


def _release_seats(programme: Programme, fix: Fix) -> Programme:
    """Take seats away. The values are a person, a talk and a run, for each seat."""
    released = set(zip(*(fix.values[start::3] for start in range(3)), strict=True))
    seats = (seat for seat in programme.seats if (seat.person, seat.talk, str(seat.run)) not in released)
    return replace(programme, seats=tuple(seats))


def _excuse_people(programme: Programme, fix: Fix) -> Programme:
    """Mark the people in the values as unavailable in the period that is the subject."""
    period = programme.period[fix.subject].id
    people = (
        replace(person, unavailable=(*person.unavailable, period))
        if person.id in fix.values and period not in person.unavailable
        else person
        for person in programme.people
    )
    return replace(programme, people=tuple(people))


def _soften_bonds(programme: Programme, fix: Fix) -> Programme:
    """Make it important, not hard, that people are together or apart. The values are two people and the relation.

    A companion takes the place of a pair, so the groups job is not affected.
    """
    bonds = zip(*(fix.values[start::3] for start in range(3)), strict=True)
    softened = {
        frozenset((a, b)): Companion(
            programme.person[a].id, programme.person[b].id, "apart" if relation == "apart" else "together", IMPORTANT
        )
        for a, b, relation in bonds
    }
    kept = (pair for pair in programme.companions if frozenset((pair.person, pair.other)) not in softened)
    return replace(programme, companions=(*kept, *softened.values()))


def quota_key(quota: Quota) -> tuple[str, str, str]:
    """Return the values by which a fix names a quota."""
    return quota.attribute, quota.value, quota.talk


def _soften_quotas(programme: Programme, fix: Fix) -> Programme:
    """Turn hard quotas into important ones. The values are each one's `quota_key`."""
    named = set(zip(*(fix.values[start::3] for start in range(3)), strict=True))
    quotas = (
        replace(q, weight=IMPORTANT) if q.weight == HARD and quota_key(q) in named else q for q in programme.quotas
    )
    return replace(programme, quotas=tuple(quotas))


def _open_to_all(programme: Programme, fix: Fix) -> Programme:
    """Open the talks in the values to everyone."""
    talks = (replace(talk, open_to=()) if talk.id in fix.values else talk for talk in programme.talks)
    return replace(programme, talks=tuple(talks))


def _set_max_workshops(programme: Programme, fix: Fix) -> Programme:
    """Set the most workshops that anyone gets to the one value."""
    return replace(programme, settings=replace(programme.settings, max_workshops=int(fix.values[0])))


def _only_ranked(programme: Programme, fix: Fix) -> Programme:
    """Make the workshops optional."""
    return replace(programme, settings=replace(programme.settings, only_ranked=True))


ACTIONS: dict[str, Callable[[Programme, Fix], Programme]] = {
    "set_run_seats": _set_run_seats,
    "set_talk_seats": _set_talk_seats,
    "drop_min_seats": _drop_min_seats,
    "drop_exclusions": _drop_exclusions,
    "release_seats": _release_seats,
    "excuse_people": _excuse_people,
    "soften_bonds": _soften_bonds,
    "soften_quotas": _soften_quotas,
    "open_to_all": _open_to_all,
    "set_max_workshops": _set_max_workshops,
    "only_ranked": _only_ranked,
}
