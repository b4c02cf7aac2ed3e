"""The forms that set up the groups."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from conference.domain.groups.members import MAX_PASTED
from conference.domain.groups.rounds import MAX_ROUNDS
from conference.formats.limits import MAX_GROUPS, MAX_ID
from conference.formats.values import trimmed
from conference.models import Pair
from scheduling.programme import Programme, Round

_NAMES = {"list": "names", "autocomplete": "off"}


class _Lines(forms.CharField):
    def __init__(self, label: Any, help_text: Any) -> None:
        super().__init__(label=label, help_text=help_text, required=False, widget=forms.Textarea({"rows": 3}))

    def clean(self, value: Any) -> tuple[str, ...]:
        return tuple(filter(None, map(trimmed, super().clean(value).splitlines())))


class NamesForm(forms.Form):
    names = forms.CharField(
        label=_("Names"),
        help_text=_("One on each line. A category, to be spread evenly, may follow a comma or a tab: “Ada, student”."),
        widget=forms.Textarea({"rows": 6}),
    )


class RoundForm(forms.Form):
    groups = forms.IntegerField(label=_("Number of groups"), min_value=1, max_value=MAX_GROUPS)
    most = forms.IntegerField(
        label=_("Most people in a group"),
        help_text=_("Optional. Groups may then differ in size, which lets everyone meet in fewer rounds."),
        required=False,
        min_value=1,
        max_value=MAX_PASTED,
    )
    leaders = _Lines(_("Leaders"), _("Optional. One on each line: the first leads group 1, and so on."))
    period = forms.ChoiceField(label=_("Period"), required=False, help_text=_("Puts the round in each schedule."))
    rooms = _Lines(
        _("Rooms"), _("One on each line for each group, or a single room for all. Their seats limit the groups.")
    )
    absent = _Lines(_("Absent"), _("Members who miss this round, one on each line."))

    def __init__(self, programme: Programme, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        periods = [("", _("None")), *((period.id, period.id) for period in programme.periods)]
        self.fields["period"].choices = periods  # type: ignore[attr-defined]

    def round(self) -> Round:
        given = {name: value for name, value in self.cleaned_data.items() if name in RoundForm.base_fields}
        return Round(self.cleaned_data.get("name", ""), **given)


class NewRoundsForm(RoundForm):
    copies = forms.IntegerField(label=_("Number of rounds"), initial=1, min_value=1, max_value=MAX_ROUNDS)
    name = forms.CharField(label=_("Name"), required=False, max_length=MAX_ID, help_text=_("Optional, as in “Dinner”."))
    field_order = ["copies", "groups", "most", "name", "leaders"]

    def __init__(self, programme: Programme, data: Any = None, **options: Any) -> None:
        super().__init__(programme, data, **options)
        for name in ("period", "absent"):
            del self.fields[name]


class PairForm(forms.Form):
    person = forms.CharField(label=_("Person"), widget=forms.TextInput(_NAMES))
    other = forms.CharField(label=_("Other person"), widget=forms.TextInput(_NAMES))
    relation = forms.ChoiceField(label=_("Relation"), choices=Pair.Relation.choices)


class LimitForm(forms.Form):
    max_meetings = forms.IntegerField(
        label=_("Most times that a pair may meet"),
        help_text=_("Leave it empty for no limit."),
        required=False,
        min_value=1,
        max_value=MAX_ROUNDS,
    )


class AbsenceForm(forms.Form):
    who = forms.CharField(label=_("Who"), widget=forms.TextInput(_NAMES))
    change = forms.ChoiceField(label=_("What"), choices=[("leaves", _("Leaves before")), ("arrives", _("Arrives for"))])
    round = forms.ChoiceField(label=_("Round"))

    def __init__(self, programme: Programme, data: Any = None) -> None:
        super().__init__(data)
        self.fields["round"].choices = [(r.id, r.id) for r in programme.rounds if not r.finished]  # type: ignore[attr-defined]
