"""Merging an upload into a conference."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, is_dataclass, replace
from operator import attrgetter
from typing import Any

from conference.formats.folder.rule_names import job_of
from conference.formats.folder.tables import ATTRIBUTE, CONFERENCE, TABLES, Table
from conference.formats.reading import Reading
from conference.formats.type_lengths import following_types
from scheduling.common.retiming import retimed, shift_of
from scheduling.common.sessions import carried_labels
from scheduling.programme import Break, Placement, Programme, SessionLabel, Span
from scheduling.timetable.rules import parameters

_KEYS = {
    "constraints": ("talks", "relation"),
    "preferences": ("about", "subject", "times", "rooms", "wanted"),
    "quotas": ("attribute", "value", "talk"),
}
"""For the tables of rules, the fields that say what a row is about. An upload replaces the rows about the same."""


@dataclass(frozen=True)
class Answered:
    """The people whose wishes, or whose rankings, are not simply updated with the upload's rows."""

    protected: Collection[str] = ()
    """People whose stored rows stay just as they are."""
    closed: Collection[str] = ()
    """People who gain no rows either."""
    replaced: Collection[str] = ()
    """People who lose the stored rows that the upload lacks."""


def key_of(table: Table) -> Callable[[Any], Any]:
    """Return the function that gives the key by which a table's uploaded rows are matched with stored ones."""
    if table.name == "rules":
        return lambda row: row[0]
    return attrgetter(*key_fields(table))


def key_fields(table: Table) -> tuple[str, ...]:
    return _KEYS.get(table.name, table.key)


def merge(base: Programme, reading: Reading, answers: Mapping[str, Answered] | None = None) -> Programme:
    """Return `base` with the upload's rows added or updated.

    Only a timetable, seats, a round's groups and a job's rules are replaced whole. `answers` is by table name.
    """
    given, present = reading.programme, reading.present
    settings = {name: getattr(given.settings, name) for name in present.get("conference", ())}
    settings["name"] = settings.get("name") or base.settings.name
    parts: dict[str, Any] = {CONFERENCE.field: replace(base.settings, **settings)}
    for table in TABLES.values():
        if table is CONFERENCE:
            continue
        old, new = getattr(base, table.field), getattr(given, table.field)
        rule = (answers or {}).get(table.name, Answered())
        if new or rule.replaced:
            parts[table.field] = _merged(table, old, new, present.get(table.name, frozenset()), rule)
    if given.periods and not given.timetable:
        parts["timetable"] = tuple(_at_their_clock_times(base, given))
    if given.timetable and not given.session_labels:
        parts["session_labels"] = _with_their_talks(base, given)
    measured = given.talk if "minutes" in present.get("talks", ()) else ()
    return _consistent(
        base, given, following_types(base, replace(base, **parts), measured), "attends" in present.get("people", ())
    )


def _at_their_clock_times(base: Programme, given: Programme) -> Iterator[Placement]:
    """Yield the stored timetable as it lies in the uploaded periods, without the meetings that no longer fit."""
    for placement in base.timetable:
        old = base.period[placement.period]
        new = given.period.get(old.id, old)
        if place := retimed(placement, base.talk[placement.talk], old, [new], shift_of(old, new)):
            yield place.placement


def _with_their_talks(base: Programme, given: Programme) -> tuple[SessionLabel, ...]:
    """Return the stored names and chairs, moved to where the uploaded timetable has their sessions' talks.

    Those that were given before their sessions had any talks stay where they are.
    """
    carried = carried_labels(base, given)
    used = {(row.period, row.room) for row in base.timetable} | {(row.period, row.room) for row in carried}
    return (*carried, *(label for label in base.session_labels if (label.period, label.room) not in used))


def _merged(
    table: Table, old: Sequence[Any], new: Sequence[Any], columns: frozenset[str], rule: Answered
) -> tuple[Any, ...]:
    key = key_of(table)
    if table.name == "rules":
        return _merged_rules(old, new)
    if table.name in _KEYS:
        keys = set(map(key, new))
        return (*(row for row in old if key(row) not in keys), *dict.fromkeys(new))
    if table.name == "breaks":
        old = [row for row in old if not _is_moved(row, new)]
    stored = dict(zip(map(key, old), old, strict=True))
    if rule.protected:
        new = [r for r in new if r.person not in rule.closed and not (r.person in rule.protected and key(r) in stored)]
    absent = [c.field for c in table.columns if c.name not in columns and c.name not in table.required]
    if table.name == "people" and not any(name.startswith(ATTRIBUTE) for name in columns):
        absent.append("attributes")
    absent = [name for name in absent if name not in table.key]
    rows = {}
    for row in new:
        before = stored.get(name := key(row))
        rows[name] = row if before is None or before == row else _keeping(row, before, absent)
    if table.name == "timetable" or (table.name in ("rooms", "periods", "rounds") and stored.keys() <= rows.keys()):
        return tuple(rows.values())
    if table.name == "groups":
        rounds = {row.round for row in new}
        stored = {name: row for name, row in stored.items() if row.round not in rounds}
    elif rule.replaced:
        stored = {name: row for name, row in stored.items() if name in rows or row.person not in rule.replaced}
    return tuple((stored | rows).values())


def _is_moved(stored: Break, uploaded: Sequence[Break]) -> bool:
    """Return whether the upload gives a stored break at other times, which overlap the old ones."""
    span, namesakes = Span(stored.start, stored.end), [each for each in uploaded if each.title == stored.title]
    return all(Span(each.start, each.end) != span for each in namesakes) and any(
        set(each.rooms) == set(stored.rooms) and span.overlaps(Span(each.start, each.end)) for each in namesakes
    )


def _merged_rules(old: Sequence[Any], new: Sequence[Any]) -> tuple[Any, ...]:
    """Replace the weights of each job that the upload weighs, and the parameters that it gives."""
    parameter_keys, uploaded = parameters(), dict(new)
    jobs = {job_of(name) for name in uploaded if name not in parameter_keys}

    def stays(name: str) -> bool:
        return name not in uploaded if name in parameter_keys else job_of(name) not in jobs

    return (*(row for row in old if stays(row[0])), *new)


def _keeping(row: Any, before: Any, names: list[str]) -> Any:
    kept = {name: getattr(before, name) for name in names}
    return replace(row, **kept) if is_dataclass(type(row)) else row._replace(**kept)


def _consistent(base: Programme, given: Programme, merged: Programme, attendance_given: bool) -> Programme:
    """Drop the placements, seats and groups that no longer fit, and mark those who now have choices as attending."""
    talks = merged.talk
    groups = {round_.id: round_.groups for round_ in merged.rounds}

    def in_workshop(programme: Programme, talk: str) -> bool:
        return programme.talk[talk].kind == "workshop"

    renewed = {in_workshop(merged, seat.talk) for seat in given.seats} | ({False} if given.timetable else set())
    uploaded = {(seat.person, seat.talk) for seat in given.seats}
    seats = (
        seat
        for seat in merged.seats
        if (seat.person, seat.talk) in uploaded
        or (
            in_workshop(merged, seat.talk) not in renewed
            and in_workshop(base, seat.talk) == in_workshop(merged, seat.talk)
        )
    )
    choosing = (_choosers(given) - _choosers(base)) & base.person.keys()
    if attendance_given:
        choosing -= given.person.keys()
    return replace(
        merged,
        people=tuple(replace(p, attends=True) if p.id in choosing else p for p in merged.people),
        rankings=tuple(row for row in merged.rankings if row.run <= talks[row.talk].runs),
        timetable=tuple(filter(merged.has_place_for, merged.timetable)),
        seats=tuple(seat for seat in seats if seat.run <= talks[seat.talk].runs),
        groups=tuple(place for place in merged.groups if place.group <= groups[place.round]),
    )


def _choosers(programme: Programme) -> set[str]:
    return {row.person for rows in (programme.wishes, programme.rankings) for row in rows}
