"""Evaluation of a rotation: the hard constraints that it violates, its objective and its figures.

It shares no code with the search, whose every answer it checks.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.common.grouping import grouped
from scheduling.common.wording import counted, listed
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem, leader_of, unfair_sit_outs
from scheduling.groups.ratings import steps_off
from scheduling.groups.rules import repeat_cost
from scheduling.groups.seating import room_of
from scheduling.programme import GroupPlace


class Violation(NamedTuple):
    """A violation of the hard constraint `rule`, with a sentence for the organiser."""

    rule: str
    message: str
    places: tuple[tuple[int, int], ...] = ()
    """The places, each a round and a member, that would have to be left empty to end it."""


class Imbalance(NamedTuple):
    """A kind of person that a round spreads unevenly. `amount` is how many are too many or too few, over its groups."""

    round: int
    kind: tuple[str, str]
    amount: int
    hard: bool
    """Whether it violates a hard constraint, and is not merely a cost."""


def meeting_counts(people: int, rotation: Iterable[Groups]) -> NDArray[np.int16]:
    """Return the symmetric matrix of how often each two members share a group."""
    met = np.zeros((people, people), np.int16)
    for groups in rotation:
        for of_one_size in grouped(filter(None, groups), len).values():
            members = np.array(of_one_size)
            met[members[:, :, None], members[:, None, :]] += 1
            met[members, members] = 0  # Not the whole diagonal: rows that are never written take no memory.
    return met


class Score:
    """The evaluation of a set of places. Each part is worked out when it is first read.

    Finished rounds count towards the figures, but what happened in them is never a violation.
    """

    def __init__(self, problem: GroupsProblem, places: Iterable[GroupPlace]) -> None:
        self.problem, self._places = problem, tuple(places)
        self.rotation = problem.arrange(self._places)
        self.met = meeting_counts(len(problem.members), self.rotation)
        """How often each two members meet."""
        self.group_of = [{m: g for g, group in enumerate(groups) for m in group} for groups in self.rotation]
        """For each round, the index of each seated member's group."""

    @cached_property
    def unseated(self) -> list[tuple[int, int]]:
        """Each open round and member who takes part in it but has no place, beyond those who must sit out."""
        problem = self.problem
        return [(i, m) for i in problem.open for m in self._without_seat[i][problem.seating[i].sitting_out :]]

    @cached_property
    def sitting_out(self) -> dict[int, list[int]]:
        """By open round that has been mixed and has too few seats: the members who sit it out."""
        seating = self.problem.seating
        return {
            index: members[: seating[index].sitting_out]
            for index, members in self._without_seat.items()
            if seating[index].sitting_out and self.group_of[index]
        }

    @cached_property
    def _without_seat(self) -> dict[int, list[int]]:
        return {index: self.problem.without_seat(index, self.rotation[index]) for index in self.problem.open}

    @cached_property
    def _meeting_pairs(self) -> Counter[int]:
        """For each number of times from 1, the number of pairs who share a group so often."""
        rows = (self.met[member] for member in set().union(*self.group_of))
        counts = np.bincount(np.concatenate([np.zeros(0, np.int16), *(row[row > 0] for row in rows)])) // 2
        return +Counter(dict(enumerate(counts.tolist())))

    @cached_property
    def _pairs_by_meetings(self) -> Counter[int]:
        """The number of pairs for each number of meetings.

        Knowing each other counts as one more meeting. A pair that is kept together counts as meeting exactly once.
        """
        people = len(self.problem.members)
        pairs = self._meeting_pairs.copy()
        pairs[0] = people * (people - 1) // 2 - pairs.total()
        together = self.problem.related("together")
        for pair in together | self.problem.related("known"):
            pairs[int(self.met[pair])] -= 1
            pairs[1 if pair in together else int(self.met[pair]) + 1] += 1
        return +pairs

    @cached_property
    def new_acquaintances(self) -> list[int]:
        """For each member, how many others they meet whom they did not know."""
        counts = np.zeros(len(self.met), np.intp)
        for member in set().union(*self.group_of):
            counts[member] = np.count_nonzero(self.met[member])
        for pair in self.problem.related("known"):
            counts[list(pair)] -= int(self.met[pair] > 0)
        return counts.tolist()

    @cached_property
    def figures(self) -> dict[str, int | float]:
        """The figures that pages and the API show. `moved` counts the places that differ from the stored rotation."""
        problem, together = self.problem, self.problem.related("together")
        overall = self._meeting_pairs - Counter(int(self.met[p]) for p in together)
        earlier = [{m: g for g, group in enumerate(groups) for m in group} for groups in problem.current]
        return {
            "acquaintances": round(sum(self.new_acquaintances) / max(1, len(problem.members)), 2),
            "strangers": self._pairs_by_meetings[0],
            "repeats": sum((n - 1) * pairs for n, pairs in self._pairs_by_meetings.items() if n),
            "most_meetings": max(overall, default=int(bool(self._meeting_pairs))),
            "imbalance": sum(imbalance.amount for imbalance in self.imbalances if not imbalance.hard),
            "uneven_totals": self._uneven_totals(),
            "unfair_sit_outs": self._unfair_sit_outs(),
            "same_table": self._same_table(),
            "moved": sum(self.group_of[i].get(m, g) != g for i in problem.open for m, g in earlier[i].items()),
            "unseated": len(self.unseated),
        }

    def _uneven_totals(self) -> int:
        return sum(
            steps_off(sum(rating.get(member, 0) for member in group))
            for rating in self.problem.ratings.values()
            for index in self._complete_rounds
            for group in self.rotation[index]
        )

    def _unfair_sit_outs(self) -> int:
        counts = Counter(member for members in self.sitting_out.values() for member in members)
        return unfair_sit_outs([past + counts[member] for member, past in enumerate(self.problem.past_sit_outs)])

    def _same_table(self) -> int:
        """Count the members who have a seat in several rounds, and the same table in all of them."""
        tables = np.full((len(self.group_of), len(self.problem.members)), -1)
        for row, group_of in zip(tables, self.group_of, strict=True):
            row[list(group_of)] = list(group_of.values())
        seated = tables >= 0
        same = (tables == tables.max(axis=0, initial=-1)).all(axis=0, where=seated)
        return int(np.count_nonzero(same & (seated.sum(axis=0) > 1)))

    @cached_property
    def cost(self) -> int:
        """The objective: the weighted sum of strangers, repeats, imbalance, uneven totals and unfair sit-outs."""
        problem = self.problem
        repeats = sum(repeat_cost(n) * pairs for n, pairs in self._pairs_by_meetings.items())
        return (
            problem.strangers * self._pairs_by_meetings[0]
            + problem.repeats * repeats
            + problem.imbalance * int(self.figures["imbalance"])
            + problem.uneven_total * int(self.figures["uneven_totals"])
            + problem.unfair_sit_out * int(self.figures["unfair_sit_outs"])
        )

    @cached_property
    def imbalances(self) -> list[Imbalance]:
        """The uneven spreads of categories and attributes, in the open rounds in which everyone is seated."""
        imbalances = []
        for index in self._complete_rounds:
            where, seating = self.group_of[index], self.problem.seating[index]
            here = where.keys() | self._without_seat[index]
            for kind, people in self.problem.kinds.items():
                counts = Counter(where[member] for member in people if member in where)
                low, high = seating.spread(len(people & here))
                found = np.zeros(len(low), np.intp)
                found[list(counts)] = list(counts.values())
                if off := int((np.maximum(0, found - high) + np.maximum(0, low - found)).sum()):
                    imbalances.append(Imbalance(index, kind, off, kind[0] == CATEGORY and seating.spreads_categories))
        return imbalances

    @cached_property
    def _complete_rounds(self) -> list[int]:
        """The open rounds in which everyone is seated. An even spread is asked only of these."""
        partial = {index for index, _ in self.unseated}
        return [index for index in self.problem.open if index not in partial]

    @cached_property
    def broken(self) -> list[Violation]:
        """The violations of hard constraints, apart from that of `must_meet`, which emptying places cannot end."""
        return [
            *self._invalid_places(),
            *self._overfull(),
            *self._uneven(),
            *self._repeated_leaders(),
            *self._relations(),
            *self._too_often(),
        ]

    @property
    def must_meet(self) -> bool:
        """Whether some pairs never meet although it is a hard constraint that all do."""
        return self.problem.all_must_meet and self._pairs_by_meetings[0] > 0

    def _invalid_places(self) -> Iterator[Violation]:
        """Yield the places that are for no member or group, are given twice, or are for someone absent."""
        problem = self.problem
        seated = Counter(place.round for place in self._places)
        for index in problem.open:
            round_ = problem.rounds[index]
            if extra := seated[round_.id] - len(self.group_of[index]):
                message = f"Round {round_.id} has {counted(extra, 'place')} for no member, in no group, or given twice."
                yield Violation("places", message)
            for member in sorted(self.group_of[index].keys() - set(problem.present[index])):
                message = f"{problem.name(member)} has a place in round {round_.id} but is absent."
                yield Violation("absent", message, ((index, member),))

    def _overfull(self) -> Iterator[Violation]:
        """Yield the groups that are larger than their room or their round allows, and rooms too small for a round."""
        problem = self.problem
        for index in problem.open:
            round_, seating, overfull = problem.rounds[index], problem.seating[index], False
            for number, (group, most) in enumerate(zip(self.rotation[index], seating.capacity, strict=True)):
                if most is not None and len(group) > most:
                    limit = f"the most is {most}"
                    if most != round_.most:
                        limit = f"{problem.programme.room[room_of(round_, number)].label} has seats for {most}"
                    message = f"Group {number + 1} of round {round_.id} has {len(group)} people, but {limit}."
                    overfull = True
                    yield Violation("capacity", message, tuple((index, member) for member in group[most:]))
            members = sorted(self.group_of[index].keys() & set(problem.present[index]))
            if not overfull and len(members) > seating.seated:
                message = f"Round {round_.id} has {len(members)} people in a room with seats for {seating.seated}."
                yield Violation("capacity", message, tuple((index, member) for member in members[seating.seated :]))

    def _uneven(self) -> Iterator[Violation]:
        """Yield the rounds whose group sizes, or whose numbers of a category, are not as even as they must be."""
        for index in self._complete_rounds:
            sizes, seating = [len(group) for group in self.rotation[index]], self.problem.seating[index]
            limits = zip(sizes, seating.least, seating.most, strict=True)
            if sum(sizes) == seating.seated and any(not least <= size <= most for size, least, most in limits):
                message = (
                    f"The groups of round {self.problem.rounds[index].id} have {min(sizes)} to {max(sizes)} people."
                )
                yield Violation("sizes", message)
        for index, (name, value), _, hard in self.imbalances:
            if hard:
                groups = ([m for m in group if m in self.problem.kinds[name, value]] for group in self.rotation[index])
                message = f"The category “{value}” is spread unevenly in round {self.problem.rounds[index].id}."
                yield Violation("category", message, ((index, max(groups, key=len)[0]),))

    def _repeated_leaders(self) -> Iterator[Violation]:
        """Yield each member who sits with the same leader more than once."""
        problem = self.problem
        visits: dict[tuple[str, int], list[int]] = defaultdict(list)
        for index in sorted(range(len(problem.rounds)), key=lambda index: not problem.finished[index]):
            for leader, group in zip(problem.rounds[index].leaders, self.rotation[index], strict=False):
                for member in group:
                    visits[leader, member].append(index)
        for (leader, member), rounds in visits.items():
            if again := [(index, member) for index in rounds[1:] if not problem.finished[index]]:
                message = (
                    f"{problem.name(member)} sits with the leader {problem.name(leader)} in rounds {self._ids(rounds)}."
                )
                yield Violation("leaders", message, tuple(again))

    def _group_index(self, index: int, person: str) -> int | None:
        """Return the index of the group that a member or leader is with in a round, if any."""
        round_ = self.problem.rounds[index]
        if person in self.problem.number:
            return self.group_of[index].get(self.problem.number[person])
        return next((g for g in range(round_.groups) if leader_of(round_, g) == person), None)

    def _relations(self) -> Iterator[Violation]:
        """Yield the pairs that are not kept together or apart as asked."""
        problem = self.problem
        for person, other, relation in problem.pairs:
            members = [problem.number[one] for one in (person, other) if one in problem.number]
            tables = {
                index: {self._group_index(index, person), self._group_index(index, other)} for index in problem.open
            }
            # The number of different groups that violates the relation.
            wrong = {"apart": 1, "together": 2}.get(relation)
            if members and (
                rounds := [i for i, groups in tables.items() if None not in groups and len(groups) == wrong]
            ):
                names = f"{problem.name(person)} and {problem.name(other)}"
                message = f"{names} are to be kept {relation}, but are not in round {self._ids(rounds)}."
                yield Violation(relation, message, tuple((index, members[0]) for index in rounds))

    def _too_often(self) -> Iterator[Violation]:
        """Yield the pairs that meet more often than the limit."""
        problem, together = self.problem, self.problem.related("together")
        if problem.max_meetings is None or self.met.max(initial=0) <= problem.max_meetings:
            return
        shared: dict[tuple[int, int], list[int]] = defaultdict(list)
        for index in sorted(range(len(problem.rounds)), key=lambda index: not problem.finished[index]):
            for group in self.rotation[index]:
                for pair in combinations(group, 2):
                    if self.met[pair] > problem.max_meetings and pair not in together:
                        shared[pair].append(index)
        for (a, b), rounds in shared.items():
            if beyond := [(index, a) for index in rounds[problem.max_meetings :] if not problem.finished[index]]:
                names = f"{problem.name(a)} and {problem.name(b)}"
                message = f"{names} meet {len(rounds)} times; the most is {problem.max_meetings}."
                yield Violation("max_meetings", message, tuple(beyond))

    def _ids(self, rounds: list[int]) -> str:
        return listed(self.problem.rounds[index].id for index in sorted(rounds))
