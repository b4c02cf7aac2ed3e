"""The timetable job: which searches run, in which order, and what comes of them."""

import math
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from scheduling.common.wording import talk_names
from scheduling.control import Control
from scheduling.programme import Period, Person, Programme, Room, Talk, Wish
from scheduling.result import Reason, Result
from scheduling.timetable.attendance.min_affected_people import minimise_affected_people
from scheduling.timetable.evaluation.results import complete_result, partial_result, valid_part
from scheduling.timetable.exact import model_size, solve_exact
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.session_relaxation import suits_outline
from scheduling.timetable.exact.set_partitioning import solve_partition, suits_partition
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.model.modes import fewest_moves, keeping_times, place_costs
from scheduling.timetable.model.solution import Solution, pinned_meetings
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.search_thread import Score
from scheduling.timetable.search.parallel import ParallelSearch
from scheduling.timetable.search.polish import polished

_MODES = {"repair": fewest_moves, "rooms": keeping_times}
_CHECK_SECONDS = 1e-5
"""For each wish."""
_QUICK_PROOF = 5.0
_LEAST_FOR_PARTITION = 2.0
"""Seconds. Listing the sets alone takes most of one."""
_SMALL_MODEL = 5000
_LARGEST_DIAGNOSIS = 200_000
_LARGEST_PROOF = 60_000
"""The `model_size` up to which CP-SAT gets a turn at proving the search's answer."""


def solve(programme: Programme, control: Control, *, method: str = "auto", mode: str = "full") -> Result:
    if mode == "runs":
        return minimise_affected_people(programme, control)
    return _Solve(programme, control, mode).run(method)


def warm_up() -> None:
    """On a conference that needs both compiled searches."""
    start = datetime(2000, 1, 1)
    periods, talks = (Period("P", start, start + timedelta(hours=1), 30),), tuple(Talk(t, minutes=(30,)) for t in "abc")
    wishes, rooms = tuple(Wish("p", talk.id) for talk in talks), (Room("A"), Room("B"))
    programme = Programme(periods=periods, rooms=rooms, talks=talks, people=(Person("p"),), wishes=wishes)
    team = ParallelSearch(translate(replace(programme, rules=(("clashes", 1),))), Control(), lambda *_: None)
    team.construct()
    team.search(Control(iterations=1, workers=1))


class _Solve:
    def __init__(self, programme: Programme, control: Control, mode: str) -> None:
        self.programme, self.control, self.mode = programme, control, mode
        self.cost_model = translate(programme)
        self.aim = _MODES[mode](self.cost_model) if mode in _MODES else self.cost_model
        self.keeping = mode != "full" or bool(self.cost_model.move_cost.any())
        self.team = ParallelSearch(self.aim, control, self._announce)
        self.reasons: tuple[Reason, ...] = ()
        self.impossible = self.diagnosed = False
        self.partitioned: Score | None = None
        self.fallback = Solution.empty(self.cost_model)

    def run(self, method: str) -> Result:
        team, start = self.team, Solution.current(self.cost_model) if self.keeping else None
        if method.startswith("cpsat"):
            self._exact(self._part(0.95), start, presenter_penalty=method == "cpsat-penalty")
        if not team.valid:
            team.construct(start)
        if method in ("auto", "search"):
            self._search(with_exact=method == "auto")
        return self._complete(searching=method in ("auto", "search")) if team.valid else self._partial()

    def _part(self, share: float, most: float = math.inf) -> Control:
        """A control for a share of the time that is left, less what breaking ties and the final check will take."""
        left = self.control.remaining
        left -= min(0.2 * left, _CHECK_SECONDS * len(self.programme.wishes))
        return replace(self.control, seconds=self.control.elapsed + min(most, share * left))

    def _search(self, with_exact: bool) -> None:
        team, control = self.team, self.control
        brief = 0.1 + len(team.solution.slot) / 500
        if not team.valid:
            team.search(self._part(0.3, brief if precheck(self.programme) else 2 * brief), until_valid=True)
        if not team.valid and with_exact:
            self._diagnose(self._part(0.85 if model_size(self.aim) <= _LARGEST_DIAGNOSIS else 0.4))
        if not team.valid and not self.impossible and (control.iterations is not None or control.remaining < math.inf):
            team.search(self._part(0.97), until_valid=True, patient=True)
        if team.valid and with_exact and self._proof_is_quick():
            team.search(self._part(0.2, brief))
            self._prove(self._part(0.3, _QUICK_PROOF))
        team.search(self._part(0.97, brief if self.impossible else math.inf))
        if team.valid and with_exact and control.remaining > 1:
            self._prove(self._part(0.9, max(_QUICK_PROOF, control.elapsed / 2)))
        if control.use_all_time and team.valid and control.remaining < math.inf:
            team.search(self._part(0.97), patient=True)

    def _exact(self, control: Control, hint: Solution | None, presenter_penalty: bool = False) -> None:
        def found(solution: Solution, _cost: int, bound: int) -> None:
            self.team.bound = max(self.team.bound, bound)
            self.team.adopt(solution)

        outcome = solve_exact(self.aim, control, hint=hint, presenter_penalty=presenter_penalty, on_plan=found)
        self.impossible = outcome.status == "impossible"
        if outcome.solution:
            found(outcome.solution, outcome.cost, outcome.bound or 0)
            self._announce(self.team.score, self.team.solution)

    def _proof_is_quick(self) -> bool:
        size = model_size(self.aim)
        by_outline = size <= _LARGEST_PROOF and suits_outline(self.aim, Scope.of(self.aim))
        by_partition = self.control.remaining > _LEAST_FOR_PARTITION and suits_partition(self.aim)
        return size <= _SMALL_MODEL or by_outline or by_partition

    def _prove(self, control: Control) -> None:
        """Tries to raise the bound to the best cost, or to lower the cost."""
        team, size = self.team, model_size(self.aim)
        if not (team.proven or control.should_stop()) and team.score != self.partitioned and suits_partition(self.aim):
            outcome = solve_partition(self.aim, control, team.solution, team.score[1])
            team.bound = max(team.bound, outcome.bound or 0)
            team.adopt(outcome.solution or team.solution)
            self.partitioned = team.score
            self._announce(team.score, team.solution)
        if not team.proven and size <= (_SMALL_MODEL if self.partitioned else _LARGEST_PROOF):
            self._exact(control, team.solution)

    def _diagnose(self, control: Control) -> None:
        """Finds a first valid timetable, or proves that there is none and says why."""
        self.diagnosed = True
        start = valid_part(self.cost_model, self.team.solution).applied(self.cost_model).timetable
        found = explain(self.programme, control, start)
        self.reasons = found.reasons or tuple(precheck(self.programme))
        self.impossible |= bool(self.reasons)
        if self.mode != "rooms":
            self.fallback = Solution.of(self.cost_model, found.timetable, found.seats)
            self.team.adopt(self.fallback)
        elif not self.impossible:
            outcome = solve_exact(self.aim, self._part(0.5), feasibility_only=True)
            self.impossible = outcome.status == "impossible"
            self.team.adopt(outcome.solution or self.team.solution)

    def _bound(self) -> int | None:
        """For the cost by the rules, which is not what a repair minimises."""
        return None if self.mode == "repair" else self.team.bound

    def _announce(self, score: Score, solution: Solution) -> None:
        broken, cost = score
        if not broken:
            cost += place_costs(self.cost_model, solution) - place_costs(self.aim, solution)
            self.control.report(cost, self._bound(), partial(complete_result, self.cost_model, solution, self._bound()))

    def _complete(self, searching: bool) -> Result:
        """Breaking ties may also lower the cost, which is no answer of a method without local search."""
        team = self.team
        if not self.control.cancelled():
            score, solution = team.weigh(polished(self.aim, team.solution, team.score[1], self.control, self.keeping))
            if searching:
                team.offer(score, solution)
            team.solution = solution if score == team.score else team.solution
        result = complete_result(self.cost_model, team.solution, self._bound())
        return replace(result, status="optimal") if team.proven else result

    def _partial(self) -> Result:
        if not self.diagnosed and (self.impossible or precheck(self.programme)):
            self._diagnose(self._part(1))
        plans = valid_part(self.cost_model, self.team.solution), self.fallback
        pinned = pinned_meetings(self.cost_model)
        solution = max(plans, key=lambda solution: ((solution.slot[pinned] >= 0).sum(), (solution.slot >= 0).sum()))
        if self.impossible and not self.reasons:
            self.reasons = (self._left_out(solution),)
        return partial_result(self.cost_model, solution, "impossible" if self.impossible else "unknown", self.reasons)

    def _left_out(self, solution: Solution) -> Reason:
        talks = tuple(
            {key[0]: None for key, slot in zip(self.cost_model.index.keys, solution.slot, strict=True) if slot < 0}
        )
        names = talk_names(self.programme, talks, 5)
        if self.mode == "rooms":
            return Reason(f"With all times kept, {names} cannot be placed. Repair may change times as well.", talks)
        return Reason(f"No timetable keeps every rule. The best that was found leaves out {names}.", talks)
