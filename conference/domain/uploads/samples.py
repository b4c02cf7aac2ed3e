"""The first few talks, people and rooms of an upload as they will be saved, so that a wrong reading is seen at once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import time, timedelta

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from scheduling.common.ranks import spelt_rank
from scheduling.programme import Person, Programme, Room, Span, Talk

_SHOWN = 5
_LONGEST_CELL = 120


@dataclass(frozen=True)
class Sample:
    """The first rows of one table. Columns that are empty in all of them are left out."""

    table: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]

    @property
    def title(self) -> str:
        titles = {"talks": _("The first talks"), "people": _("The first people"), "rooms": _("The first rooms")}
        return titles[self.table]

    @property
    def labelled_rows(self) -> list[list[tuple[str, str]]]:
        """Each row's cells with the names of their columns."""
        return [list(zip(self.columns, row, strict=True)) for row in self.rows]


def samples(given: Programme, merged: Programme) -> Iterator[Sample]:
    """Yield samples of what an upload has `given`, with the values that they have once it is `merged` in."""
    if given.talks:
        yield _sample("talks", [_talk(merged.talk[talk.id], merged) for talk in given.talks[:_SHOWN]])
    answers = given.rankings[:1000] or given.wishes[:1000]
    people = list(dict.fromkeys([*(row.person for row in answers), *(person.id for person in given.people)]))[:_SHOWN]
    if people:
        choices = _choices(set(people), merged) if answers else {}
        yield _sample("people", [_person(merged.person[code], choices.get(code, ())) for code in people])
    if given.rooms and not given.talks:
        yield _sample("rooms", [_room(merged.room[room.id]) for room in given.rooms[:_SHOWN]])


def _sample(table: str, records: Sequence[dict[str, str]]) -> Sample:
    columns = tuple(name for name in records[0] if any(record[name] for record in records))
    rows = tuple(tuple(Truncator(record[name]).chars(_LONGEST_CELL) for name in columns) for record in records)
    return Sample(table, columns, rows)


def _talk(talk: Talk, programme: Programme) -> dict[str, str]:
    placed = next((placement for placement in programme.timetable if placement.talk == talk.id), None)
    start = programme.period[placed.period].slot_start(placed.slot) if placed else None
    minutes = _("%s min") % " + ".join(map(str, talk.minutes))
    kind = talk.kind if talk.kind not in ("talk", talk.type.casefold()) else ""
    return {
        _("Title"): talk.label,
        _("Presenters"): _listed(programme.person[person].label for person in talk.presenters),
        _("Other authors"): _listed(programme.person[p].label for p in talk.authors if p not in talk.presenters),
        _("Length"): minutes if talk.minutes else _("Slots: %s") % talk.slots,
        _("Type"): _listed([talk.type, kind]),
        _("Track"): programme.track[talk.track].label if talk.track else "",
        _("When"): f"{start:%Y-%m-%d %H:%M}" if start else "",
        _("Room"): _listed(programme.room[room].label for room in ([placed.room] if placed else talk.rooms)),
        _("Runs"): str(talk.runs) if talk.runs > 1 else "",
        _("Parts"): str(talk.parts) if talk.parts > 1 else "",
        _("Seats"): "" if talk.seats is None else str(talk.seats),
        _("Open to"): _listed(talk.open_to),
        _("Compulsory for"): _listed(talk.compulsory_for),
        _("Tags"): _listed(talk.tags),
    }


def _person(person: Person, choices: Iterable[str]) -> dict[str, str]:
    return {
        _("Name"): person.label,
        _("Email"): person.email,
        _("Affiliation"): person.affiliation,
        _("Category"): person.category,
        _("Attributes"): _listed(f"{name}={value}" for name, value in person.attributes),
        _("Unavailable"): _listed(map(_absence, person.unavailable)),
        _("Choices"): _listed(choices),
    }


def _absence(away: str | Span) -> str:
    if isinstance(away, str):
        return away
    is_whole_day = away.start.time() == time() and away.end - away.start == timedelta(days=1)
    return f"{away.start:%a %Y-%m-%d}" if is_whole_day else str(away).replace("T", " ")


def _room(room: Room) -> dict[str, str]:
    capacity = "" if room.capacity is None else str(room.capacity)
    return {_("Name"): room.label, _("Capacity"): capacity, _("Features"): _listed(room.features)}


def _choices(people: set[str], programme: Programme) -> dict[str, list[str]]:
    """Return these people's rankings, best first, and then their wishes."""
    choices = defaultdict(list)
    for ranking in sorted((row for row in programme.rankings if row.person in people), key=lambda row: row.rank):
        choices[ranking.person].append(f"{spelt_rank(ranking.rank)}: {programme.talk[ranking.talk].label}")
    for wish in programme.wishes:
        if wish.person in people:
            choices[wish.person].append(programme.talk[wish.talk].label + f" (×{wish.weight})" * (wish.weight != 1))
    return choices


def _listed(texts: Iterable[str]) -> str:
    return ", ".join(filter(None, texts))
