"""The mathematics of Slotwise: conference timetables, workshop seats and discussion groups.

Describe a conference as a `Programme`, pass it to `solve` with a `Control`, and read the `Result`. `assess` evaluates
a timetable without solving, and `apply_fix` makes a change that an infeasible result proposes. The names in `__all__`
are public and stay stable; `docs/api.md` has examples.

The package imports no Django and reads no files. numba and OR-Tools are loaded only by `solve` and `warm_up`.
"""

from scheduling.control import Control, Progress
from scheduling.fixes import apply_fix
from scheduling.jobs import solve, warm_up
from scheduling.limits import BeyondLimits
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
from scheduling.seats.planning.offer import with_offer
from scheduling.timetable.evaluation.assessment import Assessment, assess
from scheduling.timetable.rules import Violation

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
