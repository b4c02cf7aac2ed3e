"""The public pages beside the schedule: talks, presenters, rooms, what is on now, changes, and pages to print.

Each raises `Http404` if the version has no such thing.
"""

from collections.abc import Iterable
from functools import cache
from urllib.parse import urlencode
from zoneinfo import available_timezones

from django.http import Http404
from django.urls import reverse
from django.utils.dateformat import format as formatted
from django.utils.translation import gettext as _

from conference.domain.publishing.history import changes_in, history_of
from conference.domain.publishing.published import public_history, published_version
from conference.rendering.grid import Entry, lay_out, sheet_styles
from conference.rendering.grid.entries import credited
from conference.rendering.markup import markdown, plain
from conference.rendering.public.facets import Facets, badge
from conference.rendering.public.visit import Page, Visit
from scheduling.common.grouping import grouped
from scheduling.publication.public import url_key

_ROOMS_ON_PAPER = 8
_WHOLE_SESSION_UP_TO = 8
_FOLLOWING_TALKS = 2
_LONGEST_LINK_LABEL = 40
_ZONE_REGIONS = ("Africa", "America", "Antarctica", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")


def talk(visit: Visit, key: str) -> Page:
    """Return a talk's page, which a cancelled talk keeps."""
    entries = [visit.entries[meeting.key] for meeting in visit.schedule.by_talk.get(key, ())]
    cancelled = [entry for entry in visit.cancelled if url_key(entry.talk.id) == key]
    if not entries and not cancelled:
        raise Http404
    first, moved = (entries or cancelled)[0], history_of(visit.version).moved
    presenting = dict.fromkeys(person for entry in entries for person in entry.meeting.presenters)
    faces = [visit.face(alias) for alias in presenting]
    options = visit.version.derived(Facets).of[first.meeting.key] if entries else []
    body = visit.render(
        "talk",
        talk=first.talk,
        key=key,
        first=first,
        times=[
            {
                "entry": entry,
                "room": visit.url("room", entry.meeting.room.id),
                "was": (before := moved.get(entry.meeting.key)) and (visit.clock(before.start), before.room.label),
            }
            for entry in entries
        ],
        cancelled=cancelled,
        credits=[visit.face(alias) for alias in dict.fromkeys(a for entry in entries for a in credited(entry.meeting))],
        speakers=[(face, markdown(face.person.bio)) for face in faces if face.person.bio or face.photo],
        abstract=markdown(first.talk.abstract),
        links=_labelled(first.talk.links),
        filters=[
            (option.parameter, badge(option), f"{visit.root}?{urlencode([option[:2]])}{visit.query.replace('?', '&')}")
            for option in options
            if option.parameter != "room"
        ],
        **(_neighbours(visit, first) if entries else {}),
    )
    when = f"{formatted(first.start, 'D j M')}, {first.hours}, {first.meeting.room.label}"
    facts = (when if entries else _("Cancelled"), first.people, plain(first.talk.abstract))
    photo = next((face.photo for face in faces if face.photo), "")
    return Page("talk", first.talk.label, body, first.url, " · ".join(filter(None, facts)), photo)


def _neighbours(visit: Visit, entry: Entry) -> dict[str, object]:
    """Return the rest of a talk's session or, if that is no real session or a long one, what follows in its room."""
    others = [meeting for meeting in entry.session.meetings if meeting.talk.id != entry.talk.id]
    if entry.headed and len(others) < _WHOLE_SESSION_UP_TO:
        return {"neighbours": list(map(visit.card, others)), "whole_session": True}
    following = [other for other in others if other.begins >= entry.meeting.ends][:_FOLLOWING_TALKS]
    return {"neighbours": list(map(visit.card, following))}


def _labelled(links: Iterable[str]) -> list[tuple[str, str]]:
    """Return each link with a short form of its address to show."""
    short = ((link.partition("://")[2].removeprefix("www.").rstrip("/"), link) for link in links)
    return [
        (text if len(text) <= _LONGEST_LINK_LABEL else text[:_LONGEST_LINK_LABEL] + "…", link) for text, link in short
    ]


def presenters(visit: Visit) -> Page:
    faces = sorted(map(visit.face, visit.schedule.by_presenter), key=lambda face: face.person.label.casefold())
    return _page(visit, "presenters", _("Presenters"), faces=faces)


def presenter(visit: Visit, key: str) -> Page:
    """Return the page of a presenter or an author."""
    if not (meetings := visit.schedule.by_person.get(key)):
        raise Http404
    face = visit.face(key)
    body = visit.render(
        "presenter",
        face=face,
        bio=markdown(face.person.bio),
        links=_labelled(face.person.links),
        days=visit.by_day(meetings),
        calendar=visit.subscription("presenter", key) if key in visit.schedule.by_presenter else "",
    )
    return Page(
        "presenter", face.person.label, body, face.url, plain(face.person.bio) or meetings[0].talk.label, face.photo
    )


def room(visit: Visit, key: str) -> Page:
    if not (meetings := visit.schedule.by_room.get(key)):
        raise Http404
    shown = meetings[0].room
    body = visit.render(
        "room", room=shown, key=key, days=visit.by_day(meetings), calendar=visit.subscription("room", key)
    )
    return Page("room", shown.label, body, visit.url("room", shown.id))


def about(visit: Visit) -> Page:
    """Return the introduction and links, and the other ways to take the schedule along."""
    rooms = [room for room in visit.programme.rooms if url_key(room.id) in visit.schedule.by_room]
    return _page(
        visit,
        "about",
        _("About"),
        introduction=markdown(visit.appearance.introduction),
        rooms=[(room.label, visit.url("room", room.id)) for room in rooms],
        calendar=visit.subscription("ical"),
    )


def now(visit: Visit, *, refreshing: bool) -> Page:
    """Return what is on now, and what each room has next on the day of whatever starts soonest."""
    moment, entries = visit.now(), visit.entries.values()
    later = [entry for entry in entries if entry.meeting.start > moment]
    that_day = (e for e in later if e.meeting.period.start.date() == later[0].meeting.period.start.date())
    by_room = grouped(that_day, lambda entry: entry.meeting.room.id)
    return _page(
        visit,
        "now",
        _("Now and next"),
        moment=visit.clock(moment),
        on=[entry for entry in entries if entry.meeting.start <= moment < entry.meeting.end],
        pauses=[
            (pause.title, [visit.programme.room[room].label for room in pause.rooms])
            for pause in visit.programme.breaks
            if pause.start <= moment < pause.end
        ],
        next=[entry for coming in by_room.values() for entry in coming if entry.start == coming[0].start],
        refreshing=refreshing,
    )


def changes(visit: Visit, number: int | None = None) -> Page:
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
            "url": visit.url("talk", change.meeting.talk.id),
            "before": change.before and (visit.clock(change.before.start), visit.clock(change.before.end)),
            "after": change.after and (visit.clock(change.after.start), visit.clock(change.after.end)),
        }
        for change in changes_in(shown, visit.version)
    ]
    first = asked == numbers[-1]
    return _page(visit, "changes", _("Changes"), shown=shown.version, rows=rows, versions=versions, first=first)


def programme(visit: Visit, *, with_abstracts: bool) -> Page:
    """Return the programme to print."""
    firsts = [visit.entries[meetings[0].key] for meetings in visit.schedule.by_talk.values()]
    described = [entry for entry in firsts if entry.talk.abstract]
    sheets = lay_out(visit.programme, list(visit.entries.values()), clock=visit.clock, columns=_ROOMS_ON_PAPER)
    abstracts = [(entry, markdown(entry.talk.abstract)) for entry in described if with_abstracts]
    page = _page(visit, "programme", _("Programme"), sheets=sheets, has_abstracts=bool(described), abstracts=abstracts)
    return page._replace(styles=sheet_styles(sheets))


def signs(visit: Visit, only: str | None = None) -> Page:
    """Return a door sign to print for each room and day, or for `only` the room with this key."""
    rooms = [key for room in visit.programme.rooms if only in (None, key := url_key(room.id))]
    by_day = (grouped(visit.schedule.by_room.get(key, []), lambda m: m.period.start.date()) for key in rooms)
    sheets = [[visit.entries[meeting.key] for meeting in meetings] for days in by_day for meetings in days.values()]
    return _page(visit, "signs", _("Door signs"), signs=sheets)


def time_zone(visit: Visit) -> Page:
    body = visit.render("time_zone", zones=_zones())
    return Page("time_zone", _("Time zone"), body, reverse("public-time-zone", args=[visit.slug]))


def _page(visit: Visit, name: str, title: str, **context: object) -> Page:
    return Page(name, title, visit.render(name, **context), reverse(f"public-{name}", args=[visit.slug]))


@cache
def _zones() -> list[str]:
    return ["UTC", *sorted(name for name in available_timezones() if name.partition("/")[0] in _ZONE_REGIONS)]
