"""Makes and checks personal links. They are signed, so that one can be sent again without ever being stored."""

import re
from base64 import urlsafe_b64encode
from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.conf import settings
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from conference.domain.questionnaires.queries import audience
from conference.domain.questionnaires.visits import is_visit, visitor
from conference.formats.cells.delimited import write_csv
from conference.models import Conference, Person, PersonalLink

_TOKEN = re.compile(r"([0-9]{1,18})-[\w-]{24}", re.ASCII)
# Written out, since it starts every save, and the ORM takes longer to build it than the database does to answer it.
_HOLDER = f"""
    SELECT p.*, c.slug, c.uuid, c.timetable_id, c.name AS title, c.time_zone AS home_zone, l.issue, l.revoked
    FROM {Person._meta.db_table} p JOIN {Conference._meta.db_table} c ON c.id = p.conference_id
    LEFT JOIN {PersonalLink._meta.db_table} l ON l.person_id = p.id WHERE p.id = %s AND c.deleted IS NULL
"""


def personal_token(person: Person) -> str:
    """Return the secret part of the person's link, or "" while it is revoked.

    For many people, fetch them from `conference.person_set.select_related("link")`.
    """
    if person.visit_token:
        return person.visit_token
    link = getattr(person, "link", None)
    if link and link.revoked:
        return ""
    return _token(person.conference, person.pk, person.code, link.issue if link else 0)


def _token(conference: Conference, pk: int, code: str, issue: int) -> str:
    """Sign a person's identity.

    Links that have been sent depend on the salt and the signed text, so neither may change.
    """
    # With the code, because a restored backup gives out again the numbers of those who came after it was made.
    digest = salted_hmac("personal link", f"{conference.uuid}/{pk}/{issue}/{code}", algorithm="sha256").digest()
    return f"{pk}-{urlsafe_b64encode(digest[:18]).decode()}"


def personal_link(person: Person) -> str:
    """Return the absolute address of the person's own page, or "" while their link is revoked."""
    token = personal_token(person)
    return token and settings.SITE_URL + reverse("me", args=[token])


def link_maker(conference: Conference) -> Callable[[int, str, int], str]:
    """Return a fast function that makes a personal link from a person's primary key, code and issue.

    It is for thousands of people at once, and does not check for revocation.
    """
    before, _, after = (settings.SITE_URL + reverse("me", args=["TOKEN"])).rpartition("TOKEN")
    return lambda pk, code, issue: before + _token(conference, pk, code, issue) + after


def link_holder(token: str) -> Person | None:
    """Return the person whom a token is for, or None if it is wrong or revoked.

    It takes one query, which also loads the fields of the conference that their pages need.
    """
    if is_visit(token):
        return visitor(token)
    if not (match := _TOKEN.fullmatch(token)):
        return None
    for row in Person.objects.raw(_HOLDER, [int(match[1])]):
        person: Any = row
        known = {"id": person.conference_id, "uuid": UUID(str(person.uuid)), "timetable_id": person.timetable_id}
        known |= {"slug": person.slug, "name": person.title, "time_zone": person.home_zone}
        names = [field.attname for field in Conference._meta.concrete_fields if field.attname in known]
        person.conference = Conference.from_db(row._state.db, names, [known[name] for name in names])
        person.link = PersonalLink(issue=person.issue or 0, revoked=bool(person.revoked))
        if constant_time_compare(personal_token(person), token):
            return row
    return None


def links_csv(conference: Conference, kind: str = "") -> bytes:
    """Return a CSV file of personal links for a mail merge, without the people whose link is revoked.

    It lists the audience of the questionnaire of this kind, or everyone if there is none.
    """
    questionnaire = conference.questionnaire_set.filter(kind=kind).first()
    people = audience(questionnaire) if questionnaire else conference.person_set.all()
    linked = people.exclude(link__revoked=True).values_list("pk", "code", "name", "email", "link__issue")
    link = link_maker(conference)
    rows = ([code, name, email, link(pk, code, issue or 0)] for pk, code, name, email, issue in linked)
    return write_csv([["person", "name", "email", "link"], *rows])
