"""The rules page: sentences with must, important, nice or off."""

from itertools import groupby
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from conference.domain.records.rule_choices import RuleChoice, outline, rule_choices
from conference.domain.records.rules import reset_rules, save_rules
from conference.formats.limits import MAX_INTEGER
from conference.models import Conference
from conference.web.access import organiser_page
from conference.web.constraints.pages import own_rules
from conference.web.edits import edited, track_edits
from conference.web.forms import posted
from scheduling.programme import Weight
from scheduling.timetable.rules import HARD_RULES
from scheduling.timetable.rules.rule import Topic

_LEVELS = [("must", _("Must")), ("important", _("Important")), ("nice", _("Nice")), ("off", _("Off")),
           ("custom", _("Number"))]  # fmt: skip


class RulesForm(forms.Form):
    def __init__(self, data: Any, choices: list[RuleChoice]) -> None:
        super().__init__(data)
        self._choices = choices
        self.parameter_values: dict[str, int] = {}
        """The parameters that were edited, by key, once the form is cleaned."""
        for choice in choices:
            self.fields[choice.name] = forms.ChoiceField(
                choices=[level for level in _LEVELS if level[0] in (*choice.levels, "custom")],
                initial=choice.level,
                required=False,
                widget=forms.RadioSelect,
            )
            self.fields[f"{choice.name}-weight"] = forms.IntegerField(
                min_value=0,
                max_value=MAX_INTEGER,
                initial=choice.weight if isinstance(choice.weight, int) and choice.weight else choice.nice,
                required=False,
            )
            for parameter in choice.parameters:
                self.fields[parameter.key] = forms.IntegerField(
                    label=parameter.label,
                    min_value=parameter.minimum,
                    max_value=parameter.maximum,
                    initial=parameter.value,
                    required=False,
                )

    def topics(self, *, applying: bool) -> list[tuple[str, list[Any]]]:
        order = list(dict.fromkeys([Topic.WISHES, *(choice.topic for choice in self._choices)]))
        choices = sorted((c for c in self._choices if c.applies == applying), key=lambda c: order.index(c.topic))
        return [
            (topic, [self._row(choice) for choice in found])
            for topic, found in groupby(choices, lambda choice: choice.topic)
        ]

    def _row(self, choice: RuleChoice) -> tuple[Any, ...]:
        """Return a rule with its fields: the level, the weight as a number, and the parameters."""
        return choice, self[choice.name], self[f"{choice.name}-weight"], [self[p.key] for p in choice.parameters]

    def parts(self) -> list[Any]:
        return [self.topics(applying=True), self.topics(applying=False)]

    def clean(self) -> dict[str, Weight]:
        weights: dict[str, Any] = {}
        touched = edited(self).keys()
        for choice in self._choices:
            for parameter in choice.parameters:
                if parameter.key in touched and self.cleaned_data[parameter.key] is not None:
                    self.parameter_values[parameter.key] = self.cleaned_data[parameter.key]
            level, number = self.cleaned_data.get(choice.name), self.cleaned_data.get(f"{choice.name}-weight")
            if level == "custom" and number is None:
                self.add_error(None, _("Give a whole number from 0 for “%s”") % choice.sentence)
            elif level and touched & {choice.name, f"{choice.name}-weight"}:
                weights[choice.name] = number if level == "custom" else choice.levels[level]
        return weights


@organiser_page()
def rules(request: HttpRequest, conference: Conference) -> HttpResponse:
    if "reset" in request.POST:
        reset_rules(conference)
        messages.success(request, _("The rules follow your data again."))
        return redirect("rules", conference.slug)
    programme = outline(conference)
    form = track_edits(RulesForm(posted(request), rule_choices(conference, programme)))
    if form.is_valid():
        save_rules(conference, form.cleaned_data, form.parameter_values)
        messages.success(request, _("The rules are saved. They count from the next solve."))
        return redirect("rules", conference.slug)
    context = {"form": form, "hard_rules": HARD_RULES.values(), "own": conference.rule_set.exists()}
    return render(request, "records/rules.html", context | own_rules(conference, programme))
