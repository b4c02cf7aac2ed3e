"""The rules of the seats job that the organiser can weight, make hard or switch off. Weights are in ranks."""

from dataclasses import dataclass

from scheduling.programme import Programme, Weight

IMPORTANT = 10
"""The weight that "important" stands for: two friends would each take a choice five places lower."""
NICE = 2
"""The weight that "nice to have" stands for."""


@dataclass(frozen=True, slots=True)
class Rule:
    """A rule as the organiser sees it. It is about each `Pair` that has its `relation`."""

    name: str
    relation: str
    sentence: str


RULES = {
    rule.name: rule
    for rule in (
        Rule("friends", "together", "Pairs who are kept together share their workshops."),
        Rule("apart", "apart", "Pairs who are kept apart share no workshop."),
    )
}


def weights(programme: Programme) -> dict[str, Weight]:
    """Return the weights of the rules in force: those chosen, or the defaults if no rule of the seats is listed."""
    chosen = dict(programme.rules)
    if chosen.keys().isdisjoint(RULES):
        return dict.fromkeys(RULES, IMPORTANT)
    return {name: chosen[name] for name in RULES if chosen.get(name)}
