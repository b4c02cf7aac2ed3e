"""The three jobs, and one way in to their solvers."""

from dataclasses import dataclass
from importlib import import_module
from threading import Thread
from types import ModuleType

from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Reason, Result


@dataclass(frozen=True, slots=True)
class Job:
    """Its methods (how it is solved) and modes (what it keeps), each with a sentence. The first is the default."""

    name: str
    methods: dict[str, str]
    modes: dict[str, str]

    def check(self, method: str, mode: str) -> str:
        """Returns the method, or the default for none. Raises ValueError for a method or mode that it lacks."""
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
            },
        ),
        Job(
            "groups",
            methods={"auto": "Search from the best construction", "instant": "Instant: shifted columns"},
            modes={"full": "Mix every round that is not finished", "repair": "Change as little as possible"},
        ),
    )
}


def solve(programme: Programme, job: str, control: Control, *, method: str = "", mode: str = "full") -> Result:
    """Works out one job. Raises ValueError for a job, method or mode that does not exist."""
    if job not in JOBS:
        raise ValueError(f'There is no job "{job}". Choose from {", ".join(JOBS)}.')
    method = JOBS[job].check(method, mode)
    return _solver(job).solve(programme.sorted(), control, method=method, mode=mode)


def precheck(programme: Programme, job: str) -> list[Reason]:
    """The causes of failure that counting alone can find, at once and without a solver."""
    return import_module(f"scheduling.{job}.infeasibility.precheck").precheck(programme)


def warm_up(job: str) -> None:
    """Loads the job's solver and compiles its search loops. Call it before making a Control, whose clock then runs."""
    solver = _solver(job)
    if hasattr(solver, "warm_up"):
        solver.warm_up()


def warm_up_meanwhile() -> None:
    """Compiles on a thread of its own, the quick job first, so that no job waits for another's loops."""
    for job in JOBS:
        _solver(job)  # On this thread: two threads that import at once can see each other's half-made modules.
    Thread(target=_warm_up_in_turn, name="compiler", daemon=True).start()


def _warm_up_in_turn() -> None:
    warm_up("groups")
    warm_up("timetable")


def _solver(job: str) -> ModuleType:
    """Imported on use: numba and OR-Tools take a second and much memory, and the site needs neither."""
    return import_module(f"scheduling.{job}.solver")
