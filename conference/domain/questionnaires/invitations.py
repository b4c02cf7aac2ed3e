"""Getting personal links to people: by invitation, by reminder, or in a file for a mail merge."""

from datetime import timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.mail.outbox import mail_people
from conference.domain.questionnaires.links import link_maker, personal_link
from conference.domain.questionnaires.opening import audience, progress
from conference.errors import Refused
from conference.formats.cells.delimited import write_csv
from conference.models import Conference, Participation, Person, Questionnaire
from conference.storage.locks import conference_write

_BETWEEN_REMINDERS = timedelta(hours=1)


def recipients(questionnaire: Questionnaire, *, reminder: bool) -> QuerySet[Any]:
    """An invitation goes to each person once. A reminder goes to the invited who have not answered, once an hour."""
    people = progress(questionnaire).exclude(email="").exclude(link__revoked=True).filter(answered=None)
    if not reminder:
        return people.filter(invited=None)
    rested = Q(reminded=None) | Q(reminded__lt=timezone.now() - _BETWEEN_REMINDERS)
    return people.filter(rested, invited__isnull=False)


def invite(questionnaire: Questionnaire, *, reminder: bool = False, note: str = "") -> int:
    """Returns how many messages were queued."""
    if not questionnaire.is_open:
        raise Refused(_("The deadline has passed. Set a later one before asking people to answer."))
    conference, stamp = questionnaire.conference, "reminded" if reminder else "invited"
    subject = f"{conference.name}: {questionnaire}"
    subject = _("Reminder from %s") % subject if reminder else subject
    with conference_write(conference, inputs=False):
        people, now = list(recipients(questionnaire, reminder=reminder)), timezone.now()
        context = {"questionnaire": questionnaire, "reminder": reminder, "note": note}
        mail_people(conference, ((person, subject, _letter("invitation", person, context)) for person in people))
        Participation.objects.bulk_create(
            [Participation(questionnaire=questionnaire, person=person, **{stamp: now}) for person in people],
            batch_size=500,
            update_conflicts=True,
            unique_fields=["questionnaire", "person"],
            update_fields=[stamp],
        )
    return len(people)


def send_link(person: Person) -> None:
    if not person.email:
        raise Refused(_("%s has no email address.") % person)
    if not personal_link(person):
        raise Refused(_("The link of %s is revoked. Issue a new one first.") % person)
    subject = _("%s: your personal link") % person.conference.name
    mail_people(person.conference, [(person, subject, _letter("link", person, {}))], urgent=True)


def _letter(name: str, person: Person, context: dict[str, Any]) -> str:
    return render_to_string(f"mail/{name}.txt", {"person": person, "link": personal_link(person), **context})


def links_csv(conference: Conference, kind: str = "") -> bytes:
    """Of those whom one questionnaire asks, or else of everyone. Those whose link is revoked are left out."""
    questionnaire = conference.questionnaire_set.filter(kind=kind).first()
    people = audience(questionnaire) if questionnaire else conference.person_set.all()
    linked = people.exclude(link__revoked=True).values_list("pk", "code", "name", "email", "link__issue")
    link = link_maker(conference)
    rows = ([code, name, email, link(pk, code, issue or 0)] for pk, code, name, email, issue in linked)
    return write_csv([["person", "name", "email", "link"], *rows])
