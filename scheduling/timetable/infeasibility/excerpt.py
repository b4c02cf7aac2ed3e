"""Cuts a conference down to what decides whether some of its talks can be placed."""

from collections.abc import Collection
from dataclasses import replace

from scheduling.programme import HARD, Programme
from scheduling.timetable.rules import RULES, weights

WHOLE_TRACK_RULES = ("uneven_sessions", "scattered_tracks", "talk_order")
WHOLE_CONFERENCE_RULES = ("uneven_periods", "gaps")
"""Leaving a talk out can break these, so they prove nothing about less than a whole track, or the whole conference."""

_WISH_RULES = {name for name, rule in RULES.items() if rule.topic == RULES["missed"].topic}


def hard_rules(programme: Programme) -> list[str]:
    """Return the optional rules that the organiser has made hard constraints."""
    return [rule for rule, weight in weights(programme).items() if weight == HARD]


def excerpt(programme: Programme, talks: Collection[str] | None = None, without: Collection[str] = ()) -> Programme:
    """Return the conference with only these talks, or all, and only its hard constraints.

    The rules in `without` are left out even if they are hard.
    """
    kept = set(programme.talk if talks is None else talks)
    rules = [rule for rule in hard_rules(programme) if rule not in without]
    chosen = tuple(
        replace(t, not_with=tuple(o for o in t.not_with if o in kept), after=tuple(o for o in t.after if o in kept))
        if t.not_with or t.after
        else t
        for t in programme.talks
        if t.id in kept
    )
    wishes = tuple(wish for wish in programme.wishes if wish.talk in kept) if _WISH_RULES.intersection(rules) else ()
    people = {person for talk in chosen for person in (*talk.presenters, *talk.volunteers)}
    people |= {wish.person for wish in wishes} | {person for track in programme.tracks for person in track.chairs}
    subjects = {"talk": kept, "person": people, "track": programme.track, "room": programme.room}
    return Programme(
        settings=programme.settings,
        periods=programme.periods,
        breaks=programme.breaks,
        rooms=programme.rooms,
        tracks=programme.tracks,
        people=tuple(person for person in programme.people if person.id in people),
        talks=chosen,
        wishes=wishes,
        preferences=tuple(p for p in programme.preferences if p.subject in subjects[p.about]),
        similarities=programme.similarities,
        # A listed rule, even at 0, keeps the defaults off.
        rules=tuple((rule, HARD) for rule in rules) or (("missed", 0),),
        timetable=tuple(placement for placement in programme.timetable if placement.talk in kept),
    )


def relaxation(programme: Programme, talks: Collection[str]) -> Programme:
    """Return an excerpt that is a relaxation of the conference: if it is infeasible, so is the whole.

    It omits the rules that leaving a talk out can break.
    """
    return excerpt(programme, talks, without=(*WHOLE_TRACK_RULES, *WHOLE_CONFERENCE_RULES))
