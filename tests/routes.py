"""Every route of the site, and a conference in which each of them leads somewhere."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import get_resolver, reverse

from conference.domain.accounts.links import address_link, sign_in_link
from conference.domain.accounts.organisers import ensure_organiser, issue_token
from conference.domain.mail.unsubscribing import unsubscribe_link
from conference.domain.publishing.published import published
from conference.domain.publishing.versions import publish
from conference.domain.questionnaires import invitations, opening, registration
from conference.domain.questionnaires.links import personal_token
from conference.domain.solves.queries import SolveOptions
from conference.domain.solves.requests import start_solve
from conference.domain.team.invitations import invite
from conference.domain.uploads.requests import receive
from conference.models import Membership
from scheduling import programme as p
from tests.support import run_solve, small_programme


@dataclass(frozen=True)
class Route:
    name: str
    pattern: str

    @property
    def is_api(self):
        return self.name.startswith("api:")


def all_routes(patterns=None, prefix="/", namespace=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(each, "url_patterns"):
            inner = f"{each.namespace}:" if each.namespace else namespace
            yield from all_routes(each.url_patterns, prefix + str(each.pattern), inner)
        else:
            yield Route(f"{namespace}{each.name}", prefix + str(each.pattern))


def furnished_programme():
    base = small_programme()
    return replace(
        base,
        breaks=(p.Break("Lunch", datetime(2027, 5, 3, 12), datetime(2027, 5, 3, 13)),),
        rooms=(*base.rooms, p.Room("Den", capacity=5)),
        talks=(*base.talks, p.Talk("W", "Tracking prints", (60,), "workshop", seats=3, abstract="Bring boots.")),
        timetable=(*base.timetable, p.Placement("W", "Afternoon", 1, "Den")),
        rankings=(p.Ranking("ada", "W", 1), p.Ranking("ben", "W", 1)),
        seats=(p.Seat("ada", "W"),),
        preferences=(p.Preference("talk", "T1", ("Afternoon",)),),
        constraints=(p.Constraint(("track=Rivers", "T3"), "apart", 10, 50), p.Constraint(("gone",), "spread")),
        types=(p.TalkType("Keynote", 60),),
        similarities=(p.Similarity("Rivers", "Coasts"),),
        companions=(p.Companion("ada", "lee"),),
        quotas=(p.Quota("category"),),
        rounds=(p.Round("1", 2),),
        pairs=(p.Pair("ada", "ben", "known"),),
        groups=tuple(p.GroupPlace("1", 1 + n % 2, person.id) for n, person in enumerate(base.people)),
    )


class Furnished:
    """Gives the conference a row of every kind, and each route an address that names those rows."""

    def __init__(self, conference, owner):
        self.conference = conference
        for kind in ("rankings", "availability", "wishes"):
            asked = opening.open_questionnaire(
                conference, kind, deadline=datetime(2999, 1, 1), open_registration=kind == "wishes"
            )
        invitations.invite(asked)
        registration.request_registration(asked, "New Comer", "new@example.org", "127.0.0.1")
        confirmation = re.search(r"/link/confirm/([^/]+)/", conference.mail_set.first().body)[1]
        publish(conference)
        publish(conference)
        solve = run_solve(start_solve(conference, "timetable", SolveOptions(seconds=5)))
        invitation, link = invite(conference, owner, "invited@example.org", "viewer")
        colleague = ensure_organiser("colleague@example.org")
        ada, talk = conference.person_set.get(code="ada"), conference.talk_set.get(code="T1")
        # By the word before the parameter.
        self.rows = {
            "talks": talk,
            "people": ada,
            "links": ada,
            "matrix": talk,
            "workshops": conference.talk_set.get(code="W"),
            "solves": solve,
            "timetable": conference.timetable,
            "timetables": conference.timetable,
            "compare": solve.timetable,
            "invitations": invitation,
            "team": Membership.objects.create(conference=conference, organiser=colleague, role="viewer"),
            "tokens": issue_token(owner)[0],
            "history": conference.change_set.first(),
            **dict.fromkeys(("deleted", "deleted-conferences"), conference),
            "outbox": conference.mail_set.first(),
            "rooms": conference.room_set.get(code="Den"),
            **dict.fromkeys(
                ("upload", "uploads"), receive(conference, [SimpleUploadedFile("rooms.csv", b"room\nLoft\n")], "")
            ),
            "constraints": conference.constraint_set.first(),
            "types": conference.talktype_set.get(),
            "companions": conference.companion_set.get(),
            "quotas": conference.quota_set.get(),
            **dict.fromkeys(("similar", "similar-tracks"), conference.similarity_set.get()),
            **{
                word: getattr(conference, f"{word.removesuffix('es' if word == 'wishes' else 's')}_set").first()
                for word in ("periods", "breaks", "tracks", "wishes", "rankings", "preferences", "rounds", "pairs")
            },
        }
        self.values = {
            "token": personal_token(conference.person_set.get(code="lee")),
            "password/secret": sign_in_link(colleague).split("/")[-2],
            "email/secret": address_link(owner, "moved@example.org").split("/")[-2],
            "confirm/token": confirmation,
            "unsubscribe/token": unsubscribe_link(conference.mail_set.exclude(person=None).first()).split("/")[-2],
            "secret": link.split("/")[-2],
            "register/key": asked.registration_key,
            "walk-in/key": asked.registration_key,
            "presenters/key": published(conference.slug).alias("lee"),
            "other_pk": conference.talk_set.get(code="T3").pk,
            "lookup/name": "people",
            "assets/name": "site.css",
            "name": "talks.csv",
            "table": "timetable",
            "kind": "wishes",
            "rule": "missed",
            "size": 192,
            "number": 1,
            "changes/number": 2,
            "run": 1,
        }

    def address(self, route, **instead):
        arguments = {}
        for match in re.finditer(r"<(?:(\w+):)?(\w+)>", route.pattern):
            kind, name = match.groups()
            word = re.sub(r"<.*?>/", "", route.pattern[: match.start()]).split("/")[-2]
            if name == "slug":
                arguments[name] = self.conference.slug
            elif (value := self.values.get(f"{word}/{name}", self.values.get(name))) is not None:
                arguments[name] = value
            else:
                arguments[name] = self.rows[word].pk if kind == "int" else self.rows[word].code
        query = {
            "session": f"?period={self.rows['periods'].code}&room=Hall+A",
            "session-move": "?meeting=%5B%22T1%22,1,1%5D",
            "compare": f"?a={self.rows['timetable'].pk}&b={self.rows['compare'].pk}",
        }
        return reverse(route.name, kwargs=arguments | instead) + query.get(route.name, "")
