"""What all forms share: their templates, the data to bind them to, and showing why they were refused."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest

from conference.errors import Invalid, Refused, Unconfirmed


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


def posted(request: HttpRequest) -> Any:
    """Return the data to bind a form to: the POST data, or None for any other method."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_shown(form: forms.BaseForm) -> Iterator[None]:
    """Catch a refusal from the block and add it to the form's errors, so that nothing typed is lost.

    A change that has to be confirmed is no error. It becomes `form.unconfirmed`, for `records/parts/confirm.html`.
    """
    try:
        yield
    except Unconfirmed as unconfirmed:
        form.unconfirmed = unconfirmed  # type: ignore[attr-defined]
    except Invalid as invalid:
        for name, sentence in invalid.errors.items():
            form.add_error(name if name in form.fields else None, sentence)
    except Refused as refusal:
        form.add_error(None, str(refusal))
