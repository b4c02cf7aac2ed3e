"""How many runs a talk needs, from its demand and its seat limit."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from scheduling.common.preferences import suits
from scheduling.programme import Programme, Talk


class RunSuggestion(NamedTuple):
    """The number of `runs` that seats a talk's `demand` at `limit` people in each."""

    talk: Talk
    demand: int
    limit: int
    source: Literal["talk", "given", "room"]
    """Where the limit comes from."""
    runs: int


def suggest_runs(programme: Programme, demand: Mapping[str, int], limit: int | None = None) -> Iterator[RunSuggestion]:
    """Yield a suggestion for each talk that is wanted and has a limit.

    The limit is the talk's own seats, or else `limit`, but no more than its largest room holds.
    """
    for talk in programme.talks:
        wanted = demand.get(talk.id, 0)
        if not wanted or talk.kind in ("plenary", "poster"):
            continue
        room = _largest_room(programme, talk)
        source: Literal["talk", "given", "room"]
        seats, source = (talk.seats, "talk") if talk.seats is not None else (limit, "given")
        if room is not None and (seats is None or room < seats):
            seats, source = room, "room"
        if seats:
            yield RunSuggestion(talk, wanted, seats, source, -(-wanted // seats))


def _largest_room(programme: Programme, talk: Talk) -> int | None:
    """Return the capacity of the largest room that suits the talk, or None if there is none or one has no capacity."""
    sizes = [room.capacity for room in programme.rooms if suits(room, talk)]
    known = [size for size in sizes if size is not None]
    return max(known) if known and len(known) == len(sizes) else None
