"""The tuning constants of the explanation of an infeasible conference.

They trade the detail of an explanation against the time that it takes. None can make a reason or a fix untrue.
"""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class PrecheckParams:
    """How much detail the precheck adds to its causes, given that a page is waiting for it."""

    max_detailed_causes: int = 10
    """Later causes get only their headline."""
    max_talks: int = 30
    """A cause with more talks gets only its headline."""
    max_requirements_tested: int = 96
    max_requirements_named: int = 24
    max_named: int = 4
    """The most talks that a headline names. More are only counted there."""
    max_room_sets: int = 12
    """The number of sets of rooms, from the smallest, that are tested for being too full."""
    max_lengths: int = 12
    """The number of lengths of talks, from the longest, that are packed into each of those."""
    max_fixed_causes: int = 3
    """Later causes get their fixes once these are dealt with, or from a solve."""
    max_fixes: int = 3
    max_fixes_tried: int = 16
    """The most changes that are counted through for one cause."""
    max_places_tried: int = 3
    """The most of those that open a place which one requirement closes."""
    counting_work: int = 2_000_000
    """The meetings × slots × rooms that may be counted through for all changes together, which takes a second or so."""
    fine_slot_minutes: int = 10
    """Slots up to this length mean nothing to an organiser, so amounts of them are given in hours and minutes."""


@dataclass(frozen=True, slots=True)
class CoreParams:
    """How the search for unsatisfiable cores guesses, and when it gives up on detail."""

    first_guess_size: int = 8
    """The number of talks in the first sets that are tested for infeasibility."""
    guess_growth: int = 4
    """The factor by which those sets grow while they are all feasible."""
    max_seeds: int = 3
    """The number of unplaced talks around which sets are grown."""
    suspicion_near_unplaced: int = 3
    """Added to the base suspicion of 1 for a talk that is unplaced, or linked to one that is."""
    suspicion_unplaced: int = 12
    """Added besides for a talk that is itself unplaced."""
    max_substitutes: int = 12
    """The number of talks tried as substitutes for one of a core, and the largest core for which any are."""
    max_requirements_tested: int = 60
    """A core whose talks are under more requirements is reported without them."""


@dataclass(frozen=True, slots=True)
class FixParams:
    """How many fixes are tried and offered for one cause."""

    max_fixes: int = 4
    max_single_tries: int = 24
    """The number of requirements that are relaxed one at a time."""
    max_relaxed_together: int = 100
    """The number of requirements that are relaxed at once when no single one will do."""
    max_steps: int = 10
    """A fix of more steps is not offered."""
    max_unchecked_steps: int = 2
    """The same where time ran out while the steps that are not needed were being dropped."""
    max_named: int = 3
    """The most talks that a fix names. More are only counted."""
    spanning_minutes: int = 60
    """A talk of up to this length is not offered to go on after a break, unless some period is too short for it."""
    max_exact_size: int = 20_000
    """Above this `model_size`, the timetable that verifies a fix is first sought by the local search."""
    large_cause: int = 30
    """With more talks than this, more rooms are tried first, and relaxations are screened by counting alone."""


PRECHECK = PrecheckParams()
CORES = CoreParams()
FIXES = FixParams()
