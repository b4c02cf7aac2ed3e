"""Who takes part in which round, and what is asked of them."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations

from scheduling.common.timeline import Timeline
from scheduling.groups.rules import weights
from scheduling.programme import HARD, GroupPlace, Pair, Programme, Round

Groups = list[list[int]]
"""One round: the members of each group, by their number in the cast."""

CATEGORY = ""
"""The name under which the category stands among the attributes."""


class GroupsProblem:
    """The groups job's view of a conference. Members are numbered in the order of their ids."""

    def __init__(self, programme: Programme) -> None:
        self.programme, self.rounds = programme, programme.rounds
        self.leaders = sorted({leader for round_ in self.rounds for leader in round_.leaders})
        self.members = sorted({person.id for person in programme.people if person.attends} - set(self.leaders))
        self.number = {person: number for number, person in enumerate(self.members)}
        self.current = self.arrange(programme.groups)
        self.finished = [r.finished and any(groups) for r, groups in zip(self.rounds, self.current, strict=True)]
        self.open = [index for index, finished in enumerate(self.finished) if not finished]
        self.present = [self._present(index) for index in range(len(self.rounds))]
        self.kinds: dict[tuple[str, str], set[int]] = defaultdict(set)
        for number, member in enumerate(self.members):
            person = programme.person[member]
            for name, value in ((CATEGORY, person.category), *person.attributes):
                if value:
                    self.kinds[name, value].add(number)
        problem = {*self.members, *self.leaders}
        self.pairs = [p for p in programme.pairs if p.person != p.other and {p.person, p.other} <= problem]
        given = self.related("together")
        implied = (pair for block in self.blocks() for pair in combinations(block, 2) if pair not in given)
        self.pairs += [Pair(self.members[a], self.members[b], "together") for a, b in implied]
        in_force = weights(programme)
        self.strangers, self.repeats = (_number(in_force.get(rule)) for rule in ("strangers", "repeats"))
        self.all_must_meet = in_force.get("strangers") == HARD
        self.max_meetings = 1 if in_force.get("repeats") == HARD else programme.settings.max_meetings
        self.largest_group = max((max(self.sizes(index), default=0) for index in range(len(self.rounds))), default=0)
        self.imbalance = max(1, self.largest_group * (self.strangers + self.repeats))
        """What one person too many or too few of an attribute costs: more than a swap usually gains."""

    def _present(self, index: int) -> list[int]:
        if self.finished[index]:
            return sorted(member for group in self.current[index] for member in group)
        round_, timeline = self.rounds[index], Timeline(self.programme)
        absent = set(round_.absent)
        for begins, ends in timeline.intervals((round_.period,) if round_.period else ()):
            for person in self.programme.people:
                if any(start < ends and begins < end for start, end in timeline.intervals(person.unavailable)):
                    absent.add(person.id)
        return [number for number, member in enumerate(self.members) if member not in absent]

    def sizes(self, index: int) -> list[int]:
        if self.finished[index]:
            return [len(group) for group in self.current[index]]
        return even_split(len(self.present[index]), self.rounds[index].groups)

    def related(self, relation: str) -> set[tuple[int, int]]:
        """The pairs of members in that relation, the lower number first."""
        found = [
            (self.number.get(p.person, -1), self.number.get(p.other, -1)) for p in self.pairs if p.relation == relation
        ]
        return {(min(pair), max(pair)) for pair in found if min(pair) >= 0}

    def blocks(self) -> list[list[int]]:
        """The sets of members that being kept together links up."""
        block: dict[int, frozenset[int]] = {}
        for a, b in self.related("together"):
            joined = block.get(a, frozenset({a})) | block.get(b, {b})
            block |= dict.fromkeys(joined, joined)
        return sorted(map(sorted, set(block.values())))

    def arrange(self, places: Iterable[GroupPlace]) -> list[Groups]:
        """Places as groups, less those of people, rounds and groups that are not in the cast."""
        rounds: dict[str, Groups] = {round_.id: [[] for _ in range(round_.groups)] for round_ in self.rounds}
        seen = set()
        for round_id, group, person in sorted(places):
            if person in self.number and 1 <= group <= len(rounds.get(round_id, ())) and (round_id, person) not in seen:
                seen.add((round_id, person))
                rounds[round_id][group - 1].append(self.number[person])
        return list(rounds.values())

    def places(self, rotation: list[Groups]) -> tuple[GroupPlace, ...]:
        """The open rounds of a rotation, and the finished ones exactly as they were."""
        finished = {round_.id for round_, done in zip(self.rounds, self.finished, strict=True) if done}
        places = [place for place in self.programme.groups if place.round in finished]
        for index in self.open:
            for number, group in enumerate(rotation[index], 1):
                places += [GroupPlace(self.rounds[index].id, number, self.members[member]) for member in group]
        return tuple(sorted(places))

    def name(self, person: str | int) -> str:
        return self.programme.person[person if isinstance(person, str) else self.members[person]].label


def leader_of(round_: Round, group: int) -> str:
    """Who leads the group with that index, if anyone."""
    return round_.leaders[group] if group < len(round_.leaders) else ""


def even_split(total: int, parts: int) -> list[int]:
    return [total // parts + (part < total % parts) for part in range(parts)]


def _number(weight: object) -> int:
    return weight if isinstance(weight, int) else 0
