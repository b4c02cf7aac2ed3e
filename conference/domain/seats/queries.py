"""Queries about workshop seats: the allocation in use, and its summary for the page and the API."""

from dataclasses import dataclass

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from conference.domain.records.proposals import MOST_ROOMS
from conference.domain.solves.sizes import require_solvable_size
from conference.errors import Refused
from conference.models import Conference, Talk
from conference.storage.programmes import cached_programme
from scheduling.result import Reason
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.demand import demand, extra_seats
from scheduling.seats.infeasibility.precheck import precheck
from scheduling.seats.problem import Run


def lottery_seed(conference: Conference) -> int:
    """Return the seed of the solve that gave out the seats, which also draws the lots on the waiting lists."""
    used = conference.solve_set.filter(job="seats", applied__isnull=False).order_by("applied")
    seed = used.values_list("seed", flat=True).last()
    return 1 if seed is None else seed


def current_allocation(conference: Conference) -> Allocation:
    """Return the workshop seats in use, as a new `Allocation` that the caller may change."""
    return Allocation.current(cached_programme(conference, wishes=False), lottery_seed(conference))


def find_run(allocation: Allocation, talk: str, number: int) -> Run:
    """Return a run of a workshop, or raise `Refused` if the timetable does not have it."""
    if (run := allocation.problem.run.get((talk, number))) is None:
        raise Refused(_("The timetable has no run {run} of a workshop “{talk}”.").format(run=number, talk=talk))
    return run


def workshops_of(conference: Conference) -> QuerySet[Talk]:
    """Return the conference's workshops, by title."""
    return conference.talk_set.filter(kind="workshop").order_by("title", "code")


def can_offer_all(conference: Conference) -> bool:
    """Return whether `set_times` applies: the conference has only workshops in one part, and no periods yet."""
    plain = workshops_of(conference).filter(parts=1).count()
    return 0 < plain == conference.talk_set.count() <= MOST_ROOMS and not conference.period_set.exists()


def can_plan_runs(conference: Conference) -> bool:
    """Return whether the conference has what a plan needs: workshops in one part, periods and rooms.

    A plan does not place workshops in several parts, so any of those must be in the timetable already.
    """
    unplaced = workshops_of(conference).filter(parts__gt=1).exclude(placements__timetable=conference.timetable_id or 0)
    plain = workshops_of(conference).filter(~Exists(unplaced), parts=1)
    return plain.filter(Exists(conference.period_set.all()), Exists(conference.room_set.all())).exists()


def is_workshop_day(conference: Conference) -> bool:
    """Return whether a plan can make the whole timetable from people's rankings, in place of a timetable solve."""
    others = conference.talk_set.exclude(kind="workshop", parts=1, volunteers=None)
    return not others.exists() and can_plan_runs(conference) and not conference.wish_set.exists()


@dataclass(frozen=True, slots=True)
class RankCount:
    """How many seats went to people who gave the workshop one rank."""

    rank: int | None
    """None stands for workshops that the person did not rank."""
    seats: int


@dataclass(frozen=True, slots=True)
class RunDemand:
    """The demand for one run of a workshop, beside its seats."""

    talk: str
    run: int
    periods: list[str]
    seats: int | None
    """The seat limit, or None for any number."""
    given: int
    first_choices: int
    """People who ranked nothing in its period higher."""
    ranked: int


@dataclass(frozen=True, slots=True)
class ExtraSeat:
    """What one more seat in a full run would achieve."""

    talk: str
    run: int
    filled: int
    """1 if someone without a seat would get one."""
    ranks: int
    """How much the ranks of those who move would improve in total."""


@dataclass(frozen=True, slots=True)
class SeatsSummary:
    """How the workshop seats in use came out. The two properties are slow, so they are worked out only if read."""

    allocation: Allocation
    fairness: int
    seed: int
    figures: dict[str, int | float]
    histogram: list[RankCount]
    broken: list[str]
    """A sentence for each violation of a hard constraint."""
    reasons: list[Reason]
    """What the precheck finds, such as a period with too few seats."""

    @property
    def runs(self) -> list[RunDemand]:
        """The demand for each run in the timetable."""
        return [
            RunDemand(
                *row.run.key,
                periods=list(row.run.periods),
                seats=row.run.limit,
                given=len(self.allocation.roster[row.run]),
                first_choices=row.first_choices,
                ranked=row.ranked,
            )
            for row in demand(self.allocation.problem)
        ]

    @property
    def extra_seats(self) -> list[ExtraSeat]:
        """The full runs in which one more seat would help, the most helpful first."""
        return [ExtraSeat(*run.key, gain.filled, gain.ranks) for run, gain in extra_seats(self.allocation)]


def seats_summary(conference: Conference) -> SeatsSummary:
    """Evaluate the workshop seats in use."""
    require_solvable_size(conference, "seats")
    allocation = current_allocation(conference)
    problem = allocation.problem
    scored = score(problem, problem.programme.seats)
    return SeatsSummary(
        allocation=allocation,
        fairness=conference.fairness,
        seed=allocation.seed,
        figures=scored.figures,
        histogram=[RankCount(rank if rank < problem.unranked else None, n) for rank, n in scored.histogram.items()],
        broken=scored.faults,
        reasons=list(precheck(problem.programme)),
    )


def count_unranked_wishes(conference: Conference) -> int:
    """Count the wishes for workshops that the same person has not ranked, of which the seats job knows nothing."""
    ranked = conference.ranking_set.filter(person=OuterRef("person"), talk=OuterRef("talk"))
    return conference.wish_set.filter(~Exists(ranked), talk__kind="workshop").count()
