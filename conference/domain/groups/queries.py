"""Queries about the discussion groups: finding people by name, and how good the groups in use are."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache
from uuid import UUID

from django.utils.translation import gettext as _

from conference.domain.solves.sizes import require_solvable_size
from conference.errors import Refused
from conference.formats.values import loose
from conference.models import Conference, Person
from conference.storage.programmes import cached_programme
from scheduling.groups.bounds import Bounds, bounds
from scheduling.groups.check import Score
from scheduling.groups.infeasibility.precheck import precheck
from scheduling.groups.problem import GroupsProblem
from scheduling.programme import Programme
from scheduling.result import Reason


class Directory:
    """An index that finds a conference's people by id, or else by name or address in any letter case."""

    def __init__(self, conference: Conference) -> None:
        self._by_code = {person.code: person for person in conference.person_set.all()}
        self._by_name: dict[str, set[Person]] = defaultdict(set)
        for person in self._by_code.values():
            for name in filter(None, (person.code, person.name, person.email)):
                self._by_name[loose(name)].add(person)

    def find(self, name: str) -> Person | None:
        """Return the person of that name, or None. Raises `Refused` if the name fits several."""
        if name in self._by_code:
            return self._by_code[name]
        matches = self._by_name.get(loose(name), set())
        if len(matches) > 1:
            ids = ", ".join(sorted(person.code for person in matches))
            raise Refused(_("“{name}” could be more than one person. Use an id: {ids}.").format(name=name, ids=ids))
        return next(iter(matches), None)

    def get(self, name: str) -> Person:
        """Return the person of that name. Raises `Refused` unless there is exactly one."""
        if (person := self.find(name)) is None:
            raise Refused(_("No one here is called “{name}”.").format(name=name))
        return person


def spellings(programme: Programme) -> dict[str, str]:
    """Return, by id, a text that a `Directory` resolves to that person: their name if it is unique, else the id."""
    known = Counter(name for p in programme.people for name in {loose(t) for t in (p.id, p.name, p.email) if t})
    return {p.id: p.name if p.name and known[loose(p.name)] == 1 else p.id for p in programme.people}


def current_score(conference: Conference) -> Score:
    """Return the evaluation of the groups in use, cached until the conference changes.

    Raises `Refused` where there are too many people to solve for, since the evaluation needs a table as large.
    """
    return _score(conference, conference.revision)


@lru_cache(maxsize=2)
def _score(conference: Conference, revision: UUID) -> Score:
    programme = cached_programme(conference, wishes=False)
    require_solvable_size(conference, "groups")
    return Score(GroupsProblem(programme), programme.groups)


@dataclass(frozen=True, slots=True)
class GroupsSummary:
    """How the groups in use came out, beside the best that is possible."""

    max_meetings: int | None
    """The most times that two people may share a group, or None for no limit."""
    figures: dict[str, int | float]
    cost: int
    bounds: Bounds
    """The least cost and strangers, and the most acquaintances, possible."""
    broken: list[str]
    """A sentence for each violation of a hard constraint."""
    reasons: list[Reason]
    """What the precheck finds that makes the request infeasible."""


def groups_summary(conference: Conference) -> GroupsSummary:
    """Evaluate the groups in use."""
    score = current_score(conference)
    return GroupsSummary(
        max_meetings=conference.max_meetings,
        figures=score.figures,
        cost=score.cost,
        bounds=bounds(score.problem),
        broken=[breach.message for breach in score.broken],
        reasons=list(precheck(score.problem.programme)),
    )
