"""What a new version changes for each person."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from datetime import datetime
from functools import cached_property

from scheduling.common.grouping import grouped
from scheduling.common.wording import moment
from scheduling.publication.agenda import Agendas, Entry

_SUBJECTS = {
    "present": "Your talk “{}”",
    "chair": "The session that you chair, “{}”,",
    "lead": "The group that you lead in “{}”",
    "group": "Your group in “{}”",
    "seat": "Your seat in “{}”",
    "plenary": "“{}”, which is for everyone,",
    "wish": "“{}”, which you wanted to attend,",
}


class Changes:
    """Changing one's own wishes is not news."""

    def __init__(self, before: Agendas, after: Agendas) -> None:
        self._before, self._after, self._worded = before, after, dict[str, list[str]]()
        moved = {talk for talk, *_ in _placed(before) ^ _placed(after)}
        # Deleting a talk takes its wishes with it.
        deleted = moved - after.programme.talk.keys()
        self._wishes = defaultdict[str, list[str]](list)
        for wishes, talks in ((before.programme.wishes, deleted), (after.programme.wishes, moved)):
            for person, talk, _ in wishes if talks else ():
                if talk in talks:
                    self._wishes[person].append(talk)

    def lines(self, person: str) -> list[str]:
        """A sentence for each change."""
        if person not in self._worded:
            self._worded[person] = list(self._lines(person, self._wishes.get(person, ())))
        return self._worded[person]

    @cached_property
    def affected(self) -> set[str]:
        """Those with any `lines`. Most people have no part of their own, so one of each sort stands for the rest."""
        before, after = self._before.programme.person, self._after.programme.person
        involved = (self._before.involved | self._after.involved) & after.keys()
        found = {person for person in involved if any(self._lines(person, self._wishes.get(person, ())))}
        others = (person for person in after if person not in involved)
        for alike in grouped(others, lambda p: (p in before and before[p].attends, after[p].attends)).values():
            if any(self._lines(alike[0], ())):
                found.update(alike)
            else:
                wished = set().union(*(self._wishes.get(person, ()) for person in alike))
                news = {talk for talk in wished if any(self._lines(alike[0], [talk]))}
                found.update(person for person in alike if not news.isdisjoint(self._wishes.get(person, ())))
        return found

    def _lines(self, person: str, wishes: Collection[str]) -> Iterator[str]:
        return _lines(_interests(self._before, person, wishes), _interests(self._after, person, wishes))


def _placed(agendas: Agendas) -> set[tuple[str, int, int, datetime, datetime, str]]:
    return {(*meeting.key, meeting.start, meeting.end, meeting.room.label) for meeting in agendas.view.meetings}


def _interests(agendas: Agendas, person: str, wishes: Iterable[str]) -> dict[Hashable, Entry]:
    entries = agendas.commitments(person)
    return {_identity(entry): entry for entry in (*entries, *agendas.options(wishes, entries))}


def _identity(entry: Entry) -> Hashable:
    """Another run of the same talk is the same thing, moved, except to its presenter."""
    if entry.kind == "chair":
        return entry.kind, entry.session
    if entry.meeting and entry.kind in ("seat", "wish"):
        return entry.kind, entry.meeting.talk.id, entry.meeting.placement.part
    return entry.kind, entry.key


def _lines(before: dict[Hashable, Entry], after: dict[Hashable, Entry]) -> Iterator[str]:
    for identity, old in before.items():
        if identity not in after:
            yield f"{_SUBJECTS[old.kind].format(old.title)} is no longer in your schedule. It was: {_place(old)}."
    for identity, new in after.items():
        subject = _SUBJECTS[new.kind].format(new.title)
        if identity not in before:
            yield f"{subject} is new: {_place(new)}."
        elif _place(before[identity]) != _place(new):
            yield f"{subject} has changed. Now: {_place(new)}. It was: {_place(before[identity])}."


def _place(entry: Entry) -> str:
    parts = (
        entry.group and f"group {entry.group}",
        entry.leader and f"led by {entry.leader}",
        entry.start and entry.end and f"{moment(entry.start)}–{entry.end:%H:%M}",
        entry.room,
    )
    return ", ".join(str(part) for part in parts if part)
