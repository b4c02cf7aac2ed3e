"""The public pages beside the schedule: talks, presenters, rooms, what is on now, changes, and pages to print."""

from functools import cache
from zoneinfo import available_timezones

from django.http import Http404, HttpResponse

from conference.domain.publishing.history import changes_in
from conference.domain.publishing.published import public_history, published_version
from conference.web.grid import build_grid
from conference.web.publishing.public.visit import Visit, public_page
from scheduling.common.grouping import grouped
from scheduling.publication.public import url_key

_ROOMS_ON_PAPER = 8
_ZONE_REGIONS = ("Africa", "America", "Antarctica", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")


@public_page
def talk(visit: Visit, key: str) -> HttpResponse:
    if not (meetings := visit.schedule.by_talk.get(key)):
        raise Http404
    session = visit.schedule.session_of[meetings[0].key]
    return visit.render(
        "talk",
        talk=meetings[0].talk,
        items=[visit.item(meeting) for meeting in meetings],
        presenters=visit.people(tuple(dict.fromkeys(person for meeting in meetings for person in meeting.presenters))),
        track_key=url_key(meetings[0].talk.track),
        session=session,
        chairs=[visit.programme.person[chair].label for chair in session.chairs],
        neighbours=[visit.item(meeting) for meeting in session.meetings if meeting.talk.id != meetings[0].talk.id],
    )


@public_page
def presenters(visit: Visit) -> HttpResponse:
    people = visit.people(tuple(visit.schedule.by_presenter))
    return visit.render("presenters", people=sorted(people, key=lambda link: link.name.casefold()))


@public_page
def presenter(visit: Visit, key: str) -> HttpResponse:
    if not (meetings := visit.schedule.by_presenter.get(key)):
        raise Http404
    name = visit.programme.person[key].label
    return visit.render("part", name=name, items=map(visit.item, meetings), feed="feed-presenter", key=key)


@public_page
def room(visit: Visit, key: str) -> HttpResponse:
    if not (meetings := visit.schedule.by_room.get(key)):
        raise Http404
    return visit.render("part", name=meetings[0].room.label, items=map(visit.item, meetings), feed="feed-room", key=key)


@public_page
def now(visit: Visit) -> HttpResponse:
    """Show what is on now, and what each room has next on the day of whatever starts soonest."""
    moment, meetings = visit.now(), visit.schedule.meetings
    later = [meeting for meeting in meetings if meeting.start > moment]
    by_room = grouped((m for m in later if m.period.start.date() == later[0].period.start.date()), lambda m: m.room.id)
    response = visit.render(
        "now",
        moment=visit.clock(moment),
        on=[visit.item(meeting) for meeting in meetings if meeting.start <= moment < meeting.end],
        pauses=[pause for pause in visit.programme.breaks if pause.start <= moment < pause.end],
        next=[visit.item(m) for coming in by_room.values() for m in coming if m.start == coming[0].start],
    )
    if "refresh" in visit.request.GET:
        response["Refresh"] = "60"
    return response


@public_page
def changes(visit: Visit, number: int | None = None) -> HttpResponse:
    conference = visit.version.version.conference
    versions = list(public_history(conference).values("number", "name", "created"))
    numbers = [version["number"] for version in versions]
    asked = visit.version.version.number if number is None else number
    shown = published_version(conference, asked) if asked in numbers else None
    if shown is None:
        raise Http404
    rows = [
        {
            "change": change,
            "url": url_key(change.meeting.talk.id) in visit.schedule.by_talk
            and visit.url("talk", change.meeting.talk.id),
            "before": change.before and (visit.clock(change.before.start), visit.clock(change.before.end)),
            "after": change.after and (visit.clock(change.after.start), visit.clock(change.after.end)),
        }
        for change in changes_in(shown, visit.version)
    ]
    return visit.render("changes", shown=shown.version, rows=rows, versions=versions, first=asked == numbers[-1])


@public_page
def programme(visit: Visit) -> HttpResponse:
    with_abstracts = [meetings[0] for meetings in visit.schedule.by_talk.values() if meetings[0].talk.abstract]
    return visit.render(
        "programme",
        sheets=build_grid(visit.programme, clock=visit.clock, columns=_ROOMS_ON_PAPER),
        has_abstracts=bool(with_abstracts),
        abstracts=[visit.item(meeting) for meeting in with_abstracts if "abstracts" in visit.request.GET],
    )


@public_page
def signs(visit: Visit) -> HttpResponse:
    """Show a door sign to print for each room and day, or with `?room=` for one room."""
    wanted = visit.request.GET.get("room")
    rooms = [key for room in visit.programme.rooms if wanted in (None, key := url_key(room.id))]
    by_day = (grouped(visit.schedule.by_room.get(key, []), lambda m: m.period.start.date()) for key in rooms)
    return visit.render(
        "signs", signs=[[visit.item(m) for m in meetings] for days in by_day for meetings in days.values()]
    )


@public_page
def time_zone(visit: Visit) -> HttpResponse:
    return visit.render("time_zone", zones=_zones())


@cache
def _zones() -> list[str]:
    return ["UTC", *sorted(name for name in available_timezones() if name.partition("/")[0] in _ZONE_REGIONS)]
