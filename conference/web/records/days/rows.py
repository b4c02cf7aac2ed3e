"""The forms for single rows of a plan. Each turns a value of the plan into its fields, and back.

A row names a day or a room by its place in that list on the page, so that it follows when a date or a name is changed.
"""

from dataclasses import asdict, dataclass
from datetime import time
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from conference.domain.records.days.plan import Closure, Day, FixedItem, Pause, RoomUse, TypeLength
from conference.domain.records.fields import NewName, Values
from conference.domain.records.kinds import TALKS
from conference.formats import dates, limits
from conference.models import Conference
from conference.web.records.inputs import day_field
from conference.web.records.pickers import RowPicker

Choices = list[tuple[str, Any]]
_MANY_ROOMS = 20


@dataclass
class Menus:
    """What the rows of one page choose from."""

    conference: Conference
    days: Choices
    rooms: Choices
    uses: Choices


class ClockField(forms.CharField):
    """A time of day as people write it: 9, 9.30 or 2pm. A time input would be three stops for the Tab key."""

    def __init__(self, placeholder: Any = "", **options: Any) -> None:
        attributes = {"class": "clock", "autocomplete": "off", "placeholder": placeholder}
        super().__init__(widget=forms.TextInput(attributes), **options)

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%H:%M}" if isinstance(value, time) else value

    def clean(self, value: Any) -> time | None:
        try:
            return dates.clock(text) if (text := super().clean(value)) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


def minutes_field(label: Any, least: int = 1, most: int = limits.MAX_MINUTES, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most, required=False, **options)


def _menu(label: Any, of: str, *, required: bool = True) -> forms.TypedChoiceField:
    widget = forms.Select({"data-menu": of})
    return forms.TypedChoiceField(label=label, coerce=int, empty_value=None, required=required, widget=widget)


class RowForm(forms.Form):
    """The base of the rows. `value` is the class of a row in the plan."""

    value: ClassVar[type]
    essential: ClassVar[tuple[str, ...]]
    """A row with none of these filled in is ignored."""
    use_required_attribute = False

    def __init__(self, menus: Menus, data: Any, initial: Values, prefix: str) -> None:
        super().__init__(data, initial=initial, prefix=prefix)
        self.offer(menus)

    def offer(self, menus: Menus) -> None:
        """Fill the row's menus."""
        for name, choices, every in (("day", menus.days, _("Every day")), ("room", menus.rooms, _("All rooms"))):
            if isinstance(field := self.fields.get(name), forms.ChoiceField):
                chosen = [choice for choice in choices if choice[0] == str(self[name].value())]
                # Hundreds of rows that each listed hundreds of rooms would take seconds to render.
                offered = chosen if chosen and name == "room" and len(choices) > _MANY_ROOMS else choices
                field.choices = offered if field.required else [("", every), *offered]

    @property
    def is_blank(self) -> bool:
        return not any(str(self[name].value() or "").strip() for name in self.essential)

    @property
    def is_removable(self) -> bool:
        return True

    @classmethod
    def initials(cls, row: Any, rooms: dict[str, int]) -> list[Values]:
        """Return the fields of the rows that show a value of the plan. `rooms` has each room's number by its key."""
        values = asdict(row)
        return [values | {"room": rooms[row.room]} if "room" in values else values]

    def values(self) -> Values:
        """Return the arguments for `value`, with the day and the room still as their numbers on the page."""
        return dict(self.cleaned_data)


class DayForm(RowForm):
    value, essential = Day, ("date", "start", "end")
    date = day_field(label=_("Date"))
    start = ClockField(label=_("From"))
    end = ClockField(label=_("Until"))
    was = forms.DateField(required=False, widget=forms.HiddenInput)


class PauseForm(RowForm):
    value, essential = Pause, ("title", "start", "end")
    title = forms.CharField(label=_("Title"), max_length=limits.MAX_NAME, required=False)
    start = ClockField(label=_("From"))
    end = ClockField(label=_("Until"), required=False)
    day = _menu(_("On"), "days", required=False)
    room = _menu(_("In"), "rooms", required=False)

    @classmethod
    def initials(cls, row: Pause, rooms: dict[str, int]) -> list[Values]:
        return [asdict(row) | {"room": rooms.get(room)} for room in row.rooms or [""]]


class RoomForm(RowForm):
    value, essential = RoomUse, ("id", "name", "capacity", "kept_for")
    name = forms.CharField(label=_("Name"), max_length=limits.MAX_NAME)
    capacity = forms.IntegerField(label=_("Seats"), min_value=0, max_value=limits.MAX_INTEGER, required=False)
    kept_for = forms.ChoiceField(label=_("Is for"), required=False)
    only_there = forms.BooleanField(label=_("and nowhere else"), required=False, initial=True)
    id = forms.CharField(required=False, strip=False, widget=forms.HiddenInput)

    def offer(self, menus: Menus) -> None:
        self.fields["kept_for"].choices = menus.uses  # type: ignore[attr-defined]

    @property
    def is_removable(self) -> bool:
        return not self["id"].value()


class ClosureForm(RowForm):
    value, essential = Closure, ("room", "start", "end")
    room = _menu(_("Room"), "rooms")
    day = _menu(_("On"), "days", required=False)
    start = ClockField(_("start"), label=_("Closed from"), required=False)
    end = ClockField(_("end"), label=_("Until"), required=False)

    def offer(self, menus: Menus) -> None:
        super().offer(menus)
        room: Any = self.fields["room"]
        room.choices = [("", _("Choose…")), *room.choices]


class FixedForm(RowForm):
    value, essential = FixedItem, ("talk", "start", "minutes")
    talk = forms.Field()
    day = _menu(_("On"), "days")
    start = ClockField(label=_("At"))
    minutes = minutes_field(_("Minutes, if new"))
    room = _menu(_("In"), "rooms")
    plenary = forms.BooleanField(label=_("Nothing else is on"), required=False, initial=True)

    def offer(self, menus: Menus) -> None:
        super().offer(menus)
        self.fields["talk"] = RowPicker(menus.conference, TALKS, creates=True, label=_("Talk, or a new title"))

    def values(self) -> Values:
        values = super().values()
        return values | {"talk": "", "title": str(values["talk"])} if isinstance(values["talk"], NewName) else values


class TypeForm(RowForm):
    value, essential = TypeLength, ("type", "minutes")
    type = forms.CharField(label=_("Type"), max_length=limits.MAX_ID, widget=forms.TextInput({"readonly": True}))
    minutes = minutes_field(_("Minutes"))
    spans = forms.BooleanField(label=_("May go on after a break"), required=False)

    @property
    def is_removable(self) -> bool:
        return False
