"""How far each rule looks from a meeting. A move is priced by the rule's own check on just that much."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import dataclass
from functools import cache

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.programme import HARD
from scheduling.timetable.model.view import TimetableView

ALONE = (
    *("within_period", "breaks", "talk_available", "room_available", "room_suitable", "presenter_available"),
    *("time_zones", "talk_period", "talk_room", "presenter_period", "presenter_room", "overflow", "poor_periods"),
)
"""Rules that look at one meeting at a time."""


@dataclass(frozen=True, eq=False)
class Scope:
    rules: tuple[str, ...]
    around: Callable[[Meeting], Iterable[Meeting]]
    """The timetable's meetings that may count together with this one."""
    binds: Callable[[Meeting, Meeting], bool] | None = None
    """For rules about pairs: false where two meetings cannot offend."""
    mark: Callable[[Meeting], Hashable] | None = None
    """All that the rules see of a meeting. Moves with the same marks cost the same."""
    reads: str = ""
    """A long table that the checks go through, and that is worth cutting down first."""
    applies: bool = True
    """False where the conference has nothing that the rules could find."""


def scopes(view: TimetableView, in_force: Collection[str]) -> list[Scope]:
    programme = view.programme
    by_room = grouped(view.meetings, lambda m: m.room.id)
    by_track = grouped((m for m in view.meetings if m.talk.track), lambda m: m.talk.track)
    plenaries = [m for m in view.meetings if m.talk.kind == "plenary"]
    ordered = {talk.track for talk in programme.talks if talk.order}
    gap = programme.settings.changeover_minutes * 60
    linked = _linked_talks(view)
    attendees = any(rule.startswith("attendee_") for rule in in_force)

    @cache
    def needs(name: str) -> set[str]:
        talk = programme.talk[name]
        chairs = programme.track[talk.track].chairs if talk.track else ()
        return {*talk.presenters, *chairs, *(view.wishers[name] if attendees else ())}

    def same_presenter(m: Meeting) -> list[Meeting]:
        return [other for person in m.presenters for other in view.by_presenter.get(person, ())]

    def presented_near(m: Meeting) -> list[Meeting]:
        begins, ends, given = m.begins - gap, m.ends + gap, view.by_presenter
        return [o for person in m.presenters for o in given.get(person, ()) if o.begins < ends and begins < o.ends]

    @cache
    def in_room(room: str, begins: int, ends: int) -> list[Meeting]:
        return [other for other in by_room.get(room, ()) if other.begins < ends and begins < other.ends]

    def same_load(m: Meeting) -> list[Meeting]:
        parts = view.by_run.get(m.key[:2], [])
        others = (other for part in (m, *parts) for other in same_presenter(part))
        return parts + [part for other in others for part in view.by_run[other.key[:2]]]

    def same_session(m: Meeting) -> list[Meeting]:
        return view.sessions.get((m.period.id, m.room.id), [])

    def same_period(m: Meeting) -> list[Meeting]:
        return view.by_period.get(m.period.id, [])

    def block(m: Meeting) -> Hashable:
        return m.talk.track, m.period.id, m.room.id

    return [
        Scope(
            ("room_overlap",),
            lambda m: in_room(m.room.id, m.begins, m.ends),
            lambda a, b: a.room is b.room and a.overlaps(b),
        ),
        Scope(
            ("plenary",),
            lambda m: view.meetings if m.talk.kind == "plenary" else plenaries,
            lambda a, b: a.overlaps(b) and "plenary" in (a.talk.kind, b.talk.kind),
            applies=any(talk.kind == "plenary" for talk in programme.talks),
        ),
        Scope(
            ("presenter_overlap", "changeover"),
            presented_near,
            lambda a, b: (
                a.begins < b.ends + gap and b.begins < a.ends + gap and not set(a.presenters).isdisjoint(b.presenters)
            ),
        ),
        Scope(
            ("talk_overlap", "not_with", "after", "parts_same_day"),
            lambda m: [other for talk in linked[m.talk.id] for other in view.by_talk.get(talk, ())],
            lambda a, b: b.talk.id in linked[a.talk.id],
            applies=any(talk.not_with or talk.after or talk.runs * talk.parts > 1 for talk in programme.talks),
        ),
        Scope(
            ("presenter_sessions", "presenter_slots", "attendee_sessions", "attendee_slots"),
            same_period,
            lambda a, b: (
                a.period is b.period and a.room is not b.room and not needs(a.talk.id).isdisjoint(needs(b.talk.id))
            ),
        ),
        Scope(
            ("volunteers", "max_talks", "volunteer_load"),
            same_load,
            mark=lambda m: (m.key, m.placement.volunteer, (m.begins, m.room.id) if m.talk.parts > 1 else ()),
            applies=any(talk.volunteers for talk in programme.talks)
            or any(placement.volunteer for placement in programme.timetable)
            or any(person.max_talks is not None for person in programme.people),
        ),
        Scope(
            ("hard_preferences",),
            same_session,
            reads="preferences",
            applies=any(preference.penalty == HARD for preference in programme.preferences),
        ),
        Scope(
            ("mixed_sessions", "track_period", "track_room", "period_room"), same_session, None, block, "preferences"
        ),
        Scope(("gaps",), same_session),
        Scope(("uneven_periods", "similar_tracks", "chair_sessions"), same_period, mark=block),
        Scope(
            ("parallel_tracks", "uneven_sessions", "rooms_per_track", "scattered_tracks"),
            lambda m: by_track.get(m.talk.track, ()),
            mark=block,
        ),
        Scope(
            ("talk_order",),
            lambda m: by_track.get(m.talk.track, ()) if m.talk.track in ordered else (),
            applies=bool(ordered),
        ),
    ]


def _linked_talks(view: TimetableView) -> dict[str, set[str]]:
    linked = defaultdict(set)
    for talk in view.programme.talks:
        for other in (talk.id, *talk.not_with, *talk.after):
            linked[talk.id].add(other)
            linked[other].add(talk.id)
    return linked
