"""Forms built from the field descriptions in `conference.domain.records`."""

from collections.abc import Iterable
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.functional import SimpleLazyObject
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from conference.domain.records.fields import Field, Values, stored_field
from conference.domain.records.kinds import kind_of
from conference.models import Conference
from conference.web.records import inputs
from conference.web.records.pickers import RowPicker, RowsPicker

_ZONES = SimpleLazyObject(lambda: sorted(name for name in available_timezones() if "/" in name and "Etc" not in name))
_HINTS = {
    "row": _("Type a few letters and choose."),
    "rows": _("Type a few letters and choose."),
    "words": _("Put a semicolon between them."),
    "attributes": _("One on each line, like Company: Example Ltd."),
    "weight": _("A whole number, or “must”."),
    "unavailable": _("Tick the periods that are ruled out."),
}


class ZoneInput(forms.TextInput):
    template_name = "records/widgets/zone.html"

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(name, value, {**(attrs or {}), "list": "zones"}) | {"zones": _ZONES}


class FieldsForm(forms.Form):
    """A form with a field for each `Field` description of a record, or of the conference's settings."""

    def __init__(
        self, conference: Conference, model: Any, described: Iterable[Field], data: Any, initial: Values
    ) -> None:
        super().__init__(data, initial=initial)
        self._model, self._described = model, list(described)
        for field in self._described:
            self.fields[field.name] = _form_field(conference, field)

    @property
    def values(self) -> Values:
        """Return the cleaned data, with the model's default in place of a number or time that was left empty."""
        values = dict(self.cleaned_data)
        for name, value in self.cleaned_data.items():
            if value is None and name != "position" and (stored := stored_field(self._model, name)).has_default():
                values[name] = stored.get_default()
        return values

    def sections(self) -> list[tuple[str, list[forms.BoundField], bool]]:
        """Return each section's title and fields, and whether to unfold it for an error or a value that is not the
        default.
        """
        sections: dict[str, list[forms.BoundField]] = {}
        for field in self._described:
            sections.setdefault(str(field.section), []).append(self[field.name])
        return [(title, fields, any(map(self._stands_out, fields))) for title, fields in sections.items()]

    def _stands_out(self, field: forms.BoundField) -> bool:
        if field.errors or field.name in ("id", "position"):
            return bool(field.errors)
        return bool(field.initial) and field.initial != stored_field(self._model, field.name).get_default()


def _form_field(conference: Conference, field: Field) -> forms.Field:
    hint = _HINTS.get(field.type, "")
    if field.creates:
        hint = _("Type a name. One that is new is added.")
    help_text = format_lazy("{} {}", field.help, hint) if hint else field.help
    options: dict[str, Any] = {"label": field.label, "help_text": help_text, "required": field.required}
    match field.type:
        case "text" | "prose":
            text = inputs.ProseField if field.type == "prose" else forms.CharField
            return text(max_length=field.longest, **options)
        case "email":
            return forms.EmailField(max_length=field.longest, **options)
        case "zone":
            return forms.CharField(max_length=64, widget=ZoneInput, **options)
        case "number":
            return forms.IntegerField(min_value=field.least, max_value=field.most, **options)
        case "choice":
            is_needed = "" not in dict(field.target)
            return forms.ChoiceField(choices=field.target, label=field.label, help_text=help_text, required=is_needed)
        case "row" | "rows":
            picker = RowPicker if field.type == "row" else RowsPicker
            return picker(conference, kind_of(field.target), creates=field.creates, **options)
        case "times" | "unavailable":
            return inputs.PeriodsField(list(conference.period_set.all()), whole_days=field.type == "times", **options)
    plain: dict[str, Any] = {
        "flag": forms.BooleanField,
        "numbers": inputs.MinutesField,
        "words": inputs.WordsField,
        "attributes": inputs.AttributesField,
        "weight": inputs.WeightField,
        "rank": inputs.RankField,
        "importance": inputs.ImportanceField,
        "moment": inputs.MomentField,
        "clock": inputs.clock_field,
    }
    return plain[field.type](**options)
