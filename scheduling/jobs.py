"""The three jobs, and one way in to their solvers."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from scheduling.common.stages import stage, unlogged
from scheduling.control import Control
from scheduling.limits import within_limits
from scheduling.programme import Programme
from scheduling.result import Reason, Result
from scheduling.seats.as_wishes import with_needs_as_wishes, with_own_seats


@dataclass(frozen=True, slots=True)
class Job:
    """One of the three problems that Slotwise solves, with the choices that a solve of it has."""

    name: str
    """`timetable`, `seats` or `groups`, which is also the name of its package."""
    methods: dict[str, str]
    """The algorithms by name, each with a sentence for the organiser. The first is the default."""
    modes: dict[str, str]
    """The choices of what is kept of the current answer, likewise."""

    def check(self, method: str, mode: str) -> str:
        """Return the method, or the default if it is empty. Raises ValueError for a method or mode that it lacks."""
        method = method or next(iter(self.methods))
        for what, chosen, offered in (("method", method, self.methods), ("mode", mode, self.modes)):
            if chosen not in offered:
                raise ValueError(f'The {self.name} job has no {what} "{chosen}". Choose from {", ".join(offered)}.')
        return method


JOBS = {
    job.name: job
    for job in (
        Job(
            "timetable",
            methods={
                "auto": "Automatic: local search and CP-SAT together",
                "search": "Local search alone",
                "cpsat": "CP-SAT alone",
                "cpsat-penalty": "CP-SAT, with presenter overlaps as a heavy penalty",
                "construct": "Instant: the largest audience gets the best period",
            },
            modes={
                "full": "Place everything that is not pinned",
                "repair": "Repair: make it valid with the fewest moves",
                "rooms": "Rooms only: keep all times",
                "runs": "Runs only: keep the timetable, and seat people so that the fewest must change a choice",
            },
        ),
        Job(
            "seats",
            methods={
                "exact": "Exact: the best there is",
                "regret": "Sinclair and Esterhuysen's heuristic",
                "regret-worst": "Their variant: among ties, the worst second choice first",
            },
            modes={
                "full": "Give out every seat that is not fixed",
                "repair": "Keep the seats given, and fill the gaps",
                "plan": "Work out how often and when to offer each workshop, and give out the seats",
            },
        ),
        Job(
            "groups",
            methods={"auto": "Search from the best construction", "instant": "Instant: shifted columns"},
            modes={"full": "Mix every round that is not finished", "repair": "Change as little as possible"},
        ),
    )
}
COMPILED_JOBS = ("timetable", "groups")
"""The jobs whose search numba compiles."""


def solve(programme: Programme, job: str, control: Control, *, method: str = "", mode: str = "full") -> Result:
    """Solve one job of a conference, and return the checked answer. The programme is not changed.

    An infeasible conference raises nothing: its result has the status `impossible`, the reasons, and the best partial
    answer. Each stage is logged at level INFO to the logger `scheduling.stages`.

    Args:
        programme: The conference, with any current answer. Pinned placements and seats, and finished rounds, are kept.
        job: `timetable` gives talks their times and rooms, `seats` gives out workshop seats by people's rankings, and
            `groups` mixes discussion groups.
        control: The time limit, seed, number of threads, cancellation and progress callback.
        method: The algorithm; empty for the job's default, which is named first here. For the timetable: `auto`,
            `search`, `cpsat`, `cpsat-penalty` or `construct`. For seats: `exact`, `regret` or `regret-worst`. For
            groups: `auto` or `instant`.
        mode: What is kept of the current answer. `full` solves afresh, and `repair` changes as little as it can. The
            timetable also has `rooms`, which keeps every time, and `runs`, which keeps the whole timetable and only
            chooses people's runs. The seats also have `plan`, which decides how often, when and where each workshop
            runs; `with_offer` gives the conference that result's `timetable`.

    Raises:
        ValueError: The job, method or mode does not exist. Or it is `BeyondLimits`: the solve would need more memory
            than `control.megabytes`, or the weights are too large to count with.
    """
    if job not in JOBS:
        raise ValueError(f'There is no job "{job}". Choose from {", ".join(JOBS)}.')
    return run_solver(programme, job, control, JOBS[job].check(method, mode), mode)


def run_solver(programme: Programme, job: str, control: Control, method: str, mode: str) -> Result:
    """Do what `solve` does, with any method that the job's solver knows, even one that is not offered."""
    posed = with_needs_as_wishes(programme) if (job, mode) == ("timetable", "full") else programme
    control = within_limits(posed, job, control, mode)
    with stage(job, f"solve (method {method}, mode {mode}, seed {control.seed})") as logged:
        result = _solver(job).solve(posed.sorted(), control, method=method, mode=mode)
        result = result if posed is programme else with_own_seats(result, programme)
        logged.result = f"{result.status}, cost {result.cost}"
    return result


def precheck(programme: Programme, job: str) -> list[Reason]:
    """Return the causes of infeasibility that counting alone can find, at once and without a solver."""
    return import_module(f"scheduling.{job}.infeasibility.precheck").precheck(programme)


def warm_up(job: str) -> None:
    """Load a job's solver and compile its search loops, so that a solve does not spend its time limit on that.

    Call it before making a `Control`, whose clock runs from then. The first compilation takes half a minute, and is
    cached on disk.

    Args:
        job: `timetable`, `seats` or `groups`.
    """
    solver = _solver(job)
    if job in COMPILED_JOBS:
        with unlogged():  # Its trial solve is no one's.
            solver.warm_up()


def _solver(job: str) -> ModuleType:
    """Import a job's solver on first use: numba and OR-Tools are slow and large, and the site needs neither."""
    return import_module(f"scheduling.{job}.solver")
