"""The penalty method for a first feasible timetable: hard constraints become the only costs, and must reach 0.

The full search is slow to become feasible where most of the problem is hard constraints. It counts each violation
alike, calibrates its temperatures on soft costs that may not exist, and uses graph colouring and constraint weighting
only on a feasible timetable. On the softened model all of those work, so a hard rule is met as soon as a weighted
one would be.
"""

from dataclasses import replace

import numpy as np

from scheduling.programme import HARD
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.rules import parameters, translate, weights

_KEPT_HARD = ("slot_cost", "room_cost", "room_open", "offers", "move_cost")
"""The terms about one meeting's place. No move breaks those, so they only make the search smaller."""


def is_mostly_hard(cost_model: CostModel) -> bool:
    """Return whether no wish may be missed, or there are more forbidden pairs than meetings."""
    forbidden = sum(int((pairs.prices >= FORBIDDEN).sum()) for pairs in cost_model.pairs.values())
    return cost_model.missed >= FORBIDDEN or forbidden > len(cost_model.index.keys)


def has_hard_choices(cost_model: CostModel) -> bool:
    """Return whether the organiser has made anything hard that could have had a weight."""
    programme = cost_model.index.programme
    chosen = (*weights(programme).values(), *(constraint.weight for constraint in programme.constraints))
    return HARD in chosen or is_mostly_hard(cost_model)


def softened(cost_model: CostModel) -> CostModel:
    """Return a cost model whose cost is 0 exactly where the given one is feasible.

    Hard optional rules are translated anew at weight 1, which keeps their amounts: a clash of ten people costs ten.
    """
    programme, parameter_keys = cost_model.index.programme, parameters()
    rules = [(rule, 1) for rule, weight in weights(programme).items() if weight == HARD]
    hard = cost_model.hard_only()
    if rules:
        rules += [(key, value) for key, value in programme.rules if key in parameter_keys and value != HARD]
        constraints = tuple(row for row in programme.constraints if row.weight == HARD)
        weighted = translate(replace(programme, rules=tuple(rules), constraints=constraints))
    else:
        weighted = hard
    result = weighted.repriced(lambda prices: np.where(prices >= FORBIDDEN, 1, prices))
    for name in _KEPT_HARD:
        setattr(result, name, getattr(hard, name))
    return result
