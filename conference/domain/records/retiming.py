"""Changes a conference's periods, and keeps all that still fits: timetables by clock time, pins and availability.

The functions run inside `conference_write`. They count what could not be kept, so that the caller can roll back and
have it confirmed.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db.models import F
from django.utils.translation import gettext as _

from conference import models
from conference.errors import Unconfirmed
from conference.models import Conference
from scheduling.common.retiming import retimed
from scheduling.programme import Period, Placement, Span, Talk

Losses = Counter[str]
"""How many things are lost or moved, by the sentence that says in what way."""


@dataclass(frozen=True)
class Succession:
    """A period as it was, and the periods that take its place. The first of those shares the most time with it."""

    pk: int
    old: Period
    heirs: Sequence[models.Period]
    shift: timedelta = timedelta()
    """How far its talks move with it, as when its day gets another date."""


def value_of(row: models.Period) -> Period:
    """Return a stored period as a value."""
    return Period(row.code, row.start, row.end, row.slot_minutes, row.weight, row.slots)


def overlap(a: Period | models.Period, b: Period | models.Period, shift: timedelta = timedelta()) -> timedelta:
    """Return the time that two periods share once the first is moved by `shift`."""
    return max(min(a.end + shift, b.end) - max(a.start + shift, b.start), timedelta())


def require_confirmation(losses: Losses, confirmed: bool | str) -> None:
    """Raise `Unconfirmed` if there are losses, unless `confirmed` is True or the message of that very exception."""
    question = Unconfirmed([(sentence, count) for sentence, count in losses.items() if count])
    if question.consequences and confirmed not in (True, str(question)):
        raise question


def move_placements(conference: Conference, successions: Sequence[Succession]) -> Losses:
    """Give every timetable's meetings, session names and chairs their places in the new periods."""
    changed = {s.pk: s for s in successions if [(heir.pk, value_of(heir)) for heir in s.heirs] != [(s.pk, s.old)]}
    heirs = {heir.code: heir for succession in changed.values() for heir in succession.heirs}
    values = {pk: [value_of(heir) for heir in succession.heirs] for pk, succession in changed.items()}
    lengths = conference.talk_set.values_list("pk", "minutes", "slots", "spans")
    talks = {pk: Talk("", minutes=tuple(minutes), slots=slots, spans=spans) for pk, minutes, slots, spans in lengths}
    losses, moved, gone = Losses(), [], []
    destinations: dict[tuple[int, int, int], Counter[int]] = defaultdict(Counter)
    for row in models.Placement.objects.filter(period__in=changed):
        succession, in_use = changed[row.period_id], row.timetable_id == conference.timetable_id
        if row.slot > succession.old.slot_count:  # It was left behind by an earlier change, and no page shows it.
            gone.append(row)
            continue
        placement = Placement("", "", row.slot, "", part=row.part)
        place = retimed(placement, talks[row.talk_id], succession.old, values[row.period_id], succession.shift)
        if place is None:
            gone.append(row)
            losses[_unplaced(in_use)] += 1
            losses[_("Pins are lost")] += in_use and row.pinned
            continue
        losses[_moved(in_use)] += not place.exact or bool(succession.shift)
        now = heirs[place.placement.period].pk, place.placement.slot
        destinations[row.timetable_id, row.period_id, row.room_id][now[0]] += 1
        if now != (row.period_id, row.slot):
            row.period_id, row.slot = now
            moved.append(row)
    models.Placement.objects.bulk_update(moved, ["period", "slot"], batch_size=200)
    for row in gone:
        row.delete()
    forget_history({row.timetable_id for row in (*moved, *gone)})
    return losses + _move_labels(changed, destinations)


def _unplaced(in_use: bool) -> str:
    if in_use:
        return _("Talks lose their place in the timetable in use")
    return _("Talks lose their place in other timetables")


def _moved(in_use: bool) -> str:
    if in_use:
        return _("Talks move to another time in the timetable in use")
    return _("Talks move to another time in other timetables")


def forget_history(timetables: Collection[int]) -> None:
    """Count an edit of these timetables, and drop their undo history, whose slots no longer mean the same."""
    models.Timetable.objects.filter(pk__in=timetables).update(edits=F("edits") + 1)
    models.Edit.objects.filter(timetable__in=timetables).delete()


def _move_labels(
    changed: Mapping[int, Succession], destinations: Mapping[tuple[int, int, int], Counter[int]]
) -> Losses:
    """Move each session's name and chairs to where most of its talks went. Of two sessions joined, one keeps them."""
    losses = Losses()
    for label in models.SessionLabel.objects.filter(period__in=changed):
        went = destinations.get((label.timetable_id, label.period_id, label.room_id), Counter()).most_common(1)
        heir = went[0][0] if went else next((heir.pk for heir in changed[label.period_id].heirs), None)
        if heir == label.period_id:
            continue
        there = models.SessionLabel.objects.filter(timetable=label.timetable_id, room=label.room_id, period=heir)
        if heir is None or there.exists():
            label.delete()
            losses[_("Sessions lose their names and chairs")] += 1
        else:
            label.period_id = heir
            label.save(update_fields=["period"])
    return losses


def carry_mentions(conference: Conference, successions: Sequence[Succession]) -> Losses:
    """Rewrite whatever else names the old periods: availability, preferences and rounds of groups."""
    losses = Losses()
    for rows in (conference.talk_set, conference.room_set):
        lost = _carry_unavailable(rows, successions)
        losses[_("Talks and rooms lose a mark for a time that is gone")] += len(lost)
    # What people said is about real dates, so it does not move with a day.
    unmoved = [Succession(s.pk, s.old, () if s.shift else s.heirs) for s in successions]
    lost = _carry_unavailable(conference.person_set, unmoved)
    losses[_("People lose what they said about a time that is gone, and count as not yet asked")] += len(lost)
    models.Participation.objects.filter(person__in=lost, questionnaire__kind="availability").delete()
    losses[_("Preferences for a time that is gone are deleted")] += _carry_preferences(conference, successions)
    for succession in successions:
        heir = succession.heirs[0] if succession.heirs else None
        count = conference.round_set.filter(period=succession.pk).update(period=heir)
        losses[_("Rounds of groups lose their time")] += 0 if heir else count
    return losses


def _carry_unavailable(rows: Any, successions: Sequence[Succession]) -> list[int]:
    """Rewrite the rows' `unavailable`, and return the primary keys of those that lose a mark."""
    by_id, lost = {succession.old.id: succession for succession in successions}, []
    for row in rows.exclude(unavailable=[]).only("unavailable", "conference"):
        marked = [by_id[item] for item in row.unavailable if item in by_id]
        free = {heir.code for s in successions if s.old.id not in row.unavailable for heir in s.heirs}
        items = [new for item in row.unavailable for new in (_marks(by_id[item], free) if item in by_id else [item])]
        if not all(succession.heirs for succession in marked):
            lost.append(row.pk)
        if (items := list(dict.fromkeys(items))) != row.unavailable:
            rows.filter(pk=row.pk).update(unavailable=items)
    return lost


def _marks(succession: Succession, free: Collection[str]) -> Iterator[str]:
    """Yield the marks that replace that of an old period: each heir, or its share if the rest was `free` time."""
    old, shift = succession.old, succession.shift
    for heir in sorted(succession.heirs, key=lambda heir: heir.start):
        share = Span(max(heir.start, old.start + shift), min(heir.end, old.end + shift))
        yield str(share) if heir.code in free else heir.code


def _carry_preferences(conference: Conference, successions: Sequence[Succession]) -> int:
    """Rewrite the periods and days of the preferences, and return how many were left with none and deleted."""
    renamed = {s.old.id: [heir.code for heir in s.heirs] for s in successions}
    renamed |= {str(s.old.start.date()): [str((s.old.start + s.shift).date())] for s in successions}
    deleted = 0
    for row in conference.preference_set.exclude(times=[]):
        times = list(dict.fromkeys(new for item in row.times for new in renamed.get(item, [item])))
        if not times:
            deleted += 1
            row.delete()
        elif times != row.times:
            row.times = times
            row.save(update_fields=["times"])
    return deleted
