"""Helpers that save only a form's edited fields, so that two organisers can have the same form open."""

from typing import Any, TypeVar

from django import forms

_Form = TypeVar("_Form", bound=forms.Form)


def track_edits(form: _Form) -> _Form:
    """Make the form post each field's initial value beside its current one, for `edited` to compare."""
    for field in form.fields.values():
        field.show_hidden_initial = True
    return form


def edited(form: forms.Form) -> dict[str, Any]:
    """Return the cleaned data of a `track_edits` form, without the fields that were left as they were shown."""
    return {
        name: value
        for name, value in form.cleaned_data.items()
        if name in form.changed_data or form.add_initial_prefix(name) not in form.data
    }
