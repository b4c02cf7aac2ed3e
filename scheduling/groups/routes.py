"""The groups as people see them: tables with a leader and a room, and each person's way through them."""

from collections import defaultdict
from dataclasses import dataclass

from scheduling.groups.problem import leader_of
from scheduling.groups.seating import room_of
from scheduling.programme import Period, Person, Programme, Room, Round


@dataclass(frozen=True, slots=True)
class Table:
    """One group in one round, with its people, time and room."""

    round: Round
    group: int
    """The group's number, from 1."""
    leader: Person | None
    members: tuple[Person, ...]
    period: Period | None
    room: Room | None


def tables(programme: Programme) -> list[Table]:
    """Return every group of every round that has been mixed, in order."""
    seated: dict[tuple[str, int], list[Person]] = defaultdict(list)
    for place in programme.groups:
        seated[place.round, place.group].append(programme.person[place.person])
    mixed = {round_id for round_id, _ in seated}
    return [
        Table(
            round_,
            index + 1,
            programme.person.get(leader_of(round_, index)),
            tuple(sorted(seated[round_.id, index + 1], key=lambda person: person.label.casefold())),
            programme.period.get(round_.period),
            programme.room.get(room_of(round_, index)),
        )
        for round_ in programme.rounds
        if round_.id in mixed
        for index in range(round_.groups)
    ]


def routes(programme: Programme) -> dict[str, list[Table]]:
    """Return the tables of each member and each leader, by id, round by round."""
    by_person: dict[str, list[Table]] = defaultdict(list)
    for table in tables(programme):
        for person in filter(None, (table.leader, *table.members)):
            by_person[person.id].append(table)
    return dict(by_person)
