"""The friend whom a person names in the ranking questionnaire. The form never lists who else takes part."""

from datetime import timedelta

from django.db.models import Q
from django.utils.translation import gettext as _

from conference.domain.rate_limits import allow
from conference.errors import Refused, TooMany
from conference.formats.values import loose
from conference.models import Companion, Person
from scheduling.seats.rules import IMPORTANT

_NAMES_AN_HOUR = 60
"""How many names one person may try, since each answer tells them whether someone takes part."""


def friend_of(person: Person) -> str:
    """Return the name of the friend whom the person has named, in a form that `find_friend` accepts, or ""."""
    named = person.companions.filter(online=True).select_related("other").first()
    if named is None:
        return ""
    shared = person.conference.person_set.filter(name__iexact=named.other.name, attends=True).count() > 1
    return _with_category(named.other) if shared and named.other.name else str(named.other)


def _with_category(person: Person) -> str:
    return f"{person} ({person.category})" if person.category else str(person)


def find_friend(person: Person, name: str) -> Person:
    """Return the one other attendee of that name, which may be followed by their category, or raise `Refused`."""
    if not allow(f"friends:{person.pk}", limit=_NAMES_AN_HOUR, per=timedelta(hours=1)):
        raise TooMany(_("That is too many names for now. Leave the friend empty, or try again in an hour."))
    others = person.conference.person_set.filter(attends=True).exclude(pk=person.pk)
    sought = loose(name)
    matches = [other for other in others if sought in (loose(str(other)), loose(_with_category(other)))]
    if len(matches) > 1:
        raise Refused(_("Several people have that name. Add your friend's class or group in brackets, like (7A)."))
    if not matches:
        raise Refused(_("No one else of that name takes part. Give your friend's full name, or leave it empty."))
    return matches[0]


def name_friend(person: Person, friend: Person | None) -> None:
    """Store the friend in place of any named before. What the organiser entered stays. The caller holds the lock."""
    person.companions.filter(online=True).exclude(other=friend).delete()
    if friend is None:
        return
    conference, between = person.conference, Q(person=person, other=friend) | Q(person=friend, other=person)
    entered = conference.companion_set.filter(between, online=False)
    pairs = conference.pair_set.filter(between, relation__in=Companion.Relation.values)
    relations = {*entered.values_list("relation", flat=True), *pairs.values_list("relation", flat=True)}
    if Companion.Relation.APART in relations:
        raise Refused(_("The organisers have already settled that. Name someone else, or leave it empty."))
    if not relations:
        wish = {"relation": Companion.Relation.TOGETHER, "weight": IMPORTANT, "online": True}
        conference.companion_set.get_or_create(person=person, other=friend, defaults=wish)
