"""The check of each relation, which defines it.

A finding's message is a clause that follows the constraint's sentence and a "but". Its amount is not yet weighted.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import pairwise, product
from math import comb

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, listed, meeting_name, moment, whereabouts
from scheduling.programme import MeetingKey, Talk
from scheduling.timetable.constraints.selections import Selection
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.findings import Finding

_MOST_NAMED = 4


def breaches(view: TimetableView, selection: Selection) -> Iterator[Finding]:
    """Yield what the timetable does against one selection."""
    if len(selection.talks) < len(view.by_talk):
        own = [meeting for talk in selection.talks for meeting in view.by_talk.get(talk, ())]
    else:
        own = [meeting for meeting in view.meetings if meeting.talk.id in selection.position]
    own.sort(key=lambda meeting: (meeting.begins, meeting.key))
    return _CHECKS[selection.constraint.relation](view, selection, own)


def needs_company(talk: Talk) -> bool:
    """Return whether `least_at_once` asks for other talks beside this one. Plenaries and posters need none."""
    return talk.kind not in ("plenary", "poster")


def chain_of(selection: Selection) -> list[MeetingKey]:
    """Return the meetings in the order that `back_to_back` asks for: by talk as listed, then by run and part."""
    return [key for talk in selection.talks for key in selection.programme.talk[talk].meetings]


def _names(view: TimetableView, meetings: Iterable[Meeting]) -> str:
    return listed((meeting_name(view.programme, meeting.key) for meeting in meetings), _MOST_NAMED)


def _day(meeting: Meeting) -> str:
    return f"{meeting.start:%a} {meeting.start.day} {meeting.start:%b}"


def _apart(view: TimetableView, selection: Selection, own: list[Meeting]) -> Iterator[Finding]:
    for a, b in overlapping(own, 60 * selection.constraint.number):
        gap = "overlap" if a.overlaps(b) else f"have {counted((b.begins - a.ends) // 60, 'minute')}"
        yield Finding(f"{_names(view, (a, b))} {gap} on {moment(b.start)}", [a, b])


def _in_order(view: TimetableView, selection: Selection, _own: list[Meeting]) -> Iterator[Finding]:
    for earlier, later in pairwise(selection.talks):
        for a, b in product(view.by_talk.get(earlier, ()), view.by_talk.get(later, ())):
            if b.begins < a.ends:
                yield Finding(f"{_names(view, [b])} starts before {_names(view, [a])} has ended", [a, b])


def _back_to_back(view: TimetableView, selection: Selection, _own: list[Meeting]) -> Iterator[Finding]:
    for a, b in pairwise(map(view.by_key.get, chain_of(selection))):
        if a and b:
            spare = b.begins - a.ends - view.floors.turnover[a.room.id]
            same_session = (a.room.id, a.period.id) == (b.room.id, b.period.id)
            if not (same_session and 0 <= spare < a.period.slot_length.total_seconds()):
                yield Finding(
                    f"{_names(view, [a])} is {whereabouts(a)} and {_names(view, [b])} {whereabouts(b)}", [a, b]
                )


def _alike(
    key: Callable[[Meeting], Hashable],
    words: Callable[[Meeting], str],
    view: TimetableView,
    _selection: Selection,
    own: list[Meeting],
) -> Iterator[Finding]:
    """Yield one finding if the meetings differ in `key`. Its amount is the number of pairs that differ."""
    groups = list(grouped(own, key).values())
    if len(groups) > 1:
        pairs = comb(len(own), 2) - sum(comb(len(group), 2) for group in groups)
        each = (f"{_names(view, group)} {'is' if len(group) == 1 else 'are'} {words(group[0])}" for group in groups)
        yield Finding(listed(each, _MOST_NAMED), own, pairs)


def _by_tick(view: TimetableView, meetings: Iterable[Meeting], lingering: int = 0) -> dict[int, list[Meeting]]:
    """Return the meetings that are on at each tick, if each counts for `lingering` seconds after its end."""
    under_way = defaultdict(list)
    for meeting in meetings:
        for tick in view.selections.ticks(meeting.begins, meeting.ends + lingering):
            under_way[tick].append(meeting)
    return under_way


def _merged(amounts: Iterable[tuple[list[Meeting], int]]) -> Iterator[tuple[list[Meeting], int]]:
    """Yield each set of meetings once, with the sum of its positive amounts."""
    positive = ((meetings, amount) for meetings, amount in amounts if amount > 0)
    for rows in grouped(positive, lambda row: tuple(map(id, row[0]))).values():
        yield rows[0][0], sum(amount for _, amount in rows)


def _most_at_once(view: TimetableView, selection: Selection, own: list[Meeting]) -> Iterator[Finding]:
    for meetings, excess in _merged((on, len(on) - selection.limit) for on in _by_tick(view, own).values()):
        yield Finding(f"{_names(view, meetings)} are on at once on {moment(meetings[-1].start)}", meetings, excess)


def _least_at_once(view: TimetableView, selection: Selection, own: list[Meeting]) -> Iterator[Finding]:
    on = _by_tick(view, own, view.selections.longest_turnover)
    others = _by_tick(view, (m for m in view.meetings if m.talk.id not in selection.position and needs_company(m.talk)))
    for meetings, lacking in _merged((them, selection.limit - len(on.get(at, ()))) for at, them in others.items()):
        few = "there is none" if selection.limit == 1 else "there are fewer"
        yield Finding(f"{few} during {_names(view, meetings)} on {moment(meetings[-1].start)}", meetings, lacking)


def _most_a_day(_view: TimetableView, selection: Selection, own: list[Meeting]) -> Iterator[Finding]:
    for meetings in grouped(own, lambda meeting: meeting.start.date()).values():
        if len(meetings) > selection.limit:
            yield Finding(f"{len(meetings):,} are on {_day(meetings[0])}", meetings, len(meetings) - selection.limit)


def _only_in(view: TimetableView, selection: Selection, own: list[Meeting]) -> Iterator[Finding]:
    for meeting in own:
        if meeting.room.id not in selection.constraint.rooms:
            yield Finding(f"{_names(view, [meeting])} is {whereabouts(meeting)}", [meeting])


def _reserve(view: TimetableView, selection: Selection, _own: list[Meeting]) -> Iterator[Finding]:
    for meeting in view.meetings:
        if meeting.room.id in selection.constraint.rooms and meeting.talk.id not in selection.position:
            yield Finding(f"{_names(view, [meeting])} is {whereabouts(meeting)}", [meeting])


_CHECKS: dict[str, Callable[[TimetableView, Selection, list[Meeting]], Iterator[Finding]]] = {
    "apart": _apart,
    "in_order": _in_order,
    "back_to_back": _back_to_back,
    "together": partial(_alike, lambda m: m.begins, lambda m: f"on {moment(m.start)}"),
    "same_day": partial(_alike, lambda m: m.start.date(), lambda m: f"on {_day(m)}"),
    "same_room": partial(_alike, lambda m: m.room.id, lambda m: f"in {m.room.label}"),
    "most_at_once": _most_at_once,
    "least_at_once": _least_at_once,
    "most_a_day": _most_a_day,
    "spread": _most_a_day,
    "only_in": _only_in,
    "reserve": _reserve,
}
