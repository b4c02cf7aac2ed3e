"""The tuning constants of the packing, which chooses the talks that share a session before it chooses their order.

Talks are its items, and sessions its bins. A round packs, orders each bin, and hands the timetable over to the full
model, which is the search on all cost terms. Prices and temperatures are scaled so that a typical pair price is
`scale`. `annealer.py` runs the rounds; the shares of time for tracks and for the trial are read by the timetable's
`solver.py`.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class PackingParams:
    """Annealing of which talks share a session, of their order, and of the full model afterwards."""

    scale: int = 1000
    """What a talk gains, on average, from each of the partners with which it would best share a session."""
    hard_pair: int = 1 << 19
    """The price of two talks in parallel sessions if they must not overlap. No weighted price is higher."""
    hard_place: int = 1 << 24
    """The price of a bin that a talk may not use."""
    partners: int = 12
    """How many partners a talk's moves aim at. Those are the talks with which it would best share a session."""
    unavoided_overlap: float = 0.8
    """The share of the overlaps between parallel sessions, in a random order, that a good order still has."""
    hot: float = 350
    """The first temperature of a round."""
    cold: float = 40
    """The last temperature of a round."""
    levels: int = 60
    """The least number of temperatures that a cooling passes through."""
    first_steps_per_item: int = 400
    """The steps of packing in the first round, for each talk."""
    growth: int = 6
    """How many times as long each round is as the one before."""
    rounds: int = 4
    """After so many rounds a large conference counts as stalled, and further rounds are as long as the last."""
    share: float = 0.75
    """The most of what is left of the budget that the packing of one round takes."""
    order_share: float = 0.05
    """The steps of ordering, for each step of packing."""
    order_range: tuple[float, float] = (1.5, 0.05)
    """The first and last temperatures of ordering, in mean prices of an overlap."""
    handover_share: float = 0.02
    """The steps of the full model after a round, for each step of packing."""
    handover_range: tuple[float, float] = (60, 15)
    """The first and last temperatures of those steps."""
    repair_steps_per_meeting: int = 5000
    """How long the full model may take to mend the hard constraints that the packing does not know."""
    small_meetings: int = 80
    """Up to so many meetings, the full model's own rounds follow those of the packing."""
    tracks_share: float = 0.4
    """The share of the time in which the full model gives tracks their sessions, before the packing fills those."""
    trial_share: float = 0.15
    """The share of the time for a trial solve without some wishes, which forecasts how those who gave none fare."""
    max_trial_seconds: float = 8
    """The longest that the trial takes."""
    min_trial_ratio: float = 12
    """There is no trial unless the time left is so many times what building the models took."""


PACKING = PackingParams()
