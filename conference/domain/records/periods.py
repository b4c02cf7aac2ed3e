"""Replaces all of a conference's periods with others."""

import re
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import NamedTuple
from uuid import uuid4

from conference import models
from conference.domain.records.kinds import PERIODS
from conference.domain.records.retiming import (
    Losses,
    Succession,
    carry_mentions,
    forget_history,
    move_placements,
    overlap,
    value_of,
)
from conference.domain.records.rows import renumber, write_row
from conference.models import Conference
from scheduling.common.grouping import grouped
from scheduling.programme import Period

_NO_SHIFT = timedelta()


class Replaced(NamedTuple):
    """The periods that a conference now has, in order of time, and what was lost on the way."""

    periods: list[models.Period]
    losses: Losses


def replace_periods(conference: Conference, wanted: Sequence[Period], shifts: Mapping[str, timedelta]) -> Replaced:
    """Make the conference's periods the `wanted` ones, whose ids are ignored. Call it inside `conference_write`.

    An old period lives on as the new one with which it shares most time, and keeps its id unless that is a number
    out of order. `shifts` says by id how far old periods move with their day.
    """
    old = {row.pk: value_of(row) for row in conference.period_set.all()}
    shared = [
        (time, -pk, -position)
        for pk, period in old.items()
        for position, new in enumerate(wanted)
        if (time := overlap(period, new, shifts.get(period.id, _NO_SHIFT)))
    ]
    pairs = [(-pk, -position) for _time, pk, position in sorted(shared, reverse=True)]
    living: dict[int, int] = {}
    for pk, position in pairs:
        if position not in living and pk not in living.values() and not shifts.get(old[pk].id):
            living[position] = pk
    ending = old.keys() - living.values()
    for pk in ending:  # Their ids are free for the new periods from now on.
        conference.period_set.filter(pk=pk).update(code=uuid4().hex)
    rows = []
    for position, new in enumerate(wanted):
        values = {"start": new.start, "end": new.end, "slot_minutes": new.slot_minutes, "slots": new.slots}
        if position in living:
            conference.period_set.filter(pk=living[position]).update(**values)
            rows.append(conference.period_set.get(pk=living[position]))
        else:
            weight = next((old[pk].weight for pk, heir in pairs if heir == position), 0)
            rows.append(write_row(conference, PERIODS, values | {"weight": weight}))
    _number_in_order(conference, rows)
    successions = [
        Succession(pk, period, [rows[heir] for of, heir in pairs if of == pk], shifts.get(period.id, _NO_SHIFT))
        for pk, period in old.items()
    ]
    losses = move_placements(conference, successions) + carry_mentions(conference, successions)
    conference.period_set.filter(pk__in=ending).delete()
    rows = list(conference.period_set.order_by("start"))
    renumber(PERIODS, rows)
    return Replaced(rows, losses)


def _number_in_order(conference: Conference, rows: Sequence[models.Period]) -> None:
    """Exchange ids such as `Mon 2` among each weekday's periods, so that the numbers rise with the time."""
    numbered = [row for row in rows if re.fullmatch(rf"{row.start:%a} [1-9]\d*", row.code)]
    renamed = []
    for own in grouped(sorted(numbered, key=lambda row: row.start), lambda row: row.start.weekday()).values():
        codes = sorted((row.code for row in own), key=lambda code: (len(code), code))
        renamed += [(row, code) for row, code in zip(own, codes, strict=True) if row.code != code]
    for row, _code in renamed:  # No two may have one id, even for a moment.
        conference.period_set.filter(pk=row.pk).update(code=uuid4().hex)
    for row, code in renamed:
        row.code = code
        row.save(update_fields=["code"])
    if renamed:
        forget_history(list(conference.timetable_set.values_list("pk", flat=True)))
