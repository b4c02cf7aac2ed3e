"""The company that people get: friends together, people apart, the mix of kinds, and compulsory workshops.

`Company` says what is asked and measures how far a set of seats breaches it. The integer programme states the same in
rows of its own, so each checks the other.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from scheduling.common.grouping import grouped
from scheduling.common.wording import counted
from scheduling.programme import HARD, Quota, Weight
from scheduling.seats import rules
from scheduling.seats.attributes import folded, value_of
from scheduling.seats.sittings import Sitting

if TYPE_CHECKING:
    from scheduling.seats.problem import Run, SeatsProblem

MAX_WEIGHT = 10_000
"""A higher weight counts as this. It outweighs any usual rank, and keeps the solver's arithmetic exact."""
RunsOf = Mapping[str, Sequence["Run"]]
Rosters = Mapping["Run", set[str]]


class Bond(NamedTuple):
    """Two attendees who should be together or apart, from a `Pair` or a `Companion`."""

    person: str
    other: str
    together: bool
    weight: Weight

    def partner(self, person: str) -> str:
        return self.other if person == self.person else self.person


@dataclass(frozen=True, slots=True)
class Share:
    """What one quota asks of one run, for one kind of person."""

    quota: Quota
    kind: str
    """The attribute's value."""
    members: frozenset[str]
    """The people of that kind who may take the run."""
    pool: int
    """How many people may take the run in all."""
    weight: Weight

    @property
    def proportional(self) -> bool:
        """Whether it asks for balance, and not for a fixed least or most."""
        return self.quota.least is None and self.quota.most is None

    def bounds(self, size: int) -> tuple[int, int]:
        """Return the fewest and the most of the kind in a run of that many people."""
        if self.proportional:
            return size * len(self.members) // self.pool, -(-size * len(self.members) // self.pool)
        return (self.quota.least or 0) if size else 0, size if self.quota.most is None else self.quota.most


class Breach(NamedTuple):
    """One way in which seats fall short of the company that was asked for."""

    figure: Literal["friends", "apart", "quotas", "compulsory"]
    """The figure that counts it."""
    amount: int
    """Sittings for a bond, people for a quota, and 1 for a compulsory workshop that someone lacks."""
    weight: Weight
    message: str
    seats: list[tuple[str, "Run"]]
    """The seats that cause it."""


class Strain(NamedTuple):
    """The sum of some breaches. Strains compare as tuples, so any hard breach outweighs all soft ones."""

    hard: int
    """The amount of the hard breaches."""
    soft: int
    """The cost of the others, in ranks."""


def strain(breaches: Iterable[Breach]) -> Strain:
    """Add breaches up."""
    hard = soft = 0
    for breach in breaches:
        if breach.weight == HARD:
            hard += breach.amount
        else:
            soft += breach.amount * breach.weight
    return Strain(hard, soft)


class Company:
    """The bonds, shares and compulsory workshops that are in force in one problem. It is false if there are none."""

    def __init__(self, problem: "SeatsProblem") -> None:
        self._problem = problem
        self.bonds = _bonds(problem)
        self.bonds_of: dict[str, list[Bond]] = defaultdict(list)
        for bond in self.bonds:
            self.bonds_of[bond.person].append(bond)
            self.bonds_of[bond.other].append(bond)
        self.shares: dict[Run, list[Share]] = _shares(problem)

    def __bool__(self) -> bool:
        return bool(self.bonds or self.shares or self._problem.compulsory)

    def binds(self, person: str) -> bool:
        """Return whether the person has a bond or a compulsory workshop, which moving them may breach."""
        return person in self.bonds_of or person in self._problem.compulsory

    def lacking(self, runs_of: RunsOf, people: Iterable[str]) -> Iterator[tuple[str, str]]:
        """Yield each of these people with the id of each compulsory workshop in which they have no seat."""
        for person in people:
            for talk in self._problem.compulsory.get(person, ()):
                if all(run.talk.id != talk for run in runs_of.get(person, ())):
                    yield person, talk

    def shared_sittings(self, bond: Bond) -> list[Sitting]:
        """Return the sittings in which both are free for a workshop. Only there can friends be parted."""
        theirs = self._problem.due(bond.other)
        return [sitting for sitting in self._problem.due(bond.person) if sitting in theirs]

    @property
    def most_cost(self) -> int:
        """An upper bound on the cost of all soft breaches together."""
        people, sittings = len(self._problem.people), len(self._problem.sittings)
        cost = sum(bond.weight * sittings for bond in self.bonds if bond.weight != HARD)
        for run, shares in self.shares.items():
            size = people if run.limit is None else min(run.limit, people)
            cost += sum(s.weight * max(size, s.quota.least or 0) for s in shares if s.weight != HARD)
        return cost

    def breaches(self, runs_of: RunsOf, rosters: Rosters) -> Iterator[Breach]:
        """Yield every breach, given each person's runs and each run's people."""
        return self._breaches(runs_of, rosters, self.bonds, self.shares, self._problem.compulsory)

    def breaches_near(
        self, runs_of: RunsOf, rosters: Rosters, people: Iterable[str], runs: Iterable["Run"]
    ) -> Iterator[Breach]:
        """Yield the breaches that moving these people into or out of these runs can change."""
        people = dict.fromkeys(people)
        bonds = dict.fromkeys(bond for person in people for bond in self.bonds_of.get(person, ()))
        return self._breaches(runs_of, rosters, bonds, dict.fromkeys(runs), people)

    def _breaches(
        self, runs_of: RunsOf, rosters: Rosters, bonds: Iterable[Bond], runs: Collection["Run"], people: Iterable[str]
    ) -> Iterator[Breach]:
        for person, talk in self.lacking(runs_of, people):
            name, title = self._problem.name(person), self._problem.programme.talk[talk].label
            yield Breach("compulsory", 1, HARD, f"{name} has no seat in {title}, which is compulsory for them.", [])
        for bond in bonds:
            yield from (self._parted if bond.together else self._met)(bond, runs_of)
        for run in runs:
            for share in self.shares.get(run, ()):
                yield from _missed(share, run, rosters.get(run, set()))

    def _names(self, bond: Bond) -> str:
        return f"{self._problem.name(bond.person)} and {self._problem.name(bond.other)}"

    def _parted(self, bond: Bond, runs_of: RunsOf) -> Iterator[Breach]:
        for sitting in self.shared_sittings(bond):
            seats = [(p, run) for p in bond[:2] for run in runs_of.get(p, ()) if sitting in run.sittings]
            if seats and [run for _, run in seats] != [seats[0][1]] * 2:
                yield Breach("friends", 1, bond.weight, f"{self._names(bond)} are not together in {sitting}.", seats)

    def _met(self, bond: Bond, runs_of: RunsOf) -> Iterator[Breach]:
        for run in runs_of.get(bond.person, ()):
            if run in runs_of.get(bond.other, ()):
                message = f"{self._names(bond)} should be apart, and are both in {run.label}."
                yield Breach("apart", len(run.sittings), bond.weight, message, [(bond.person, run), (bond.other, run)])


def _missed(share: Share, run: "Run", people: set[str]) -> Iterator[Breach]:
    """Yield the breach of a share by the people in a run, if there is one."""
    count, (least, most) = len(people & share.members), share.bounds(len(people))
    if amount := max(least - count, count - most, 0):
        limit = f"at least {least}" if count < least else f"at most {most}"
        message = (
            f"{run.label} has {counted(count, 'person', 'people')} of {share.quota.attribute} {share.kind}, "
            f"and should have {limit}."
        )
        yield Breach("quotas", amount, share.weight, message, [(person, run) for person in sorted(people)])


def _limited(weight: Weight) -> Weight:
    return weight if weight == HARD else min(weight, MAX_WEIGHT)


def _bonds(problem: "SeatsProblem") -> list[Bond]:
    """Return one bond for each two attendees who have any.

    A companion takes the place of a pair, but never brings together a pair who are kept apart: it may be a friend who
    was named in a form. Otherwise the heavier holds, and of equals the one that keeps them apart.
    """
    programme, in_force = problem.programme, rules.weights(problem.programme)
    weight_of = {rule.relation: in_force.get(rule.name, 0) for rule in rules.RULES.values()}
    from_pairs = [(*pair, weight_of.get(pair.relation, 0)) for pair in programme.pairs]
    from_companions = [(c.person, c.other, c.relation, c.weight) for c in programme.companions]
    bonds: dict[tuple[str, str], Bond] = {}
    kept_apart = {(min(a, b), max(a, b)) for a, b, relation, weight in from_pairs if relation == "apart" and weight}
    for rows in (from_pairs, from_companions):
        stated = (Bond(min(a, b), max(a, b), relation == "together", _limited(w)) for a, b, relation, w in rows)
        for bond in sorted(stated, key=lambda b: (MAX_WEIGHT + 1 if b.weight == HARD else b.weight, not b.together)):
            if not (rows is from_companions and bond.together and (bond.person, bond.other) in kept_apart):
                bonds[bond[:2]] = bond
    attendees = set(problem.people)
    return [b for _, b in sorted(bonds.items()) if b.weight and b.person != b.other and attendees.issuperset(b[:2])]


def _shares(problem: "SeatsProblem") -> dict["Run", list[Share]]:
    """Return what the quotas ask of each run. "Each kind" is each that someone who may take the run is of."""
    quotas = [quota for quota in problem.programme.quotas if quota.weight]
    pools: dict[Run, list[str]] = defaultdict(list)
    for person in problem.people if quotas else ():
        for run in problem.free(person):
            pools[run].append(person)
    shares = defaultdict(list)
    for quota in quotas:
        value = {person: value_of(problem.programme.person[person], quota.attribute) for person in problem.people}
        kind_of = {person: folded(text) for person, text in value.items()}
        for run in problem.runs:
            if not pools[run] or quota.talk not in ("", run.talk.id):
                continue
            kinds = grouped(pools[run], kind_of.__getitem__)
            for kind in [folded(quota.value)] if quota.value else sorted(filter(None, kinds)):
                members = kinds.get(kind, [])
                name = quota.value or value[members[0]]
                shares[run].append(Share(quota, name, frozenset(members), len(pools[run]), _limited(quota.weight)))
    return dict(shares)
