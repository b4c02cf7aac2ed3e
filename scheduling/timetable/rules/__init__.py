"""Every rule of the timetable, each declared whole in the module of its topic. See docs/extending.md."""

from scheduling.programme import HARD, Programme, Weight
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Index
from scheduling.timetable.rules import (
    attendance,
    chairs,
    changes,
    conflicts,
    constraints,
    idle_rooms,
    placing,
    preferences,
    presenters,
    remote,
    rooms,
    runs,
    sequence,
    sessions,
    themes,
    tracks,
)
from scheduling.timetable.rules.findings import Violation
from scheduling.timetable.rules.rule import HardRule, Parameter, Rule

__all__ = [
    "HARD_RULES",
    "RULES",
    "HardRule",
    "Rule",
    "Violation",
    "adjustable_rules",
    "default_weights",
    "parameters",
    "rule_named",
    "translate",
    "weights",
]

_MODULES = (
    placing,
    rooms,
    presenters,
    sequence,
    attendance,
    sessions,
    idle_rooms,
    tracks,
    chairs,
    conflicts,
    themes,
    remote,
    preferences,
    constraints,
    runs,
    changes,
)
"""Rules are translated in this order, the hard ones first. Some read the cost terms that earlier ones have set."""
_ALL = [rule for module in _MODULES for rule in module.RULES]

RULES: dict[str, Rule] = {rule.name: rule for rule in _ALL if isinstance(rule, Rule)}
"""The optional rules, by name."""
HARD_RULES: dict[str, HardRule] = {rule.name: rule for rule in _ALL if not isinstance(rule, Rule)}
"""The rules that always hold, by name."""


def rule_named(name: str) -> HardRule:
    """Return the optional or hard rule with this name, or raise KeyError."""
    return RULES.get(name) or HARD_RULES[name]


def adjustable_rules() -> dict[str, Rule]:
    """Return the optional rules that the organiser gives a weight, by name."""
    return {name: rule for name, rule in RULES.items() if rule.adjustable}


def parameters() -> dict[str, Parameter]:
    """Return every rule's parameters, by their keys in `Programme.rules`."""
    return {rule.key(parameter): parameter for rule in RULES.values() for parameter in rule.parameters}


def default_weights(programme: Programme) -> dict[str, Weight]:
    """Return the default weight of each rule that is on by default and has data to look at."""
    return {
        name: rule.important if rule.default == "important" else rule.nice
        for name, rule in RULES.items()
        if rule.default != "off" and rule.applies(programme)
    }


def weights(programme: Programme) -> dict[str, Weight]:
    """Return the optional rules in force: those chosen, or the defaults if no rule of the timetable is listed."""
    chosen = dict(programme.rules)
    fixed: dict[str, Weight] = {name: 1 for name, r in RULES.items() if not r.adjustable and r.applies(programme)}
    if chosen.keys().isdisjoint(adjustable_rules()):
        return default_weights(programme) | fixed
    listed = ((name, rule, chosen[name]) for name, rule in adjustable_rules().items() if chosen.get(name))
    return {name: r.important if weight == HARD and not r.can_be_hard else weight for name, r, weight in listed} | fixed


def translate(programme: Programme) -> CostModel:
    """Build the cost model of every rule in force. Pins and `moved` are held against `programme.timetable`."""
    cost_model = CostModel(Index(programme))
    in_force: list[tuple[HardRule, Weight]] = [(rule, HARD) for rule in HARD_RULES.values()]
    in_force += [(RULES[name], weight) for name, weight in weights(programme).items()]
    for rule, weight in in_force:
        if rule.translate:
            rule.translate(cost_model, weight, **rule.arguments(programme))
    return cost_model
