"""The two rules that stand for the organiser's own constraints: one for the hard ones, and one for the weighted."""

from collections.abc import Iterator
from functools import partial

from scheduling.common.timeline import Meeting
from scheduling.programme import HARD, Programme, Weight
from scheduling.timetable.constraints.relations import RELATIONS
from scheduling.timetable.constraints.selections import Selections
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.constraints.checks import breaches
from scheduling.timetable.rules.constraints.scope import SameConstraint
from scheduling.timetable.rules.constraints.translation import translate_selections
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Extent, HardRule, Rule, Topic


def _check(view: TimetableView, hard: bool) -> Iterator[Finding]:
    """Yield the breaches of the hard constraints, or else those of the others at their weights."""
    for selection in view.selections.concerning(view.by_talk):
        weight, relation = selection.constraint.weight, RELATIONS[selection.constraint.relation]
        if (weight == HARD) == hard:
            for breach in breaches(view, selection):
                message = f"{selection.sentence.removesuffix('.')}, but {breach.message}."
                amount = breach.amount * (1 if weight == HARD else weight)
                yield breach._replace(message=message, amount=amount, brief=relation.brief)


def _translate(cost_model: CostModel, _weight: Weight, hard: bool) -> None:
    selections = Selections(cost_model.index.programme)
    chosen = [selection for selection in selections.all if (selection.constraint.weight == HARD) == hard]
    translate_selections(cost_model, selections, chosen)


def _brief(_programme: Programme, finding: Finding, _meeting: Meeting) -> str:
    return finding.brief


RULES = (
    HardRule(
        name="hard_constraints",
        sentence="Your own rules that are a must are kept.",
        check=partial(_check, hard=True),
        translate=partial(_translate, hard=True),
        scope=SameConstraint,
        brief=_brief,
    ),
    Rule(
        name="constraints",
        sentence="Your own rules that are important or nice are kept.",
        topic=Topic.PREFERENCES,
        unit=("point against your own rules", "points against your own rules"),
        concern="your own rules",
        important=1,
        nice=1,
        adjustable=False,
        applies=lambda programme: any(constraint.weight not in (0, HARD) for constraint in programme.constraints),
        check=partial(_check, hard=False),
        translate=partial(_translate, hard=False),
        scope=SameConstraint,
        extent=Extent.WHOLE_CONFERENCE,
    ),
)
