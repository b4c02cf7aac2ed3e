"""The form that registers a latecomer, with all that decides which seats they get."""

from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from conference.domain.questionnaires.paper import replace_choices, split_choices
from conference.domain.records.kinds import PEOPLE
from conference.domain.records.rows import save_row
from conference.models import Conference, Person, Questionnaire
from conference.storage.programmes import cached_programme
from scheduling.common.classes import class_order
from scheduling.programme import Programme
from scheduling.seats.attributes import CATEGORY

_MOST_VALUES = 100
"""A trait with more values than this, such as a phone number, says nothing about which seats someone gets."""
_MOST_TRAITS = 5


def _traits(programme: Programme) -> dict[str, list[str]]:
    """Return the values that attendees have of their category and of each attribute, by its name."""
    values: dict[str, set[str]] = {}
    for person in programme.people:
        for name, value in ((CATEGORY, person.category), *person.attributes):
            if person.attends and value:
                values.setdefault(name, set()).add(value)
    few = sorted(
        (name for name in values if len(values[name]) <= _MOST_VALUES), key=lambda n: (n != CATEGORY, len(values[n]), n)
    )
    return {name: sorted(values[name], key=class_order) for name in few[:_MOST_TRAITS]}


class LatecomerForm(forms.Form):
    name = forms.CharField(label=_("Their name"))
    email = forms.EmailField(label=_("Their email address"), help_text=_("Optional."), required=False)

    def __init__(self, conference: Conference, data: Any) -> None:
        super().__init__(data)
        self._conference, self._traits = conference, _traits(cached_programme(conference, wishes=False))
        for name, values in self._traits.items():
            self.fields[f"trait:{name}"] = forms.ChoiceField(
                label=_("Class or category") if name == CATEGORY else capfirst(name),
                choices=[("", "–"), *zip(values, values, strict=True)],
                required=False,
            )
        self.fields["choices"] = forms.CharField(
            label=_("Their choices"),
            help_text=_("Optional. The starts of titles, best first, with commas between them."),
            required=False,
        )

    def save(self) -> Person:
        """Add the person and their rankings. Call it inside `conference_write`."""
        given = self.cleaned_data
        traits = {name: value for name in self._traits if (value := given[f"trait:{name}"])}
        values = {"name": given["name"], "email": given["email"], "category": traits.pop(CATEGORY, "")}
        person = save_row(self._conference, PEOPLE, values | {"attributes": traits})
        replace_choices(person, Questionnaire.Kind.RANKINGS, split_choices(given["choices"]))
        return person
