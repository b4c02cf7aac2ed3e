"""Tells the timetable job who needs which workshop, so that it leaves the seats job times that people can attend."""

from dataclasses import replace

from scheduling.programme import NEVER, Programme, Wish
from scheduling.result import Result
from scheduling.seats.attributes import admitted, obliged

_BY_RANK = {1: 3, 2: 2}
"""The weight of the wish that stands for a rank. Any other rank has 1."""
_COMPULSORY = 50


def with_needs_as_wishes(programme: Programme) -> Programme:
    """Return the conference with wishes in place of its workshops' rankings and seats, or itself if none are needs.

    A compulsory workshop is a need, and so is a ranked one where people get nothing else. Otherwise any workshop will
    do in each period, and a ranking says nothing about which must not overlap.
    """
    workshops = {talk.id: talk for talk in programme.talks if talk.kind == "workshop"}
    weights: dict[tuple[str, str], int] = {}
    if programme.settings.only_ranked:
        attendees = [person for person in programme.people if person.attends]
        allowed = {talk.id: admitted(attendees, talk.open_to) for talk in workshops.values()}
        for person, talk, rank, _run in programme.rankings:
            if rank != NEVER and person in allowed.get(talk, ()):
                weights[person, talk] = max(_BY_RANK.get(rank, 1), weights.get((person, talk), 0))
    for workshop in workshops.values():
        weights |= {(person, workshop.id): _COMPULSORY for person in obliged(programme.people, workshop)}
    if not weights:
        return programme
    weights = {(wish.person, wish.talk): wish.weight for wish in programme.wishes} | weights
    return replace(
        programme,
        wishes=tuple(Wish(*key, weight) for key, weight in weights.items()),
        rankings=(),
        seats=tuple(seat for seat in programme.seats if seat.talk not in workshops),
    )


def with_own_seats(result: Result, programme: Programme) -> Result:
    """Return a timetable that was solved for the needs, with the conference's workshop seats in place of its own."""
    seats = [seat for seat in result.seats if programme.talk[seat.talk].kind != "workshop"]
    seats += [seat for seat in programme.seats if programme.talk[seat.talk].kind == "workshop"]
    return replace(result, seats=tuple(sorted(seats)))
