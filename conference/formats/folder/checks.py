"""The checks that need more than one cell: ranges, sizes, and rows that disagree with other tables."""

from collections.abc import Callable, Iterator
from datetime import timedelta
from typing import Any

from conference.formats import limits
from conference.formats.folder.kinds import checked_link
from conference.formats.problems import quoted
from scheduling import programme as p
from scheduling.timetable.constraints.relations import faults as constraint_faults
from scheduling.timetable.rules import RULES, parameters

Faults = Iterator[tuple[str, str]]
"""The faults of a row, each a column's name and a sentence."""


def _span(row: p.Period | p.Break, _: p.Programme) -> Faults:
    if row.end <= row.start:
        yield "end", "It must end after it starts."
    elif row.end - row.start > timedelta(days=31):
        yield "end", "It lasts more than 31 days. Check the dates."


def _period(period: p.Period, whole: p.Programme) -> Faults:
    if faults := list(_span(period, whole)):
        yield from faults
    elif not period.slot_minutes and not period.slots:
        yield "slot_minutes", "Give the length of a slot, or the number of slots."
    elif not period.slot_length:
        yield "slots", "Its slots would be shorter than a second."
    elif period.slot_count > limits.MAX_SLOTS:
        yield "slot_minutes", f"That makes {period.slot_count:,} slots; a period has at most {limits.MAX_SLOTS:,}."


def _talk(talk: p.Talk, _: p.Programme) -> Faults:
    if not talk.minutes and not talk.slots:
        yield "minutes", "Give its length in minutes or in slots, or a type that has a length."
    if len(talk.minutes) > talk.parts:
        yield "minutes", f"There are {len(talk.minutes)} lengths, but parts is {talk.parts}."
    for column in ("not_with", "after", "excludes"):
        if talk.id in getattr(talk, column):
            yield column, "A talk cannot name itself here."
    if talk.seats is not None and (talk.min_seats or 0) > talk.seats:
        yield "min_seats", f"That is more than its {talk.seats} seats."
    yield from _links(talk, "slides", "video", "links")


def _links(row: p.Talk | p.Person, *columns: str) -> Faults:
    for column in columns:
        value = getattr(row, column)
        for link in filter(None, [value] if isinstance(value, str) else value):
            try:
                checked_link(link)
            except ValueError as error:
                yield column, str(error)


def _person(person: p.Person, _: p.Programme) -> Faults:
    yield from _links(person, "photo", "links")


def _room(room: p.Room, _: p.Programme) -> Faults:
    if room.id in room.contains:
        yield "contains", "A room cannot be made of itself."


def _run(row: p.Ranking | p.Seat | p.Placement, whole: p.Programme) -> Faults:
    if (talk := whole.talk.get(row.talk)) and row.run > talk.runs:
        yield "run", f"There is no run {row.run}: {quoted(talk.id)} has {talk.runs}."


def _placement(row: p.Placement, whole: p.Programme) -> Faults:
    yield from _run(row, whole)
    if (talk := whole.talk.get(row.talk)) and row.part > talk.parts:
        yield "part", f"There is no part {row.part}: {quoted(talk.id)} has {talk.parts}."
    if (period := whole.period.get(row.period)) and row.slot > period.slot_count:
        yield "slot", f"There is no slot {row.slot}: {quoted(period.id)} has {period.slot_count}."


def _preference(row: p.Preference, _: p.Programme) -> Faults:
    if bool(row.times) == bool(row.rooms):
        yield "times", "Give either times or rooms."
    elif row.about == "room" and row.rooms:
        yield "rooms", "A preference about a room names times, not rooms."


def _round(row: p.Round, _: p.Programme) -> Faults:
    if len(row.leaders) > row.groups:
        yield "leaders", f"There are {len(row.leaders)} leaders for {row.groups} groups."
    if len(set(row.leaders)) < len(row.leaders):
        yield "leaders", "Someone would lead two groups at once."


def _pair(row: p.Pair | p.Similarity, _: p.Programme) -> Faults:
    if row[0] == row[1]:
        yield "other", f"Both are {quoted(row[0])}; name two different ones."


def _companion(row: p.Companion, _: p.Programme) -> Faults:
    if row.person == row.other:
        yield "other", f"Both are {quoted(row.person)}; name two different ones."


def _quota(row: p.Quota, _: p.Programme) -> Faults:
    if row.least is not None and row.most is not None and row.least > row.most:
        yield "most", f"The most ({row.most}) is under the least ({row.least})."


def _group(row: p.GroupPlace, whole: p.Programme) -> Faults:
    for round_ in whole.rounds:
        if round_.id == row.round and row.group > round_.groups:
            yield "group", f"There is no group {row.group}: {quoted(round_.id)} has {round_.groups}."


def _rule(row: tuple[str, p.Weight], _: p.Programme) -> Faults:
    name, value = row
    if parameter := parameters().get(name):
        try:
            parameter.validate(value)
        except ValueError as error:
            yield "weight", str(error)
    if value == p.HARD and name in RULES and not RULES[name].can_be_hard:
        yield "weight", f"No timetable keeps {name} entirely, so it cannot be hard. Write a whole number."


CHECKS: dict[str, Callable[[Any, p.Programme], Faults]] = {
    "periods": _period,
    "breaks": _span,
    "talks": _talk,
    "people": _person,
    "rooms": _room,
    "rankings": _run,
    "preferences": _preference,
    "constraints": lambda row, _: constraint_faults(row),
    "similar_tracks": _pair,
    "rounds": _round,
    "pairs": _pair,
    "companions": _companion,
    "quotas": _quota,
    "rules": _rule,
    "timetable": _placement,
    "seats": _run,
    "groups": _group,
}


def oversize(whole: p.Programme) -> Iterator[tuple[str, str]]:
    """Yield a table's name and a sentence for each limit that the conference as a whole exceeds."""
    if (slots := sum(period.slot_count for period in whole.periods)) > limits.MAX_ALL_SLOTS:
        yield "periods", f"The periods have {slots:,} slots in all; at most {limits.MAX_ALL_SLOTS:,} are possible."
    if (meetings := sum(talk.runs * talk.parts for talk in whole.talks)) > limits.MAX_MEETINGS:
        yield "talks", f"The talks have {meetings:,} meetings in all; at most {limits.MAX_MEETINGS:,} are possible."
