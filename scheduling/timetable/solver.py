"""The timetable job: the stages of a solve, their order and their time, and the result that comes of them.

With the method `auto`, a greedy construction gives a first timetable. If that is infeasible, a brief local search and
then CP-SAT look for a feasible one, or for the cause. Local search improves it, exact methods try to prove it optimal
where the model is small enough, and a last search breaks ties. `docs/solver.md` describes each stage.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cached_property, partial

from scheduling.common.stages import stage
from scheduling.common.wording import talk_names
from scheduling.control import Control
from scheduling.length import usual_seconds
from scheduling.programme import Period, Person, Programme, Room, Talk, Wish
from scheduling.result import Forecast, Reason, Result, Status
from scheduling.timetable.attendance.min_affected_people import minimise_affected_people
from scheduling.timetable.evaluation.forecast import can_forecast, forecast, hold_back
from scheduling.timetable.evaluation.results import complete_result, partial_result, valid_part
from scheduling.timetable.exact import model_size, solve_exact
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.session_relaxation import suits_session_relaxation
from scheduling.timetable.exact.set_partitioning import solve_partition, suits_partition
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.infeasibility.least_wanted import worth_of_talks
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.model.index import ints
from scheduling.timetable.model.modes import fewest_moves, keeping_times, place_costs
from scheduling.timetable.model.solution import Solution, pinned_meetings
from scheduling.timetable.model.tie_breaking import runs_in_time_order
from scheduling.timetable.rules import translate
from scheduling.timetable.search.packing.annealer import compile_loops
from scheduling.timetable.search.packing.build import has_track_costs, suits_packing
from scheduling.timetable.search.packing.params import PACKING
from scheduling.timetable.search.parallel import ParallelSearch
from scheduling.timetable.search.params import SOLVER
from scheduling.timetable.search.polish import polished
from scheduling.timetable.search.score import Score
from scheduling.timetable.search.sectioning import before_seating, needs_seating, seat_exactly
from scheduling.timetable.search.softening import has_hard_choices, is_mostly_hard, softened

_JOB = "timetable"
_SEARCHING = ("auto", "search", "uncompiled")
"""The methods that use the local search. The last is for `scheduling.compiling` alone."""
_MODE_OBJECTIVES = {"repair": fewest_moves, "rooms": keeping_times}
"""For the modes that change what is minimised: the function that derives their cost model from the rules'."""


def solve(programme: Programme, control: Control, *, method: str = "auto", mode: str = "full") -> Result:
    """Solve the timetable job. `scheduling.solve` checks the arguments, and explains them."""
    if mode == "runs":
        return minimise_affected_people(programme, control)
    with stage(_JOB, "cost model") as logged:
        solving = _Solve(programme, control, method, mode)
        logged.result = f"{len(solving.cost_model.index.keys)} meetings, {len(programme.wishes)} wishes"
    return solving.run(method)


def warm_up() -> None:
    """Compile the kernel, the colouring and the packing, by searching a tiny conference with each."""
    start = datetime(2000, 1, 1)
    periods, talks = (Period("P", start, start + timedelta(hours=1), 30),), tuple(Talk(t, minutes=(30,)) for t in "abc")
    wishes, rooms = tuple(Wish("p", talk.id) for talk in talks), (Room("A"), Room("B"))
    programme = Programme(periods=periods, rooms=rooms, talks=talks, people=(Person("p"),), wishes=wishes)
    search = ParallelSearch(translate(replace(programme, rules=(("clashes", 1),))), Control(), lambda *_: None)
    search.construct()
    search.search(Control(iterations=1, workers=1))
    compile_loops(translate(programme), search.solution)


class _Solve:
    """One solve in progress: what its stages share.

    Attributes:
        cost_model: The conference's rules as cost terms. Reported costs are by this model.
        objective: What the stages minimise: `cost_model`, with whatever the mode adds.
        keeping: Whether the current timetable matters, so that it is the warm start and ties favour it.
        search: The local search, which also holds the incumbent and the lower bound for all stages.
        infeasible: Whether it is proven that no feasible timetable exists.
        diagnosed: Whether the diagnosis has run, which sets `reasons` and `fallback`.
        reasons: The causes of infeasibility.
        fallback: The diagnosis's timetable, which may be partial.
        partitioned_at: The incumbent's score after set partitioning last ran. It need not run again for that.
        forecast: What to expect for those who gave no wishes, once a trial has measured it.
        built_seconds: How long it took to build the models.
    """

    def __init__(self, programme: Programme, control: Control, method: str, mode: str) -> None:
        self.programme, self.control, self.mode = programme, control, mode
        began = control.elapsed
        self.cost_model = translate(programme)
        self.objective = _MODE_OBJECTIVES[mode](self.cost_model) if mode in _MODE_OBJECTIVES else self.cost_model
        self.keeping = mode != "full" or bool(self.cost_model.move_cost.any())
        self.search = ParallelSearch(self.objective, control, self._report, coarsen=method in _SEARCHING)
        self.infeasible = self.diagnosed = False
        self.reasons: tuple[Reason, ...] = ()
        self.fallback = Solution.empty(self.cost_model)
        self.partitioned_at: Score | None = None
        self.forecast: Forecast | None = None
        self.built_seconds = control.elapsed - began

    def run(self, method: str) -> Result:
        """Run the stages of a method, and return the checked result."""
        warm_start = Solution.current(self.cost_model) if self.keeping else None
        searching = method in _SEARCHING
        if method.startswith("cpsat"):
            self._cpsat(self._share(SOLVER.cpsat_share), warm_start, presenter_penalty=method == "cpsat-penalty")
        if not self.search.feasible:
            with self._stage("construction"):
                self.search.construct(warm_start)
        if method == "uncompiled" and not (self.search.feasible or self.keeping) and has_hard_choices(self.objective):
            # As Python, a brief search is too short for anything, so the surest one gets the time.
            self._search_softened(self._share(SOLVER.softened_share), ignore_stalling=True)
        if searching and not self.control.overdue():
            self._find_feasible(with_exact=method == "auto")
        if searching and not self.control.overdue():
            with self._usual_length():
                self._forecast()
                self._improve(with_exact=method == "auto")
        return self._complete_result(searching) if self.search.feasible else self._partial_result()

    @contextmanager
    def _stage(self, name: str) -> Iterator[None]:
        """Log the block as a stage, with the incumbent and the bound after it. Both are by `objective`."""
        with stage(_JOB, name) as logged:
            yield
            if self.search.feasible:
                logged.result = f"cost {self.search.score.cost}, bound {self.search.bound}"
            else:
                logged.result = "proven infeasible" if self.infeasible else "no feasible timetable yet"

    @contextmanager
    def _usual_length(self) -> Iterator[None]:
        """Bring the deadline forward for the block, if a feasible timetable is to be improved for the usual length."""
        whole = self.control
        if whole.usual_length and self.search.feasible and not whole.use_all_time:
            self.control = replace(whole, seconds=min(whole.seconds, whole.elapsed + usual_seconds(self.programme)))
        try:
            yield
        finally:
            self.control = whole

    def _share(self, share: float, max_seconds: float = math.inf) -> Control:
        """Return a control for a share of the time that is left, less what tie-breaking and the final check need."""
        left = self.control.remaining
        needed = max(SOLVER.check_seconds_per_wish * len(self.programme.wishes), self._tidying_seconds)
        left -= min(SOLVER.max_check_share * left, needed)
        return replace(self.control, seconds=self.control.elapsed + min(max_seconds, share * left))

    @property
    def _tidying_seconds(self) -> float:
        """The least time that tie-breaking takes: it builds the search's tables again, and evaluates its answer."""
        return 2 * self.built_seconds

    @property
    def _brief_seconds(self) -> float:
        """The length of a brief search, which grows with the conference."""
        return SOLVER.brief_seconds + len(self.search.solution.slot) / SOLVER.brief_meetings_per_second

    def _find_feasible(self, with_exact: bool) -> None:
        """Look for a first feasible timetable: by brief searches, then by the diagnosis, then by a long search.

        Where there are hard constraints to soften, both models get a brief search, and the one that came nearer gets
        the long one. The softened model goes first where those are most of the problem, unless the current timetable
        matters.
        """
        search, control = self.search, self.control
        if search.feasible:
            return
        hopeless, large = bool(self._counted_causes), model_size(self.objective) > SOLVER.large_diagnosis_size
        softening = not hopeless and has_hard_choices(self.objective)
        softened_first = softening and not self.keeping and is_mostly_hard(self.objective)
        seconds, nearest_softened = self._brief_seconds * (1 if hopeless else 2), search.score
        if softened_first:
            share = SOLVER.large_softened_share if large else SOLVER.feasibility_share
            nearest_softened = self._search_softened(self._share(share, 2 * seconds))
        if not search.feasible:
            with self._stage("brief search for feasibility"):
                search.search(self._share(SOLVER.feasibility_share, seconds), until_feasible=True)
        if control.overdue():
            return
        if not search.feasible and softening and not softened_first:
            nearest_softened = self._search_softened(self._share(SOLVER.feasibility_share, seconds))
        softened_is_nearer = softening and nearest_softened.broken <= search.score.broken
        if not search.feasible and with_exact and not control.overdue():
            self._diagnose(
                self._share(SOLVER.large_diagnosis_share if large and not hopeless else SOLVER.diagnosis_share)
            )
        limited = control.iterations is not None or control.remaining < math.inf  # Otherwise it might never end.
        if not search.feasible and not self.infeasible and limited and softened_is_nearer and not control.should_stop():
            self._search_softened(self._share(SOLVER.softened_share), ignore_stalling=True)
        if not search.feasible and not self.infeasible and limited:
            with self._stage("search for feasibility"):
                search.search(self._share(SOLVER.search_share), until_feasible=True, ignore_stalling=True)

    @cached_property
    def _counted_causes(self) -> tuple[Reason, ...]:
        """The causes of infeasibility that the precheck finds."""
        return tuple(precheck(self.programme))

    @cached_property
    def _softened_search(self) -> ParallelSearch:
        """A second local search, on the model in which the hard constraints are the only costs."""
        search = ParallelSearch(softened(self.objective), self.control, lambda *_: None)
        search.construct(self.search.solution if self.keeping else None)
        return search

    def _search_softened(self, control: Control, ignore_stalling: bool = False) -> Score:
        """Go on with the search of the softened model, take over its best timetable, and return that one's score."""
        with self._stage("search with softened musts"):
            self._softened_search.search(control, ignore_stalling=ignore_stalling)
            self.search.adopt(self._softened_search.solution)
            return self.search.evaluate(self._softened_search.solution).score

    def _forecast(self) -> None:
        """Make a short trial solve without some people's wishes, to measure what those who gave none can expect."""
        in_time = self.control.remaining > PACKING.min_trial_ratio * self.built_seconds
        if self.keeping or not (self.search.feasible and in_time and can_forecast(self.programme)):
            return
        with self._stage("trial without some wishes"):
            trial, held = hold_back(self.programme, self.control.seed)
            control = replace(self._share(PACKING.trial_share, PACKING.max_trial_seconds), on_progress=lambda _: None)
            solving = _Solve(trial, control, "search", self.mode)
            solving.search.construct()  # Afresh, since the incumbent has seen the wishes that are held back.
            solving._find_feasible(with_exact=False)
            solving._improve(with_exact=False)
            if solving.search.feasible and not control.cancelled():
                timetable = solving.search.solution.applied(solving.cost_model).timetable
                self.forecast = forecast(self.programme, timetable, held)

    def _improve(self, with_exact: bool) -> None:
        """Run the main local search, with an attempt at a proof before it if that is cheap, and another after it."""
        search, control = self.search, self.control
        tried_at, tried_for = None, 0.0
        if search.feasible and with_exact and self._proof_is_quick():
            self._local_search("brief local search", self._share(SOLVER.warm_start_share, self._brief_seconds))
            early = self._share(SOLVER.early_proof_share, SOLVER.proof_seconds)
            tried_for = early.remaining
            self._prove(early)
            tried_at = search.score
        if search.feasible and not self.keeping and suits_packing(self.objective):
            if has_track_costs(self.objective):
                self._local_search("sessions for the tracks", self._share(PACKING.tracks_share))
            search.pack_sessions()
        seconds = self._brief_seconds if self.infeasible else math.inf
        self._local_search("local search", self._share(SOLVER.search_share, seconds))
        if search.feasible and with_exact and control.remaining > SOLVER.min_late_proof_seconds:
            least = SOLVER.proof_seconds if tried_at else SOLVER.min_late_proof_seconds
            late = self._share(SOLVER.late_proof_share, max(least, control.elapsed / 2))
            if search.score != tried_at or late.remaining > SOLVER.retry_ratio * tried_for:
                self._prove(late)
        if control.use_all_time and search.feasible and control.remaining < math.inf:
            self._local_search("local search to the deadline", self._share(SOLVER.search_share), ignore_stalling=True)

    def _local_search(self, name: str, control: Control, ignore_stalling: bool = False) -> None:
        """Run the local search as a stage of that name, unless the incumbent is proven optimal. Then seat people."""
        if not self.search.proven:
            with self._stage(name):
                self.search.search(before_seating(self.objective, control), ignore_stalling=ignore_stalling)
        if needs_seating(self.objective, self.search):
            with self._stage("exact seats"):
                longest = max(control, self._share(SOLVER.search_share, self._brief_seconds), key=lambda c: c.seconds)
                seat_exactly(self.objective, self.search, longest)

    def _cpsat(self, control: Control, hint: Solution | None, presenter_penalty: bool = False) -> None:
        """Run CP-SAT from the warm start `hint`, and take over its solutions and bounds as they come."""

        def take(solution: Solution, _cost: int, bound: int) -> None:
            self.search.bound = max(self.search.bound, bound)
            self.search.adopt(solution)

        with self._stage("CP-SAT"):
            outcome = solve_exact(
                self.objective, control, hint=hint, presenter_penalty=presenter_penalty, on_incumbent=take
            )
            self.infeasible = outcome.status == "impossible"
            if outcome.solution:
                take(outcome.solution, outcome.cost, outcome.bound or 0)
                self._report(self.search.score, self.search.solution)

    def _proof_is_quick(self) -> bool:
        """Return whether some exact method is likely to prove optimality within seconds."""
        size = model_size(self.objective)
        by_relaxation = size <= SOLVER.max_proof_size and suits_session_relaxation(
            self.objective, Scope.of(self.objective)
        )
        by_partitioning = self.control.remaining > SOLVER.min_partitioning_seconds and suits_partition(self.objective)
        return size <= SOLVER.small_model_size or by_relaxation or by_partitioning

    def _prove(self, control: Control) -> None:
        """Try to close the gap between bound and incumbent: by set partitioning where it suits, then by CP-SAT."""
        search, size = self.search, model_size(self.objective)
        worth_trying = not (search.proven or control.should_stop()) and search.score != self.partitioned_at
        if worth_trying and suits_partition(self.objective):
            with self._stage("set partitioning"):
                outcome = solve_partition(self.objective, control, search.solution, search.score.cost)
                search.bound = max(search.bound, outcome.bound or 0)
                search.adopt(outcome.solution or search.solution)
                self.partitioned_at = search.score
                self._report(search.score, search.solution)
        if not search.proven and size <= (SOLVER.small_model_size if self.partitioned_at else SOLVER.max_proof_size):
            self._cpsat(control, search.solution)

    def _diagnose(self, control: Control) -> None:
        """Find a first feasible timetable by exact methods, or prove that there is none and say why.

        The explanation knows the conference's rules but not the mode, so keeping all times needs a check of its own.
        """
        self.diagnosed = True
        with self._stage("diagnosis"):
            start = valid_part(self.cost_model, self.search.solution).applied(self.cost_model).timetable
            explanation = explain(self.programme, control, start)
            self.reasons = explanation.reasons or self._counted_causes
            self.infeasible |= bool(self.reasons)
            if self.mode != "rooms":
                self.fallback = Solution.of(self.cost_model, explanation.timetable, explanation.seats)
                self.search.adopt(self.fallback)
            elif not self.infeasible:
                outcome = solve_exact(self.objective, self._share(SOLVER.rooms_diagnosis_share), feasibility_only=True)
                self.infeasible = outcome.status == "impossible"
                self.search.adopt(outcome.solution or self.search.solution)

    def _bound(self) -> int | None:
        """Return the lower bound on the cost by the rules. A repair has none, since it minimises something else."""
        return None if self.mode == "repair" else self.search.bound

    def _report(self, score: Score, solution: Solution) -> None:
        """Tell the control of a feasible incumbent, at its cost by the rules: without what the mode has added."""
        if score.feasible:
            cost = score.cost + place_costs(self.cost_model, solution) - place_costs(self.objective, solution)
            self.control.report(cost, self._bound(), partial(complete_result, self.cost_model, solution, self._bound()))

    def _complete_result(self, searching: bool) -> Result:
        """Break the feasible incumbent's ties, and check it.

        Tie-breaking may also lower the cost. Unless the method is `searching`, such a timetable is not taken, since it
        would not be that method's answer.
        """
        search = self.search
        if not replace(self.control, seconds=self.control.seconds - self._tidying_seconds).overdue():
            with self._stage("tie-breaking"):
                tidied = polished(self.objective, search.solution, search.score.cost, self.control, self.keeping)
                score, solution = search.evaluate(tidied)
                if searching:
                    search.offer(score, solution)
                if score == search.score:
                    search.solution = solution
                has_runs = len(self.cost_model.index.run_talk) > len(self.programme.talks)
                if has_runs and not (self.keeping or self.control.cancelled()):
                    score, solution = search.evaluate(runs_in_time_order(self.objective, search.solution))
                    search.solution = solution if score == search.score else search.solution
        with self._stage("final check"):
            result = complete_result(self.cost_model, search.solution, self._bound())
        return replace(result, status="optimal" if search.proven else result.status, forecast=self.forecast)

    def _partial_result(self) -> Result:
        """Return the partial timetable with the most pinned meetings, then the most, then the most wanted."""
        if not (self.diagnosed or self.control.cancelled()) and (self.infeasible or self._counted_causes):
            if self.control.overdue():
                self.infeasible, self.reasons = True, self._counted_causes
            else:
                self._diagnose(self._share(1))
        with stage(_JOB, "partial timetable") as logged:
            candidates = valid_part(self.cost_model, self.search.solution), self.fallback
            pinned = pinned_meetings(self.cost_model)
            by_talk = worth_of_talks(self.programme) if self.infeasible else {}
            worth = ints(by_talk.get(talk, 0) for talk, _, _ in self.cost_model.index.keys)

            def merit(each: Solution) -> tuple[int, int, int]:
                placed = each.slot >= 0
                return placed[pinned].sum(), placed.sum(), worth[placed].sum()

            solution = max(candidates, key=merit)
            if self.infeasible and not self.reasons:
                self.reasons = (self._left_out(solution),)
            logged.result = f"{(solution.slot >= 0).sum()} of {len(solution.slot)} meetings placed"
            status: Status = "impossible" if self.infeasible else "unknown"
            return partial_result(self.cost_model, solution, status, self.reasons)

    def _left_out(self, solution: Solution) -> Reason:
        """Return a reason that names the unplaced talks, for when infeasibility is proven but no cause was found."""
        slots = zip(self.cost_model.index.keys, solution.slot, strict=True)
        talks = tuple(dict.fromkeys(talk for (talk, _, _), slot in slots if slot < 0))
        names = talk_names(self.programme, talks, 5)
        if self.mode == "rooms":
            return Reason(f"With all times kept, {names} cannot be placed. Repair may change times as well.", talks)
        return Reason(f"No timetable keeps every rule. The best that was found leaves out {names}.", talks)
