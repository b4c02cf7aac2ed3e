from dataclasses import replace

import pytest

from conference.domain.mail.unsubscribing import set_unsubscribed
from tests.papers import changed, paper_programme

PAGE, API = "/c/shore/outbox/presenters/", "/api/v1/conferences/shore/presenter-mail/"
HOSTILE = "{name} {{ 7|add:7 }} <b>&\nBcc: x@example.org"


@pytest.fixture
def conference(make_conference):
    """Ada has two papers. Cem has no address but a co-author who has, Dea has neither, and T12 has no place."""
    programme = changed(paper_programme(), "people", A3={"email": ""}, A4={"email": ""})
    programme = changed(
        programme, "talks", T7={"presenters": ("A1",)}, T3={"authors": ("A3", "A7", "A8")}, T2={"title": HOSTILE}
    )
    return make_conference(replace(programme, timetable=programme.timetable[:-1]), "shore")


def messages(api):
    return {message["person"]: message for message in api.get(API).data["messages"]}


def send(api):
    return api.post(f"{API}send/", {"stamp": api.get(API).data["stamp"]})


def test_each_gets_their_own_talks_and_those_left_out_are_named(api, web, conference):
    assert (
        "Dear Ada Example,\n\nThe programme of Shore Science is ready. This is your part in it:\n\n"
        "Mapping kelp forests by air\nMonday 3 May 2027, 09:00–09:20\nRoom: East\n\n"
        "Beaver dams against floods\nMonday 3 May 2027, 14:00–14:20\nRoom: East\n\nTimes are in the zone Europe/Oslo."
    ) in messages(api)["A1"]["body"]
    assert [person for person, message in messages(api).items() if "urchins" in message["body"]] == ["A7"]
    data = api.get(API).data
    assert (data["without_address"], data["unreached"], data["unplaced"]) == (["A4", "A3"], ["T4"], ["T12"])
    page = web.get(PAGE).text
    assert "No one can be told about 1 talk" in page and "Dea Example" in page and "Send 9 mails" in page
    api.patch(API, {"recipients": "authors"})
    assert [person for person, message in messages(api).items() if "urchins" in message["body"]] == ["A7", "A8"]


def test_text_stays_text(api, web, conference):
    api.patch(API, {"subject": "{title} in {Room}", "body": "{% now 'Y' %} {name.__class__} {}\r\n\r\n{title}"})
    one_line = " ".join(HOSTILE.split())
    assert messages(api)["A2"]["body"] == f"{{% now 'Y' %}} {{name.__class__}} {{}}\n\n{one_line}\n"
    assert messages(api)["A2"]["subject"] == f"{one_line} in East"
    assert messages(api)["A1"]["subject"] == "Mapping kelp forests by air; Beaver dams against floods in East"
    assert "<b>&" not in web.get(PAGE).text


def test_a_mistyped_placeholder_is_refused_and_the_text_kept(web, conference):
    page = web.post(PAGE, {"recipients": "presenters", "subject": "Hello", "body": "In {rooom}", "send": "x"})
    assert "Did you mean &quot;room&quot;?" in page.text and "In {rooom}" in page.text
    assert not conference.mail_set.exists()


def test_only_what_was_previewed_is_sent(web, conference, can_mail):
    shown = web.get(PAGE).context
    form = shown["form"].initial | {"send": shown["mailing"].stamp}
    assert "Nothing was sent" in web.post(PAGE, form | {"subject": "Other"}, follow=True).text
    assert web.get(PAGE).context["form"].initial["subject"] == "Other"
    assert "9 mails are in the outbox" in web.post(PAGE, form, follow=True).text
    assert "Carbon in salt marshes" in conference.mail_set.get(to="jon@example.org").body


def test_sending_again_reaches_only_those_with_news(api, conference, can_mail):
    api.patch(API, {"subject": "At {time}"})
    assert send(api).data == {"queued": 9}
    assert send(api).status_code == 400
    root = f"/api/v1/conferences/shore/timetables/{conference.timetable_id}/"
    api.post(f"{root}move/", {"seen": 0, "meeting": {"talk": "T10"}, "to": {"period": "PM", "room": "West", "slot": 5}})
    assert send(api).data == {"queued": 1}
    api.post(f"{root}undo/")
    assert send(api).data == {"queued": 1}
    assert [mail.subject for mail in conference.mail_set.filter(to="jon@example.org")] == [
        "At 14:00",
        "At 14:40",
        "At 14:00",
    ]


def test_mail_that_was_only_kept_is_offered_again_once_there_is_a_server(api, conference, settings):
    send(api)
    assert send(api).status_code == 400
    settings.HAS_MAIL_SERVER = True
    assert send(api).data == {"queued": 9}


def test_a_co_author_hears_in_place_of_one_who_has_unsubscribed(api, conference):
    set_unsubscribed(conference.person_set.get(code="A7"), "gus@example.org", True)
    assert [person for person, message in messages(api).items() if "urchins" in message["body"]] == ["A8"]
