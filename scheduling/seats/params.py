"""The tuning constants of the seats job. They affect how fast and how well it solves, never what is feasible."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class TimeShares:
    """The share of the remaining time that each stage may take."""

    known_infeasible: float = 0.7
    """The whole solve, when the precheck has found a cause of infeasibility. The rest is for explaining it."""
    plain_repair: float = 0.75
    """A repair in which no one moves, when one with harmless moves may follow."""
    promotion: float = 0.5
    """Making those moves. The rest is for filling the gaps that they leave."""
    before_fairness: float = 0.5
    """Minimising the total rank, when the fairness stage is still to come."""
    warm_start: float = 0.9
    """Guessing which of the runs with a minimum size take place, or balancing runs of given sizes."""
    sizes: float = 0.35
    """Solving without balance, to learn how large each run should be."""
    column_generation: float = 0.9
    """Solving the linear relaxation, within one call of `optimise`."""
    subproblem: float = 0.9
    """One run of branch and bound. HiGHS looks at the clock only now and then, so it needs a margin."""
    fairness_probe: float = 0.35
    """Testing whether one cap on the worst rank or loss can be met."""
    fairness_final: float = 0.7
    """Minimising the total rank under the cap that was chosen."""
    infeasibility_trial: float = 0.5
    """Solving one variant of the conference while explaining infeasibility."""


@dataclass(frozen=True, slots=True)
class ColumnGenerationParams:
    """How the columns of the restricted linear programme are chosen."""

    min_columns: int = 3000
    """A model with fewer columns is solved whole."""
    max_working_share: float = 0.4
    """So is one whose first working set would have more than this share of the columns."""
    near_reduced_cost: float = 1.5
    """When a person is priced again, their columns with a reduced cost below this are included."""
    initial_reduced_cost: float = 0.35
    """A column is in the first working set if its estimated reduced cost is below this."""
    estimate_steps: int = 120
    """The number of updates with which the duals of the seat limits are estimated."""
    first_temperature_divisor: float = 12
    """The softmax starts at a temperature of 1 plus the highest cost of a seat divided by this."""
    last_temperature: float = 0.1
    """The temperature of the softmax in the last update, in ranks."""
    penalty_ratio: float = 20
    """A column that costs more than this many times the median is taken for a penalty and not for a seat."""


@dataclass(frozen=True, slots=True)
class BranchAndBoundParams:
    """How the sub-problems grow that turn the fractional solution into an integer one."""

    extra_people: int = 30
    """How many people are freed in the first sub-problem, beside those whose seats are fractional."""
    people_growth: int = 4
    """The factor by which that number grows from one sub-problem to the next."""
    few_columns: int = 5000
    """If a sub-problem would fix fewer columns than this, and than twice those it frees, it frees all."""
    seconds: float = 4.0
    """The time limit of the first sub-problem."""
    whole_seconds: float = 20.0
    """The least time limit once everyone is free. Each call starts from nothing, so short ones would be wasted."""
    seconds_growth: int = 2
    """The factor by which the time limit grows."""


@dataclass(frozen=True, slots=True)
class PlanningParams:
    """How the runs to offer are first chosen by demand, and how a plan divides its time. One more run is worth 1."""

    seat_worth: int = 1000
    """The worth of a seat for someone who would have none in a sitting."""
    workshop_worth: int = 200
    """The worth of offering a workshop at all."""
    wish_worth: int = 2
    """The worth of a seat for someone who ranked the workshop at some rank or better, for each such rank."""
    further_ranks: int = 2
    """How many ranks count in that way, beyond one for each sitting."""
    choice_seconds: float = 2.0
    """The time limit of choosing places."""
    warm_start_share: float = 0.15
    """The share of the remaining time for giving seats in the first choice of places."""
    joint_share: float = 0.65
    """The share for improving places and seats together. The rest is for the final seats."""


PLANNING = PlanningParams()
TIME_SHARES = TimeShares()
COLUMN_GENERATION = ColumnGenerationParams()
BRANCH_AND_BOUND = BranchAndBoundParams()
