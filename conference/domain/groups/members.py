"""Adds people to the groups from pasted lines, and sets who must or must not meet."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from conference.domain.groups.queries import Directory
from conference.domain.history.recording import recorded
from conference.errors import Refused
from conference.formats.limits import MAX_ID, MAX_NAME
from conference.formats.values import loose, trimmed
from conference.models import Conference, Pair, Person
from conference.storage.locks import conference_write

MAX_PASTED = 10_000


def add_members(conference: Conference, lines: Iterable[str]) -> tuple[int, int]:
    """Add or update an attending person for each line, and return how many were new and how many were known.

    A line is a name and, optionally, a category after a tab or a comma.
    """
    wanted: dict[str, tuple[int, str, str]] = {}
    for number, line in enumerate(lines, 1):
        name, category = _parts(line)
        if not name and not category:
            continue
        if not 0 < len(name) <= MAX_ID or len(category) > MAX_NAME or "\0" in line:
            raise Refused(_("Line {line} needs a name of 1 to {most} characters.").format(line=number, most=MAX_ID))
        if (first := wanted.setdefault(loose(name), (number, name, category))[0]) != number:
            message = _("Lines {first} and {line} both say “{name}”. Tell two people apart with an initial.")
            raise Refused(message.format(first=first, line=number, name=name))
    if not 0 < len(wanted) <= MAX_PASTED:
        raise Refused(_("Give between 1 and {most:,} names, one on each line.").format(most=MAX_PASTED))
    with recorded(conference, _("Pasted names for the groups"), answers=False), conference_write(conference):
        directory, new, known = Directory(conference), [], []
        for _number, name, category in wanted.values():
            if person := directory.find(name):
                person.attends, person.category = True, category or person.category
                known.append(person)
            else:
                new.append(Person(conference=conference, code=name, name=name, category=category))
        Person.objects.bulk_create(new, batch_size=500)
        Person.objects.bulk_update(known, ["attends", "category"], batch_size=100)
    return len(new), len(known)


def _parts(line: str) -> tuple[str, str]:
    """Split a pasted line into a name and a category."""
    if "\t" in line:
        name, category, *_others = line.split("\t")
    else:
        name, _comma, category = line.partition(",")
    return trimmed(name), trimmed(category)


def add_pair(conference: Conference, first: str, second: str, relation: str) -> Pair:
    """Relate two people, given by id, name or address, and return the pair. An equal pair is not added twice."""
    with conference_write(conference):
        directory = Directory(conference)
        person, other = directory.get(first), directory.get(second)
        if person == other:
            raise Refused(_("A pair needs two different people."))
        between = conference.pair_set.filter(person__in=(person, other), other__in=(person, other))
        if {relation, *between.values_list("relation", flat=True)} >= {"apart", "together"}:
            message = _("{person} and {other} cannot be kept both apart and together. Remove the earlier pair first.")
            raise Refused(message.format(person=person, other=other))
        same = between.filter(relation=relation).first()
        return same or conference.pair_set.create(person=person, other=other, relation=relation)


def delete_pair(pair: Pair) -> None:
    """Remove a pair."""
    with recorded(pair.conference, _("Removed a pair"), about=pair), conference_write(pair.conference):
        pair.conference.pair_set.filter(pk=pair.pk).delete()


def set_max_meetings(conference: Conference, most: int | None) -> None:
    """Set the most times that two people may share a group. None means no limit."""
    with (
        recorded(conference, _("Changed how often two people may meet"), about=conference),
        conference_write(conference),
    ):
        conference.max_meetings = most
        conference.save(update_fields=["max_meetings"])
