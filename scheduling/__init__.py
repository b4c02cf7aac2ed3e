"""The mathematics of Slotwise: conference timetables, workshop seats and discussion groups.

Describe a conference as a `Programme`, pass it to `solve` with a `Control`, and read the `Result`. `assess` evaluates
a timetable without solving, and `apply_fix` makes a change that an infeasible result proposes. The names in `__all__`
are public and stay stable; `docs/api.md` has examples.

The package imports no Django and reads no files. numba and OR-Tools are loaded only by `solve` and `warm_up`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from scheduling.control import Control, Progress
from scheduling.programme import (
    HARD,
    NEVER,
    Break,
    Companion,
    Constraint,
    Embedding,
    GroupPlace,
    LateTalk,
    Pair,
    Period,
    Person,
    Placement,
    Preference,
    Programme,
    Quota,
    Ranking,
    Room,
    Round,
    Seat,
    SessionLabel,
    Settings,
    Similarity,
    Span,
    Talk,
    TalkType,
    Track,
    Wish,
)
from scheduling.reading import FormatError, Options, Problem, Reading
from scheduling.result import Detail, Fix, Forecast, Reason, Result

if TYPE_CHECKING:
    from scheduling.fixes import apply_fix
    from scheduling.jobs import solve, warm_up
    from scheduling.limits import BeyondLimits
    from scheduling.seats.planning.offer import with_offer
    from scheduling.timetable.evaluation.assessment import Assessment, assess
    from scheduling.timetable.rules import Violation

_IMPORTED_ON_USE = {
    "apply_fix": "fixes",
    "solve": "jobs",
    "warm_up": "jobs",
    "BeyondLimits": "limits",
    "with_offer": "seats.planning.offer",
    "Assessment": "timetable.evaluation.assessment",
    "assess": "timetable.evaluation.assessment",
    "Violation": "timetable.rules",
}
"""The names that bring in the rules, NumPy and SciPy, with their modules. Every command imports this package."""

__all__ = [
    "HARD",
    "NEVER",
    "Assessment",
    "BeyondLimits",
    "Break",
    "Companion",
    "Constraint",
    "Control",
    "Detail",
    "Embedding",
    "Fix",
    "Forecast",
    "FormatError",
    "GroupPlace",
    "LateTalk",
    "Options",
    "Pair",
    "Period",
    "Person",
    "Placement",
    "Preference",
    "Problem",
    "Programme",
    "Progress",
    "Quota",
    "Ranking",
    "Reading",
    "Reason",
    "Result",
    "Room",
    "Round",
    "Seat",
    "SessionLabel",
    "Settings",
    "Similarity",
    "Span",
    "Talk",
    "TalkType",
    "Track",
    "Violation",
    "Wish",
    "apply_fix",
    "assess",
    "solve",
    "warm_up",
    "with_offer",
]


def __getattr__(name: str) -> Any:
    if name not in _IMPORTED_ON_USE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_IMPORTED_ON_USE[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *_IMPORTED_ON_USE]
