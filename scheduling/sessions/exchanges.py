"""Moves a talk to another session, into spare time or in exchange for talks there, and closes up both sessions.

The grid's editor moves a talk to a slot. Here the organiser names only the session, and the slots follow.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import combinations

from scheduling.common.floors import Floors
from scheduling.common.sessions import Session
from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, moment, person_name
from scheduling.programme import HARD, MeetingKey, Placement, Programme
from scheduling.sessions.fit import Fits
from scheduling.sessions.labels import with_valid_chairs
from scheduling.timetable.editing.effects import Effect, effects
from scheduling.timetable.editing.moves import EditError, Move, Place, SessionKey, applied, check_meeting, check_place
from scheduling.timetable.editing.operations import Edited, with_labels_following
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules import HARD_RULES, RULES, weights
from scheduling.timetable.rules.rule import Topic

_MOST_PARTNERS = 3
"""The most short talks that are offered in exchange for one long one."""
_MOST_OPTIONS = 8
"""The most ways into one session that are offered."""


@dataclass(frozen=True, slots=True)
class Option:
    """One way of getting a talk into a session."""

    partners: tuple[Meeting, ...]
    """The meetings that go to its old session in exchange. There are none if it takes spare time."""
    gain: float
    """By how much the two sessions' cohesion rises."""
    warning: str
    """The first hard constraint, or rule about presenters, that it would break. Empty if there is none."""
    note: str
    """Says so if it would make a chair give up their session."""


def exchange(view: TimetableView, key: MeetingKey, target: SessionKey, partners: Sequence[MeetingKey] = ()) -> Edited:
    """Move a meeting to a session, and the `partners` from there to the meeting's own. It may break rules.

    A chair who then has a talk in or beside their session is replaced.
    """
    programme = view.programme
    check_place(programme, Place(target[0], 1, target[1]))
    for each in (key, *partners):
        check_meeting(programme, each)
    if key not in view.by_key:
        raise EditError(f"{meeting_name(programme, key)} is not placed. Place it in the editor.")
    leaving = [meeting for meeting in view.sessions.get(target, ()) if meeting.key in partners]
    if len(leaving) < len(set(partners)):
        raise EditError("A talk to swap with is no longer in that session.")
    moved = applied(programme, _move(view, view.by_key[key], target, leaving))
    where = f"{programme.room[target[1]].label} ({moment(programme.period[target[0]].start)})"
    description = f"Moved {meeting_name(programme, key)} to {where}"
    if leaving:
        description += f" in exchange for {listed(meeting_name(programme, meeting.key) for meeting in leaving)}"
    moved, replaced = with_valid_chairs(with_labels_following(view, moved), before=programme)
    return moved, ". ".join([description, *replaced])


def _move(view: TimetableView, meeting: Meeting, target: SessionKey, partners: Sequence[Meeting]) -> Move:
    """Return the move of all meetings whose places change, or raise EditError if one is pinned or does not fit."""
    source = meeting.period.id, meeting.room.id
    if source == target:
        raise EditError("The talk is in that session already.")
    here, there = view.sessions[source], view.sessions.get(target, [])
    placements = _refilled(view, target, there, partners, [meeting]) + _refilled(
        view, source, here, [meeting], partners
    )
    changed = [placement for placement in placements if placement != view.by_key[placement.key].placement]
    changed.sort(key=lambda placement: placement.key != meeting.key)
    if pinned := [placement for placement in changed if placement.pinned]:
        raise EditError(f"{meeting_name(view.programme, pinned[0].key)} would have to move, but it is locked.")
    return Move(tuple(view.by_key[placement.key] for placement in changed), tuple(map(view.timeline.meeting, changed)))


def _refilled(
    view: TimetableView, session: SessionKey, held: list[Meeting], going: Sequence[Meeting], coming: Sequence[Meeting]
) -> list[Placement]:
    """Return a session's placements once some meetings have taken the place of others, or been added at its end."""
    period, room = view.programme.period[session[0]], view.programme.room[session[1]]
    staying = [meeting for meeting in held if meeting not in going]
    at = held.index(going[0]) if going else len(held)
    order = [*staying[:at], *coming, *staying[at:]]
    if len(going) == len(coming) == 1 and coming[0].talk.length(coming[0].key[2], period) == _length(going[0]):
        placement = replace(coming[0].placement, period=period.id, slot=going[0].placement.slot, room=room.id)
        return [placement, *(meeting.placement for meeting in staying)]
    pause = timedelta(seconds=Floors(view.programme).between(room.id, room.id))
    # Those before the change keep their slots if the rest then fits; otherwise all close up from the period's start.
    for fixed, first_slot in ((at, held[0].placement.slot if held else 1), (0, 1)):
        placements, free_from = [], period.slot_start(first_slot)
        for position, meeting in enumerate(order):
            keeps = position < fixed or (meeting.placement.pinned and meeting in staying and meeting.start >= free_from)
            slot = meeting.placement.slot if keeps else 1 - (period.start - free_from) // period.slot_length
            end = period.slot_start(slot) + meeting.talk.length(meeting.key[2], period)
            if end > period.end and not keeps:
                break
            placements.append(replace(meeting.placement, period=period.id, slot=slot, room=room.id))
            free_from = end + pause
        else:
            return placements
    raise EditError(f"The talks would not fit into {room.label} on {moment(period.start)}.")


def _length(meeting: Meeting) -> timedelta:
    return meeting.end - meeting.start


class Exchanges:
    """The ways of moving talks among a programme's sessions. Chairs stand in no one's way, since they are replaced."""

    def __init__(self, programme: Programme, fits: Fits) -> None:
        self._programme, self._fits = programme, fits
        labels = tuple(replace(label, chairs=()) for label in programme.session_labels)
        self._view = TimetableView(replace(programme, session_labels=labels))
        in_force = weights(programme).items()
        self._watched = {*HARD_RULES} | {
            rule for rule, weight in in_force if weight == HARD or RULES[rule].topic == Topic.PRESENTERS
        }

    def options(self, key: MeetingKey, target: Session) -> list[Option]:
        """Return the ways of getting a meeting into a session: those that break nothing first, then by their gain.

        For a talk that is alone, spare time comes before any swap, which would leave another alone.
        """
        view, fits, place = self._view, self._fits, (target.period.id, target.room.id)
        meeting = view.by_key[key]
        here, there = view.sessions[meeting.period.id, meeting.room.id], view.sessions[place]
        before = fits.cohesion(here) + fits.cohesion(there)
        possible: list[tuple[float, tuple[Meeting, ...], Move]] = []
        for partners in _partner_sets(meeting, there):
            with suppress(EditError):
                move = _move(view, meeting, place, partners)
                left = [*(other for other in here if other.key != key), *partners]
                joined = [*(other for other in there if other not in partners), meeting]
                possible.append((fits.cohesion(left) + fits.cohesion(joined) - before, partners, move))
        possible = sorted(possible, key=lambda each: (len(here) == len(each[1]) == 1, -each[0]))[: 2 * _MOST_OPTIONS]
        priced = zip(possible, effects(view, [move for *_, move in possible], self._watched), strict=True)
        found = [
            Option(partners, gain, _warning(effect), _displaced_chair(self._programme, move))
            for (gain, partners, move), effect in priced
        ]
        return sorted(found, key=lambda option: bool(option.warning))[:_MOST_OPTIONS]


def _partner_sets(meeting: Meeting, held: list[Meeting]) -> Iterator[tuple[Meeting, ...]]:
    """Yield no partner, each single one, and each few that are together no longer than the meeting."""
    yield ()
    yield from ((other,) for other in held)
    shorter = [other for other in held if _length(other) < _length(meeting)][: 2 * _MOST_OPTIONS]
    for size in range(2, _MOST_PARTNERS + 1):
        for partners in combinations(shorter, size):
            if sum(map(_length, partners), timedelta()) <= _length(meeting):
                yield partners


def _warning(effect: Effect) -> str:
    worse = (offence for offence in effect.offences if effect.changes.get(offence.rule, 0) > 0)
    return next((offence.finding.message for offence in worse), "")


def _displaced_chair(programme: Programme, move: Move) -> str:
    """Return a sentence if a move takes a talk into or beside a session that one of its authors chairs."""
    for old, new in zip(move.old, move.new, strict=True):
        if (old.period.id, old.room.id) == (new.period.id, new.room.id):
            continue
        for (period, _), chairs in programme.session_chairs.items():
            if period == new.period.id and (both := sorted({*new.presenters, *new.talk.authors} & {*chairs})):
                return f"{person_name(programme, both[0])} would have a talk while chairing, and is replaced as chair."
    return ""
