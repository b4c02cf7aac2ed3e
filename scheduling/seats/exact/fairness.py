"""From the lowest total rank towards the best for the worst-off person."""

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Caps, Model, judged_runs
from scheduling.seats.exact.optimise import Outcome, optimise


def even_out(lowest: Outcome, fairness: int, control: Control) -> Outcome:
    """Caps the worst rank, and then the worst loss, `fairness` percent of the way to the tightest that can be met."""
    best, caps, proven = lowest, Caps(), lowest.optimal
    for field, floor in (("rank", 1), ("loss", 0)):
        loosest = getattr(_worst(best.allocation), field)
        found, low, high = {loosest: best}, floor, loosest
        while low < high and not control.should_stop():
            middle = (low + high) // 2
            probe = _within(best, caps._replace(**{field: middle}), control, probing=True)
            if probe.penalty <= lowest.penalty:
                high = getattr(_worst(probe.allocation), field)
                found[high] = probe
            else:
                low = middle + 1
                proven &= probe.optimal or probe.least > _ceiling(best)
        cap = loosest - ((loosest - high) * fairness + 50) // 100
        caps, proven = caps._replace(**{field: cap}), proven and low >= high
        if cap < loosest:
            best = _within(found[max(value for value in found if value <= cap)], caps, control, probing=False)
    return best._replace(optimal=proven and best.optimal, impossible=lowest.impossible)


def _within(known: Outcome, caps: Caps, control: Control, *, probing: bool) -> Outcome:
    start = known.allocation
    too_bad = {person for person in start.problem.people if _exceeds(_fate(start, person), caps)}
    start = start.with_seats(seat for seat in start.pairs() if seat[0] not in too_bad)
    start.close_undersized()
    ceiling = _ceiling(known)
    return optimise(
        Model(start, caps),
        start,
        share(control, 0.35 if probing else 0.7),
        settled=lambda penalty, bound: probing and (penalty <= known.penalty or bound > ceiling),
    )


def _ceiling(known: Outcome) -> int:
    """No answer that fills as much as this one costs more."""
    problem = known.allocation.problem
    return known.penalty + problem.unranked * sum(len(problem.due(person)) for person in problem.people)


def _fate(allocation: Allocation, person: str) -> tuple[int, int]:
    judged = judged_runs(allocation.problem, person)
    runs = [run for run in allocation.runs_of[person] if run in judged and (person, run) not in allocation.fixed]
    ranks = [allocation.problem.rank(person, run) for run in runs]
    return max(ranks, default=1), sum(ranks) - len(ranks)


def _exceeds(fate: tuple[int, int], caps: Caps) -> bool:
    return any(cap is not None and value > cap for value, cap in zip(fate, caps, strict=True))


def _worst(allocation: Allocation) -> Caps:
    return Caps(*map(max, zip(*(_fate(allocation, person) for person in allocation.problem.people), strict=True)))
