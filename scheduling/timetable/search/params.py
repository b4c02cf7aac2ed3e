"""The tuning constants of the timetable's solver, in one dataclass for each part.

They decide how fast a good timetable is found, never what a timetable costs or whether it is feasible. Each module
imports its own instance from the end of this file. Measure a change with `slotwise benchmark` over several
seeds. The compiled code keeps its constants beside the loops that use them, since numba cannot read a dataclass.

A step is the unit of work: about one proposed move. A temperature is in units of cost.
"""

from dataclasses import dataclass

MAX_PENALTY = 1e13
"""The largest penalty for one violated hard constraint, which outweighs any change in cost."""


@dataclass(frozen=True)
class SolverParams:
    """How `solver.py` divides the time between stages. A share is of the time that is left when the stage starts."""

    check_seconds_per_wish: float = 1e-5
    """The time that is kept back for breaking ties and for the final evaluation."""
    max_check_share: float = 0.2
    """The most that is kept back for those."""
    brief_seconds: float = 0.1
    """The length of a brief search, before the time for its meetings is added."""
    brief_meetings_per_second: int = 500
    """A brief search takes one more second for so many meetings."""
    cpsat_share: float = 0.95
    """For CP-SAT, where it is the chosen method."""
    feasibility_share: float = 0.3
    """For the first, brief search for a feasible timetable."""
    large_softened_share: float = 0.9
    """For the first, brief search of the softened model, on a model above `large_diagnosis_size`."""
    softened_share: float = 0.8
    """For the long search of the softened model, if its brief one came nearer to feasible than the full model's."""
    diagnosis_share: float = 0.85
    """For CP-SAT to find a feasible timetable or the cause, if that search found none."""
    large_diagnosis_share: float = 0.4
    """The same on a model above `large_diagnosis_size`, where the local search is the better hope."""
    large_diagnosis_size: int = 200_000
    """A `model_size`, which is about the number of CP-SAT's variables."""
    rooms_diagnosis_share: float = 0.5
    """For CP-SAT to decide whether rooms can be found with all times kept."""
    warm_start_share: float = 0.2
    """For the brief search that gives an early proof its warm start."""
    early_proof_share: float = 0.3
    """For a proof before the main search, on models where one is likely to be quick."""
    search_share: float = 0.97
    """For the main search."""
    late_proof_share: float = 0.9
    """For a proof after the main search has stalled."""
    proof_seconds: float = 5.0
    """The limit of the early proof. The late one gets this, or half the time used so far if that is more."""
    retry_ratio: float = 1.5
    """A proof that failed is not tried again on the same incumbent, unless it would have so many times as long."""
    min_late_proof_seconds: float = 1.0
    """With less time left, no late proof is tried. It stands for `proof_seconds` where no proof is likely."""
    min_partitioning_seconds: float = 2.0
    """With less time left, set partitioning is not tried early: listing its columns takes most of a second."""
    small_model_size: int = 5000
    """The `model_size` up to which CP-SAT is expected to prove optimality quickly."""
    max_proof_size: int = 60_000
    """The `model_size` up to which CP-SAT is tried at all for a proof."""


@dataclass(frozen=True)
class BudgetParams:
    """The size of a slice: the steps of one call into compiled code, which nothing can interrupt."""

    slice_seconds: float = 0.02
    """How long a slice should take."""
    first_slice_steps: int = 2000
    """The size of the first slice, before the speed is known."""
    min_slice_steps: int = 500
    """A smaller request is rounded up to this, so that the call is worth its overhead."""
    counted_slice_steps: int = 50_000
    """The largest slice under a limit on iterations, where the clock must have no influence."""
    assumed_steps_per_second: float = 1e6
    """The speed by which time is converted to steps until there is a measurement."""


@dataclass(frozen=True)
class ConstructionParams:
    """The greedy construction of the first timetable."""

    few_slots: int = 3
    """A meeting that may take no more than so many slots is placed before the others."""


@dataclass(frozen=True)
class ThreadParams:
    """The search threads, and what each passes to the kernel."""

    max_threads: int = 16
    """The most that run at once. Also the stride between the seeds of two solves, so that no two threads share one."""
    min_slack: float = 0.05
    """The least margin, in temperatures, by which a move's estimate may be too high and the move still be evaluated."""
    min_slack_with_itineraries: float = 0.5
    """The same where people's itineraries have a cost, which the estimates only approximate."""
    pick_retries: int = 8
    """How often a meeting that costs nothing is passed over when one is picked to move."""
    move_stats_decay: int = 4
    """What the statistics of the moves are divided by at each review of their mix, so that recent ones count most."""


@dataclass(frozen=True)
class CalibrationParams:
    """The trial runs that find the range of temperatures, and how that range is read from them."""

    min_temperature: float = 0.08
    """The lowest that is tried. A rise in cost of 1 is all but never accepted there."""
    level_ratio: float = 1.4
    """The ratio between the temperatures of two neighbouring levels."""
    min_level_steps: int = 1000
    """The fewest steps at one level."""
    min_level_steps_per_meeting: int = 20
    """The same for each movable meeting, where that is more."""
    min_level_sweeps: int = 10
    """The fewest sweeps for each movable meeting where slots are fine. There a sweep takes many steps for one move."""
    ample_level_steps: int = 6000
    """The steps at one level when the budget allows."""
    affordable_levels: int = 200
    """A full calibration needs a budget of so many levels, of which it takes a small part."""
    trials: int = 3
    """The number of calibrations whose median is taken, where one is unreliable."""
    frozen_mobility: float = 0.005
    """The share of its greatest mobility below which the search counts as frozen."""
    max_disorder: float = 0.33
    """How far from the lowest cost towards that of a random timetable a round may start."""
    hot_margin: float = 1.15
    """The factor by which a range starts above the hottest level that qualifies."""
    fine_hot_margin: float = 1.35
    """A further factor where slots are fine. Talks take long to line up, so a fast cooling freezes too late."""
    wide_hot_margin: float = 3
    """The same for a wide range."""
    min_range_ratio: float = 2.5
    """The least ratio between the two ends of a range."""
    wide_range_ratio: float = 30
    """The ratio above which a range counts as wide."""
    max_cold_drop: float = 1.1
    """The largest factor by which the cold end falls from one round to the next."""
    quick_level_steps: int = 2000
    """The most steps at one level of the quick estimate, to which one is added for each movable meeting."""
    quick_min_level_steps: int = 50
    """The fewest."""
    quick_cost_rise: float = 8
    """The quick estimate stops heating once the cost is so many temperatures above the lowest that it saw."""
    quick_max_range_ratio: float = 1e4
    """It also stops at so many times the temperature at which the first uphill move was accepted."""
    quick_min_range_ratio: float = 3
    """The least ratio between the two ends of its range."""


@dataclass(frozen=True)
class CoolingParams:
    """One cooling, and the adaptive penalty for violated hard constraints during it."""

    min_slices: int = 200
    """The fewest slices in a cooling. Temperature and penalty change only between slices."""
    warm_up_share: float = 0.2
    """In this first part, the thread's best is forgotten, so that the cooling is judged by what it finds itself."""
    quench_from: float = 0.97
    """From this part on the temperature is halved, to end in a local optimum."""
    mix_review_slices: int = 16
    """The slices between two reviews of the mix of moves."""
    initial_penalty: float = 100
    """The penalty at the start, in temperatures."""
    min_penalty: float = 5
    """The least penalty, in temperatures."""
    penalty_increase: float = 1.15
    """What the penalty is multiplied by after a slice that ends infeasible."""
    penalty_decrease: float = 1.1
    """What it is divided by after a slice that ends feasible."""
    max_infeasible_slices: int = 40
    """After so many infeasible slices in a row, the thread goes back to a feasible timetable."""
    increases_kept: int = 8
    """How many of those slices' increases then stay in the penalty, as its floor for the rest of the cooling."""
    hard_only_temperatures: tuple[float, float] = (0.4 * MAX_PENALTY, 0.1 * MAX_PENALTY)
    """The range of a search for feasibility: so hot that only the hard constraints are felt."""


@dataclass(frozen=True)
class RoundParams:
    """The rounds of one thread."""

    first_steps_per_meeting: int = 1500
    """The length of the first round."""
    growth: int = 4
    """Each round is so many times as long as the last."""
    growth_on_repeat: int = 2
    """The same after a round that only came back to the incumbent's score, which suggests that it is optimal."""
    hard_only_share: float = 0.3
    """The most of the remaining budget that one search for feasibility takes."""
    lower_start: float = 0.3
    """How far down the range a round starts that dwells on the lower temperatures."""
    share_before_weighting: float = 0.5
    """The most of the remaining budget that a cooling takes when constraint weighting is to follow."""
    weighting_length: int = 2
    """The length of constraint weighting, as a multiple of the round before it."""
    min_partly_coloured_meetings: int = 150
    """With fewer meetings the full search is the faster, unless the colouring holds the whole objective."""
    colouring_share: float = 0.45
    """The most of the remaining budget that a colouring takes when anything is to follow it."""
    after_colouring_heat: float = 0.4
    """Where the full model's cooling starts after a colouring, as a part of the temperature at which that froze."""
    hurried_after_colouring_heat: float = 0.1
    """The same when little time is left."""
    after_colouring_range_ratio: float = 5
    """The ratio between the two ends of that cooling."""


@dataclass(frozen=True)
class StallingParams:
    """When the search ends by itself. Steps are those of each thread."""

    min_steps: int = 3_000_000
    """The least work before it can."""
    min_steps_per_meeting: int = 50_000
    """What is added to that."""
    repeats: int = 3
    """It has stalled when so many rounds, of any threads, have ended at the best score."""
    repeats_with_few_clashes: int = 4
    """The same for each thread, when only a few clashes are left."""
    patience_after_repeats: int = 4
    """It must then have worked so many times as long as it took to find that score."""
    patience: int = 12
    """Without such repeats it has stalled after so many times that work, or so many times the least."""


@dataclass(frozen=True)
class ReheatingParams:
    """The rounds on a wide range of temperatures."""

    main_share: float = 0.85
    """The part of a round that cools through the whole range."""
    second_share: float = 0.15
    """The part that cools again through the lower temperatures, for the small weights."""
    second_start: float = 0.5
    """How far down the range that second cooling starts."""
    restarts: int = 8
    """The number of short coolings with which a multi-start last round begins. They take half of its budget."""
    single_cooling_share: float = 0.65
    """The part of the budget for the one long cooling with which any other last round begins."""
    shake_share: float = 0.25
    """The length of the cooling from above the range before each restart, relative to that restart."""
    reheats: int = 40
    """A reheating is as long as if so many had to fit into half of the last round."""
    coolest_start: float = 0.8
    """How far down the range a reheating may start."""
    dwell_ratio: float = 8
    """A reheating dwells between its first temperature and one so many times lower."""
    dwell_share: float = 0.75
    """The part of its steps that it spends there."""


@dataclass(frozen=True)
class RecombinationParams:
    """Set partitioning over the layouts of tracks."""

    min_steps_between: int = 2_000_000
    """The steps since the last recombination, which must far outweigh solving the integer model."""
    max_seconds: float = 2.0
    """The time limit of HiGHS, which cannot be interrupted."""
    max_share: float = 0.2
    """The most of the remaining time that it gets."""
    node_limit: int = 50
    """Its limit on branch-and-bound nodes, in place of time, under a limit on iterations."""
    max_columns: int = 8000
    """About the most layouts in the model, shared equally between the tracks."""
    free_room_price: int = 5
    """A room counts as free to a track if it costs no more than so many changes of room."""


@dataclass(frozen=True)
class TransplantingParams:
    """The exchange of whole periods."""

    min_periods: int = 6
    """With fewer periods, it is not used."""
    cooling_share: float = 0.45
    """The most of the remaining budget that a cooling takes when it is to follow."""
    heat: float = 0.75
    """The temperature at which an exchange is mended, as a part of that at which a round starts."""
    levels: int = 4
    """The temperatures that this passes through."""
    steps_per_meeting: int = 250
    """Its length."""
    second_try: int = 3
    """If that comes near the current timetable, it is mended once more, for so many times as long."""
    penalty: float = 12
    """The least penalty for a violated hard constraint, in temperatures."""
    growth: float = 1.02
    """What the penalty is multiplied by after an exchange that leaves it infeasible, and otherwise divided by."""
    even_odds: float = 0.5
    """What a meeting adds to its period's odds of being drawn, beside its cost, as a share of the mean cost."""
    reversed_share: float = 0.4
    """How often a period's talks arrive back to front."""
    patience: int = 15
    """It ends after so many fruitless exchanges in a row, for each period."""
    first_patience: int = 2
    """The same until one has paid. If none does, the thread does not try again."""


@dataclass(frozen=True)
class WeightingParams:
    """Constraint weighting for the last few clashes."""

    max_clashes: int = 24
    """It is used once the cost is no more than that of so many clashes."""
    temperatures: tuple[float, ...] = (0.16, 0.14, 0.12, 0.1, 0.08)
    """The levels of each short cooling, in units of one clash."""
    steps_per_meeting: int = 8
    """The steps at each level."""
    max_weight: int = 1000
    """The weight beyond which a pair's is not raised."""


@dataclass(frozen=True)
class ColouringParams:
    """Annealing of the graph colouring. Its temperatures and penalties are in the graph's units of cost."""

    max_room_sets: int = 64
    """With more different sets of suitable rooms, counting them costs too much and the colouring is not used."""
    min_clash_to_hop_ratio: int = 4
    """Room changes can wait until the times are chosen if they are so many times cheaper than a clash."""
    units_per_usual_pair: int = 32
    """The resolution to which prices are rounded: the units in the median pair's price, if that is not exact."""
    levels: int = 200
    """The number of temperature levels that a cooling has steps for."""
    max_initial_temperature: float = 25
    """The most at which the first cooling starts."""
    min_temperature: float = 0.25
    """The fast phase ends here at the latest."""
    fast_ratio: float = 0.9
    """What the temperature is multiplied by after each level of the fast phase."""
    max_fast_share: float = 0.3
    """The most of a cooling that the fast phase takes."""
    freezing_share: float = 0.3
    """Freezing has begun when this share of the meetings, beyond chance, are where they were a level earlier."""
    headroom: float = 1.3
    """The slow phase starts this factor higher, since the timetable's structure is decided before freezing shows."""
    slow_range_ratio: float = 4
    """The ratio between the two ends of the slow phase."""
    quench_from: float = 0.98
    """From this part of the slow phase on the temperature is halved, to end in a local optimum."""
    overflow_penalty: float = 2
    """The least penalty for a meeting without a room, in temperatures."""
    max_overflow_penalty: float = 250
    """The most that such a penalty, or a slot's multiplier for it, can be."""
    multiplier_increase: float = 1.05
    """What a slot's multiplier is multiplied by after a slice that ends with too many meetings there."""
    multiplier_decrease: float = 0.99
    """What it is multiplied by after any other slice."""
    reports: int = 10
    """How often during a cooling a better colouring is given rooms and offered as the incumbent."""


@dataclass(frozen=True)
class CoarseParams:
    """The search of the coarse model, and of the full one after it."""

    min_span: int = 3
    """The slots that the median talk must take for the coarse model to be used."""
    most_starts: int = 400
    """With more normal starts than this, and more than there are meetings, it keeps those on a grid instead."""
    grid_minutes: tuple[int, ...] = (5, 10, 15, 20, 30)
    """That grid is the first of these to leave no more."""
    min_missed_to_hop_ratio: int = 4
    """Wishes are priced by pairs, which leaves out hops, only if a missed wish costs this many hops."""
    share: float = 0.75
    """Its share of each search."""
    catch_up_share: float = 0.1
    """Its share for becoming feasible when the full model already is. It is given up if that fails."""
    report_seconds: float = 1.0
    """The least time between two evaluations of its incumbent in the full model, to report progress."""
    refining_steps_per_meeting: int = 5000
    """The length of the cooling that follows in the full model, if the coarse one ended before its time was up."""


@dataclass(frozen=True)
class PolishParams:
    """The last search, which breaks ties. Its starting temperatures are in the tie-breaking unit."""

    steps_per_meeting: int = 3000
    """Its length."""
    steps_per_long_meeting: int = 6000
    """Its length where talks take several slots, and so have many more ways to line up."""
    trial_share: float = 0.2
    """The share of that, and of the time, for a trial of whether the talks can keep to fewer rooms and hours."""
    trial_seconds_per_meeting: float = 0.001
    """With less time than this, there is no trial."""
    steps_per_wish: int = 20
    """What is added to that where people have seats."""
    min_seconds: float = 0.2
    """The time that it may take even after the deadline."""
    max_seconds: float = 4.0
    """The most time that it takes, unless `max_share` gives more."""
    max_share: float = 0.25
    """That limit as a share of the time that the solve has taken so far."""
    hot: float = 4
    """Its first temperature."""
    hot_when_keeping: float = 0.2
    """The same where the current timetable is to be kept as far as possible."""
    cold: float = 0.5
    """Its last temperature, in units of cost."""


SOLVER = SolverParams()
COARSE = CoarseParams()
BUDGET = BudgetParams()
CONSTRUCTION = ConstructionParams()
THREADS = ThreadParams()
CALIBRATION = CalibrationParams()
COOLING = CoolingParams()
ROUNDS = RoundParams()
STALLING = StallingParams()
REHEATING = ReheatingParams()
RECOMBINATION = RecombinationParams()
TRANSPLANTING = TransplantingParams()
WEIGHTING = WeightingParams()
COLOURING = ColouringParams()
POLISH = PolishParams()
