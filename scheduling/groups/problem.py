"""The input of the groups job: who takes part in which round, and the constraints and weights that apply."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations, groupby
from math import comb
from operator import itemgetter

from scheduling.common.timeline import Timeline
from scheduling.groups.ratings import ratings_of
from scheduling.groups.rules import weights
from scheduling.groups.seating import seating_of
from scheduling.programme import HARD, GroupPlace, Pair, Programme, Round

Groups = list[list[int]]
"""One round: the members of each group, by their index in `GroupsProblem.members`. A rotation is a list of these."""

CATEGORY = ""
"""The attribute name that stands for the category. Spreading it evenly is a hard constraint; other attributes are soft.
"""
_STEP_WEIGHT, _SIT_OUT_WEIGHT = 2, 3
"""What a step of a total, and an unfair sit-out, cost in multiples of `GroupsProblem.imbalance`."""


class GroupsProblem:
    """The groups job's view of a conference. Members and rounds are referred to by their index."""

    def __init__(self, programme: Programme) -> None:
        self.programme, self.rounds = programme, programme.rounds
        self.leaders = sorted({leader for round_ in self.rounds for leader in round_.leaders})
        """The ids of those who lead a group in any round. They are not members."""
        self.members = sorted({person.id for person in programme.people if person.attends} - set(self.leaders))
        """The ids of those to be seated, sorted."""
        self.number = {person: number for number, person in enumerate(self.members)}
        """The index of each member, by id."""
        self.current = self.arrange(programme.groups)
        """The rotation as it is stored."""
        self.finished = [r.finished and any(groups) for r, groups in zip(self.rounds, self.current, strict=True)]
        """For each round, whether it has taken place with stored groups, which then cannot change."""
        self.open = [index for index, finished in enumerate(self.finished) if not finished]
        """The rounds that are not finished."""
        self.present = [self._present(index) for index in range(len(self.rounds))]
        """For each round, the members who take part in it."""
        self.seating = [seating_of(programme, r, len(here)) for r, here in zip(self.rounds, self.present, strict=True)]
        """For each round, the sizes that its groups may have. It means nothing for a finished round."""
        self.past_sit_outs = self._past_sit_outs()
        """For each member, how many finished rounds they sat out."""
        self.kinds: dict[tuple[str, str], set[int]] = defaultdict(set)
        """The members of each kind. A kind is an attribute's name and one of its values."""
        for number, member in enumerate(self.members):
            person = programme.person[member]
            for name, value in ((CATEGORY, person.category), *person.attributes):
                if value:
                    self.kinds[name, value].add(number)
        values: dict[str, dict[int, str]] = defaultdict(dict)
        for (name, value), members in self.kinds.items():
            values[name] |= dict.fromkeys(members, value)
        self.ratings = {name: rated for name in values if name != CATEGORY and (rated := ratings_of(values[name]))}
        """For each attribute that is a number, its members' ratings. Equal values are still spread, as a kind."""
        participants = {*self.members, *self.leaders}
        self.pairs = [p for p in programme.pairs if p.person != p.other and {p.person, p.other} <= participants]
        """The relations between participants. "Together" is transitive, and the pairs that this implies are included.
        """
        stated = self.related("together")
        implied = (pair for block in self.blocks() for pair in combinations(block, 2) if pair not in stated)
        self.pairs += [Pair(self.members[a], self.members[b], "together") for a, b in implied]
        in_force = weights(programme)
        self.strangers = _soft_weight(in_force.get("strangers"))
        """The weight of a pair that never meets, or 0 if that rule is hard or off."""
        self.repeats = _soft_weight(in_force.get("repeats"))
        """The weight by which `repeat_cost` is multiplied, or 0 if that rule is hard or off."""
        self.all_must_meet = in_force.get("strangers") == HARD
        """Whether it is a hard constraint that every pair meets."""
        self.max_meetings = 1 if in_force.get("repeats") == HARD else programme.settings.max_meetings
        """The hard limit on how often a pair meets, if any. Pairs who are kept together are exempt."""
        self.largest_group = max(map(self.largest_size, range(len(self.rounds))), default=0)
        self.imbalance = max(1, self.largest_group * (self.strangers + self.repeats))
        """The weight of one person too many or too few of a kind in a group. It is more than a swap usually gains."""
        self.uneven_total = _STEP_WEIGHT * self.imbalance
        """The weight of each step by which a group's total of an attribute that is a number is off the average."""
        self.unfair_sit_out = _SIT_OUT_WEIGHT * self.imbalance
        """The weight of one unit of `unfair_sit_outs`."""

    def _present(self, index: int) -> list[int]:
        if self.finished[index]:
            return sorted(member for group in self.current[index] for member in group)
        return self._expected(index)

    def _expected(self, index: int) -> list[int]:
        """Return the members who are neither absent from a round nor unavailable during it."""
        round_, timeline = self.rounds[index], Timeline(self.programme)
        absent = set(round_.absent)
        for begins, ends in timeline.intervals((round_.period,) if round_.period else ()):
            for person in self.programme.people:
                if any(start < ends and begins < end for start, end in timeline.intervals(person.unavailable)):
                    absent.add(person.id)
        return [number for number, member in enumerate(self.members) if member not in absent]

    def _past_sit_outs(self) -> list[int]:
        counts = [0] * len(self.members)
        for index in (index for index, finished in enumerate(self.finished) if finished):
            expected = self._expected(index)
            if seating_of(self.programme, self.rounds[index], len(expected)).sitting_out:
                for member in set(expected).difference(self.present[index]):
                    counts[member] += 1
        return counts

    def without_seat(self, index: int, groups: Groups) -> list[int]:
        """Return the members who take part in a round but are in none of these groups."""
        return sorted(set(self.present[index]).difference(*groups))

    def sizes(self, index: int) -> list[int]:
        """Return the sizes of a round's groups: the real ones if it is finished, and otherwise the most even."""
        if self.finished[index]:
            return [len(group) for group in self.current[index]]
        return self.seating[index].even_sizes()

    def largest_size(self, index: int) -> int:
        """Return the size of the largest group that a round has or may have."""
        return max(self.sizes(index) if self.finished[index] else self.seating[index].most, default=0)

    def related(self, relation: str) -> set[tuple[int, int]]:
        """Return the pairs of members in that relation, each with the lower index first."""
        pairs = [
            (self.number.get(p.person, -1), self.number.get(p.other, -1)) for p in self.pairs if p.relation == relation
        ]
        return {(min(pair), max(pair)) for pair in pairs if min(pair) >= 0}

    def blocks(self) -> list[list[int]]:
        """Return the sets of members who must sit together: the connected components of that relation."""
        block: dict[int, frozenset[int]] = {}
        for a, b in self.related("together"):
            joined = block.get(a, frozenset({a})) | block.get(b, {b})
            block |= dict.fromkeys(joined, joined)
        return sorted(map(sorted, set(block.values())))

    def arrange(self, places: Iterable[GroupPlace]) -> list[Groups]:
        """Return the places as a rotation, leaving out unknown members, rounds and groups, and second places in a
        round.
        """
        rounds: dict[str, Groups] = {round_.id: [[] for _ in range(round_.groups)] for round_ in self.rounds}
        for round_id, of_round in groupby(sorted(places), itemgetter(0)):
            groups, unplaced = rounds.get(round_id, []), dict(self.number)
            for _, group, person in of_round:
                if person in unplaced and 1 <= group <= len(groups):
                    groups[group - 1].append(unplaced.pop(person))
        return list(rounds.values())

    def places(self, rotation: list[Groups]) -> tuple[GroupPlace, ...]:
        """Return the places of the rotation's open rounds, and those of the finished rounds exactly as stored."""
        finished = {round_.id for round_, done in zip(self.rounds, self.finished, strict=True) if done}
        places = [place for place in self.programme.groups if place.round in finished]
        for index in self.open:  # Each round is made in order, which leaves the sort little to do.
            round_id, members = self.rounds[index].id, self.members
            places += [
                GroupPlace(round_id, number, members[member])
                for number, group in enumerate(rotation[index], 1)
                for member in sorted(group)
            ]
        return tuple(sorted(places))

    def name(self, person: str | int) -> str:
        """Return the name of a person, given their id or their index as a member."""
        return self.programme.person[person if isinstance(person, str) else self.members[person]].label


def leader_of(round_: Round, group: int) -> str:
    """Return the id of whoever leads the group with that index, or "" if no one does."""
    return round_.leaders[group] if group < len(round_.leaders) else ""


def unfair_sit_outs(counts: list[int]) -> int:
    """Return how unevenly the members sit out, given how often each does. It is 0 if the counts differ by at most one.

    A member's n-th sit-out costs n - 1, and what an even share would cost is taken off.
    """
    each, more = divmod(sum(counts), max(1, len(counts)))
    return sum(comb(count, 2) for count in counts) - len(counts) * comb(each, 2) - more * each


def _soft_weight(weight: object) -> int:
    return weight if isinstance(weight, int) else 0
