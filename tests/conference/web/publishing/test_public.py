import gzip
import re
from dataclasses import replace
from datetime import UTC, datetime
from html import unescape

import pytest
from django.utils import timezone

from conference.api.publishing.schedule import PublicScheduleSerializer
from conference.domain.publishing.versions import publish
from conference.storage.programmes import load_programme
from scheduling.programme import Break, Person, Placement, SessionLabel, Talk, Wish
from tests.conference.web.programmes import dinner_programme, edit, move
from tests.support import small_programme

API = "/api/v1/conferences/otters/schedule/"
TITLES = {talk.id: talk.title for talk in small_programme().talks}


def crawl(client, *starts):
    """Every page, feed and document that links lead to, each path once."""
    pages, queue = {}, list(starts)
    while queue:
        address = queue.pop()
        if (path := address.partition("?")[0]) not in pages or address in starts:
            response = client.get(address)
            assert response.status_code == 200, address
            is_image = response["Content-Type"].startswith("image/")
            pages[address if address in starts else path] = text = "" if is_image else response.text
            links = map(unescape, re.findall(r'href="(/(?:p|api)/[^"#]+)', text))
            queue += [link for link in links if link not in starts]
    return pages


def shown(client, query):
    text = client.get(f"/p/otters/?{query}").text
    return [talk for talk, title in TITLES.items() if title in text]


def test_the_schedule_needs_no_token_and_is_missing_until_published(conference, client, django_assert_num_queries):
    missing = client.get(API)
    assert (missing.status_code, missing["Access-Control-Allow-Origin"]) == (404, "*")
    publish(conference)
    response = client.get(API)
    talk = response.json()["talks"][0]
    assert (talk["title"], talk["meetings"][0]["start"]) == ("Counting otters", "2027-05-03T09:00:00+02:00")
    assert response["Access-Control-Allow-Origin"] == "*"
    with django_assert_num_queries(1):
        assert client.get(API, headers={"If-None-Match": response["ETag"]}).status_code == 304
    assert gzip.decompress(client.get(API, headers={"Accept-Encoding": "gzip"}).content) == response.content
    assert (client.options(API).status_code, client.post(API).status_code) == (204, 405)
    move(conference, "T2", period="Afternoon")
    publish(conference)
    changed = client.get(API, headers={"If-None-Match": response["ETag"]}).json()
    assert [(change["kind"], change["talk"]) for change in changed["changes"]] == [("time", "T2")]
    assert set(changed) == set(PublicScheduleSerializer().fields)


def test_nothing_private_is_public(make_conference, client):
    base = small_programme()
    secret = Person("hidden@example.org", category="SECRET", time_zone="Asia/Tokyo", attributes=(("Diet", "SECRET"),))
    odd = Talk("../odd/ id?", "<script>Odd</script>", (30,), presenters=(secret.id, "both@example.org"), abstract="<i>")
    conference = make_conference(
        replace(
            base,
            people=(*base.people, secret, Person("both@example.org", "Bo Th <both@example.org>")),
            talks=(*base.talks, odd, Talk("T9", "SECRET draft", (30,), presenters=("ben",))),
            timetable=(*base.timetable, Placement(odd.id, "Afternoon", 1, "Hall A")),
            session_labels=(SessionLabel("Morning", "Hall A", "Opening", (secret.id,)),),
        ),
        "otters",
    )
    publish(conference)
    pages = crawl(client, "/p/otters/", "/p/otters/?view=list", "/p/otters/embed/", "/p/otters/print/?abstracts=1")
    pages |= crawl(client, "/p/otters/offline.json", "/p/otters/search.json")
    assert sum(path.startswith("/p/otters/talks/") for path in pages) == 5
    assert {API, "/p/otters/signs/", "/p/otters/feeds/schedule.xml"} <= set(pages)
    for path, text in pages.items():
        assert not re.search("example.org|SECRET|Ada Example|Ben Sample", text), path
        assert "<script>Odd" not in text or not text.startswith("<!doctype"), path
    assert "Bo Th" in pages["/p/otters/presenters/"]
    assert client.get("/p/otters/talks/T9/").status_code == 404


def test_later_edits_stay_private_everywhere(conference, client, ask, me):
    ask(conference, "wishes")
    publish(conference)
    starts = ("/p/otters/", me(conference, "ada"), me(conference, "kim") + "wishes/", "/api/v1" + me(conference, "ada"))
    before = crawl(client, *starts)
    move(conference, "T1", period="Afternoon")
    draft = load_programme(conference)
    edit(
        conference,
        settings=replace(draft.settings, name="SECRET"),
        talks=(*(replace(talk, title="SECRET") for talk in draft.talks), Talk("T5", "SECRET", (30,))),
        rooms=tuple(replace(room, name="SECRET") for room in draft.rooms),
        wishes=(Wish("ada", "T4"),),
    )
    after = crawl(client, *starts)
    for pages in (before, after):
        assert "SECRET" not in pages.pop("/p/otters/now/")
    assert after == before


@pytest.mark.parametrize("view", ["grid", "list"])
def test_search_and_filters(conference, client, view):
    edit(conference, breaks=(Break("Lunch", datetime(2027, 5, 3, 12), datetime(2027, 5, 3, 13)),))
    conference.period_set.filter(code="Afternoon").update(start=datetime(2027, 5, 4, 14), end=datetime(2027, 5, 4, 15))
    move(conference, "T4", period="Afternoon")
    publish(conference)
    room = re.search(r'value="([^"]+)"[^>]*>\s*Hall B', client.get("/p/otters/").text)[1]
    expected = {
        "": ["T1", "T2", "T3", "T4"],
        "day=2027-05-04": ["T4"],
        "day=nonsense": ["T1", "T2", "T3", "T4"],
        "track=Rivers": ["T1", "T2"],
        f"room={room}&day=2027-05-03": ["T3"],
        "q=MADEUP+ótters": ["T1"],
        "q=zebra": [],
    }
    assert {query: shown(client, f"view={view}&{query}") for query in expected} == expected
    assert "Lunch" in client.get(f"/p/otters/?view={view}").text


@pytest.mark.parametrize("path", ["", "?view=list", "talks/T1/", "print/"])
def test_times_in_the_viewers_zone(conference, client, path):
    publish(conference)
    joined = f"/p/otters/{path}{'&' if '?' in path else '?'}tz="
    tokyo, wrong = client.get(joined + "Asia/Tokyo").text, client.get(joined + "../Mars").text
    assert ("16:00" in tokyo, "09:00" in tokyo) == (True, False)
    assert ("is not a time zone" in wrong, "09:00" in wrong) == (True, True)


def test_now_and_next_follow_the_conferences_clock(conference, client, monkeypatch):
    publish(conference)
    monkeypatch.setattr(timezone, "now", lambda: datetime(2027, 5, 3, 7, 10, tzinfo=UTC))
    context = client.get("/p/otters/now/").context
    assert [[item.meeting.talk.id for item in context[part]] for part in ("on", "next")] == [["T1", "T3"], ["T2", "T4"]]
    monkeypatch.setattr(timezone, "now", lambda: datetime(2027, 5, 3, 8, tzinfo=UTC))
    assert "Nothing more is scheduled" in client.get("/p/otters/now/").text


def test_the_page_lists_what_changed(conference, client):
    publish(conference)
    move(conference, "T2", period="Afternoon")
    conference.talk_set.filter(code="T3").delete()
    publish(conference)
    text = " ".join(client.get("/p/otters/changes/").text.split())
    assert all(words in text for words in ("New time", "Was Mon 3 May, 09:30", "Cancelled", "Kelp forests"))
    assert "Counting otters" not in text
    assert "first version" in client.get("/p/otters/changes/1/").text
    assert client.get(f"/p/otters/changes/{10**30}/").status_code == 404


def test_only_the_embedded_view_may_be_framed(conference, client):
    publish(conference)
    embedded, plain = client.get("/p/otters/embed/"), client.get("/p/otters/")
    assert "frame-ancestors *" in embedded["Content-Security-Policy"]
    assert (embedded.get("X-Frame-Options"), plain["X-Frame-Options"]) == (None, "DENY")


def test_a_conference_of_groups_alone(make_conference, client):
    publish(make_conference(dinner_programme(), "dinner"))
    pages = crawl(client, *(f"/p/dinner/{page}" for page in ("", "now/", "print/", "signs/", "changes/")))
    assert "Soup" in pages["/p/dinner/"]
    assert not any(re.search(r"\bAda\b|example.org", text) for text in pages.values())
    assert client.get("/api/v1/conferences/dinner/schedule/").json()["rounds"][0]["groups"] == 2


@pytest.mark.parametrize(("query", "layout"), [("", "fits"), ("?view=grid", "grid"), ("?q=otters", "list")])
def test_the_layout_is_left_to_the_screen_unless_it_is_asked_for(conference, client, query, layout):
    publish(conference)
    assert f'class="as-{layout}"' in client.get(f"/p/otters/{query}").text


def test_the_publish_page_leads_to_the_grid_for_a_screen(conference, web):
    publish(conference)
    assert 'href="/p/otters/?view=grid&amp;refresh=1"' in web.get("/c/otters/versions/").text
