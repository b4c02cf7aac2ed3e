"""An edit as the rows that it took away and the rows that it added, so that it can be undone."""

from dataclasses import dataclass, replace

from scheduling.programme import Placement, Programme, Seat, SessionLabel
from scheduling.timetable.editing.moves import EditError, Place, check_meeting, check_place


@dataclass(frozen=True, slots=True)
class Rows:
    """Some rows of a timetable: placements, session labels and seats."""

    placements: frozenset[Placement] = frozenset()
    labels: frozenset[SessionLabel] = frozenset()
    seats: frozenset[Seat] = frozenset()


@dataclass(frozen=True, slots=True)
class Patch:
    """One edit, as the rows that it replaced and those that it put in their place."""

    before: Rows
    after: Rows

    @property
    def touched(self) -> set[tuple[object, ...]]:
        """Its meetings and their sessions. Two edits that share none do not disturb each other."""
        placements = self.before.placements | self.after.placements
        rows = [*placements, *self.before.labels, *self.after.labels]
        return {*(placement.key for placement in placements), *((row.period, row.room) for row in rows)}  # type: ignore[attr-defined]

    @property
    def reversed(self) -> "Patch":
        """The patch that undoes this one."""
        return Patch(self.after, self.before)


def patch_between(before: Programme, after: Programme) -> Patch:
    """Return the patch that turns one timetable into the other."""
    return Patch(_only_in(before, after), _only_in(after, before))


def patched(programme: Programme, patch: Patch) -> Programme:
    """Return the programme with the patch applied.

    Raises EditError unless the placements and labels that it replaces are still as they were. Seats are changed without
    that check.
    """
    old, new = patch.before, patch.after
    keys = {placement.key for placement in old.placements | new.placements}
    sessions = {(label.period, label.room) for label in old.labels | new.labels}
    placements = {placement for placement in programme.timetable if placement.key in keys}
    labels = {label for label in programme.session_labels if (label.period, label.room) in sessions}
    if placements != old.placements or labels != old.labels:
        raise EditError("It has been changed again since.")
    for placement in new.placements:
        check_meeting(programme, placement.key)
        check_place(programme, Place(placement.period, 1, placement.room))
    seats = (set(programme.seats) - old.seats) | {seat for seat in new.seats if seat.talk in programme.talk}
    return replace(
        programme,
        timetable=(*(p for p in programme.timetable if p.key not in keys), *new.placements),
        session_labels=(*(set(programme.session_labels) - labels), *new.labels),
        seats=tuple(sorted(seats)),
    )


def _only_in(one: Programme, other: Programme) -> Rows:
    """Return the rows that `one` has and `other` lacks. Workshop seats belong to the seats job, and are left out."""
    seats = set(one.seats).difference(other.seats)
    return Rows(
        frozenset(one.timetable).difference(other.timetable),
        frozenset(one.session_labels).difference(other.session_labels),
        frozenset(seat for seat in seats if one.talk[seat.talk].kind != "workshop"),
    )
