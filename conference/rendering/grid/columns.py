"""Decides which rooms have a column on a sheet, and which columns each room covers."""

from collections.abc import Collection

from scheduling.common.floors import Floors
from scheduling.programme import Programme, Room


class Columns:
    """The columns for the rooms in `used`, in the conference's order of rooms.

    A hall whose parts are used too has no column of its own, but covers theirs, which are put side by side.
    With `one_each` it has its own all the same.
    """

    def __init__(self, programme: Programme, used: Collection[str], *, one_each: bool = False) -> None:
        parts = self._parts = {room: set(floors) for room, floors in Floors(programme).of.items()}
        order = _parts_together(programme, parts)
        own = [room for room in order if room in used and (one_each or parts[room] & set(used) == {room})]
        # Halls that share parts cannot always be side by side. Such a hall gets a column after all.
        while scattered := [r for r in order if r in used and r not in own and not _adjacent(own, parts[r])]:
            own = [room for room in order if room in own or room == scattered[0]]
        self.rooms: list[Room] = [programme.room[room] for room in own]
        self._covered = {
            room: [own.index(room)] if room in own else [at for at, each in enumerate(own) if each in parts[room]]
            for room in used
        }

    def of(self, room: str) -> range:
        """Return the columns, from 0, that a meeting in this room covers."""
        return range(self._covered[room][0], self._covered[room][-1] + 1)

    def closed_by(self, rooms: Collection[str]) -> list[int]:
        """Return the columns that a break closes, given the rooms that it names."""
        closed = {part for room in rooms for part in self._parts[room]}
        return [at for at, room in enumerate(self.rooms) if not rooms or closed & self._parts[room.id]]


def _parts_together(programme: Programme, parts: dict[str, set[str]]) -> list[str]:
    """Return the rooms' ids in order, with the parts of each hall moved up to the first of them."""
    position = {room.id: index for index, room in enumerate(programme.rooms)}
    halls = sorted((family for family in parts.values() if len(family) > 1), key=len, reverse=True)

    def rank(room: str) -> list[int]:
        return [*(min(map(position.__getitem__, family)) for family in halls if room in family), position[room]]

    return sorted(position, key=rank)


def _adjacent(columns: list[str], rooms: set[str]) -> bool:
    found = [at for at, room in enumerate(columns) if room in rooms]
    return bool(found) and found[-1] - found[0] == len(found) - 1
