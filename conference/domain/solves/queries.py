"""Queries about solves: the options that one can be started with, and what a finished one found."""

from dataclasses import dataclass, replace

from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from conference.errors import Refused
from conference.models import Conference, Solve
from conference.storage.snapshots import unpack_programme, unpack_result
from scheduling.jobs import JOBS
from scheduling.length import default_seconds
from scheduling.programme import Programme, Talk
from scheduling.result import Forecast, Reason, Result

MAX_SEED = 2_000_000_000
MAX_SEEDS = 8


@dataclass(frozen=True, slots=True)
class SolveOptions:
    """How a solve is to run. The form and the API take their defaults from here."""

    seconds: float | None = None
    """The time limit. None leaves the length to the conference's size."""
    method: str = ""
    """One of the job's methods in `scheduling.jobs.JOBS`. Empty is the job's default."""
    mode: str = "full"
    """One of the job's modes, which say how much of the answer in use may change."""
    seed: int = 1
    """The seed of the first attempt, from 0 to `MAX_SEED`. Further attempts count up from it."""
    seeds: int = 1
    """The number of attempts, from 1 to `MAX_SEEDS`. Free workers share them, and the best answer is kept."""
    use_all_time: bool = False
    """Whether to go on when the incumbent has stopped improving."""
    review: bool = False
    """Whether the answer waits for the organiser instead of going into use by itself."""

    def time_limit(self, programme: Programme, job: str) -> float:
        """Return the time limit in seconds, with the default filled in as far as the site allows."""
        return self.seconds or min(default_seconds(programme, job), settings.MAX_SOLVE_SECONDS)


DEFAULT_OPTIONS = SolveOptions()


def checked_options(job: str, options: SolveOptions) -> SolveOptions:
    """Return the options with the method filled in, or raise `Refused` if they cannot be run."""
    try:
        method = JOBS[job].check(options.method, options.mode)
    except ValueError as error:
        raise Refused(str(error)) from None
    if options.seconds is not None and not 0 < options.seconds <= settings.MAX_SOLVE_SECONDS:
        raise Refused(_("A solve needs some time, and at most %d seconds.") % settings.MAX_SOLVE_SECONDS)
    return replace(options, method=method)


def solves_of(conference: Conference) -> QuerySet[Solve]:
    """Return the conference's solves, newest first, without loading their snapshots and results."""
    return conference.solve_set.defer("snapshot", "result")


def lacking(programme: Programme, job: str, mode: str = "full") -> str:
    """Return a sentence that says what must be entered before this job can be solved, or "" if nothing is missing."""
    if job == "groups":
        return "" if programme.rounds else _("There are no rounds yet. Add them on the Groups page.")
    if (job, mode) == ("seats", "plan"):
        ready = programme.periods and programme.rooms and any(talk.kind == "workshop" for talk in programme.talks)
        return "" if ready else _("A plan needs workshops, periods and rooms. Set them up on the Seats page.")
    if job == "seats":
        placed = any(programme.talk[placement.talk].kind == "workshop" for placement in programme.timetable)
        return (
            "" if placed else _("No workshop is in the timetable yet. Seats are given out once workshops have times.")
        )
    for rows, lack in (
        (programme.talks, _("There are no talks yet. Upload them, or add them on the Talks page.")),
        (programme.periods, _("There are no times yet. Set up the days on the Times page.")),
        (programme.rooms, _("There are no rooms yet. Add them on the Rooms page.")),
        (programme.timetable or mode == "full", _("There is no timetable to start from yet. Solve it in full first.")),
    ):
        if not rows:
            return lack
    return ""


def result_of(solve: Solve) -> Result | None:
    """Return the solve's result, or None if it has none yet."""
    return unpack_result(solve.result) if solve.outcome and solve.result else None


def forecast_of(solve: Solve) -> Forecast | None:
    """Return what the solve measured for those who gave no wishes, if it did."""
    return unpack_result(solve.result).forecast if "unanswered" in solve.figures and solve.result else None


def reasons_of(solve: Solve) -> tuple[Reason, ...]:
    """Return the reasons why the solve found no feasible answer, or none if it found one."""
    result = None if solve.complete else result_of(solve)
    return result.reasons if result else ()


def left_out(solve: Solve) -> list[Talk]:
    """Return the talks that the solve's partial timetable lacks, in whole or in part."""
    result = None if solve.complete or solve.job != "timetable" else result_of(solve)
    if result is None:
        return []
    placed = {placement.key for placement in result.timetable}
    return [talk for talk in unpack_programme(solve.snapshot).talks if not placed.issuperset(talk.meetings)]


def in_use(solve: Solve) -> bool:
    """Return whether the solve's answer is the one in use. Seats and groups must also be unchanged since."""
    if solve.job == "timetable":
        return solve.timetable_id is not None and solve.timetable_id == solve.conference.timetable_id
    return solve.applied is not None and solve == last_applied(solve) and is_current(solve, result_of(solve))


def last_applied(solve: Solve) -> Solve | None:
    """Return the solve of the same job whose answer was most recently put to use."""
    applied = solve.conference.solve_set.filter(job=solve.job, applied__isnull=False)
    return applied.defer("snapshot").order_by("applied").last()


def is_current(solve: Solve, result: Result | None) -> bool:
    """Return whether the conference's seats or groups, whichever the solve is for, are exactly those of `result`."""
    if result is None:
        return False
    if solve.job == "seats":
        seats = solve.conference.seat_set.values_list("person__code", "talk__code", "run", "pinned")
        return set(seats) == set(result.seats)
    places = solve.conference.groupplace_set.values_list("round__code", "group", "person__code")
    return set(places) == set(result.groups)
