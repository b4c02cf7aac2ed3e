"""What the public schedule can be filtered by: tracks, rooms, types, tags and words."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from conference.domain.publishing.published import Published
from conference.domain.publishing.schedule import schedule_of
from conference.rendering.grid.entries import credited
from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey, Programme, Talk
from scheduling.publication.public import url_key

PARAMETERS = ("track", "room", "type", "tag")
"""The query parameters that filter. Each may be repeated, and a talk must match them all."""


class Option(NamedTuple):
    """One thing to filter by, such as the tag `level=beginner`."""

    parameter: str
    value: str
    group: str
    """The label of the menu that offers it, such as "Level"."""
    label: str


class Facets:
    """The options of a version. Each has a number, by which cards list the ones that they match."""

    def __init__(self, version: Published) -> None:
        schedule = schedule_of(version)
        self.of = {meeting.key: list(_options(schedule.programme, meeting)) for meeting in schedule.meetings}
        self._counts = Counter(option for options in self.of.values() for option in options)
        rooms = {url_key(room.id): index for index, room in enumerate(schedule.programme.rooms)}

        def order(option: Option) -> tuple[int, str, int, str]:
            position = rooms[option.value] if option.parameter == "room" else 0
            return PARAMETERS.index(option.parameter), option.group, position, option.label.casefold()

        self.numbers = {option: number for number, option in enumerate(sorted(self._counts, key=order))}

    def menus(self) -> list[list[tuple[Option, int]]]:
        """Return the options with their numbers, a list for each menu. A menu that would filter nothing is left out."""
        menus = grouped(self.numbers.items(), lambda pair: (pair[0].parameter, pair[0].group)).values()
        return [menu for menu in menus if any(self._counts[option] < len(self.of) for option, _number in menu)]

    def labels(self, key: MeetingKey) -> list[str]:
        """Return the type and tags that set a meeting apart. What most talks have in common is not worth a label."""
        telling = (
            o for o in self.of[key] if o.parameter in ("type", "tag") and 3 * self._counts[o] <= 2 * len(self.of)
        )
        return [badge(option) for option in telling]


def badge(option: Option) -> str:
    """Return an option's label as it reads by itself: "Beginner", but "Recorded: yes"."""
    bare = option.label.casefold() in ("yes", "no", "true", "false", "all", "any") or len(option.label) < 3
    return f"{option.group}: {option.label.lower()}" if bare and "=" in option.value else option.label


def _options(programme: Programme, meeting: Meeting) -> Iterator[Option]:
    talk = meeting.talk
    if track := programme.track.get(talk.track):
        yield Option("track", url_key(track.id), _("Track"), track.label)
    yield Option("room", url_key(meeting.room.id), _("Room"), meeting.room.label)
    if kind := _type(talk):
        yield Option("type", kind, _("Type"), capfirst(kind))
    for tag in dict.fromkeys(talk.tags):
        name, _equals, value = tag.partition("=")
        yield Option("tag", tag, capfirst(name) if value else _("Tag"), capfirst(value or name))


def _type(talk: Talk) -> str:
    return talk.type or ("" if talk.kind == "talk" else talk.kind)


def folded(text: str) -> str:
    """Return text in lower case and without accents, as `schedule.js` folds what is typed."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text).lower()
    return "".join(c for c in decomposed if not "\u0300" <= c <= "\u036f").replace("ß", "ss").replace("ς", "σ")


def search_texts(version: Published) -> dict[MeetingKey, str]:
    """Return the folded words by which each meeting is found."""
    schedule, texts = schedule_of(version), {}
    for meeting in schedule.meetings:
        talk, people = meeting.talk, [schedule.programme.person[person] for person in credited(meeting)]
        words = (
            *(talk.label, talk.abstract, *talk.keywords, schedule.session_of[meeting.key].name),
            *(f"{person.label} {person.affiliation}" for person in people),
            *(option.label for option in version.derived(Facets).of[meeting.key]),
        )
        texts[meeting.key] = " ".join(dict.fromkeys(folded(" ".join(words)).split()))
    return texts
