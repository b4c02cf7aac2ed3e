"""What a newly published version changes for each person, as sentences for their notice."""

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
    """The differences between each person's agenda in two versions. A change to one's own wishes is not one of them."""

    def __init__(self, before: Agendas, after: Agendas) -> None:
        self._before, self._after, self._worded = before, after, dict[str, list[str]]()
        moved = {talk for talk, *_ in _placed(before) ^ _placed(after)}
        # Deleting a talk takes its wishes with it.
        deleted = moved - after.programme.talk.keys()
        self._wishes = defaultdict[str, list[str]](list)
        """For each person, their wishes for the talks that were moved, added or removed."""
        for wishes, talks in ((before.programme.wishes, deleted), (after.programme.wishes, moved)):
            for person, talk, _ in wishes if talks else ():
                if talk in talks:
                    self._wishes[person].append(talk)

    def lines(self, person: str) -> list[str]:
        """Return a sentence for each change that concerns the person."""
        if person not in self._worded:
            self._worded[person] = list(self._lines(person, self._wishes.get(person, ())))
        return self._worded[person]

    @cached_property
    def affected(self) -> set[str]:
        """The people who have any `lines`.

        Most have no commitment of their own, so they are classed by whether they attend, and one of each class is
        tested for all of it.
        """
        before, after = self._before.programme.person, self._after.programme.person
        involved = (self._before.involved | self._after.involved) & after.keys()
        people = {person for person in involved if any(self._lines(person, self._wishes.get(person, ())))}
        others = (person for person in after if person not in involved)
        for alike in grouped(others, lambda p: (p in before and before[p].attends, after[p].attends)).values():
            if any(self._lines(alike[0], ())):
                people.update(alike)
            else:
                wished = set().union(*(self._wishes.get(person, ()) for person in alike))
                news = {talk for talk in wished if any(self._lines(alike[0], [talk]))}
                people.update(person for person in alike if not news.isdisjoint(self._wishes.get(person, ())))
        return people

    def _lines(self, person: str, wishes: Collection[str]) -> Iterator[str]:
        return _lines(_interests(self._before, person, wishes), _interests(self._after, person, wishes))


def _placed(agendas: Agendas) -> set[tuple[str, int, int, datetime, datetime, str]]:
    return {(*meeting.key, meeting.start, meeting.end, meeting.room.label) for meeting in agendas.view.meetings}


def _interests(agendas: Agendas, person: str, wishes: Iterable[str]) -> dict[Hashable, Entry]:
    """Return the person's commitments and attendable wishes, keyed by `_identity`."""
    entries = agendas.commitments(person)
    return {_identity(entry): entry for entry in (*entries, *agendas.options(wishes, entries))}


def _identity(entry: Entry) -> Hashable:
    """Return the key by which an entry is matched between versions.

    Another run of the same talk counts as the same entry moved, except to its presenter.
    """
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
    """Return where and when the entry is, as it is written in a notice."""
    parts = (
        entry.group and f"group {entry.group}",
        entry.leader and f"led by {entry.leader}",
        entry.start and entry.end and f"{moment(entry.start)}–{entry.end:%H:%M}",
        entry.room,
    )
    return ", ".join(str(part) for part in parts if part)
