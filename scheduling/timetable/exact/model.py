"""Builds the whole CP-SAT model: a place for every meeting in scope, under every cost term."""

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit
from scheduling.common.cpsat_runner import Values, suggest, value
from scheduling.control import Control
from scheduling.timetable.exact.attendance import add_attendance, add_audiences
from scheduling.timetable.exact.count_limits import add_count_limits, add_coverage
from scheduling.timetable.exact.order import add_positions
from scheduling.timetable.exact.pairs import add_inseparable, add_pairs, add_walks_between_parts
from scheduling.timetable.exact.places import add_gaps, add_place_costs, add_plenaries, add_room_limits, add_same_day
from scheduling.timetable.exact.presenters import add_presenters
from scheduling.timetable.exact.scope import Scope, counts_sessions, room_classes
from scheduling.timetable.exact.sessions import Member, Sessions
from scheduling.timetable.exact.ties import add_ties
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport

CPSAT_TERMS = TermSupport(
    "The CP-SAT model",
    """
    slot_cost room_cost room_open move_cost is_plenary is_poster open_in_plenary room_floors turnover
    other_session_pairs
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    count_limits coverage time_ties room_ties
    duties offers most_runs volunteer_load changeover walking
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    sectioned missed hops head_cost overflow
    """,
)
"""The terms that the model implements."""


class Model:
    """The CP-SAT model of a scope, with the translation of solutions to and from its variables.

    `penalty` is the price of a presenter's overlap, and `merge_rooms` allows classes of interchangeable rooms.
    """

    def __init__(
        self,
        cost_model: CostModel,
        scope: Scope,
        control: Control,
        *,
        penalty: int = FORBIDDEN,
        merge_rooms: bool = True,
    ) -> None:
        CPSAT_TERMS.require(cost_model)
        self.builder = Builder(control)
        self._variables = variables = Variables(
            self.builder, cost_model, scope, room_classes(cost_model, scope, merge_rooms)
        )
        self._overlaps = add_presenters(variables, penalty)
        for add in (
            add_place_costs,
            add_room_limits,
            add_plenaries,
            add_walks_between_parts,
            add_gaps,
            add_same_day,
            add_count_limits,
            add_coverage,
            add_ties,
            add_pairs,
            add_inseparable,
            add_positions,
        ):
            add(variables)
        add_attendance(variables)
        add_audiences(variables)
        if counts_sessions(cost_model):
            tracks = cost_model.index.meeting_track.tolist()
            members = [
                Member(tracks[m], *session, there)
                for m in variables.meetings
                for session, there in variables.session(m).items()
            ]
            Sessions(
                self.builder, cost_model, members, None if scope.optional else len(variables.meetings)
            ).add_parallel()

    def overlaps(self, values: Values) -> bool:
        """Return whether a solution pays the penalty for a presenter's overlap, which makes it infeasible."""
        return any(value(values, overlap) for overlap in self._overlaps)

    def hint(self, solution: Solution) -> None:
        """Set a solution as the warm start, as far as it lies within the scope."""
        variables, chosen = self._variables, list[tuple[Lit, bool]]()
        class_of = {room: number for number, rooms in enumerate(variables.classes) for room in rooms}
        for meeting in variables.meetings:
            there = solution.slot[meeting], class_of.get(solution.room[meeting])
            if there in variables.place[meeting] or variables.scope.optional:
                chosen += [(literal, place == there) for place, literal in variables.place[meeting].items()]
        chosen += [
            (flag, solution.volunteer[run] == who)
            for (run, who), flag in variables.offer_taken.items()
            if solution.volunteer[run] >= 0
        ]
        if (solution.seat >= 0).any():
            chosen += [(flag, solution.seat[wish] == run) for (wish, run), flag in variables.seats.items()]
        suggest(self.builder.model, {flag.index: int(on) for flag, on in chosen if not isinstance(flag, bool)})

    def solution(self, values: Values) -> Solution:
        """Read a solution from CP-SAT's values, choosing a room for each meeting within its class."""
        variables = self._variables
        solution = Solution.empty(variables.cost_model)
        chosen = [
            (*place, m)
            for m in variables.meetings
            for place, literal in variables.place[m].items()
            if value(values, literal)
        ]
        free_from = np.zeros(len(variables.index.room), np.int64)
        # Taken by their starts, each meeting finds a free room in its class.
        for slot, room_class, meeting in sorted(chosen, key=lambda item: variables.slot_tick[item[0]]):
            rooms = variables.classes[room_class]
            room = next((room for room in rooms if free_from[room] <= variables.slot_tick[slot]), rooms[0])
            solution.slot[meeting], solution.room[meeting], free_from[room] = (
                slot,
                room,
                variables.held(meeting, slot, room).stop,
            )
        for (run, person), flag in variables.offer_taken.items():
            if value(values, flag):
                solution.volunteer[run] = person
        for (wish, run), flag in variables.seats.items():
            if value(values, flag):
                solution.seat[wish] = run
        return solution
