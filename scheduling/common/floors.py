"""Says which rooms are in one another's way, and how much time must lie between two talks in them."""

from scheduling.programme import Programme


class Floors:
    """The floor space that each room takes.

    Every room has a floor of its own, and a hall that divides also takes the floors of the rooms that it contains. A
    meeting holds each floor of its room from its start until that floor's turnover time after its end.
    """

    def __init__(self, programme: Programme) -> None:
        usual = programme.settings.turnover_minutes
        self.turnover = {
            room.id: 60 * (usual if room.turnover_minutes is None else room.turnover_minutes)
            for room in programme.rooms
        }
        """By floor, in seconds."""
        self.of: dict[str, list[str]] = {}
        """By room: its own floor, then those of its parts and of their parts."""
        for room in programme.rooms:
            floors = self.of[room.id] = [room.id]
            for floor in floors:  # The list grows while it is read.
                floors += [part for part in dict.fromkeys(programme.room[floor].contains) if part not in floors]

    def shared(self, room: str, other: str) -> list[str]:
        """Return the floors that both rooms take."""
        return [floor for floor in self.of[room] if floor in self.of[other]]

    def between(self, room: str, other: str) -> int:
        """Return the seconds that must lie between a talk in one room and a talk in the other, or in the same."""
        return max((self.turnover[floor] for floor in self.shared(room, other)), default=0)
