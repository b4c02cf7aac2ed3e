"""The rules for preferred and unwanted times and rooms, of talks, tracks, presenters and rooms."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from scheduling.common.preferences import offends_at, offends_in
from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, person_name, track_name, whereabouts
from scheduling.programme import HARD, Preference, Programme, Weight
from scheduling.timetable.model.cost_model import CostModel, charge
from scheduling.timetable.model.index import ints
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule, Rule, Topic
from scheduling.timetable.rules.scopes import (
    BlocksOfSession,
    OneMeeting,
    SameSession,
)


def _usual_slots(programme: Programme, talk: str) -> int:
    """Return the talk's length in the first period's slots, so that its room costs the same at any time."""
    return next((-(-programme.talk[talk].length(1, p) // p.slot_length) for p in programme.periods), 1)


def rule_of(preference: Preference) -> str:
    """Return the name of the rule whose weight multiplies a soft preference's penalty."""
    if preference.about == "room":
        return "period_room"
    subject = "presenter" if preference.about == "person" else preference.about
    return f"{subject}_{'room' if preference.rooms else 'period'}"


def _soft_preferences(programme: Programme, about: str, of_rooms: bool) -> list[Preference]:
    """Return the soft preferences that one rule counts: those about one kind of subject, for rooms or for times."""
    return [p for p in programme.preferences if p.about == about and bool(p.rooms) == of_rooms and p.penalty != HARD]


def _offences(
    view: TimetableView, about: str, preferences: list[Preference]
) -> Iterator[tuple[Preference, list[Meeting]]]:
    """Yield each violated preference with its meetings: once a meeting for a talk or person, else once a session."""
    units = defaultdict(list)
    if preferences and about == "room":
        for (_, room), meetings in view.sessions.items():
            units[room].append(meetings)
    elif preferences and about == "track":
        units.update(view.blocks_by_track)
    elif preferences:
        for subject, meetings in (view.by_talk if about == "talk" else view.by_presenter).items():
            units[subject] = [[meeting] for meeting in meetings]
    for preference in preferences:
        for meetings in units[preference.subject]:
            if (
                offends_in(preference, meetings[0].room)
                if preference.rooms
                else offends_at(preference, meetings[0].period)
            ):
                yield preference, meetings


def _finding(programme: Programme, preference: Preference, meetings: list[Meeting], amount: int) -> Finding:
    """Word the violation of a preference by these meetings."""
    name, first = meeting_name(programme, meetings[0].key), meetings[0]
    opening = {
        "talk": f"{name} is {whereabouts(first)}",
        "person": f"{person_name(programme, preference.subject)} presents {name} {whereabouts(first)}",
        "track": f"{track_name(programme, preference.subject)} meets in {first.room.label} in {first.period.id}",
        "room": f"{first.room.label} is used in {first.period.id}",
    }[preference.about]
    if preference.wanted:
        wanted = listed([*preference.times, *(programme.room[room].label for room in preference.rooms)], 5, "or")
        ending = f"but {wanted} is {'required' if preference.penalty == HARD else 'preferred'}"
    else:
        ending = (
            f"a {'room' if preference.rooms else 'time'} {'ruled out' if preference.penalty == HARD else 'to avoid'}"
        )
    return Finding(
        f"{opening}, {ending}.", meetings, amount, [preference.subject] if preference.about == "person" else []
    )


def _check_hard(view: TimetableView) -> Iterator[Finding]:
    for about in ("talk", "track", "person", "room"):
        hard = [p for p in view.programme.preferences if p.about == about and p.penalty == HARD]
        for preference, meetings in _offences(view, about, hard):
            yield _finding(view.programme, preference, meetings, 1)


def _check(view: TimetableView, about: str, of_rooms: bool) -> Iterator[Finding]:
    for preference, meetings in _offences(view, about, _soft_preferences(view.programme, about, of_rooms)):
        slots = _usual_slots(view.programme, meetings[0].talk.id) if of_rooms else len(meetings[0].slots)
        if amount := int(preference.penalty) * (slots if about == "talk" else 1):
            yield _finding(view.programme, preference, meetings, amount)


def _translate_one(cost_model: CostModel, preference: Preference, weight: Weight, penalty: int) -> None:
    """Charge weight × penalty for one preference, in the cost term that suits its subject."""
    index, subject = cost_model.index, preference.subject
    of_rooms = bool(preference.rooms)
    by_room = ints(of_rooms and offends_in(preference, room) for room in index.programme.rooms) * penalty
    by_period = ints(not of_rooms and offends_at(preference, p) for p in index.programme.periods) * penalty
    by_slot = by_period[index.slot_period]
    if preference.about == "room" and weight == HARD:
        cost_model.room_open[:, :, index.room[subject]] &= (by_slot + by_room[index.room[subject]]) == 0
    elif preference.about == "room":
        charge(cost_model.session_cost, np.s_[:, index.room[subject]], weight, by_period)
    elif preference.about == "track" and weight != HARD:
        charge(cost_model.track_period_cost, index.track[subject], weight, by_period)
        charge(cost_model.track_room_cost, index.track[subject], weight, by_room)
    elif preference.about == "talk":
        rows = list(index.meetings(subject))
        charge(cost_model.slot_cost, rows, weight, by_slot * index.span[rows])
        charge(cost_model.room_cost, rows, weight, by_room * _usual_slots(index.programme, subject))
    else:
        if preference.about == "track":
            rows = np.flatnonzero(index.meeting_track == index.track[subject]).tolist()
        else:
            rows = cost_model.duties.get(index.person[subject], [])
            for offer in (offer for offer in cost_model.offers if offer.person == index.person[subject]):
                charge(offer.slot_cost, ..., weight, by_slot)
                charge(offer.room_cost, ..., weight, by_room)
        charge(cost_model.slot_cost, rows, weight, by_slot)
        charge(cost_model.room_cost, rows, weight, by_room)


def _translate_hard(cost_model: CostModel, weight: Weight) -> None:
    for preference in cost_model.index.programme.preferences:
        if preference.penalty == HARD:
            _translate_one(cost_model, preference, weight, 1)


def _translate(cost_model: CostModel, weight: Weight, about: str, of_rooms: bool) -> None:
    for preference in _soft_preferences(cost_model.index.programme, about, of_rooms):
        _translate_one(cost_model, preference, weight, int(preference.penalty))


def _rule(name: str, about: str, of_rooms: bool, sentence: str) -> Rule:
    """Declare the rule that counts the soft preferences of one kind of subject, for rooms or for times."""
    what = "room" if of_rooms else "time"
    return Rule(
        name=name,
        sentence=sentence,
        topic=Topic.PREFERENCES,
        unit=(f"point for a {about}'s unwanted {what}", f"points for a {about}'s unwanted {what}"),
        concern=f"a {about}'s preferred {what}s",
        important=200,
        nice=20,
        default="important",
        applies=lambda programme: bool(_soft_preferences(programme, about, of_rooms)),
        check=partial(_check, about=about, of_rooms=of_rooms),
        translate=partial(_translate, about=about, of_rooms=of_rooms),
        scope=OneMeeting if about in ("talk", "person") else BlocksOfSession,
    )


class _HardPreferences(SameSession):
    """The editor scope of a session, where the conference has any hard preference."""

    reads_preferences = True

    def applies(self) -> bool:
        return any(preference.penalty == HARD for preference in self.view.programme.preferences)


RULES = (
    HardRule(
        name="hard_preferences",
        sentence="Times and rooms that are a must are kept to.",
        check=_check_hard,
        translate=_translate_hard,
        scope=_HardPreferences,
        brief="Ruled out",
    ),
    _rule("talk_period", "talk", False, "Talks get their preferred days and periods."),
    _rule("talk_room", "talk", True, "Talks get their preferred rooms."),
    _rule("presenter_period", "person", False, "Presenters get their preferred days and periods."),
    _rule("presenter_room", "person", True, "Presenters get their preferred rooms."),
    _rule("track_period", "track", False, "Tracks get their preferred days and periods."),
    _rule("track_room", "track", True, "Tracks get their preferred rooms."),
    _rule("period_room", "room", False, "Rooms stay empty in the periods when they are better not used."),
)
