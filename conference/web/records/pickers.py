"""Form fields in which a record is chosen by typing its name, so that no page lists 20,000 people."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import Q, Value
from django.db.models.functions import Lower
from django.db.models.lookups import In
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.domain.records.fields import NewName
from conference.domain.records.kinds import PEOPLE, Kind
from conference.domain.records.queries import named_rows
from conference.formats.limits import MAX_NAME
from conference.formats.problems import quoted
from conference.models import Conference

_MOST_TYPED = 200


def picker_texts(conference: Conference, kind: Kind, rows: Iterable[Any]) -> list[str]:
    """Return what a picker shows for each record: its name, with the id only where the name would not find it."""
    labelled = [(row, _label(row)) for row in rows]
    if not labelled:
        return []
    columns, lowered = _naming_columns(kind), [Lower(Value(label)) for _row, label in labelled]
    alike = Q(*(In(Lower(column), lowered) for column in columns), _connector=Q.OR)
    namesakes = kind.model.objects.filter(alike, conference=conference).values_list(*columns)
    uses = Counter(name for names in namesakes for name in {str(each).lower() for each in names})

    def finds(row: Any, label: str) -> bool:
        own = any(getattr(row, column) == label for column in columns)
        return own and uses[label.lower()] == 1 and not label.endswith("]")

    return [label if finds(row, label) else _with_id(row) for row, label in labelled]


def _label(row: Any) -> str:
    return " ".join(str(row).split())


def _with_id(row: Any) -> str:
    """Return a text that finds the record whatever it or any other is called by then."""
    label = _label(row)
    return label if label == row.code else f"{label} [{row.code}]"


def _ids_in(text: str) -> list[str]:
    """Return the ids that a text may stand for: itself, and what it has in brackets at its end."""
    if "\0" in text or len(text) > 2 * MAX_NAME:
        return []
    bracketed = [text[at + 2 : -1] for at in range(len(text)) if text.startswith(" [", at)]
    return [text, *bracketed] if text.endswith("]") else [text]


def _naming_columns(kind: Kind) -> tuple[str, ...]:
    return kind.searched[: 3 if kind is PEOPLE else 2]


class _Names:
    """A translator between the ids of one kind of record and the text that a picker shows or is given."""

    def __init__(self, conference: Conference, kind: Kind, creates: bool) -> None:
        self._conference, self._kind, self._creates = conference, kind, creates
        self.url = reverse("lookup", args=[conference.slug, kind.name])

    def shown(self, texts: list[str]) -> list[tuple[str, str]]:
        """Return for each id, or text that was posted, what to show and what to post back."""
        rows = named_rows(self._conference, self._kind.model, [code for text in texts for code in _ids_in(text)])
        found = {text: rows[code] for text in texts for code in reversed(_ids_in(text)) if code in rows}
        plain = dict(zip(found, picker_texts(self._conference, self._kind, found.values()), strict=True))
        return [(plain[text], _with_id(found[text])) if text in found else (text, text) for text in texts]

    def find(self, text: str) -> str | None:
        if "\0" in text:
            raise forms.ValidationError(_("Null characters are not allowed."))
        if len(text) > 2 * MAX_NAME:
            return None
        ids = _ids_in(text)
        known = named_rows(self._conference, self._kind.model, ids)
        if code := next((code for code in ids if code in known), None):
            return code
        columns = _naming_columns(self._kind)
        alike = Q(*((f"{column}__iexact", text) for column in columns), _connector=Q.OR)
        rows = list(self._kind.model.objects.filter(alike, conference=self._conference)[:5])
        if len(rows) > 1:
            raise forms.ValidationError(_("Several match. Write one of: %s.") % "; ".join(map(_with_id, rows)))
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
        context = super().get_context(name, shown[0][0] if shown and not self._many else "", attrs)
        context["widget"]["attrs"]["list"] = f"{name}-found"
        return context | {"many": self._many, "chosen": shown}

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if self._many:
            return [text for text in data.getlist(name) if text.strip()]
        # A name that was left as shown means the same record, even if that has been renamed meanwhile.
        typed = data.get(name)
        return data.get(f"{name}-meant", typed) if typed == data.get(f"{name}-shown") else typed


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
