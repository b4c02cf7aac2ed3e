"""The things that the organiser has said about some talks, each of which may be what makes them impossible."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from scheduling.common.timeline import Meeting
from scheduling.common.wording import talk_names
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.infeasibility.fix_actions import ACTIONS

Lift = Callable[[Programme], Programme]


@dataclass(frozen=True, slots=True)
class Limit:
    sentence: str
    lift: Lift
    """Takes the limit away altogether."""
    fixes: Callable[[Sequence[Meeting]], Iterable[Fix]] | None = None
    """Given the talks' meetings in a timetable made without the limit, small changes that might allow it."""
    people: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    counted: bool = False
    """Whether the headline of a count states it by itself."""


def fixed_by(sentence: str, fix: Fix, people: tuple[str, ...] = (), rooms: tuple[str, ...] = ()) -> Limit:
    """A limit that one fix lifts."""
    return Limit(sentence, lambda programme: ACTIONS[fix.action](programme, fix), lambda _: [fix], people, rooms)


def those(part: Programme, talks: Sequence[str]) -> str:
    """Their names, unless they are all the talks of the cause, which its headline has just named."""
    if len(talks) == 1 or len(talks) < len(part.talks):
        return talk_names(part, talks)
    return "Both talks" if len(talks) == 2 else f"All {len(talks):,} talks"


def setting(table: str, ids: Collection[str], **changes: object) -> Lift:
    def lift(programme: Programme) -> Programme:
        rows: Any = {
            table: tuple(replace(row, **changes) if row.id in ids else row for row in getattr(programme, table))
        }
        return replace(programme, **rows)

    return lift


def binding(programme: Programme, limits: Sequence[Limit], impossible: Callable[[Programme], bool]) -> list[Limit]:
    """Lifts every limit that the programme is impossible without, and returns the others."""
    needed = []
    for limit in reversed(limits):
        lifted = limit.lift(programme)
        if impossible(lifted):
            programme = lifted
        else:
            needed.append(limit)
    return needed[::-1]


def told(reason: Reason, limits: Sequence[Limit]) -> Reason:
    """The reason, followed by the sentences of the limits behind it."""
    return replace(
        reason,
        message=" ".join([reason.message, *(limit.sentence for limit in limits if limit.sentence)]),
        people=tuple(dict.fromkeys([*reason.people, *(person for limit in limits for person in limit.people)])),
        rooms=tuple(dict.fromkeys([*reason.rooms, *(room for limit in limits for room in limit.rooms)])),
    )
