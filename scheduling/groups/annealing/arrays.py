"""The translation between a problem with its rotations and the arrays of the annealing kernel."""

import numpy as np

from scheduling.groups.annealing.kernel import Int32s, Setup, State
from scheduling.groups.bounds import past_meetings
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem, unfair_sit_outs
from scheduling.groups.ratings import ROUNDING, STEP
from scheduling.groups.rules import repeat_cost

PLAIN, _KNOWN, _LEADER, _APART, _TOGETHER, _WITH_LEADER, _KNOWN_APART = range(7)
"""The relations of a pair, which are the rows of `pair_costs`.

In order: none, already acquainted, a member and a leader, kept apart, kept together, a member kept with a leader, and
both acquainted and kept apart.
"""


def pair_costs(problem: GroupsProblem) -> tuple[np.ndarray, np.ndarray]:
    """Return two tables by relation and number of meetings: a pair's violations, and its cost."""
    times = np.arange(len(problem.rounds) + 2)
    limit = len(times) if problem.max_meetings is None else problem.max_meetings
    too_often, again, never = np.maximum(0, times - limit), np.maximum(0, times - 1), times == 0
    repeats = problem.repeats * np.array([repeat_cost(n) for n in range(len(times) + 1)])
    plain, known, free = problem.strangers * never + repeats[:-1], repeats[1:], 0 * times
    # Meeting a companion takes off a violation, and `Arrays` charges one in advance for each round that they share.
    hard = [too_often + problem.all_must_meet * never, too_often, again, times, -times, again - times, times]
    return np.array(hard), np.array([plain, known, free, plain, free, free, known])


class Arrays:
    """The kernel's `Setup` for a problem, and the conversion of rotations to and from its `State`.

    Only the open rounds are in the arrays; finished ones are in the meeting counts that a state starts from. `keep`
    charges for each member who leaves their stored group.
    """

    def __init__(self, problem: GroupsProblem, *, keep: bool) -> None:
        self._problem, rounds = problem, [problem.rounds[index] for index in problem.open]
        self._column = problem.number | {leader: len(problem.members) + n for n, leader in enumerate(problem.leaders)}
        self._hard, self._soft = pair_costs(problem)
        self._initial_met, self._violations_offset = self._initial_meetings()
        seatings, people = [problem.seating[index] for index in problem.open], len(problem.members)
        bench = np.array([len(seating.most) if seating.sitting_out else -1 for seating in seatings])
        groups = np.array([round_.groups for round_ in rounds]) + (bench >= 0)
        leader = np.full((len(rounds), groups.max()), -1, np.int32)
        home = np.full((len(rounds), people), -1, np.int32)
        # What is not set below is the bench's, which is always full and may hold any kinds.
        smallest = np.array([[seating.sitting_out] * groups.max() for seating in seatings], np.int32)
        largest = smallest.copy()
        low = np.zeros((*leader.shape, len(problem.kinds)), np.int32)
        high = np.full_like(low, people)
        for row, (index, round_) in enumerate(zip(problem.open, rounds, strict=True)):
            leaders = round_.leaders[: round_.groups]
            leader[row, : len(leaders)] = [self._column[one] for one in leaders]
            for number, group in enumerate(problem.current[index] if keep else ()):
                home[row, group] = number
            here, seating, tables = set(problem.present[index]), seatings[row], slice(round_.groups)
            smallest[row, tables], largest[row, tables] = seating.least, seating.most
            for value, members in enumerate(problem.kinds.values()):
                low[row, tables, value], high[row, tables, value] = seating.spread(len(members & here))
        names = sorted({CATEGORY} | {name for name, _ in problem.kinds})
        kind = np.full((len(problem.members), len(names)), -1, np.int32)
        for value, ((name, _), members) in enumerate(problem.kinds.items()):
            kind[list(members), names.index(name)] = value
        rating = np.zeros((people + 1, len(problem.ratings)), np.int64)
        for attribute, rated in enumerate(problem.ratings.values()):
            rating[list(rated), attribute] = list(rated.values())
        self.setup = Setup(
            groups=groups,
            bench=bench,
            smallest=smallest,
            largest=largest,
            width=np.maximum(1, largest.max(axis=1)).astype(np.int64),
            leader=leader,
            hard=np.diff(self._hard.ravel()),
            soft=np.diff(self._soft.ravel()),
            kind=kind,
            low=low,
            high=high,
            hard_category=np.array([seating.spreads_categories for seating in seatings]),
            rating=rating,
            home=home,
            next_companion=self._rings(),
            imbalance_cost=problem.imbalance,
            step_cost=problem.uneven_total,
            sit_out_cost=problem.unfair_sit_out,
            companions_from=_TOGETHER * self._hard.shape[1],
            companions_to=(_TOGETHER + 1) * self._hard.shape[1],
            # In a repair, leaving one's group costs more than the move can gain in balance or in meetings.
            move_cost=keep * 4 * problem.imbalance * (len(names) + len(problem.rounds)),
        )

    def _initial_meetings(self) -> tuple[np.ndarray, int]:
        """Return `State.met` before any open round, and the offset that makes a feasible rotation's violations 0.

        The offset takes off what the finished rounds violated. It adds one for each meeting that companions owe each
        other and, if all must meet, for each pair that has yet to.
        """
        problem, people, stride = self._problem, len(self._problem.members), self._hard.shape[1]
        met = np.hstack([past_meetings(problem), np.full((people, len(problem.leaders)), _LEADER * stride, np.int16)])
        for round_, groups, finished in zip(problem.rounds, problem.current, problem.finished, strict=True):
            for leader, group in zip(round_.leaders, groups if finished else (), strict=False):
                met[group, self._column[leader]] += 1
        relations: dict[tuple[int, int], set[str]] = {}
        for pair in problem.pairs:
            a, b = sorted((self._column[pair.person], self._column[pair.other]))
            if a < people:
                relations.setdefault((a, b), set()).add(pair.relation)
        here = [
            {*problem.present[i], *map(self._column.get, problem.rounds[i].leaders[: problem.rounds[i].groups])}
            for i in problem.open
        ]
        owed = 0
        for (a, b), stated in relations.items():
            if "together" in stated:
                relation = _TOGETHER if b < people else _WITH_LEADER
                owed += sum(a in present and b in present for present in here)
            elif "apart" in stated:
                relation = _KNOWN_APART if "known" in stated else _APART
            else:
                relation = _KNOWN if b < people else _LEADER
            met[a, b] = relation * stride + met[a, b] % stride
            if b < people:
                met[b, a] = met[a, b]
        if problem.all_must_meet:
            owed += int(np.count_nonzero(met[:, :people] == PLAIN) - people) // 2
        return met, owed - self._total(self._hard, met)

    def _total(self, costs: np.ndarray, met: np.ndarray) -> int:
        """Sum a table of `pair_costs` over all pairs of members. Violations include pairs with a leader."""
        people, size = len(met), costs.size
        pairs = sum(
            (np.bincount(met[row, row + 1 : people], minlength=size) for row in range(people)), np.zeros(size, int)
        )
        if costs is self._hard:
            pairs += np.bincount(met[:, people:].ravel(), minlength=size)
        return int(pairs @ costs.ravel())

    def _rings(self) -> Int32s:
        """Return `Setup.next_companion`."""
        ring = np.arange(len(self._problem.members), dtype=np.int32)
        for block in self._problem.blocks():
            ring[block] = np.roll(block, 1)
        return ring

    def state(self, rotation: list[Groups], seed: int) -> State:
        """Return a new state for the rotation, with its totals worked out from scratch.

        The groups of each open round must have the sizes that its seating allows.
        """
        setup, met = self.setup, self._initial_met.copy()
        cells = np.full((len(setup.groups), (setup.groups * setup.width).max()), -1, np.int32)
        count = np.zeros((*setup.leader.shape, setup.low.shape[2] + 1), np.int32)
        rating_sums = np.zeros((*setup.leader.shape, setup.rating.shape[1]), np.int64)
        sit_outs = np.array(self._problem.past_sit_outs, np.int32)
        size, hard, soft = np.zeros(setup.leader.shape, np.int32), self._violations_offset, self.cost_of_moves(rotation)
        for row, index in enumerate(self._problem.open):
            width, groups = setup.width[row], setup.groups[row]
            table = cells[row, : groups * width].reshape(groups, width)
            bench, tables = setup.bench[row], len(rotation[index])
            benched = self._problem.without_seat(index, rotation[index]) if bench >= 0 else []
            sit_outs[benched] += 1
            for number, group in enumerate([*rotation[index], benched][:groups]):
                table[number, : len(group)], size[row, number] = group, len(group)
            numbers, places = np.nonzero(table >= 0)
            people = table[numbers, places]
            for step in range(1, width):
                others = table[numbers, (places + step) % width]
                meeting = others >= 0
                if bench >= 0:
                    meeting &= (numbers != bench) | (met[people, others] // self._hard.shape[1] == _TOGETHER)
                met[people[meeting], others[meeting]] += 1
            np.add.at(rating_sums[row], numbers, setup.rating[people])
            soft += setup.step_cost * int(((np.abs(rating_sums[row, :tables]) + ROUNDING) // STEP).sum())
            led = setup.leader[row, numbers] >= 0
            met[people[led], setup.leader[row, numbers[led]]] += 1
            np.add.at(count[row], (numbers[:, None], setup.kind[people]), 1)
            counts, low, high = count[row, :tables, :-1], setup.low[row, :tables], setup.high[row, :tables]
            off = (np.maximum(0, counts - high) + np.maximum(0, low - counts)).sum(axis=0)
            categories = (
                np.array([name == CATEGORY for name, _ in self._problem.kinds], bool) & setup.hard_category[row]
            )
            hard += int(off[categories].sum())
            soft += setup.imbalance_cost * int(off[~categories].sum())
        hard, soft = hard + self._total(self._hard, met), soft + self._total(self._soft, met)
        soft += setup.sit_out_cost * unfair_sit_outs(sit_outs.tolist())
        totals = np.array([hard, soft, hard, soft, seed | 1])
        return State(cells, cells.copy(), met, count, size, rating_sums, sit_outs, totals)

    def cost_of_moves(self, rotation: list[Groups]) -> int:
        """Return what a repair charges for the members who are not in their stored group."""
        if not self.setup.move_cost:
            return 0
        return self.setup.move_cost * sum(
            home[member] not in (-1, number)
            for home, index in zip(self.setup.home.tolist(), self._problem.open, strict=True)
            for number, group in enumerate(rotation[index])
            for member in group
        )

    def rotation(self, cells: Int32s) -> list[Groups]:
        """Return the rotation that the cells stand for, with the finished rounds as stored."""
        rotation = list(self._problem.current)
        for row, index in enumerate(self._problem.open):
            groups, width = self._problem.rounds[index].groups, self.setup.width[row]
            table = cells[row, : groups * width].reshape(groups, width).tolist()
            rotation[index] = [[member for member in group if member >= 0] for group in table]
        return rotation
