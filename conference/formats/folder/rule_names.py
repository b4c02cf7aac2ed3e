"""The rules, and parameters of rules, that `rules.csv` may name."""

from scheduling.groups import rules as groups
from scheduling.timetable import rules as timetable


def rule_names() -> set[str]:
    return {*timetable.RULES, *timetable.parameters(), *groups.RULES}
