"""A person's own page, and their calendar."""

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from conference.domain.publishing.agendas import agenda_of, agendas
from conference.domain.publishing.appearance import is_speaker
from conference.domain.publishing.feeds import webcal
from conference.domain.publishing.published import Published, published
from conference.domain.questionnaires.links import personal_link
from conference.domain.questionnaires.queries import questionnaires_for
from conference.domain.seats.booking import may_book
from conference.domain.seats.waitlist_status import waitlist_status
from conference.formats.schedule_export.calendar import Appointment
from conference.models import Person
from conference.web.publishing.feeds import personal_feed
from conference.web.questionnaires.access import personal_page, render_personal_page
from scheduling.publication.agenda import Entry
from scheduling.publication.public import url_key


@require_safe
@personal_page
def home(request: HttpRequest, person: Person) -> HttpResponse:
    answered = dict(person.participations.values_list("questionnaire", "answered"))
    context: dict[str, object] = {
        "questionnaires": [(found, answered.get(found.pk)) for found in questionnaires_for(person)],
        "may_book": may_book(person),
        "is_speaker": is_speaker(person),
    }
    if version := published(person.conference.slug):
        agenda, feed = agenda_of(version, person), f"{personal_link(person)}calendar.ics"
        context |= {
            "version": version,
            "rows": [_row(version, entry) for entry in agenda.entries],
            "missed": agenda.missed,
            "unseated": agenda.unseated,
            "waitlist": waitlist_status(version, person.code),
            "attendance": agendas(version).attendance_lists(person.code),
            "feed": feed,
            "subscription": webcal(feed),
        }
    return render_personal_page(request, person, "home", context)


def _row(version: Published, entry: Entry) -> dict[str, object]:
    def url(talk: str) -> str:
        return reverse("public-talk", args=[version.slug, url_key(talk)])

    return {
        "entry": entry,
        "day": entry.start and entry.start.date(),
        "url": entry.meeting and entry.meeting.talk.public and url(entry.meeting.talk.id),
        "alternatives": [(meeting, url(meeting.talk.id)) for meeting in entry.alternatives],
    }


@require_safe
@personal_page
def calendar(request: HttpRequest, person: Person) -> HttpResponse:
    if not (version := published(person.conference.slug)):
        raise Http404
    entries, alias = agenda_of(version, person).entries, version.alias(person.code)
    appointments = []
    for entry in entries:
        if entry.start and entry.end and not entry.meeting:
            if entry.kind == "chair":
                # A session has no sequence of its own, and the version's number never falls either.
                key, title, sequence = entry.session, _("Chair: %s") % entry.title, version.version.number
            else:
                title = _("%(round)s: group %(group)d") % {"round": entry.title, "group": entry.group}
                key, sequence = str(entry.key), version.sequence(entry.key)
            where = (entry.start, entry.end, entry.room, entry.leader)
            appointments.append(Appointment(f"{alias}/{entry.kind}/{key}", title, *where, sequence))
    name = _("My schedule: %s") % version.public.settings.name
    return personal_feed(
        request, version, [entry.meeting.key for entry in entries if entry.meeting], name, appointments
    )
