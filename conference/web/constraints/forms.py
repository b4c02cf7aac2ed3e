"""The form in which a constraint is put together as a sentence, from menus."""

from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from conference.domain.constraints.queries import level_of
from conference.domain.records.kinds import TALKS
from conference.errors import Invalid
from conference.models import Conference
from conference.web.records.pickers import RowsPicker
from scheduling.programme import Constraint, Programme
from scheduling.timetable.constraints.relations import LEVELS, RELATIONS
from scheduling.timetable.constraints.selectors import EXCEPT, Selectors, can_be_excepted, excepted, for_each, labels_of
from scheduling.timetable.constraints.sentences import selector_words

_RELATIONS = (
    (_("How many"), (
        ("most_at_once", _("are at most … at a time")),
        ("least_at_once", _("are at least … at any time")),
        ("most_a_day", _("are at most … a day")),
        ("spread", _("are spread evenly over the days")),
    )),
    (_("When"), (
        ("apart", _("have … minutes between them")),
        ("together", _("start at the same time")),
        ("same_day", _("are on the same day")),
        ("in_order", _("come in the order given")),
        ("back_to_back", _("follow straight after one another")),
    )),
    (_("Where"), (
        ("same_room", _("are in the same room")),
        ("only_in", _("are only in …")),
        ("reserve", _("have … kept for them")),
    )),
)  # fmt: skip
_LEVELS = [("must", _("Must")), ("important", _("Important")), ("nice", _("Nice"))]
_HEADINGS = {"type": _("By type"), "kind": _("By kind"), "track": _("By track"), "presenter": _("By presenter")}
_VALUE_FIELDS = {"minutes": "minutes", "count": "count", "rooms": "rooms", "": "relation"}
"""The field that holds the value of a relation, by what that takes."""


class _RelationMenu(forms.Select):
    """A menu whose options say what value they take, so that the stylesheet can show just that field."""

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        option["attrs"]["data-takes"] = RELATIONS[value].takes
        return option


class ConstraintForm(forms.Form):
    """Which talks, a relation, its value and a level. `stored` is the constraint that is being changed, if any.

    Talks are chosen as groups, from menus, and by name. A further menu is always offered after those in use.
    """

    def __init__(
        self, conference: Conference, programme: Programme, data: Any, stored: Constraint | None = None
    ) -> None:
        super().__init__(data, label_suffix="")
        self._stored, talks = stored, stored.talks if stored else ()
        groups = [selector for selector in talks if selector not in programme.talk and not excepted(selector)]
        exceptions = [left_out for left_out in map(excepted, talks) if left_out]
        choices = _group_choices(programme, [*groups, *exceptions])
        self._group_names = [f"group{n}" for n in range(max(len(groups), 1) + 1)]
        for n, name in enumerate(self._group_names):
            self.fields[name] = forms.ChoiceField(
                label=_("And also") if n else _("Which talks"),
                choices=[("", _("no others") if n else _("The talks that I name")), *choices],
                required=False,
            )
        self._exception_names = [f"except{n}" for n in range(len(exceptions) + 1)]
        offered = [(heading, [pair for pair in pairs if can_be_excepted(pair[0])]) for heading, pairs in choices]
        for name in self._exception_names:
            self.fields[name] = forms.ChoiceField(
                label=_("Not counting"),
                choices=[("", _("no exceptions")), *((heading, pairs) for heading, pairs in offered if pairs)],
                required=False,
            )
        self.fields["named"] = RowsPicker(conference, TALKS, label=_("Talks by name"), required=False)
        self.fields["named"].widget.attrs["placeholder"] = _("A title; another title")
        self.fields["relation"] = forms.ChoiceField(label=_("What holds"), choices=_RELATIONS, widget=_RelationMenu)
        # The browser must not check the range of a field that is hidden, so only the domain does.
        self.fields["count"] = forms.IntegerField(label=_("How many"), required=False, initial=1)
        self.fields["minutes"] = forms.IntegerField(label=_("Minutes"), required=False, initial=30)
        self.fields["rooms"] = forms.MultipleChoiceField(
            label=_("Rooms"),
            choices=[(room.id, room.label) for room in programme.rooms],
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        levels: list[tuple[str, Any]] = [*_LEVELS, ("off", _("Off"))] if stored else [*_LEVELS]
        if stored:
            self.initial = dict(zip(self._group_names, groups, strict=False)) | {
                **dict(zip(self._exception_names, exceptions, strict=False)),
                "named": [talk for talk in talks if talk in programme.talk],
                _VALUE_FIELDS[RELATIONS[stored.relation].takes]: list(stored.rooms) or stored.number,
                "relation": stored.relation,
                "level": level_of(stored.weight),
            }
            if self.initial["level"] == "custom":
                levels.append(("custom", _("Weight %s") % stored.weight))
        self.fields["level"] = forms.ChoiceField(
            label=_("How much it matters"), choices=levels, initial="must", widget=forms.RadioSelect
        )

    def groups(self) -> list[forms.BoundField]:
        return [self[name] for name in self._group_names]

    def exceptions(self) -> list[forms.BoundField]:
        return [self[name] for name in self._exception_names]

    def constraint(self) -> Constraint:
        """Return what a valid form says. Stored talks keep their order unless the organiser has changed them."""
        data, stored = self.cleaned_data, self._stored
        groups = [data[name] for name in self._group_names if data[name]]
        talks = (*groups, *data["named"], *(EXCEPT + data[name] for name in self._exception_names if data[name]))
        if stored and set(talks) == set(stored.talks) and data["named"] == self.initial["named"]:
            talks = stored.talks
        values = {"minutes": data["minutes"], "count": data["count"], "rooms": tuple(data["rooms"])}
        value = values.get(RELATIONS[data["relation"]].takes)
        weight = stored.weight if stored and data["level"] == "custom" else LEVELS.get(data["level"], 0)
        return Constraint(talks, data["relation"], () if value is None else value, weight)

    def show(self, invalid: Invalid) -> None:
        """Put each of the domain's errors beside the field that it is about."""
        value_field = _VALUE_FIELDS[RELATIONS[self.cleaned_data["relation"]].takes]
        places = {"talks": "group0", "value": value_field, "relation": "relation"}
        for name, message in invalid.errors.items():
            self.add_error(places.get(name), message)


def _group_choices(programme: Programme, stored: list[str]) -> list[tuple[Any, list[tuple[str, str]]]]:
    """Return the selectors to offer, under headings: the `stored` ones, and those that name some talks here.

    A presenter of one talk is left out, since that talk can be named.
    """
    named = Selectors(programme.talks).named
    labels = sorted({label for talk in programme.talks for label in labels_of(talk)})
    values = [label for label in labels if not label.startswith("presenter=") or len(named[label]) > 1]
    wildcards = [f"{label.partition('=')[0]}=*" for label in labels if "=" in label and not label.startswith("kind=")]
    choices: dict[Any, list[tuple[str, str]]] = {}
    for selector in dict.fromkeys([*sorted(wildcards), *values, *stored]):
        heading = _("Each by itself") if for_each(selector) else _HEADINGS.get(selector.partition("=")[0], _("By tag"))
        choices.setdefault(str(heading), []).append((selector, capfirst(selector_words(programme, selector))))
    return sorted(choices.items(), key=lambda group: len(group[1]))
