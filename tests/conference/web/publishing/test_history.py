"""Talks that are cancelled, moved or not public."""

import re
from dataclasses import replace

from conference.domain.publishing.versions import publish
from conference.storage.programmes import load_programme
from tests.conference.web.programmes import edit, move
from tests.conference.web.publishing.test_public import crawl

PUBLIC = ("/p/otters/", "/p/otters/offline.json", "/p/otters/search.json", "/p/otters/feeds/stars.ics?talks=T1,T2")


def test_a_cancelled_talk_keeps_its_page_in_later_versions_and_until_it_is_back(conference, client):
    publish(conference)
    timetable = load_programme(conference).timetable
    edit(conference, timetable=timetable[1:])
    for _ in range(2):
        publish(conference)
        page = client.get("/p/otters/talks/T1/")
        assert page.status_code == 200
        assert "has been cancelled" in page.text and "Counting otters" in page.text
        assert "talk-cancelled" in client.get("/p/otters/").text
        assert "Counting otters" not in client.get("/p/otters/feeds/schedule.ics").text
    edit(conference, timetable=timetable)
    publish(conference)
    assert "ancelled" not in client.get("/p/otters/talks/T1/").text


def test_a_moved_talk_stays_marked_with_where_it_last_was(conference, client):
    publish(conference)
    for slot in (1, 2, 2):
        move(conference, "T2", period="Afternoon", slot=slot)
        publish(conference)
    assert "Was Mon 3 May, 14:00" in " ".join(client.get("/p/otters/talks/T2/").text.split())
    assert client.get("/p/otters/").text.count(">Moved<") == 1


def test_an_internal_talk_is_in_nothing_public_but_on_its_presenters_page(conference, client, web, ask, me):
    ask(conference, "wishes")
    first, *others = load_programme(conference).talks
    edit(conference, talks=(replace(first, public=False), *others))
    publish(conference)
    pages = crawl(client, *PUBLIC, me(conference, "ada"), me(conference, "ada") + "wishes/")
    pages["download"] = web.get("/c/otters/export/schedule.ics").text
    assert [path for path, text in pages.items() if "counting otters" in text.lower()] == []
    assert "Kelp forests" in pages["download"]
    assert (
        client.get("/p/otters/talks/T1/").status_code == client.get("/p/otters/feeds/talks/T1.ics").status_code == 404
    )
    for path in ("", "calendar.ics"):
        text = client.get(me(conference, "lee") + path).text
        assert "Counting otters" in text and "/talks/T1/" not in text


def test_a_talk_that_is_made_internal_is_not_announced_as_cancelled(conference, client):
    publish(conference)
    move(conference, "T1", period="Afternoon")
    publish(conference)
    conference.talk_set.filter(code="T1").update(public=False)
    publish(conference)
    conference.talk_set.filter(code="T1").delete()
    publish(conference)
    pages = crawl(client, *PUBLIC)
    assert "/p/otters/changes/2/" in pages
    assert not any(re.search("Counting otters", text) for text in pages.values())
