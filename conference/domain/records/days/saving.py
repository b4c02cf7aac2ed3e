"""Saves a plan of the days."""

from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext as _

from conference import models
from conference.domain.constraints.rows import add_constraint, value_of
from conference.domain.history.recording import recorded
from conference.domain.records.checks import check_size
from conference.domain.records.days.draft import draft, shifts
from conference.domain.records.days.plan import Plan
from conference.domain.records.days.queries import current_plan, keeps_rooms, listed_pins, why_no_plan
from conference.domain.records.kinds import BREAKS, ROOMS, TALKS
from conference.domain.records.periods import replace_periods
from conference.domain.records.queries import fingerprint
from conference.domain.records.retiming import forget_history, require_confirmation
from conference.domain.records.rows import write_row
from conference.errors import Conflict, Refused
from conference.models import Conference
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme, use_timetable
from scheduling.common.grouping import grouped
from scheduling.programme import Constraint, Programme

_UNREAD = ("wishes", "rankings", "late_talks")


def plan_fingerprint(plan: Plan) -> str:
    """Return a digest that tells whether a conference's plan has changed since a page showed it."""
    return fingerprint({"plan": plan})


def set_up_days(conference: Conference, plan: Plan, *, confirmed: bool | str = False, seen: str = "") -> None:
    """Make the conference's periods, breaks, rooms, pins and lengths those of the plan, keeping all that still fits.

    If something cannot be kept, nothing is saved unless it is `confirmed`: see `require_confirmation`. `seen` is the
    fingerprint of the plan that a page showed, and `Conflict` is raised if that has changed since.
    """
    with recorded(conference, _("Set up the days"), answers=False), conference_write(conference):
        programme = load_programme(conference, without=_UNREAD)
        if why := why_no_plan(programme):
            raise Refused(why)
        before = current_plan(conference, programme)
        if seen and programme.periods and seen != plan_fingerprint(before):
            raise Conflict(_("Someone changed this while you were editing. Save again to replace their changes."))
        drafted = draft(programme, plan)
        conference.turnover_minutes = plan.turnover_minutes
        conference.save(update_fields=["turnover_minutes"])
        rooms, talks = _save_rooms(conference, programme, drafted), _save_talks(conference, programme, drafted, plan)
        _save_breaks(conference, drafted, rooms)
        _save_room_uses(conference, before, plan, rooms)
        _release_pins(conference, programme, drafted)
        periods, losses = replace_periods(conference, drafted.periods, shifts(programme, plan))
        _save_pins(conference, programme, drafted, talks, rooms, dict(zip(drafted.period, periods, strict=True)))
        check_size(conference)
        require_confirmation(losses, confirmed)


def _save_rooms(conference: Conference, programme: Programme, drafted: Programme) -> dict[str, models.Room]:
    """Write the rooms that are new or changed, and return all rooms by their ids in the draft."""
    rows = {row.code: row for row in conference.room_set.all()}
    for room in drafted.rooms:
        if room != programme.room.get(room.id):
            values = {"name": room.name, "capacity": room.capacity, "unavailable": list(map(str, room.unavailable))}
            rows[room.id] = write_row(
                conference, ROOMS, values, rows[room.id].pk if room.id in programme.room else None
            )
    return rows


def _save_talks(conference: Conference, programme: Programme, drafted: Programme, plan: Plan) -> dict[str, int]:
    """Write the types and the talks that are new or changed, and return all talks' primary keys by their draft ids."""
    for each in plan.types:
        stored = conference.talktype_set.filter(code__iexact=each.type)
        if each.minutes is None:
            stored.delete()
        elif not stored.update(minutes=each.minutes):
            conference.talktype_set.create(code=each.type, minutes=each.minutes)
    keys = dict(conference.talk_set.values_list("code", "pk"))
    for talk in drafted.talks:
        values = {"minutes": list(talk.minutes), "kind": talk.kind, "spans": talk.spans}
        if talk.id not in programme.talk:
            keys[talk.id] = write_row(conference, TALKS, values | {"title": talk.title}).pk
        elif talk != programme.talk[talk.id]:
            conference.talk_set.filter(pk=keys[talk.id]).update(**values)
    return keys


def _save_breaks(conference: Conference, drafted: Programme, rooms: Mapping[str, models.Room]) -> None:
    stored = {(row.title, row.start, row.end): row.pk for row in conference.break_set.all()}
    for pause in drafted.breaks:
        values = {"title": pause.title, "start": pause.start, "end": pause.end}
        pk = stored.pop((pause.title, pause.start, pause.end), None)
        write_row(conference, BREAKS, values | {"rooms": [rooms[room].code for room in pause.rooms]}, pk)
    conference.break_set.filter(pk__in=stored.values()).delete()


def _room_constraints(plan: Plan, rooms: Mapping[str, models.Room]) -> set[Constraint]:
    constraints = set()
    for selector, kept in grouped((use for use in plan.rooms if use.kept_for), lambda use: use.kept_for).items():
        ids = tuple(sorted(rooms[use.key].code for use in kept))
        constraints.add(Constraint((selector,), "reserve", ids))
        if any(use.only_there for use in kept):
            constraints.add(Constraint((selector,), "only_in", ids))
    return constraints


def _save_room_uses(conference: Conference, before: Plan, plan: Plan, rooms: Mapping[str, models.Room]) -> None:
    """Replace the constraints that said what rooms are for. Any others stay, though they may name the same rooms."""
    present = tuple(use for use in before.rooms if use.id)
    unlisted = (use for use in present if use.id not in {each.id for each in plan.rooms})
    old = _room_constraints(replace(before, rooms=present), rooms)
    new = _room_constraints(replace(plan, rooms=(*plan.rooms, *unlisted)), rooms)
    outdated = {(each.talks, each.relation) for each in old - new}
    for row in conference.constraint_set.all():
        if keeps_rooms(each := value_of(row), row.relation) and (each.talks, each.relation) in outdated:
            row.delete()
    for constraint in sorted(new - old, key=repr):
        add_constraint(conference, constraint)


def _release_pins(conference: Conference, programme: Programme, drafted: Programme) -> None:
    """Take the fixed items out of the way of the change of periods, and unpin those that the plan no longer lists.

    Until a solve has placed other talks around it, an item that is no longer fixed leaves the timetable.
    """
    if conference.timetable is None:
        return
    first_meetings = conference.timetable.placements.filter(run=1, part=1)
    fixed = {pin.talk for pin in drafted.timetable}
    dropped = first_meetings.filter(talk__code__in={pin.talk for pin in listed_pins(programme)} - fixed)
    if dropped.exists():
        forget_history([conference.timetable.pk])
        if conference.timetable.is_only_pins:
            dropped.delete()
        else:
            dropped.update(pinned=False)
    first_meetings.filter(talk__code__in=fixed).delete()


def _save_pins(
    conference: Conference,
    programme: Programme,
    drafted: Programme,
    talks: Mapping[str, int],
    rooms: Mapping[str, models.Room],
    periods: Mapping[str, models.Period],
) -> None:
    """Pin the fixed items in the timetable in use, which is begun if there is none."""
    if not drafted.timetable:
        return
    timetable = conference.timetable
    if timetable is None:
        timetable = conference.timetable_set.create(name=_("Fixed items"), origin=models.Timetable.Origin.HAND)
        use_timetable(conference, timetable)
    before = {placement.key: placement for placement in programme.timetable}
    for pin in drafted.timetable:
        old, period, room = before.get(pin.key, pin), periods[pin.period], rooms[pin.room]
        volunteer = conference.person_set.filter(code=old.volunteer).first() if old.volunteer else None
        timetable.placements.create(
            talk_id=talks[pin.talk],
            period=period,
            slot=pin.slot,
            room=room,
            pinned=True,
            volunteer=volunteer,
            seats=old.seats,
        )
        if before.get(pin.key) != replace(old, period=period.code, slot=pin.slot, room=room.code, pinned=True):
            forget_history([timetable.pk])
