"""The move mix: how often each neighbourhood is drawn, by which features the conference has."""

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import MOVES_ACCEPTED, STEPS_SPENT
from scheduling.timetable.search.kernel.steps import MoveKind

_ADAPTIVE = [MoveKind.TIMES, MoveKind.KEMPE, MoveKind.STRETCH, MoveKind.FOLLOW, MoveKind.RUN, MoveKind.EXCHANGE]
"""The kinds that pay on some conferences only, whose shares follow their success."""
_AVERAGE_FACTOR, _MIN_FACTOR, _MAX_FACTOR = 2, 0.1, 2
"""The factor on the share of such a kind if its success is average, and the limits on that factor."""
_FEW_STARTS = 0.6
"""The share of the slots at which meetings can begin, below which the starts count as few."""


def _base_shares(model: KernelModel) -> NDArray[np.float64]:
    """Return each kind's relative share. A feature adds to the kinds that serve it, by amounts tuned on benchmarks."""
    shares = np.zeros(len(MoveKind))
    shares[[MoveKind.ANYWHERE, MoveKind.ROOM, MoveKind.TIMES]] = 4, 1, 0.2
    by_track = model.by_session and len(model.member) > 0
    if model.uses_estimates:
        shares[MoveKind.SWEEP] = 1 if by_track and model.mixed else 30
        shares[MoveKind.KEMPE] = 1
    if model.by_session:
        shares[[MoveKind.SESSION, MoveKind.SESSIONS, MoveKind.WITHIN_TRACK]] = (25, 35, 35) if by_track else (2, 2, 0)
    if model.hops and model.by_itinerary:
        shares[[MoveKind.FOLLOW, MoveKind.STRETCH, MoveKind.ROOM, MoveKind.TIMES]] += 20, 20, 20, 2
    if ((model.room_cost > 0) & (model.room_cost < FORBIDDEN)).any():
        shares[[MoveKind.ROOM, MoveKind.STRETCH]] += 5, 2
    if model.held_span.max(initial=0) > 1:  # Some meetings take several slots.
        shares[[MoveKind.ANYWHERE, MoveKind.TIMES, MoveKind.WITHIN_TRACK]] += 10, 0.5, 10
        shares[[MoveKind.EXCHANGE, MoveKind.REORDER, MoveKind.ROWS]] += (10, 3, 1) if by_track else (20, 5, 5)
    if not by_track and not model.by_itinerary and len(model.starts) < _FEW_STARTS * model.slots:
        shares[MoveKind.SWEEP] *= 3  # Talks line up on so few starts that plain swaps mostly fit.
    if len(model.run_seats) < model.meetings:  # Some runs have several parts.
        shares[[MoveKind.RUN, MoveKind.TIMES]] += 10, 5
    if model.sectioned and len(model.wish_talk):
        shares[[MoveKind.SEAT, MoveKind.ANYWHERE]] += 30, 10
    if len(model.offer_person):
        shares[MoveKind.VOLUNTEER] = 30
    if model.move_cost.any():
        shares[[MoveKind.HOME, MoveKind.ANYWHERE]] += 10, 10
    return shares


def move_mix_for(model: KernelModel, move_stats: Ints, size: int) -> Ints:
    """Return `size` kinds of move for `State.move_mix`, each as often as its share and its success so far warrant."""
    shares = _base_shares(model)
    accepted, steps = move_stats[:, MOVES_ACCEPTED], move_stats[:, STEPS_SPENT]
    success = (accepted + 1) / (steps + 1)
    average = (accepted.sum() + 1) / (steps.sum() + 1)
    shares[_ADAPTIVE] *= np.clip(_AVERAGE_FACTOR * success[_ADAPTIVE] / average, _MIN_FACTOR, _MAX_FACTOR)
    edges = np.cumsum(shares) / shares.sum()
    return np.searchsorted(edges, (np.arange(size) + 0.5) / size)
