"""The solver's vocabulary and records' ids stay under details."""

import re
from dataclasses import replace
from html.parser import HTMLParser

from conference.domain.solves.queries import SolveOptions
from conference.domain.solves.requests import start_solve
from scheduling.programme import Person, Track
from tests import access_table as table
from tests.conference.web.forms import filled
from tests.routes import Furnished, all_routes, furnished_programme
from tests.support import small_programme

JARGON = re.compile(r"\b(penalt(y|ies)|costs?|seeds?|cp-sat|meetings?|tripathy)\b| \[[\w-]+\](?!\()", re.IGNORECASE)
FOLDED = ("details", "script", "style")


class MainRoad(HTMLParser):
    """Collects what a page shows or reads out before anything is unfolded."""

    def __init__(self, page):
        super().__init__()
        self.texts, self._depth = [], 0
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self._depth += (tag in FOLDED) - (tag == "summary")
        given = dict(attributes)
        typed = ["value"] if given.get("type") == "text" else []
        for name in ("title", "aria-label", "placeholder", *typed):
            self.handle_data(given.get(name) or "")

    def handle_endtag(self, tag):
        self._depth -= (tag in FOLDED) - (tag == "summary")

    def handle_data(self, text):
        if not self._depth:
            self.texts.append(" ".join(text.split()))


def jargon(page):
    return [text for text in MainRoad(page).texts if JARGON.search(text)]


def test_only_what_is_folded_away_is_excused():
    page = '<details><summary>Seed</summary>Cost</details><input type="text" value="Ada [ada-3f2a]">A penalty'
    assert jargon(page) == ["Seed", "Ada [ada-3f2a]", "A penalty"]


def test_the_organisers_pages_use_plain_words(web, make_conference, owner):
    conference = make_conference(furnished_programme(), "otters")
    site = Furnished(conference, owner)
    running = start_solve(conference, "timetable", SolveOptions(seconds=5))
    conference.solve_set.filter(pk=running.pk).update(status="running")
    names = {*table.VIEWERS_READ, *table.EDITORS, *table.OWNERS_WRITE, *table.OWNERS}
    addresses = [site.address(route) for route in all_routes() if route.name in names and not route.is_api]
    answers = {address: web.get(address) for address in ("/", f"/c/otters/solves/{running.pk}/", *addresses)}
    pages = {address: each.text for address, each in answers.items() if "html" in each.get("Content-Type", "")}
    assert "Every rule" in pages["/c/otters/timetable/report/"]
    assert {address: found for address, page in pages.items() if (found := jargon(page))} == {}


def test_a_picker_shows_an_id_only_to_tell_namesakes_apart(web, make_conference):
    base = small_programme()
    make_conference(replace(base, people=(*base.people, Person("other", "LEE Madeup"))), "otters")
    names = web.get("/c/otters/lookup/people/").json()["names"]
    assert {"Ada Example", "Lee Madeup [lee]", "LEE Madeup [other]"} <= set(names)


def test_a_name_left_in_a_picker_keeps_its_record_through_a_renaming(web, make_conference):
    base = small_programme()
    talks = (replace(base.talks[0], track="sea"), *base.talks[1:])
    conference = make_conference(replace(base, talks=talks, tracks=(*base.tracks, Track("sea", "Seas"))), "otters")
    talk = conference.talk_set.get(code="T1")
    form = filled(web, f"/c/otters/talks/{talk.pk}/")
    assert form["track"] == ["Seas"]
    conference.track_set.filter(code="sea").update(name="Oceans")
    assert web.post(f"/c/otters/talks/{talk.pk}/", form | {"title": "Seals"}).status_code == 302
    talk.refresh_from_db()
    assert (talk.title, talk.track.code) == ("Seals", "sea")
