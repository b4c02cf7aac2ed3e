"""Translates the organiser's own constraints into cost terms."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from scheduling.timetable.constraints.selections import Selection, Selections
from scheduling.timetable.model.cost_model import CostModel, Relation, charge, price
from scheduling.timetable.model.index import Flags, Ints, ints
from scheduling.timetable.model.ties import Coverage, Tie, TieKind
from scheduling.timetable.rules.constraints.checks import needs_company

_ALIKE = {"together": TieKind.OTHER_START, "same_day": TieKind.OTHER_DAY, "same_room": TieKind.OTHER_ROOM}


def translate_selections(cost_model: CostModel, selections: Selections, chosen: Iterable[Selection]) -> None:
    """Add the cost terms of the chosen selections, each at its own weight."""
    translator = _Translator(cost_model, selections)
    for selection in chosen:
        translator.add(selection)
    translator.finish()


class _Translator:
    """Adds the terms of one selection after another. Pairs are gathered, since `add_pairs` copies those it has."""

    def __init__(self, cost_model: CostModel, selections: Selections) -> None:
        self._cost_model, self._index, self._selections = cost_model, cost_model.index, selections
        self._pairs: dict[Relation, list[Ints]] = {Relation.OVERLAP: [], Relation.NOT_BEFORE: []}
        self._ties: list[Tie] = []

    def add(self, selection: Selection) -> None:
        cost_model, index, constraint = self._cost_model, self._index, selection.constraint
        weight, unit_price = constraint.weight, int(price(constraint.weight))
        own = ints(meeting for talk in selection.talks for meeting in index.meetings(talk))
        match constraint.relation:
            case "apart" if not constraint.number:
                self._add_pairs(Relation.OVERLAP, *_every_pair(own), unit_price)
            case "apart":
                self._ties.append(Tie(TieKind.TOO_CLOSE, *_every_pair(own), unit_price, 60 * constraint.number))
            case "in_order":
                steps = pairwise(map(index.meetings, selection.talks))
                first, second = np.array([p for step in steps for p in product(*step)], np.int64).reshape(-1, 2).T
                self._add_pairs(Relation.NOT_BEFORE, first, second, unit_price)
            case "back_to_back":
                self._ties.append(Tie(TieKind.NOT_NEXT, own[:-1], own[1:], unit_price))
            case "together" | "same_day" | "same_room":
                self._ties.append(Tie(_ALIKE[constraint.relation], *_every_pair(own), unit_price))
            case "most_at_once":
                cost_model.add_count_limit(own, index.tick_windows, selection.limit, weight)
            case "most_a_day" | "spread":
                cost_model.add_count_limit(own, index.day_windows, selection.limit, weight)
            case "least_at_once":
                others = np.setdiff1d(self._needing_company, own)
                if len(others):
                    coverage = Coverage(own, self._lingering, others, index.tick_windows, selection.limit, unit_price)
                    cost_model.coverage = [*cost_model.coverage, coverage]
            case "only_in":
                elsewhere = ints(room not in constraint.rooms for room in index.room)
                charge(cost_model.room_cost, own, weight, elsewhere)
            case "reserve":
                kept = ints(room in constraint.rooms for room in index.room)
                charge(cost_model.room_cost, np.setdiff1d(np.arange(len(index.keys)), own), weight, kept)

    def finish(self) -> None:
        """Give the cost model the pairs and ties that were gathered."""
        cost_model = self._cost_model
        for relation, rows in self._pairs.items():
            if rows:
                first, second, prices = np.concatenate(rows, axis=1)
                cost_model.add_pairs(relation, first, second, 1, prices)
        ties = [tie for tie in self._ties if len(tie.first)]
        cost_model.time_ties = [*cost_model.time_ties, *(tie for tie in ties if not tie.kind.reads_rooms)]
        cost_model.room_ties = [*cost_model.room_ties, *(tie for tie in ties if tie.kind.reads_rooms)]

    def _add_pairs(self, relation: Relation, first: Ints, second: Ints, unit_price: int) -> None:
        self._pairs[relation].append(np.stack([first, second, np.full(len(first), unit_price)]))

    @cached_property
    def _needing_company(self) -> Ints:
        talks = self._index.programme.talks
        return ints(meeting for talk in talks if needs_company(talk) for meeting in self._index.meetings(talk.id))

    @cached_property
    def _lingering(self) -> Flags:
        """`Index.tick_windows`, where a meeting also counts during the longest turnover after it."""
        index, seconds = self._index, self._selections.longest_turnover
        begun = index.slot_begins[:, None] <= index.tick_begins
        return begun & (index.tick_begins < index.length_ends[:, :, None] + seconds)


def _every_pair(meetings: Ints) -> tuple[Ints, Ints]:
    first, second = np.triu_indices(len(meetings), 1)
    return meetings[first], meetings[second]
