"""The form for a whole plan, which holds lists of rows that can be added and removed without any script."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext_lazy as _

from conference.domain.records.days.plan import MOST_ROWS, Plan
from conference.domain.records.fields import Values
from conference.domain.records.proposals import MOST_DAYS
from conference.errors import Invalid
from conference.models import Conference
from conference.web.records.days import rows
from conference.web.records.days.rows import Choices, Menus, RowForm, minutes_field

_LISTS: dict[str, type[RowForm]] = {
    "days": rows.DayForm,
    "breaks": rows.PauseForm,
    "rooms": rows.RoomForm,
    "closures": rows.ClosureForm,
    "fixed": rows.FixedForm,
    "types": rows.TypeForm,
}
Rows = dict[int, Values]
"""The fields of a list's rows as they were typed, by the rows' numbers. A row keeps its number when others go."""


@dataclass
class Typed:
    """All that a page holds, before any of it is checked."""

    fields: Values
    lists: dict[str, Rows]
    focus: str = ""
    """The prefix of the row that was just added, or the name of the list from which one was removed."""

    @classmethod
    def of_plan(cls, plan: Plan) -> "Typed":
        rooms = {room.key: number for number, room in enumerate(plan.rooms, 1)}
        lists = {
            name: dict(enumerate((each for row in getattr(plan, name) for each in form.initials(row, rooms)), 1))
            for name, form in _LISTS.items()
        }
        return cls({name: getattr(plan, name) for name in PlanForm.base_fields}, lists)

    @classmethod
    def of_post(cls, data: QueryDict) -> "Typed":
        lists = {
            name: {
                int(number): {field: data.get(f"{name}-{number}-{field}", "") for field in form.base_fields}
                for number in data.getlist(name)[:MOST_ROWS]
                if number.isdecimal() and len(number) < 6
            }
            for name, form in _LISTS.items()
        }
        return cls({name: data.get(name, "") for name in PlanForm.base_fields}, lists)

    def add(self, name: str) -> None:
        """Add an empty row to a list. A new day follows the last one, with the same hours."""
        if name not in self.lists:
            return
        listed = self.lists[name]
        number, row = max(listed, default=0) + 1, {}
        if name == "days" and listed:
            row = listed[number - 1] | {"was": "", "date": ""}
            with suppress(ValueError, OverflowError):
                row["date"] = date.fromisoformat(listed[number - 1]["date"]) + timedelta(days=1)
        listed[number], self.focus = row, f"{name}-{number}"

    def remove(self, prefix: str) -> None:
        """Remove the row with this prefix, and the breaks and closures that are about it.

        A fixed item is still to take place, so it passes to the nearest day or room that is left.
        """
        name, _dash, number = prefix.partition("-")
        field = {"days": "day", "rooms": "room"}.get(name, "")
        numbers = {str(n): n for n in self.lists[name]} if field else {}
        if (removed := numbers.pop(number, None)) is not None and numbers:
            for item in self.lists["fixed"].values():
                if item.get(field) == number:
                    item[field] = min(numbers, key=lambda other: abs(numbers[other] - removed))
        for listed_name, listed in self.lists.items():
            for n in [n for n, row in listed.items() if f"{listed_name}-{n}" == prefix or row.get(field) == number]:
                del listed[n]
        self.focus = name


class PlanForm(forms.Form):
    """The fields of a plan that are in no list. `lists` has the forms of the rows, by list and then by number."""

    turnover_minutes = minutes_field(_("Minutes between talks in a room"), least=0, most=1440)
    slot_minutes = minutes_field(
        _("Talks can start every … minutes"),
        most=1440,
        help_text=_("Left empty, this is worked out from the lengths of the talks."),
    )

    def __init__(self, conference: Conference, uses: Choices, typed: Typed, data: QueryDict | None = None) -> None:
        super().__init__(data, initial=typed.fields)
        days = [(str(n), _day_name(row.get("date"), n)) for n, row in typed.lists["days"].items()]
        rooms = [(str(n), row.get("name") or _("New room")) for n, row in typed.lists["rooms"].items()]
        menus = Menus(conference, days, rooms, uses)
        self.lists = {
            name: {n: form(menus, data, row, f"{name}-{n}") for n, row in typed.lists[name].items()}
            for name, form in _LISTS.items()
        }
        for listed in self.lists.values():
            for n, row in listed.items():
                if row.is_bound and row.is_blank:
                    listed[n] = type(row)(menus, None, dict(row.initial), row.prefix or "")
                elif row.prefix == typed.focus:
                    row.visible_fields()[0].field.widget.attrs["autofocus"] = True
        self.focus = typed.focus

    def _filled(self, name: str) -> dict[int, RowForm]:
        return {number: row for number, row in self.lists[name].items() if row.is_bound}

    def plan(self) -> Plan | None:
        """Return the plan, or None if some field is wrong."""
        if not all([self.is_valid(), *(row.is_valid() for name in _LISTS for row in self._filled(name).values())]):
            return None
        if len(self._filled("days")) > MOST_DAYS:
            self.add_error(None, _("Give at most %d days.") % MOST_DAYS)
            return None
        days = {number: position for position, number in enumerate(self._filled("days"), 1)}
        rooms = {n: row.cleaned_data["id"] or row.cleaned_data["name"] for n, row in self._filled("rooms").items()}
        lists = {name: tuple(_value(row, days, rooms) for row in self._filled(name).values()) for name in _LISTS}
        fields = self.cleaned_data | {"turnover_minutes": self.cleaned_data["turnover_minutes"] or 0}
        arguments: Values = {**lists, **fields}
        return Plan(**arguments)

    def show(self, invalid: Invalid) -> None:
        """Put each error of a plan, whose place is such as `days.0.end`, beside its field."""
        for place, sentence in invalid.errors.items():
            match place.split("."):
                case [name, position, field]:
                    row = list(self._filled(name).values())[int(position)]
                    row.add_error("room" if field == "rooms" else field, sentence)
                case _:
                    self.add_error(None, sentence)

    def all_errors(self) -> list[str]:
        """Return every error on the page, those of rows with their fields' labels."""
        parts = [self, *(row for name in _LISTS for row in self._filled(name).values())]
        labelled = (f"{field.label}: {error}" for part in parts for field in part for error in field.errors)
        return [*map(str, self.non_field_errors()), *labelled]


def _value(row: RowForm, days: dict[int, int], rooms: dict[int, str]) -> Any:
    """Return a row's value. A day or room whose own row is blank becomes one that the plan's checks refuse."""
    values = row.values()
    if values.get("day"):
        values["day"] = days.get(values["day"], 0)
    if isinstance(row, rows.PauseForm):
        room = values.pop("room")
        values["rooms"] = (rooms.get(room, ""),) if room else ()
    elif "room" in values:
        values["room"] = rooms.get(values["room"], "")
    return row.value(**values)


def _day_name(day: date | str | None, number: int) -> str:
    try:
        return format_date(date.fromisoformat(str(day)), "D j M")
    except ValueError:
        return _("Day %d") % number
