"""Short codes, with which people who have no email reach their own page, on their own device or a shared one.

A code is as good as a personal link, and ends with it. It is short enough to guess at, so wrong ones are limited.
"""

import re
import secrets
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.domain.questionnaires.links import personal_link
from conference.domain.rate_limits import allow
from conference.errors import Refused, TooMany
from conference.models import Conference, Person, ShortCode
from conference.storage.columns import batches
from conference.storage.locks import conference_lock
from scheduling.common.classes import class_order, class_within

_ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ"
"""It has no vowels, so that a code spells no word, and nothing that looks like something else."""
_LENGTH = 8
_WRONG_CODES, _WRONG_CODES_PER = 200, timedelta(minutes=10)
"""The limit for one network address. A school has one, so right codes never count and it allows for many slips."""


@dataclass(frozen=True, slots=True)
class Card:
    """What is printed for one person."""

    person: str
    name: str
    group: str
    """Their class, by which the cards are sorted."""
    code: str
    link: str


def entry_address() -> str:
    """Return the address of the page on which codes are entered."""
    return settings.SITE_URL + reverse("enter-code")


def cards_for(conference: Conference, people: QuerySet[Person]) -> list[Card]:
    """Return a card for each of these people whose link is not revoked, by class and name. Missing codes are made."""
    with conference_lock(conference):
        holders = list(people.exclude(link__revoked=True).select_related("link", "short_code"))
        codes = {person.pk: person.short_code.code for person in holders if _has_current_code(person)}
        new = [ShortCode(person=p, code=_random_code(), issue=_issue(p)) for p in holders if p.pk not in codes]
        for batch in batches([row.person_id for row in new]):
            ShortCode.objects.filter(person__in=batch).delete()
        while new:  # A code that someone has already is skipped by the database, and drawn again.
            ShortCode.objects.bulk_create(new, batch_size=500, ignore_conflicts=True)
            codes |= ShortCode.objects.filter(person__conference=conference).values_list("person", "code")
            new = [
                ShortCode(person=r.person, code=_random_code(), issue=r.issue) for r in new if r.person_id not in codes
            ]
    cards = []
    for person in holders:
        person.conference, code = conference, codes[person.pk]
        group = class_within(person.category, person.attributes.items())
        cards.append(Card(person.code, str(person), group, f"{code[:4]}-{code[4:]}", personal_link(person)))
    return sorted(cards, key=lambda card: (class_order(card.group), card.name.casefold()))


def code_holder(typed: str, network: str) -> Person:
    """Return the person whose code this is, in any letter case and spacing, or raise `Refused`."""
    allowance = f"wrong codes:{network}"
    if not allow(allowance, limit=_WRONG_CODES - 1, per=_WRONG_CODES_PER, amount=0):
        raise TooMany(_("Too many wrong codes were tried from here. Wait ten minutes, or scan the card instead."))
    code = re.sub(r"[^0-9A-Z]", "", typed.upper())
    people = Person.objects.filter(conference__deleted=None).select_related("link", "short_code", "conference")
    person = people.filter(short_code__code=code).first()
    if person is None or not _has_current_code(person):
        allow(allowance, limit=_WRONG_CODES, per=_WRONG_CODES_PER)
        raise Refused(_("That code is not right. It has eight letters and digits: look at your card again."))
    return person


def _has_current_code(person: Person) -> bool:
    code, link = getattr(person, "short_code", None), getattr(person, "link", None)
    return code is not None and code.issue == _issue(person) and not (link and link.revoked)


def _issue(person: Person) -> int:
    return link.issue if (link := getattr(person, "link", None)) else 0


def _random_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _character in range(_LENGTH))
