"""The rules of the groups job that the organiser can weight, make hard or switch off."""

from dataclasses import dataclass
from math import comb

from scheduling.programme import Programme, Weight


@dataclass(frozen=True, slots=True)
class Rule:
    """A rule as the organiser sees it."""

    name: str
    sentence: str
    unit: tuple[str, str]
    """What its violations are counted in: singular and plural."""
    important: int
    """The weight that "important" stands for."""
    nice: int
    """The weight that "nice to have" stands for."""


RULES = {
    rule.name: rule
    for rule in (
        Rule("strangers", "Everyone meets as many others as possible", ("pair", "pairs"), 60, 15),
        Rule("repeats", "Pairs meet again rarely, and no pair much more than another", ("repeat", "repeats"), 4, 1),
    )
}


def repeat_cost(meetings: int) -> int:
    """Return the cost of a pair's repeats, given how often it meets.

    The n-th repeat costs n cubed. Under a gentler rise, a few pairs are left to meet in most rounds.
    """
    return comb(meetings, 2) ** 2


def weights(programme: Programme) -> dict[str, Weight]:
    """Return the weights of the rules in force: those chosen, or the defaults if no rule of the groups is listed."""
    chosen = dict(programme.rules)
    if chosen.keys().isdisjoint(RULES):
        return {"strangers": RULES["strangers"].important, "repeats": RULES["repeats"].nice}
    return {name: chosen[name] for name in RULES if chosen.get(name)}
