"""The whole model: a place for every meeting in scope, under every shape."""

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit
from scheduling.common.cpsat_runner import Values, suggest, value
from scheduling.control import Control
from scheduling.timetable.exact.attendance import add_attendance, add_audiences
from scheduling.timetable.exact.order import add_positions
from scheduling.timetable.exact.pairs import add_inseparable, add_pairs
from scheduling.timetable.exact.places import add_gaps, add_place_costs, add_room_limits, add_same_day
from scheduling.timetable.exact.presenters import add_presenters
from scheduling.timetable.exact.scope import Scope, counts_sessions, room_classes
from scheduling.timetable.exact.sessions import Member, Sessions
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport

CPSAT_TERMS = TermSupport(
    "The CP-SAT model",
    """
    slot_cost room_cost room_open move_cost is_plenary is_poster
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties offers most_runs volunteer_load changeover
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    sectioned missed hops head_cost overflow
    """,
)
"""The terms that the model implements."""


class Model:
    """`penalty` is the price of a presenter's overlap."""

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
        self._v = v = Variables(self.builder, cost_model, scope, room_classes(cost_model, scope, merge_rooms))
        self._overlaps = add_presenters(v, penalty)
        for add in (
            add_place_costs,
            add_room_limits,
            add_gaps,
            add_same_day,
            add_pairs,
            add_inseparable,
            add_positions,
        ):
            add(v)
        add_attendance(v)
        add_audiences(v)
        if counts_sessions(cost_model):
            tracks = cost_model.index.meeting_track.tolist()
            members = [
                Member(tracks[m], *session, there) for m in v.meetings for session, there in v.session(m).items()
            ]
            Sessions(self.builder, cost_model, members, None if scope.optional else len(v.meetings)).add_parallel()

    def overlaps(self, values: Values) -> bool:
        """Whether the penalty for a presenter's overlap is paid."""
        return any(value(values, overlap) for overlap in self._overlaps)

    def hint(self, solution: Solution) -> None:
        v, chosen = self._v, list[tuple[Lit, bool]]()
        group = {room: number for number, rooms in enumerate(v.classes) for room in rooms}
        for meeting in v.meetings:
            there = solution.slot[meeting], group.get(solution.room[meeting])
            if there in v.place[meeting] or v.scope.optional:
                chosen += [(literal, place == there) for place, literal in v.place[meeting].items()]
        chosen += [
            (flag, solution.volunteer[run] == who)
            for (run, who), flag in v.taken.items()
            if solution.volunteer[run] >= 0
        ]
        if (solution.seat >= 0).any():
            chosen += [(flag, solution.seat[wish] == run) for (wish, run), flag in v.seats.items()]
        suggest(self.builder.model, {flag.index: int(on) for flag, on in chosen if not isinstance(flag, bool)})

    def solution(self, values: Values) -> Solution:
        v = self._v
        solution = Solution.empty(v.cost_model)
        chosen = [(*place, m) for m in v.meetings for place, literal in v.place[m].items() if value(values, literal)]
        free_from = np.zeros(len(v.index.room), np.int64)
        # Taken by their starts, each meeting finds a free room in its class.
        for slot, group, meeting in sorted(chosen, key=lambda item: v.slot_tick[item[0]]):
            rooms = v.classes[group]
            room = next((room for room in rooms if free_from[room] <= v.slot_tick[slot]), rooms[0])
            solution.slot[meeting], solution.room[meeting], free_from[room] = (
                slot,
                room,
                v.index.end_tick[meeting, slot],
            )
        for (run, person), flag in v.taken.items():
            if value(values, flag):
                solution.volunteer[run] = person
        for (wish, run), flag in v.seats.items():
            if value(values, flag):
                solution.seat[wish] = run
        return solution
