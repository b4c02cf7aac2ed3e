"""Sets the weights of the optional rules."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from conference.domain.records.rule_choices import rule_choices
from conference.errors import Invalid
from conference.models import Conference, Rule
from conference.storage.locks import conference_write
from scheduling.programme import Weight


def save_rules(conference: Conference, weights: Mapping[str, Weight]) -> None:
    """Change the weights of the given rules.

    Changing one rule stores the weights of all the rules of its job. A job with no change keeps following the defaults,
    if it did.
    """
    with conference_write(conference):
        choices = {choice.name: choice for choice in rule_choices(conference)}
        if unknown := weights.keys() - choices.keys():
            raise Invalid({name: _("There is no such rule.") for name in sorted(unknown)})
        jobs = {choices[name].job for name, weight in weights.items() if weight != choices[name].weight}
        chosen = {name: weights.get(name, choice.weight) for name, choice in choices.items() if choice.job in jobs}
        conference.rule_set.filter(name__in=chosen).delete()
        Rule.objects.bulk_create(Rule(conference=conference, name=name, weight=w) for name, w in chosen.items())


def reset_rules(conference: Conference) -> None:
    """Delete all stored weights, so that the defaults apply again."""
    with conference_write(conference):
        conference.rule_set.all().delete()
