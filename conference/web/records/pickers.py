"""Form fields in which a record is chosen by typing its name, so that no page lists 20,000 people."""

from typing import Any

from django import forms
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.domain.records.fields import NewName
from conference.domain.records.kinds import PEOPLE, Kind
from conference.domain.records.queries import named_rows
from conference.formats.limits import MAX_NAME
from conference.formats.problems import quoted
from conference.models import Conference

_MOST_TYPED = 200


def picker_text(row: Any) -> str:
    """Return the text that a picker shows for a record. The id in brackets tells namesakes apart."""
    label = " ".join(str(row).split())
    return label if label == row.code else f"{label} [{row.code}]"


class _Names:
    """A translator between the ids of one kind of record and the text that a picker shows or is given."""

    def __init__(self, conference: Conference, kind: Kind, creates: bool) -> None:
        self._conference, self._kind, self._creates = conference, kind, creates
        self.url = reverse("lookup", args=[conference.slug, kind.name])

    def shown(self, texts: list[str]) -> list[str]:
        rows = named_rows(self._conference, self._kind.model, [text for text in texts if "\0" not in text])
        return [picker_text(rows[text]) if text in rows else text for text in texts]

    def find(self, text: str) -> str | None:
        if "\0" in text:
            raise forms.ValidationError(_("Null characters are not allowed."))
        if len(text) > 2 * MAX_NAME:
            return None
        bracketed = [text[at + 2 : -1] for at in range(len(text)) if text.startswith(" [", at)]
        ids = [text, *bracketed] if text.endswith("]") else [text]
        known = named_rows(self._conference, self._kind.model, ids)
        if code := next((code for code in ids if code in known), None):
            return code
        columns = self._kind.searched[: 3 if self._kind is PEOPLE else 2]
        alike = Q(*((f"{column}__iexact", text) for column in columns), _connector=Q.OR)
        rows = list(self._kind.model.objects.filter(alike, conference=self._conference)[:5])
        if len(rows) > 1:
            raise forms.ValidationError(_("Several match. Write one of: %s.") % "; ".join(map(picker_text, rows)))
        return rows[0].code if rows else None

    def resolve(self, text: str) -> str:
        if code := self.find(text):
            return code
        if self._creates and len(text) <= MAX_NAME:
            return NewName(text)
        raise forms.ValidationError(
            _("Nothing is called %s. Type a few letters and choose from the list.") % quoted(text)
        )


class _PickerInput(forms.TextInput):
    template_name = "records/widgets/picker.html"

    def __init__(self, names: _Names, many: bool) -> None:
        super().__init__({"data-lookup": names.url, "autocomplete": "off"})
        self._names, self._many = names, many

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        shown = self._names.shown(list(value or ()) if self._many else [value] if value else [])
        context = super().get_context(name, "" if self._many else "".join(shown), attrs)
        context["widget"]["attrs"]["list"] = f"{name}-found"
        return context | {"many": self._many, "chosen": shown}

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return [text for text in data.getlist(name) if text.strip()] if self._many else data.get(name)


class RowPicker(forms.Field):
    """A field that cleans to one record's id. With `creates`, an unknown name cleans to a `NewName`."""

    many = False

    def __init__(self, conference: Conference, kind: Kind, *, creates: bool = False, **options: Any) -> None:
        self._names = _Names(conference, kind, creates)
        super().__init__(widget=_PickerInput(self._names, self.many), **options)

    def to_python(self, value: Any) -> Any:
        return self._names.resolve(value.strip()) if value and value.strip() else ""


class RowsPicker(RowPicker):
    """A field that cleans to a list of ids, in the order given. Semicolons separate names that are typed together."""

    many = True

    def to_python(self, value: Any) -> Any:
        ids: list[str] = []
        for text in map(str.strip, value or ()):
            parts = [part.strip() for part in text.split(";") if part.strip()]
            if len(parts) > _MOST_TYPED:
                raise forms.ValidationError(_("Add at most %d at a time.") % _MOST_TYPED)
            code = self._names.find(text)
            ids += [code] if code else map(self._names.resolve, parts)
        return ids
