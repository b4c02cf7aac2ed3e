"""Decides which stored talk or person each uploaded one is, and asks where the ids may mislead.

Lists get renumbered, and a second list starts from 1 again. Matching those by id would hand one talk's wishes, or one
person's link, to another.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Protocol, TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from rapidfuzz import fuzz

from conference.formats.limits import MAX_ID
from conference.formats.renaming import renamed
from conference.formats.values import loose
from scheduling.common.grouping import grouped
from scheduling.programme import Person, Programme, Talk
from scheduling.reading import Reading

_Row = TypeVar("_Row", Talk, Person)
_SIMILAR_TITLES = 60
"""From this `token_set_ratio`, out of 100, one title is proposed as a new wording of another."""
_MOST_NAMED, _MOST_QUESTIONS = 8, 30


class Ask(Protocol):
    """Returns the organiser's answer to a question, or else the proposal."""

    def __call__(
        self, key: str, text: str, proposal: str, options: Iterable[tuple[str, str]] = ..., *, needed: bool = ...
    ) -> str: ...


@dataclass(frozen=True)
class Matching:
    """An upload under the ids that its rows are to have, and what else importing it does."""

    reading: Reading
    removed_talks: tuple[str, ...]
    """Stored talks that the upload lacks, and that the organiser chose to remove."""
    replaced_people: tuple[str, ...]
    """Ids that pass to another person, so that their links must end."""


def match(base: Programme, reading: Reading, ask: Ask) -> Matching:
    """Match an upload's people and talks with the stored ones."""
    upload, replaced = _match_people(base, reading.programme, ask)
    removed: tuple[str, ...] = ()
    if "title" in reading.present.get("talks", ()) and base.talks:
        upload = _match_new_titles(base, _match_talks(base, upload, ask), ask)
        removed = _talks_to_remove(base, upload, ask)
    return Matching(replace(reading, programme=upload), removed, replaced)


def _match_people(base: Programme, upload: Programme, ask: Ask) -> tuple[Programme, tuple[str, ...]]:
    strangers = [new for new in upload.people if new.id in base.person and _is_another(base.person[new.id], new)]
    if not strangers:
        return upload, ()
    first = strangers[0]
    text = ngettext(
        "%(count)d id stands for someone else in this file: %(id)s was “%(old)s” and is “%(new)s” here. Who is who?",
        "%(count)d ids stand for someone else in this file: %(id)s was “%(old)s” and is “%(new)s” here. Who is who?",
        len(strangers),
    ) % {"count": len(strangers), "id": first.id, "old": base.person[first.id].label, "new": first.label}
    options = [
        ("person", _("Go by address and name, and add those who are new")),
        ("id", _("Go by id: they replace the earlier people, whose links stop working")),
    ]
    if ask("ids:people", text, "person", options) == "id":
        return upload, tuple(person.id for person in strangers)
    ids = _ids_by(base.people, upload.people, lambda person: loose(person.email or person.name), strangers)
    return renamed(upload, "people", ids), ()


def _is_another(old: Person, new: Person) -> bool:
    """Return whether both name and address differ or, without two addresses to compare, every word of the name."""
    if not (old.name and new.name) or loose(old.name) == loose(new.name):
        return False
    if old.email and new.email:
        return loose(old.email) != loose(new.email)
    return set(old.name.casefold().split()).isdisjoint(new.name.casefold().split())


def _match_talks(base: Programme, upload: Programme, ask: Ask) -> Programme:
    by_title = grouped(base.talks, _title)

    def is_doubtful(new: Talk) -> bool:
        namesakes = by_title.get(_title(new), []) if new.title else []
        if (old := base.talk.get(new.id)) is None:
            return any(each.id not in upload.talk and each.presenters == new.presenters for each in namesakes)
        others_present = bool(old.presenters and new.presenters) and set(old.presenters).isdisjoint(new.presenters)
        return bool(old.title and new.title) and _title(old) != _title(new) and (others_present or bool(namesakes))

    if not (doubtful := list(filter(is_doubtful, upload.talks))):
        return upload
    first = doubtful[0]
    if old := base.talk.get(first.id):
        example = _("%(id)s was “%(old)s” and is “%(new)s” here") % {"id": old.id, "old": old.label, "new": first.label}
    else:
        example = _("“%(title)s” has the new id %(id)s") % {"title": first.label, "id": first.id}
    text = _("The ids in this file seem to have changed: %s. Which talk is which?") % example
    options = [
        ("title", _("Go by title, and add those that are new")),
        ("id", _("Go by id: wishes and places stay with the id")),
    ]
    if ask("ids:talks", text, "title", options) == "id":
        return upload
    return renamed(upload, "talks", _ids_by(base.talks, upload.talks, _title, doubtful))


def _title(talk: Talk) -> str:
    return loose(talk.title)


def _ids_by(
    stored: Sequence[_Row], uploaded: Sequence[_Row], key: Callable[[_Row], str], doubtful: Collection[_Row]
) -> dict[str, str]:
    """Return the ids that change when rows are matched by `key`.

    A row that matches none keeps its id, unless that is doubtful or now another row's. It then gets a new one.
    """
    waiting = grouped(stored, key)
    ids: dict[str, str] = {}
    for keeping_its_id in (True, False):
        for row in (row for row in uploaded if row.id not in ids and key(row)):
            alike = waiting.get(key(row), [])
            if old := next((old for old in alike if old.id == row.id or not keeping_its_id), None):
                ids[row.id] = old.id
                alike.remove(old)
    taken, unusable = {row.id for row in (*stored, *uploaded)}, {*ids.values(), *(row.id for row in doubtful)}
    for row in (row for row in uploaded if row.id not in ids and row.id in unusable):
        ids[row.id] = next(new for n in count(2) if (new := f"{row.id[: MAX_ID - 6]}-{n}") not in taken)
        taken.add(ids[row.id])
    return {old: new for old, new in ids.items() if old != new}


def _match_new_titles(base: Programme, upload: Programme, ask: Ask) -> Programme:
    """Ask whether a new talk is a stored one that the file lacks, where each is its presenters' only such talk."""
    new = grouped((talk for talk in upload.talks if talk.id not in base.talk), lambda talk: frozenset(talk.presenters))
    lacking = grouped((t for t in base.talks if t.id not in upload.talk), lambda talk: frozenset(talk.presenters))
    pairs = [
        (lacking[who][0], talks[0])
        for who, talks in new.items()
        if who and len(talks) == len(lacking.get(who, ())) == 1
    ]
    likeness = {talk.id: fuzz.token_set_ratio(old.title.casefold(), talk.title.casefold()) for old, talk in pairs}
    ids, options = {}, [("yes", _("Yes: it keeps its wishes and its place")), ("no", _("No: add it as another talk"))]
    for old, talk in sorted(pairs, key=lambda pair: -likeness[pair[1].id])[:_MOST_QUESTIONS]:
        text = _("“%(new)s” has the presenters of “%(old)s”, which the file lacks. Is this a new title?")
        is_similar = likeness[talk.id] >= _SIMILAR_TITLES
        text, proposal = text % {"new": talk.label, "old": old.label}, "yes" if is_similar else "no"
        if ask(f"retitled:{old.id}", text, proposal, options, needed=is_similar) == "yes":
            ids[talk.id] = old.id
    return renamed(upload, "talks", ids)


def _talks_to_remove(base: Programme, upload: Programme, ask: Ask) -> tuple[str, ...]:
    """Offer to remove the stored talks that a file lacks, if it is a newer copy of the list and not another list."""
    lacking = [talk for talk in base.talks if talk.id not in upload.talk]
    if not lacking or len(lacking) == len(base.talks):
        return ()
    titles = ", ".join(f"“{talk.label}”" for talk in lacking[:_MOST_NAMED]) + (
        ", …" if len(lacking) > _MOST_NAMED else ""
    )
    text = ngettext(
        "The file lacks %(count)d talk: %(titles)s.", "The file lacks %(count)d talks: %(titles)s.", len(lacking)
    )
    options = [("keep", _("Keep what it lacks")), ("remove", _("Remove what it lacks, with the wishes for it"))]
    answer = ask("lacking:talks", text % {"count": len(lacking), "titles": titles}, "keep", options, needed=False)
    return tuple(talk.id for talk in lacking) if answer == "remove" else ()
