"""The tuning constants of the exact methods. They affect how soon an answer comes, and never whether it is right."""

from dataclasses import dataclass

from scheduling.common.prices import FORBIDDEN


@dataclass(frozen=True, slots=True)
class CpSatParams:
    """The stages of a CP-SAT solve. A share is the most that a stage may take of the time then remaining."""

    feasibility_share: float = 0.5
    """For finding a first timetable under the hard constraints alone."""
    warm_start_share: float = 0.3
    """For pricing a given solution, or completing it to a hint for every variable."""
    relaxation_share: float = 0.7
    """For solving the session relaxation, and again for filling in its slots."""
    parallel_share: float = 0.5
    """For minimising parallel sessions before the rest of the relaxation's objective."""
    local_search_share: float = 0.5
    """For CP-SAT's local search on the relaxation, where meetings may be left out."""
    local_search_deterministic_seconds: float = 3.0
    """The most work that this local search may do."""
    overlap_penalties: tuple[int, ...] = (100, 10_000, FORBIDDEN)
    """The rising penalties for a presenter's overlap, as multiples of the largest single price."""
    penalty_share: float = 0.8
    """For each solve with such a penalty."""


@dataclass(frozen=True, slots=True)
class SetPartitioningParams:
    """The limits of set partitioning. A column is a set of meetings that could share a slot."""

    max_columns: int = 2_000_000
    """The method is not used if there would be more, since all are listed."""
    max_pricing_work: int = 30_000_000
    """Nor is it used if columns × words of 64 people × levels of wish weight would be more."""
    columns_per_round: int = 400
    """The columns that each round of column generation adds to the linear programme."""
    max_integer_columns: int = 20_000
    """The integer programme is skipped if more columns remain after reduced-cost fixing."""
    max_integer_seconds: float = 4.0
    """The time limit of the integer programme, kept short because HiGHS cannot be interrupted."""
    max_integer_nodes: int = 200
    """Its limit in a solve that is limited by iterations."""


CPSAT = CpSatParams()
SET_PARTITIONING = SetPartitioningParams()
