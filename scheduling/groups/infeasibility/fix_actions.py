"""The changes that a fix of the groups can make to a conference, by the name in `Fix.action`."""

from collections.abc import Callable
from dataclasses import replace

from scheduling.groups.rules import RULES, weights
from scheduling.programme import Programme
from scheduling.result import Fix


def _set_round_groups(programme: Programme, fix: Fix) -> Programme:
    """Give the round that is the subject the number of groups in the value, and drop the places beyond them."""
    groups = int(fix.values[0])
    rounds = (replace(round_, groups=groups) if round_.id == fix.subject else round_ for round_ in programme.rounds)
    places = (place for place in programme.groups if place.round != fix.subject or place.group <= groups)
    return replace(programme, rounds=tuple(rounds), groups=tuple(places))


def _drop_leaders(programme: Programme, fix: Fix) -> Programme:
    """Remove the leaders of the rounds in the values."""
    rounds = tuple(replace(round_, leaders=()) if round_.id in fix.values else round_ for round_ in programme.rounds)
    return replace(programme, rounds=rounds)


def _drop_rounds(programme: Programme, fix: Fix) -> Programme:
    """Remove the rounds in the values, with their places."""
    rounds = tuple(round_ for round_ in programme.rounds if round_.id not in fix.values)
    return replace(programme, rounds=rounds, groups=tuple(p for p in programme.groups if p.round not in fix.values))


def _drop_pair(programme: Programme, fix: Fix) -> Programme:
    """Remove the relation that is the subject from between the two people in the values."""
    pairs = (p for p in programme.pairs if p.relation != fix.subject or {p.person, p.other} != set(fix.values))
    return replace(programme, pairs=tuple(pairs))


def _set_max_meetings(programme: Programme, fix: Fix) -> Programme:
    """Set the limit on a pair's meetings to the value, or remove it if there is no value."""
    limit = int(fix.values[0]) if fix.values else None
    return replace(programme, settings=replace(programme.settings, max_meetings=limit))


def _soften_group_rule(programme: Programme, fix: Fix) -> Programme:
    """Turn the hard rule that is the subject into a soft one, weighted as important."""
    rules = dict(programme.rules) | weights(programme) | {fix.subject: RULES[fix.subject].important}
    return replace(programme, rules=tuple(rules.items()))


ACTIONS: dict[str, Callable[[Programme, Fix], Programme]] = {
    "set_round_groups": _set_round_groups,
    "drop_leaders": _drop_leaders,
    "drop_rounds": _drop_rounds,
    "drop_pair": _drop_pair,
    "set_max_meetings": _set_max_meetings,
    "soften_group_rule": _soften_group_rule,
}
