"""The tuning constants of the groups job. They affect how fast and how well it solves, never what is feasible.

A step is one proposed swap. A place is one member in one open round. The unit of temperatures and penalties is the
cost of one wasted meeting: the weight of a pair of strangers plus that of a first repeat.
"""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class FeasibilityParams:
    """The effort spent on finding a first feasible rotation, or on explaining why there is none."""

    search_share: float = 0.3
    """The share of the time for which the search tries before CP-SAT is asked."""
    search_steps: int = 3_000_000
    """The most steps of that search."""
    cpsat_share: float = 0.4
    """The share of the remaining time that CP-SAT then gets."""
    max_cpsat_variables: int = 30_000
    """CP-SAT is not asked if the members times the groups of all open rounds exceed this."""
    fix_steps: int = 1_500_000
    """The most steps of the search that verifies a fix."""
    max_fix_kinds: int = 6
    """The most kinds of fix that are tried for one cause."""


@dataclass(frozen=True, slots=True)
class SearchParams:
    """How the search divides its work, and when it gives up."""

    slice_steps: int = 200_000
    """The most steps between two looks at the clock."""
    slice_group_size: int = 16
    """A step takes longer in larger groups, so slices are divided by 1 + the largest group's size // this."""
    patience: int = 8000
    """The search ends after this many steps without improvement, times the square of the number of places."""
    repair_patience: int = 100
    """The same in a repair."""
    max_patience: int = 600_000_000
    """The most steps without improvement, whatever the size."""
    max_matrix_entries: int = 20_000_000
    """Each thread holds a members-by-members matrix. Threads are limited to this many entries in all."""
    symmetry_share: int = 4
    """The steps of the symmetry search for each step of annealing, where both apply."""


@dataclass(frozen=True, slots=True)
class AnnealingParams:
    """The cooling schedules, and the penalty for violating a hard constraint."""

    hot: float = 0.36
    """The first temperature of a cooling."""
    cold: float = 0.14
    """Its last temperature, before the polishing stages."""
    stages: int = 12
    """The number of temperatures from `hot` to `cold`, in geometric progression."""
    mild: tuple[float, ...] = (0.2, 0.17, 0.14, 0.1)
    """The temperatures of a cooling that starts from a construction."""
    first_steps: int = 100
    """The steps for each place at each temperature, in the first cycle. They double with every cycle."""
    max_steps: int = 4000
    """The most steps for each place at each temperature."""
    penalty: float = 1.6
    """The penalty of one violation at first."""
    penalty_margin: int = 3
    """The penalty also outweighs this many members moved from their group, and this many imbalances."""
    hot_penalty_share: float = 0.6
    """The share of the penalty that is charged at `hot`. It rises to the whole at `cold`."""
    polish_penalty_factor: int = 2
    """The factor on the penalty in the polishing stages."""
    penalty_increase: float = 1.5
    """The factor on the penalty after a cycle, as long as no feasible rotation is known."""
    max_penalty: float = 2e7
    """The penalty stops growing here."""


@dataclass(frozen=True, slots=True)
class SymmetryParams:
    """How symmetric patterns are drawn, and how they compete for steps."""

    max_people: int = 130
    """The symmetry search is not used for more members than this."""
    max_order: int = 64
    """The most elements of a symmetry. `OrbitSearch` needs a bit for each in a 64-bit integer."""
    dividing_order_weight: int = 5
    """How much more often an order is drawn if it divides the number of groups in all rounds."""
    longest_orbit_chance: float = 0.85
    """The chance that the next orbit of people or rounds is the longest that fits."""
    max_extra_base_rounds: int = 4
    """A pattern is dropped if it needs this many more base rounds than the fewest possible."""
    base_round_tries: int = 4
    """The attempts at building each base round."""
    smallest_stabiliser_chance: float = 0.6
    """The chance that a group of people is built with the smallest stabiliser that fits."""
    draw_steps: int = 3000
    """The steps that drawing a pattern is counted as."""
    levels: int = 5
    """The levels of the race between patterns."""
    first_steps: int = 3000
    """The steps that a pattern gets at the first level."""
    steps_growth: int = 5
    """The factor on those steps from one level to the next."""
    rivals: int = 6
    """One in this many patterns goes on to the next level."""
    temperatures: tuple[float, float] = (0.16, 0.26)
    """The range from which the temperature of each slice is drawn."""
    penalty: int = 2
    """The penalty of one violation of a hard constraint."""


@dataclass(frozen=True, slots=True)
class InflationParams:
    """How people are placed on the points of an affine plane."""

    max_order: int = 16
    """Larger planes are not tried."""
    moves: int = 1500
    """The most moves of one person to another point."""
    noise: float = 0.25
    """The scale of the random term in the choice of a point, in overfull lines."""


INFLATION = InflationParams()
FEASIBILITY = FeasibilityParams()
SEARCH = SearchParams()
ANNEALING = AnnealingParams()
SYMMETRY = SymmetryParams()
