from datetime import datetime

from conference.domain.publishing.versions import publish
from scheduling.programme import Wish
from tests.conference.web.programmes import edit


def star(client, link, **stars):
    return client.post(f"/api/v1{link}stars/", {"stars": stars}, content_type="application/json")


def test_stars_are_wishes_and_reach_the_personal_page(conference, client, me):
    edit(conference, wishes=(Wish("ada", "T1", 2), Wish("ada", "T2")))
    publish(conference)
    answer = star(client, me(conference, "ada"), T1=True, T2=False, T4=True, gone=True)
    assert answer.json()["talks"] == ["T1", "T4"]
    assert dict(conference.wish_set.values_list("talk__code", "weight")) == {"T1": 2, "T4": 1}
    page = client.get(me(conference, "ada"))
    assert "/talks/T4/" in page.text and "/talks/T2/" not in page.text
    assert all("no-store" in each["Cache-Control"] and "private" in each["Cache-Control"] for each in (answer, page))


def test_stars_do_not_get_round_a_deadline(conference, client, ask, me):
    ask(conference, "wishes")
    publish(conference)
    conference.questionnaire_set.update(deadline=datetime(2020, 1, 1))
    assert star(client, me(conference, "kim"), T4=True).status_code == 409
    stars = client.get(f"/api/v1{me(conference, 'kim')}stars/").json()
    assert (stars["is_open"], stars["talks"]) == (False, [])


def test_calendars_of_one_talk_and_of_stars(conference, client):
    publish(conference)
    one, some = (client.get(f"/p/otters/feeds/{path}") for path in ("talks/T1.ics", "stars.ics?talks=T1,T3,gone"))
    assert [each.text.count("BEGIN:VEVENT") for each in (one, some)] == [1, 2]
    assert some["Cache-Control"].startswith("private")
    assert 'href="webcal://' in client.get("/p/otters/").text


def test_public_pages_are_the_same_for_everyone(conference, client, web):
    publish(conference)
    anonymous, organiser = client.get("/p/otters/"), web.get("/p/otters/")
    assert anonymous.content == organiser.content and "Cookie" not in organiser["Vary"]
    unchanged = client.get("/p/otters/", headers={"If-None-Match": anonymous["ETag"]})
    assert (unchanged.status_code, unchanged["Content-Security-Policy"]) == (304, anonymous["Content-Security-Policy"])
