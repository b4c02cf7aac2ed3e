"""Works out who would get which mail about their talks, from the timetable in use."""

from collections import defaultdict
from dataclasses import dataclass
from hashlib import sha256

import msgspec
from django.conf import settings

from conference.domain.letters.template import Template, default_template, fill_body, fill_subject
from conference.models import Conference, Mail, PresenterLetter, Unsubscription
from conference.storage.programmes import cached_programme
from scheduling.common.sessions import Session, sessions
from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed
from scheduling.programme import Person, Programme, Talk
from scheduling.publication.public import public_name


@dataclass(frozen=True, slots=True)
class Letter:
    """One person's mail."""

    person: Person
    subject: str
    body: str
    sent: bool
    """Whether this is exactly the last such mail that they were sent."""


@dataclass(frozen=True, slots=True)
class Mailing:
    """The mails that the template gives, and who would be left without one."""

    template: Template
    letters: list[Letter]
    without_address: list[Person]
    """Those who would get a mail if they had an address, or had not unsubscribed."""
    unreached: list[Talk]
    """The placed talks about which no one gets a mail."""
    unplaced: list[Talk]

    @property
    def unsent(self) -> list[Letter]:
        return [letter for letter in self.letters if not letter.sent]

    @property
    def stamp(self) -> str:
        """A digest of the mails still to be sent, by which sending checks that they are the ones previewed."""
        letters = [(letter.person.email, letter.subject, letter.body) for letter in self.unsent]
        return sha256(msgspec.json.encode(letters)).hexdigest()


def template_of(conference: Conference) -> Template:
    """Return the conference's own template, or else the default."""
    stored = PresenterLetter.objects.filter(conference=conference).first()
    return Template(stored.subject, stored.body, stored.recipients) if stored else default_template()


def mailing_of(conference: Conference) -> Mailing:
    """Return the mails for the conference's template and its timetable in use."""
    programme, template = cached_programme(conference, wishes=False), template_of(conference)
    talks_of: dict[str, list[dict[str, str]]] = defaultdict(list)
    lacking: dict[str, Person] = {}
    placed, reached = set[str](), set[str]()
    reachable = _reachable(conference, programme)
    meetings = [(meeting, session) for session in sessions(programme) for meeting in session.meetings]
    for meeting, session in sorted(meetings, key=lambda pair: pair[0].begins):
        placed.add(meeting.talk.id)
        for person in _recipients(programme, meeting, template.recipients, reachable):
            if person.id in reachable:
                talks_of[person.id].append(_talk_values(programme, meeting, session))
                reached.add(meeting.talk.id)
            else:
                lacking[person.id] = person
    common = {"conference": conference.name, "time_zone": programme.settings.time_zone.replace("_", " ")}
    told, letters = _last_told(conference), []
    for person in sorted((programme.person[each] for each in talks_of), key=lambda each: each.label.casefold()):
        values, talks = {**common, "name": _one_line(person.label)}, talks_of[person.id]
        subject, body = fill_subject(template.subject, values, talks), fill_body(template.body, values, talks)
        letters.append(Letter(person, subject, body, told.get(person.id) == (person.email, subject, body)))
    return Mailing(
        template,
        letters,
        without_address=list(lacking.values()),
        unreached=[talk for talk in programme.talks if talk.id in placed and talk.id not in reached],
        unplaced=[talk for talk in programme.talks if talk.id not in placed],
    )


def _reachable(conference: Conference, programme: Programme) -> set[str]:
    """Return the ids of the people who have an address, and have not unsubscribed it."""
    stopped = set(Unsubscription.objects.filter(person__conference=conference).values_list("person__code", "address"))
    return {each.id for each in programme.people if each.email and (each.id, each.email.lower()) not in stopped}


def _recipients(programme: Programme, meeting: Meeting, recipients: str, reachable: set[str]) -> list[Person]:
    """Return who should hear of a meeting. The contact author is the first author who has an address."""
    presenters = [programme.person[person] for person in meeting.presenters]
    authors = [programme.person[person] for person in meeting.talk.authors]
    if recipients == PresenterLetter.Recipients.AUTHORS:
        return list(dict.fromkeys(presenters + authors))
    if any(person.id in reachable for person in presenters):
        return list(dict.fromkeys(presenters))
    contact = [person for person in authors if person.id in reachable][:1]
    return list(dict.fromkeys(presenters + contact)) or authors[:1]


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _talk_values(programme: Programme, meeting: Meeting, session: Session) -> dict[str, str]:
    """Return the value of each placeholder in `OF_TALK`."""

    def names(people: tuple[str, ...]) -> str:
        return listed((public_name(programme.person[person].name, person) for person in people), limit=100)

    talk, start = meeting.talk, meeting.start
    values = {
        "title": talk.label,
        "day": f"{start:%A} {start.day} {start:%B %Y}",
        "time": f"{start:%H:%M}",
        "end": f"{meeting.end:%H:%M}",
        "room": meeting.room.label,
        "session": session.name,
        "chair": names(session.chairs),
        "authors": names(talk.authors or meeting.presenters),
        "id": talk.id,
    }
    return {name: _one_line(text) for name, text in values.items()}


def _last_told(conference: Conference) -> dict[str, tuple[str, str, str]]:
    """Return the address, subject and text of each person's latest such mail that has gone or is on its way.

    Mail that was only kept for lack of a mail server stops counting once there is one.
    """
    lost = [Mail.Status.FAILED, Mail.Status.DECLINED, *([Mail.Status.KEPT] if settings.HAS_MAIL_SERVER else [])]
    made = PresenterLetter.objects.filter(conference=conference).values("mails")
    mails = conference.mail_set.filter(pk__in=made).exclude(status__in=lost).order_by("pk")
    rows = mails.values_list("person__code", "to", "subject", "body")
    return {person: (to, subject, body) for person, to, subject, body in rows}
