"""Mails people their personal links, and revokes or reissues those links."""

from typing import Any

from django.db.models import F
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.mail.outbox import mail_people
from conference.domain.questionnaires.links import personal_link
from conference.domain.questionnaires.queries import recipients
from conference.errors import Refused
from conference.models import Mail, Participation, Person, PersonalLink, Questionnaire
from conference.storage.locks import conference_write


def invite(questionnaire: Questionnaire, *, reminder: bool = False, note: str = "") -> int:
    """Mail an invitation, or a reminder, to all `recipients`, and return how many messages were queued."""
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
    """Mail one person their personal link, ahead of any bulk mailing."""
    if not person.email:
        raise Refused(_("%s has no email address.") % person)
    if not personal_link(person):
        raise Refused(_("The link of %s is revoked. Issue a new one first.") % person)
    subject = _("%s: your personal link") % person.conference.name
    mail_people(person.conference, [(person, subject, _letter("link", person, {}))], urgent=True)


def _letter(name: str, person: Person, context: dict[str, Any]) -> str:
    return render_to_string(f"mail/{name}.txt", {"person": person, "link": personal_link(person), **context})


def revoke_link(person: Person) -> None:
    """Stop the person's link from working, without giving them another."""
    _retire(person, revoked=True)


def reissue_link(person: Person) -> None:
    """Give the person a new link. All earlier ones stop working."""
    _retire(person, revoked=False)


def _retire(person: Person, *, revoked: bool) -> None:
    with conference_write(person.conference, inputs=False):
        PersonalLink.objects.get_or_create(person=person)
        PersonalLink.objects.filter(person=person).update(issue=F("issue") + 1, revoked=revoked)
        person.link = PersonalLink.objects.get(person=person)


def leave_address(person: Person, address: str) -> bool:
    """Act on a change of the person's address from `address`, and return whether that ended their link.

    If the link was mailed there, it may be in a stranger's hands, so they get a new one and count as not invited.
    """
    was_used = person.mail.filter(to__iexact=address).exists() if address else False
    if not was_used or person.email.lower() == address.lower():
        return False
    start_afresh(person)
    return True


def start_afresh(person: Person) -> None:
    """End the person's link, drop the unsent mail that holds it, and count them as not invited."""
    _retire(person, revoked=PersonalLink.objects.filter(person=person, revoked=True).exists())
    person.mail.exclude(status__in=[Mail.Status.SENT, Mail.Status.SENDING, Mail.Status.UNCERTAIN]).delete()
    person.participations.update(invited=None, reminded=None)
