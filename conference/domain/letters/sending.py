"""Saves the template of the mail to presenters, and sends the mails."""

from dataclasses import asdict

from django.utils.translation import gettext as _

from conference.domain.letters.queries import mailing_of
from conference.domain.letters.template import Template, check
from conference.domain.mail.outbox import mail_people
from conference.errors import Conflict, Refused
from conference.models import Conference, PresenterLetter
from conference.storage.locks import conference_write


def save_template(conference: Conference, template: Template) -> None:
    """Store the conference's template, or raise `Invalid`."""
    check(template)
    with conference_write(conference, inputs=False):
        PresenterLetter.objects.update_or_create(conference=conference, defaults=asdict(template))


def send_letters(conference: Conference, stamp: str) -> int:
    """Queue the mails that their people have not had yet, and return how many those are.

    `stamp` is that of the `Mailing` which the organiser saw. If the mails are others by now, it raises `Conflict`.
    """
    with conference_write(conference, inputs=False):
        mailing = mailing_of(conference)
        if not mailing.unsent:
            raise Refused(_("There is no mail to send: everyone who can be reached has had theirs."))
        if stamp != mailing.stamp:
            raise Conflict(_("The mails have changed since you previewed them. Nothing was sent; look again."))
        people = {person.code: person for person in conference.person_set.exclude(email="").only("code", "email")}
        letters = [(people[letter.person.id], letter.subject, letter.body) for letter in mailing.unsent]
        stored = PresenterLetter.objects.get_or_create(conference=conference, defaults=asdict(mailing.template))[0]
        stored.mails.add(*mail_people(conference, letters))
    return len(letters)
