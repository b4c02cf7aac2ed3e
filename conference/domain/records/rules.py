"""Sets the weights of the optional rules."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.records.rule_choices import rule_choices
from conference.errors import Invalid
from conference.models import Conference, Rule
from conference.storage.locks import conference_write
from scheduling.programme import HARD, Weight
from scheduling.timetable.rules import parameters


def save_rules(conference: Conference, weights: Mapping[str, Weight], values: Mapping[str, int] | None = None) -> None:
    """Change the weights of the given rules, and the given `values` of parameters.

    Changing one weight stores the weights of all the rules of its job. A job with no such change keeps following the
    defaults, if it did.
    """
    with recorded(conference, _("Changed how much the rules matter"), about=conference), conference_write(conference):
        _save_parameters(conference, values or {})
        choices = {choice.name: choice for choice in rule_choices(conference)}
        if unknown := weights.keys() - choices.keys():
            raise Invalid({name: _("There is no such rule.") for name in sorted(unknown)})
        if soft := [name for name, weight in weights.items() if weight == HARD and not choices[name].can_be_hard]:
            raise Invalid({name: _("No timetable keeps this rule entirely, so it cannot be a must.") for name in soft})
        jobs = {choices[name].job for name, weight in weights.items() if weight != choices[name].weight}
        chosen = {name: weights.get(name, choice.weight) for name, choice in choices.items() if choice.job in jobs}
        conference.rule_set.filter(name__in=chosen).delete()
        Rule.objects.bulk_create(Rule(conference=conference, name=name, weight=w) for name, w in chosen.items())


def _save_parameters(conference: Conference, values: Mapping[str, int]) -> None:
    """Store parameters of rules, by key. That does not stop the weights from following the data."""
    declared = parameters()
    for key, value in values.items():
        if key not in declared:
            raise Invalid({key: _("There is no such parameter.")})
        try:
            declared[key].validate(value)
        except ValueError as error:
            raise Invalid({key: str(error)}) from error
    for key, value in values.items():
        conference.rule_set.update_or_create(name=key, defaults={"weight": value})


def reset_rules(conference: Conference) -> None:
    """Delete all stored weights, so that the defaults apply again."""
    with recorded(conference, _("Reset how much the rules matter"), about=conference), conference_write(conference):
        conference.rule_set.all().delete()
