"""Ends a solve with the best answer of its attempts."""

from django.utils import timezone

from conference.domain.solves.answers import store_answer
from conference.domain.solves.headlines import headline
from conference.models import Attempt, Conference, Solve
from conference.storage.snapshots import pack, unpack_programme, unpack_result
from scheduling.result import Result

_PREFERRED = ("optimal", "feasible", "impossible", "unknown")


def conclude(conference: Conference, pk: int, *, settled: bool = False) -> None:
    """Finish a solve with the best result of its attempts. Call it inside `conference_write`.

    It does nothing while an attempt has yet to end, unless one has `settled` the solve by proving optimality or
    infeasibility.
    """
    solve = conference.solve_set.filter(pk=pk, status__in=Solve.ACTIVE).first()
    if solve is None or (not settled and solve.attempts.exclude(state=Attempt.State.ENDED).exists()):
        return
    results = [unpack_result(best) for best in solve.attempts.order_by("pk").values_list("best", flat=True) if best]
    solve.attempts.update(state=Attempt.State.ENDED, best=None)
    solve.status = Solve.Status.CANCELLED if solve.stopping else Solve.Status.DONE if results else Solve.Status.FAILED
    solve.finished, solve.activity = timezone.now(), ""
    if results:
        result, programme = min(results, key=_standing), unpack_programme(solve.snapshot)
        solve.result, solve.outcome, solve.figures = pack(result), result.status, result.figures
        solve.cost = result.cost
        solve.bound = max((other.bound for other in results if other.bound is not None), default=None)
        solve.headline = headline(programme, solve.job, result)
        store_answer(solve, programme, result)
    solve.save()


def _standing(result: Result) -> tuple[int, int, int]:
    """Return a sort key that puts the best result first: by status, then by how much a partial one places, then by
    cost.
    """
    placed = 0 if result.complete else len(result.timetable or result.seats or result.groups)
    return _PREFERRED.index(result.status), -placed, result.cost
