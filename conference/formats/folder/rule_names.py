"""The rules, and parameters of rules, that `rules.csv` may name."""

from scheduling.groups import rules as groups
from scheduling.seats import rules as seats
from scheduling.timetable import rules as timetable


def rule_names() -> set[str]:
    return {*timetable.adjustable_rules(), *timetable.parameters(), *seats.RULES, *groups.RULES}


def job_of(rule: str) -> str:
    """Return the name of the job that has this rule."""
    return "seats" if rule in seats.RULES else "groups" if rule in groups.RULES else "timetable"
