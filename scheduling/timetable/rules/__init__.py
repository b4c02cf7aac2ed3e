"""Every rule of the timetable. Each has a name, a sentence, a plain check and a translation into cost shapes."""

from scheduling.programme import HARD, Programme, Weight
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Index
from scheduling.timetable.rules import (
    attendance,
    changes,
    conflicts,
    placing,
    preferences,
    presenters,
    remote,
    runs,
    sequence,
    sessions,
    tracks,
)
from scheduling.timetable.rules.rule import HardRule, Rule, Violation

__all__ = ["HARD_RULES", "RULES", "HardRule", "Rule", "Violation", "default_weights", "translate", "weights"]

_MODULES = (placing, presenters, sequence, attendance, sessions, tracks, conflicts, remote, preferences, runs, changes)
_ALL = [rule for module in _MODULES for rule in module.RULES]

RULES: dict[str, Rule] = {rule.name: rule for rule in _ALL if isinstance(rule, Rule)}
HARD_RULES: dict[str, HardRule] = {rule.name: rule for rule in _ALL if not isinstance(rule, Rule)}


def default_weights(programme: Programme) -> dict[str, Weight]:
    """The weights that suit the data that is there."""
    return {
        name: rule.important if rule.default == "important" else rule.nice
        for name, rule in RULES.items()
        if rule.default != "off" and rule.applies(programme)
    }


def weights(programme: Programme) -> dict[str, Weight]:
    """The optional rules in force: those chosen, or the defaults if no rule of the timetable is listed."""
    chosen = dict(programme.rules)
    if chosen.keys().isdisjoint(RULES):
        return default_weights(programme)
    return {name: chosen[name] for name in RULES if chosen.get(name)}


def translate(programme: Programme) -> CostModel:
    """Every rule in force as cost shapes. Pins and `moved` are held against `programme.timetable`."""
    cost_model = CostModel(Index(programme))
    in_force: list[tuple[HardRule, Weight]] = [(rule, HARD) for rule in HARD_RULES.values()]
    in_force += [(RULES[name], weight) for name, weight in weights(programme).items()]
    for rule, weight in in_force:
        if rule.translate:
            rule.translate(cost_model, weight)
    return cost_model
