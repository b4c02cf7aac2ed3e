"""The declaration of a rule: all that the solvers, the report, the editor, the pages and the files need to know."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Literal

from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted
from scheduling.programme import Programme, Weight
from scheduling.timetable.model.cost_model import TERMS, CostModel, price
from scheduling.timetable.model.terms import Price
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.scopes import EditorScope

Unit = tuple[str, str]
"""What a number counts, in the singular and the plural."""


class Topic(StrEnum):
    """A heading on the Rules page."""

    WISHES = "Delegates' wishes"
    """Explanations of infeasibility keep the wishes only if a rule of this topic is hard."""
    PRESENTERS = "Presenters and chairs"
    SESSIONS = "Tracks and sessions"
    PREFERENCES = "Preferred times and rooms"
    CHANGES = "Parts and changes"


class Extent(Enum):
    """The least part of a conference on which a rule can be judged.

    Explanations of infeasibility solve for a few talks, and conclude that the whole is impossible if those are. That
    is sound only under rules that leaving a talk out cannot break.
    """

    ANY_TALKS = auto()
    """Leaving a talk out never breaks the rule."""
    WHOLE_TRACKS = auto()
    """Leaving out a talk can break it, but leaving out a whole track cannot."""
    WHOLE_CONFERENCE = auto()
    """Leaving out anything can break it."""


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """A whole number that the organiser sets for a rule, such as a limit.

    Its value is stored beside the weights, in `Programme.rules` under the key `RULE.PARAMETER`. So it reaches the
    database, `rules.csv`, snapshots and copies with no field of its own.
    """

    name: str
    """The keyword under which the rule's `check` and `translate` get it, and its `{placeholder}` in the sentence."""
    label: str
    """What the Rules page calls its input."""
    unit: Unit
    default: int
    minimum: int = 1
    maximum: int = 1000

    def validate(self, value: object) -> int:
        """Return the value if it is allowed. Otherwise raise ValueError, with a message for the organiser."""
        if not isinstance(value, int) or not self.minimum <= value <= self.maximum:
            raise ValueError(f"“{self.label}” must be a whole number from {self.minimum:,} to {self.maximum:,}.")
        return value


@dataclass(frozen=True, kw_only=True)
class HardRule:
    """A rule that always holds. It is also the base of `Rule`, which the organiser weighs."""

    name: str
    """Its id in files, the database and the API. It never changes once it is released."""
    sentence: str
    """What it asks, for organisers. Show it through `worded`, which fills in the parameters."""
    check: Callable[..., Iterable[Finding]]
    """`check(view, **parameters)` yields what a `TimetableView` does against the rule. It defines the rule."""
    translate: Callable[..., None] | None
    """`translate(cost_model, weight, **parameters)` adds cost terms that charge weight × the amounts that `check`
    finds. None only where every cost model holds the rule by itself."""
    scope: type[EditorScope]
    """The meetings on which the editor runs the check to price a move."""
    brief: str | Callable[[Programme, Finding, Meeting], str] = ""
    """A few words for a place in the editor where the dragged meeting would break the rule, or a function that makes
    them. The finding's message is used if there are none."""

    def arguments(self, programme: Programme) -> dict[str, int]:
        """Return the value of each of its parameters in this conference, by name."""
        return {}

    def worded(self, arguments: Mapping[str, int]) -> str:
        """Return the sentence with these values of its parameters."""
        return self.sentence

    def findings(self, view: TimetableView) -> Iterable[Finding]:
        """Run the check with the conference's parameters."""
        return self.check(view, **self.arguments(view.programme))


@dataclass(frozen=True, kw_only=True)
class Rule(HardRule):
    """An optional rule, which the organiser weighs, makes hard, or switches off."""

    translate: Callable[..., None]
    topic: Topic
    unit: Unit
    """What its figure counts."""
    concern: str = ""
    """Where the figure is in points, what the editor says that a move is better or worse for: "your own rules"."""
    important: int
    """Its weight at the level "important". A missed wish costs 100."""
    nice: int
    """Its weight at the level "nice"."""
    applies: Callable[[Programme], bool]
    """Whether the conference has the data that it looks at."""
    default: Literal["important", "nice", "off"] = "off"
    """Its level where it applies and the organiser has chosen no rules."""
    parameters: tuple[Parameter, ...] = ()
    extent: Extent = Extent.ANY_TALKS
    can_be_hard: bool = True
    """False for a measure that no real timetable brings to 0. Files and pages then refuse `HARD`."""
    adjustable: bool = True
    """False for a rule whose data carries its own weights. It is in force at weight 1 wherever it applies."""

    def key(self, parameter: Parameter) -> str:
        """Return the name under which `Programme.rules` holds one of its parameters."""
        return f"{self.name}.{parameter.name}"

    def arguments(self, programme: Programme) -> dict[str, int]:
        if not self.parameters:
            return {}
        chosen = dict(programme.rules)
        return {p.name: p.validate(chosen.get(self.key(p), p.default)) for p in self.parameters}

    def worded(self, arguments: Mapping[str, int]) -> str:
        return self.sentence.format(
            **{p.name: counted(arguments.get(p.name, p.default), *p.unit) for p in self.parameters}
        )


def set_price(term: str) -> Callable[[CostModel, Weight], None]:
    """Return the translation of a rule that is just one `Price` of `CostModel`, which no other rule sets."""
    if not isinstance(TERMS.get(term), Price):
        raise ValueError(f"CostModel declares no single price named {term!r}.")
    return lambda cost_model, weight: setattr(cost_model, term, int(price(weight)))
