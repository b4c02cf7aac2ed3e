"""What counting alone shows to be wrong with the groups."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import comb, prod

import numpy as np

from scheduling.common.subsets import outnumbering
from scheduling.common.wording import counted, listed
from scheduling.groups.bounds import bounds, open_meetings, past_meetings
from scheduling.groups.infeasibility.causes import Cause, allow_meetings, allow_strangers, drop_leaders, drop_pairs
from scheduling.groups.problem import GroupsProblem
from scheduling.programme import Programme
from scheduling.result import Fix, Reason


def precheck(programme: Programme) -> list[Reason]:
    cast = GroupsProblem(programme)
    return [*(cause.reason for cause in causes(cast)), *warnings(cast)]


def causes(cast: GroupsProblem) -> list[Cause]:
    checks = (_too_many_groups, _two_tables, _too_few_leaders, _parties, _apart, _too_many_meetings, _too_few_meetings)
    return [cause for check in checks for cause in check(cast)]


def warnings(cast: GroupsProblem) -> Iterator[Reason]:
    for round_ in (cast.rounds[index] for index in cast.open):
        groups = f"Round {round_.id} has {counted(round_.groups, 'group')}"
        if idle := round_.leaders[round_.groups :]:
            message = f"{groups}, which leaves none for {listed(map(cast.name, idle))} to lead."
            yield Reason(message, people=idle, rounds=(round_.id,), certain=False)
        if 1 < len(round_.rooms) < round_.groups:
            yield Reason(f"{groups} but only {len(round_.rooms)} rooms.", rounds=(round_.id,), certain=False)


def _too_many_groups(cast: GroupsProblem) -> Iterator[Cause]:
    for index in cast.open:
        round_, people = cast.rounds[index], len(cast.present[index])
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


def _two_tables(cast: GroupsProblem) -> Iterator[Cause]:
    for round_ in (cast.rounds[index] for index in cast.open):
        if twice := tuple(one for one, n in Counter(round_.leaders[: round_.groups]).items() if n > 1):
            message = f"{listed(map(cast.name, twice))} cannot lead two groups at once in round {round_.id}."
            yield Cause(Reason(message, people=twice, rounds=(round_.id,)), [drop_leaders([round_.id])])


def _too_few_leaders(cast: GroupsProblem) -> Iterator[Cause]:
    leaders = [round_.leaders[: round_.groups] for round_ in cast.rounds]
    options: dict[int, dict[int, tuple[str, ...]]] = defaultdict(dict)
    for index, finished in enumerate(cast.finished):
        if finished:
            for leader, group in zip(leaders[index], cast.current[index], strict=False):
                for member in group:
                    if (leader,) not in options[member].values():
                        options[member][index] = (leader,)
    for index in cast.open:
        for member in cast.present[index] if len(leaders[index]) == cast.rounds[index].groups else ():
            options[member][index] = leaders[index]
    blamed: set[str] = set()
    for own in dict.fromkeys(tuple(found.items()) for found in options.values()):
        crowd = sorted(outnumbering(dict(own)))
        people = tuple(sorted({leader for index in crowd for leader in dict(own)[index]}))
        if not blamed.issuperset(people):
            blamed.update(people)
            ids = tuple(cast.rounds[index].id for index in crowd)
            message = (
                f"Rounds {listed(ids)} are {len(ids)} led rounds with only {counted(len(people), 'leader')} "
                f"({listed(map(cast.name, people))}), and no one sits with the same leader twice."
            )
            led = [cast.rounds[index].id for index in cast.open if set(leaders[index]) & set(people)]
            yield Cause(Reason(message, people=people, rounds=ids), [drop_leaders(led)])
    tables: dict[str, list[int]] = defaultdict(list)
    for index in cast.open:
        for leader in set(leaders[index]) - blamed:
            tables[leader].append(index)
    for leader, rounds in sorted(tables.items()):
        if (guests := sum(len(cast.present[i]) // cast.rounds[i].groups for i in rounds)) > len(cast.members):
            ids = tuple(cast.rounds[index].id for index in rounds)
            message = (
                f"{cast.name(leader)} leads {guests} people or more in rounds {listed(ids)}, but there are only "
                f"{len(cast.members)}, and no one sits with the same leader twice."
            )
            yield Cause(Reason(message, people=(leader,), rounds=ids), [drop_leaders(ids)])


def _parties(cast: GroupsProblem) -> Iterator[Cause]:
    here = {index: set(cast.present[index]) for index in cast.open}
    for block in cast.blocks():
        people = tuple(cast.members[member] for member in block)
        pairs = [p for p in cast.pairs if {p.person, p.other} <= set(people) and p.relation != "known"]
        together = f"{listed(map(cast.name, people))} are to be kept together"
        small = [i for i in cast.open if len(here[i].intersection(block)) > max(cast.sizes(i))]
        for pair in pairs:
            both = {cast.number[pair.person], cast.number[pair.other]}
            if pair.relation == "apart" and any(both <= present for present in here.values()):
                message = f"{together}, but {cast.name(pair.person)} and {cast.name(pair.other)} apart."
                yield Cause(Reason(message, people=people), drop_pairs(cast, pairs))
        if small:
            ids = tuple(cast.rounds[index].id for index in small)
            message = f"{together}, but no group of round {listed(ids, last='or')} is that large."
            yield Cause(Reason(message, people=people, rounds=ids), drop_pairs(cast, pairs))


def _apart(cast: GroupsProblem) -> Iterator[Cause]:
    single = {index: set(cast.present[index]) for index in cast.open if cast.rounds[index].groups == 1}
    for pair in (pair for pair in cast.pairs if pair.relation == "apart"):
        both = {cast.number.get(pair.person), cast.number.get(pair.other)}
        if ids := tuple(cast.rounds[index].id for index, present in single.items() if both <= present):
            names = f"{cast.name(pair.person)} and {cast.name(pair.other)}"
            message = f"{names} are to be kept apart, but round {listed(ids)} has only one group."
            yield Cause(Reason(message, people=pair[:2], rounds=ids), drop_pairs(cast, [pair]))


def _too_many_meetings(cast: GroupsProblem) -> Iterator[Cause]:
    if (limit := cast.max_meetings) is None or limit >= len(cast.rounds):
        return
    past, people, together = past_meetings(cast), len(cast.members), cast.related("together")
    used = int(np.minimum(past, limit).sum(dtype=np.int64)) // 2
    room = limit * comb(people, 2) - used - sum(max(0, limit - int(past[p])) for p in together | cast.related("apart"))
    rule = f"No pair may meet more than {counted(limit, 'time')}"
    if (meetings := open_meetings(cast)) > room:
        message = (
            f"{rule}, which leaves room for {room:,} meetings among {people} people; the rounds make {meetings:,}."
        )
        yield Cause(Reason(message, rounds=tuple(cast.rounds[i].id for i in cast.open)), [allow_meetings(cast)])
        return
    fewest = sorted(sorted(cast.open, key=lambda index: cast.rounds[index].groups)[: limit + 1])
    routes = prod(cast.rounds[index].groups for index in fewest)
    companions = {member for block in cast.blocks() for member in block[1:]}
    always = len(set(range(people)).intersection(*(cast.present[index] for index in fewest)) - companions)
    if len(fewest) > limit and routes < always:
        ids = tuple(cast.rounds[index].id for index in fewest)
        message = (
            f"{rule}, but there are only {counted(routes, 'way')} through the groups of rounds {listed(ids)}, "
            f"so two of the {always} people must go the same way."
        )
        yield Cause(Reason(message, rounds=ids), [allow_meetings(cast)])


def _too_few_meetings(cast: GroupsProblem) -> Iterator[Cause]:
    if cast.all_must_meet and cast.rounds and (left := bounds(cast).strangers):
        message = f"Everyone must meet everyone, but these rounds leave at least {counted(left, 'pair')} of strangers."
        yield Cause(Reason(message, rounds=tuple(round_.id for round_ in cast.rounds)), [allow_strangers()])
