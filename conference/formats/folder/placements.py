"""The columns of `timetable.csv` that are not simply fields: its times and its presenters."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta

from conference.formats.dates import spelt
from conference.formats.folder.kinds import MOMENT, Context
from conference.formats.folder.parsing import Source
from conference.formats.limits import MAX_SLOTS
from conference.formats.problems import quoted
from conference.formats.values import integer
from scheduling.programme import Period, Programme


def fill_slots(source: Source, whole: Programme, context: Context) -> None:
    """Works out the period and slot of each row that gives only its start."""
    if "start" not in source.cells:
        return
    blank = [""] * len(source.grid.rows)
    periods, slots = (list(source.cells.get(name, blank)) for name in ("period", "slot"))
    given = source.cells["start"]
    for position, cell in enumerate(given):
        if cell and periods[position] and slots[position]:
            _compare(source, position, whole.period.get(periods[position]), context)
    source.cells["start"] = [
        "" if periods[position] and slots[position] else cell for position, cell in enumerate(given)
    ]
    for position, start in enumerate(source.read("start", MOMENT, context, None)):
        if start is None:
            continue
        named = [whole.period[periods[position]]] if periods[position] in whole.period else whole.periods
        if place := next(((period, slot) for period in named if (slot := slot_at(period, start))), None):
            periods[position], slots[position] = place[0].id, str(place[1])
        else:
            source.refuse(position, "start", f"No slot starts at {spelt(start)}.")
    source.cells |= {"period": periods, "slot": slots}


def _compare(source: Source, position: int, period: Period | None, context: Context) -> None:
    """Warn if a row's start disagrees with its period and slot.

    Someone who moves a talk by editing only its start should hear that it has stayed.
    """
    cell = source.cells["start"][position]
    with suppress(ValueError):
        start, slot = MOMENT.read(cell, context), integer(source.cells["slot"][position], 1, MAX_SLOTS)
        if period and abs(period.slot_start(slot) - start) >= timedelta(minutes=1):
            message = (
                f"Its period and slot say {spelt(period.slot_start(slot))}, and they count. Empty them to move it."
            )
            source.warn(position, "start", message)


def slot_at(period: Period, start: datetime) -> int | None:
    """Return the number, from 1, of the period's slot that begins at `start`, if there is one."""
    before, rest = divmod(start - period.start, period.slot_length)
    return before + 1 if period.start <= start < period.end and not rest else None


def choose_volunteers(source: Source, whole: Programme) -> None:
    """Set each placement's volunteer to whoever the `presenters` column names beyond the talk's own presenters."""
    for position, row in source.rows.items():
        talk = whole.talk.get(row.talk)
        others = [name for name in row.volunteer if talk and (name in talk.volunteers or name not in talk.presenters)]
        if len(others) > 1:
            message = f"One volunteer gives a run, but this names {' and '.join(map(quoted, others))}."
            source.refuse(position, "presenters", message)
        source.rows[position] = replace(row, volunteer=others[0] if others else "")
