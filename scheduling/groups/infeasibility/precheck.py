"""The precheck of the groups: causes of infeasibility that counting alone can prove, and warnings."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import comb, prod

import numpy as np

from scheduling.common.hall import hall_violator
from scheduling.common.wording import counted, listed
from scheduling.groups.bounds import bounds, open_meetings, past_meetings
from scheduling.groups.infeasibility.causes import Cause, allow_meetings, allow_strangers, drop_leaders, drop_pairs
from scheduling.groups.problem import GroupsProblem
from scheduling.programme import Programme
from scheduling.result import Fix, Reason


def precheck(programme: Programme) -> list[Reason]:
    """Return all causes and warnings that can be found without a solver."""
    problem = GroupsProblem(programme)
    return [*(cause.reason for cause in causes(problem)), *warnings(problem)]


def causes(problem: GroupsProblem) -> list[Cause]:
    """Return the causes of infeasibility, each with its candidate fixes."""
    checks = (_too_many_groups, _two_tables, _too_few_leaders, _blocks, _apart, _too_many_meetings, _too_few_meetings)
    return [cause for check in checks for cause in check(problem)]


def warnings(problem: GroupsProblem) -> Iterator[Reason]:
    """Yield what is probably a mistake but does not make the problem infeasible."""
    for round_ in (problem.rounds[index] for index in problem.open):
        groups = f"Round {round_.id} has {counted(round_.groups, 'group')}"
        if idle := round_.leaders[round_.groups :]:
            message = f"{groups}, which leaves none for {listed(map(problem.name, idle))} to lead."
            yield Reason(message, people=idle, rounds=(round_.id,), certain=False)
        if 1 < len(round_.rooms) < round_.groups:
            yield Reason(f"{groups} but only {len(round_.rooms)} rooms.", rounds=(round_.id,), certain=False)
    short: dict[tuple[int, int], list[str]] = defaultdict(list)
    for index in problem.open:
        if (seating := problem.seating[index]).sitting_out:
            short[seating.seated, seating.sitting_out].append(problem.rounds[index].id)
    for (seats, left), ids in short.items():
        have = f"Round {ids[0]} has" if len(ids) == 1 else f"Rounds {listed(ids)} have"
        message = f"{have} {counted(seats, 'seat')} for {seats + left} people, so they take turns to sit out."
        yield Reason(message, rounds=tuple(ids), certain=False)


def _seats_all(problem: GroupsProblem, index: int, groups: int) -> bool:
    """Return whether a round has just this many groups, and no one sits out."""
    return problem.rounds[index].groups == groups and not problem.seating[index].sitting_out


def _too_many_groups(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield each round that has more groups than people."""
    for index in problem.open:
        round_, people = problem.rounds[index], len(problem.present[index])
        if round_.groups > people:
            message = (
                f"Round {round_.id} has {counted(round_.groups, 'group')} for {counted(people, 'person', 'people')}."
            )
            fewer = [
                Fix(f"Give round {round_.id} {counted(n, 'group')}", "set_round_groups", round_.id, (str(n),))
                for n in sorted({people // 2, people} - {0})
            ]
            drop = Fix(f"Drop round {round_.id}", "drop_rounds", values=(round_.id,))
            yield Cause(Reason(message, rounds=(round_.id,)), [[*fewer, drop]])


def _two_tables(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield each round in which someone is to lead two groups."""
    for round_ in (problem.rounds[index] for index in problem.open):
        if twice := tuple(one for one, n in Counter(round_.leaders[: round_.groups]).items() if n > 1):
            message = f"{listed(map(problem.name, twice))} cannot lead two groups at once in round {round_.id}."
            yield Cause(Reason(message, people=twice, rounds=(round_.id,)), [drop_leaders([round_.id])])


def _too_few_leaders(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield the ways in which someone would have to sit with the same leader twice.

    First, by Hall's condition, a member's rounds may have fewer leaders between them than there are rounds. Second, a
    leader's groups may add up to more people than there are members.
    """
    leaders = [round_.leaders[: round_.groups] for round_ in problem.rounds]
    options: dict[int, dict[int, tuple[str, ...]]] = defaultdict(dict)
    for index, finished in enumerate(problem.finished):
        if finished:
            for leader, group in zip(leaders[index], problem.current[index], strict=False):
                for member in group:
                    if (leader,) not in options[member].values():
                        options[member][index] = (leader,)
    for index in problem.open:
        for member in problem.present[index] if _seats_all(problem, index, len(leaders[index])) else ():
            options[member][index] = leaders[index]
    blamed: set[str] = set()
    for own in dict.fromkeys(tuple(by_round.items()) for by_round in options.values()):
        violator = sorted(hall_violator(dict(own)))
        people = tuple(sorted({leader for index in violator for leader in dict(own)[index]}))
        if not blamed.issuperset(people):
            blamed.update(people)
            ids = tuple(problem.rounds[index].id for index in violator)
            message = (
                f"Rounds {listed(ids)} are {len(ids)} led rounds with only {counted(len(people), 'leader')} "
                f"({listed(map(problem.name, people))}), and no one sits with the same leader twice."
            )
            led = [problem.rounds[index].id for index in problem.open if set(leaders[index]) & set(people)]
            yield Cause(Reason(message, people=people, rounds=ids), [drop_leaders(led)])
    tables: dict[str, list[int]] = defaultdict(list)
    for index in problem.open:
        for leader in set(leaders[index]) - blamed:
            tables[leader].append(index)
    for leader, rounds in sorted(tables.items()):
        guests = sum(problem.seating[i].least[leaders[i].index(leader)] for i in rounds)
        if guests > len(problem.members):
            ids = tuple(problem.rounds[index].id for index in rounds)
            message = (
                f"{problem.name(leader)} leads {guests} people or more in rounds {listed(ids)}, but there are only "
                f"{len(problem.members)}, and no one sits with the same leader twice."
            )
            yield Cause(Reason(message, people=(leader,), rounds=ids), [drop_leaders(ids)])


def _blocks(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield each set of members kept together that holds a pair to keep apart, or is larger than a round's groups."""
    here = {index: set(problem.present[index]) for index in problem.open}
    seating_all = [index for index in problem.open if not problem.seating[index].sitting_out]
    for block in problem.blocks():
        people = tuple(problem.members[member] for member in block)
        pairs = [p for p in problem.pairs if {p.person, p.other} <= set(people) and p.relation != "known"]
        together = f"{listed(map(problem.name, people))} are to be kept together"
        small = [i for i in seating_all if len(here[i].intersection(block)) > problem.largest_size(i)]
        for pair in pairs:
            both = {problem.number[pair.person], problem.number[pair.other]}
            if pair.relation == "apart" and any(both <= here[index] for index in seating_all):
                message = f"{together}, but {problem.name(pair.person)} and {problem.name(pair.other)} apart."
                yield Cause(Reason(message, people=people), drop_pairs(problem, pairs))
        if small:
            ids = tuple(problem.rounds[index].id for index in small)
            message = f"{together}, but no group of round {listed(ids, last='or')} is that large."
            yield Cause(Reason(message, people=people, rounds=ids), drop_pairs(problem, pairs))


def _apart(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield each pair to keep apart that takes part in a round with only one group."""
    single = {index: set(problem.present[index]) for index in problem.open if _seats_all(problem, index, 1)}
    for pair in (pair for pair in problem.pairs if pair.relation == "apart"):
        both = {problem.number.get(pair.person), problem.number.get(pair.other)}
        if ids := tuple(problem.rounds[index].id for index, present in single.items() if both <= present):
            names = f"{problem.name(pair.person)} and {problem.name(pair.other)}"
            message = f"{names} are to be kept apart, but round {listed(ids)} has only one group."
            yield Cause(Reason(message, people=(pair.person, pair.other), rounds=ids), drop_pairs(problem, [pair]))


def _too_many_meetings(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield a proof that the limit on a pair's meetings cannot hold.

    Either the rounds make more meetings than all pairs have room for, or, by the pigeonhole principle, two members must
    share their groups in one round more than the limit.
    """
    if (limit := problem.max_meetings) is None or limit >= len(problem.rounds):
        return
    past, people, together = past_meetings(problem), len(problem.members), problem.related("together")
    used = int(np.minimum(past, limit).sum(dtype=np.int64)) // 2
    room = (
        limit * comb(people, 2) - used - sum(max(0, limit - int(past[p])) for p in together | problem.related("apart"))
    )
    rule = f"No pair may meet more than {counted(limit, 'time')}"
    if (meetings := open_meetings(problem)[0]) > room:
        message = (
            f"{rule}, which leaves room for {room:,} meetings among {people} people; the rounds make {meetings:,}."
        )
        yield Cause(
            Reason(message, rounds=tuple(problem.rounds[i].id for i in problem.open)), [allow_meetings(problem)]
        )
        return
    fewest = sorted(sorted(problem.open, key=lambda index: problem.rounds[index].groups)[: limit + 1])
    routes = prod(problem.rounds[index].groups for index in fewest)
    companions = {member for block in problem.blocks() for member in block[1:]}
    always = len(set(range(people)).intersection(*(problem.present[index] for index in fewest)) - companions)
    always -= sum(problem.seating[index].sitting_out for index in fewest)
    if len(fewest) > limit and routes < always:
        ids = tuple(problem.rounds[index].id for index in fewest)
        message = (
            f"{rule}, but there are only {counted(routes, 'way')} through the groups of rounds {listed(ids)}, "
            f"so two of the {always} people must go the same way."
        )
        yield Cause(Reason(message, rounds=ids), [allow_meetings(problem)])


def _too_few_meetings(problem: GroupsProblem) -> Iterator[Cause]:
    """Yield a proof that not everyone can meet, if that is a hard constraint."""
    if problem.all_must_meet and problem.rounds and (left := bounds(problem).strangers):
        message = f"Everyone must meet everyone, but these rounds leave at least {counted(left, 'pair')} of strangers."
        yield Cause(Reason(message, rounds=tuple(round_.id for round_ in problem.rounds)), [allow_strangers()])
