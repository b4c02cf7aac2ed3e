"""The edits that an organiser makes. Each gives the changed conference and says what was done."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from scheduling.common.sessions import own_labels, unlocked
from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, meeting_name, moment, whereabouts
from scheduling.programme import MeetingKey, Programme, SessionLabel
from scheduling.timetable.editing import moves
from scheduling.timetable.editing.moves import EditError, Place, SessionKey
from scheduling.timetable.model.view import TimetableView

Edited = tuple[Programme, str]
"""The changed conference, and what was done in words for the history of edits."""


def move_talk(view: TimetableView, key: MeetingKey, place: Place | None, swap: bool = True) -> Edited:
    """Move a meeting to a place, or to the tray if `place` is None."""
    programme, move = view.programme, moves.move_talk(view, key, place, swap=swap)
    name = meeting_name(programme, key)
    others = [meeting_name(programme, meeting.key) for meeting in move.old if meeting.key != key]
    if not move.new:
        description = f"Put {name} in the tray"
    elif len(move.new) > 1:
        description = f"Swapped {name} with {others[0]}"
    else:
        description = f"Put {name} {whereabouts(move.new[0])}" + "".join(
            f", and {other} in the tray" for other in others
        )
    return with_labels_following(view, moves.applied(programme, move)), description


def with_labels_following(before: TimetableView, after: Programme) -> Programme:
    """Return `after`, in which a session's name and chairs have gone where all its talks went, as with a keynote.

    They stay put if that session holds other talks too.
    """
    now = {placement.key: (placement.period, placement.room) for placement in after.timetable}
    sizes = Counter(now.values())
    labels = own_labels(after)
    arrived = {}
    for session in labels.keys() & before.sessions.keys():
        meetings = before.sessions[session]
        place, *elsewhere = {now.get(meeting.key) for meeting in meetings}
        if place and not elsewhere and sizes[place] == len(meetings):
            arrived[place] = replace(labels.pop(session), period=place[0], room=place[1])
    return replace(after, session_labels=tuple((labels | arrived).values()))


def move_session(view: TimetableView, source: SessionKey, target: SessionKey) -> Edited:
    """Exchange two sessions. Their names and chairs go with them."""
    programme = moves.applied(view.programme, moves.move_session(view, source, target))
    destination, labels = {source: target, target: source}, []
    for label in programme.session_labels:
        period, room = destination.get((label.period, label.room), (label.period, label.room))
        labels.append(replace(label, period=period, room=room))
    start, end = (_session_name(programme, session) for session in (source, target))
    description = f"Swapped the sessions in {start} and {end}" if target in view.sessions else f"Moved {start} to {end}"
    return replace(programme, session_labels=tuple(labels)), description


def pin_talk(view: TimetableView, key: MeetingKey, pinned: bool) -> Edited:
    """Pin or unpin one meeting."""
    return _pin(view, [_placed(view, key)], pinned, meeting_name(view.programme, key))


def pin_session(view: TimetableView, session: SessionKey, pinned: bool) -> Edited:
    """Pin or unpin every meeting of a session."""
    return _pin(
        view, _session_meetings(view, session), pinned, f"the session in {_session_name(view.programme, session)}"
    )


def lock_session(view: TimetableView, session: SessionKey, locked: bool) -> Edited:
    """Pin every meeting of a session and close it to other talks, or undo both."""
    programme, _ = pin_session(view, session, locked)
    if locked:
        labels = own_labels(programme)
        labels[session] = replace(labels.get(session, SessionLabel(*session)), locked=True)
        programme = replace(programme, session_labels=tuple(labels.values()))
    return programme, f"{'Locked' if locked else 'Unlocked'} the session in {_session_name(programme, session)}"


def pin_day(view: TimetableView, day: date, pinned: bool) -> Edited:
    """Pin or unpin every meeting in the periods that start on a day."""
    meetings = [meeting for meeting in view.meetings if meeting.period.start.date() == day]
    if not meetings:
        raise EditError(f"No talk is placed on {day.isoformat()}.")
    return _pin(view, meetings, pinned, f"{counted(len(meetings), 'talk')} on {day:%a} {day.day} {day:%b}")


def label_session(view: TimetableView, session: SessionKey, name: str, chairs: Sequence[str]) -> Edited:
    """Set a session's name and chairs. Without either, it takes its track's."""
    programme = view.programme
    _session_meetings(view, session)
    if unknown := [person for person in chairs if person not in programme.person]:
        raise EditError(f'There is no person "{unknown[0]}".')
    labels = own_labels(programme)
    labels[session] = replace(
        labels.get(session, SessionLabel(*session)), name=name, chairs=tuple(dict.fromkeys(chairs))
    )
    description = f"Changed the name and chairs of the session in {_session_name(programme, session)}"
    return replace(programme, session_labels=tuple(each for each in labels.values() if not each.is_empty)), description


def choose_volunteer(view: TimetableView, key: MeetingKey, person: str) -> Edited:
    """Give every part of the meeting's run to one of the talk's volunteers."""
    programme, talk = view.programme, _placed(view, key).talk
    if person not in talk.volunteers or person in talk.presenters:
        raise EditError(f'"{person}" is not a volunteer for “{talk.label}”.')
    timetable = tuple(replace(p, volunteer=person) if p.key[:2] == key[:2] else p for p in programme.timetable)
    description = f"Gave {meeting_name(programme, key)} to {programme.person[person].label}"
    return replace(programme, timetable=timetable), description


def _pin(view: TimetableView, meetings: list[Meeting], pinned: bool, what: str) -> Edited:
    keys = {meeting.key for meeting in meetings}
    timetable = tuple(replace(p, pinned=pinned) if p.key in keys else p for p in view.programme.timetable)
    programme = view.programme if pinned else unlocked(view.programme, {(m.period.id, m.room.id) for m in meetings})
    return replace(programme, timetable=timetable), f"{'Pinned' if pinned else 'Unpinned'} {what}"


def _placed(view: TimetableView, key: MeetingKey) -> Meeting:
    moves.check_meeting(view.programme, key)
    if key not in view.by_key:
        raise EditError(f"{meeting_name(view.programme, key)} is in the tray. Place it first.")
    return view.by_key[key]


def _session_meetings(view: TimetableView, session: SessionKey) -> list[Meeting]:
    if session not in view.sessions:
        raise EditError("That session has no talks.")
    return view.sessions[session]


def _session_name(programme: Programme, session: SessionKey) -> str:
    return f"{programme.room[session[1]].label} ({moment(programme.period[session[0]].start)})"
