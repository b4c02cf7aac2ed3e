from dataclasses import fields, is_dataclass

import pytest
from django.urls import reverse

from conference.domain.conferences.fields import SETTINGS
from conference.domain.records.kinds import KINDS
from conference.domain.records.queries import rows_of
from conference.storage.programmes import load_programme
from scheduling.programme import HARD, Preference, Settings
from tests.conference.web.forms import filled, submit
from tests.full_programme import ODD_ID, SPAN


def address(conference, kind, code, page=""):
    return reverse(KINDS[kind].singular + page, args=["otters", rows_of(conference, KINDS[kind]).get(code=code).pk])


def test_every_field_of_the_programme_is_on_a_form():
    for value, described in [*((kind.value, kind.fields) for kind in KINDS.values()), (Settings, SETTINGS)]:
        names = {field.name for field in fields(value)} if is_dataclass(value) else set(value._fields)
        assert {field.name for field in described} - {"position", "purpose"} == names


def test_saving_any_form_untouched_changes_nothing(conference, web):
    before = load_programme(conference)
    urls = [reverse(k.singular, args=["otters", row.pk]) for k in KINDS.values() for row in rows_of(conference, k)]
    for url in [*urls, "/c/otters/settings/", "/c/otters/rules/", "/c/otters/talks/availability/"]:
        assert submit(web, url).status_code == 302, url
    conference.refresh_from_db()
    assert load_programme(conference) == before


def test_a_talk_needs_only_a_title_and_names(conference, web):
    url = "/c/otters/talks/new/"
    submit(web, url, title="Mink, or not?", presenters="ada example; Noor New", track="Visitors")
    submit(web, url, title="Mink, or not?", presenters="kim@example.org", track="visitors", minutes="1h")
    programme = load_programme(conference)
    first, second = programme.talk["mink-or-not"], programme.talk["mink-or-not-2"]
    assert (first.presenters, first.track, first.minutes) == (("ada", "noor-new"), "Visitors", (30,))
    assert (second.presenters, second.track, second.minutes) == (("kim",), "Visitors", (60,))
    assert (programme.person["noor-new"].name, programme.person["noor-new"].attends) == ("Noor New", False)


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"title": ""}, "title", "Give it a title"),
        ({"minutes": "soon"}, "minutes", "is not a length"),
        ({"minutes": "30; 40"}, "minutes", "2 lengths"),
        ({"id": "T1"}, "id", "is taken"),
        ({"after": "Nothing like it"}, "after", "Nothing is called"),
        ({"after": "a\0"}, "after", "Null"),
        ({"time_zone": "Mars"}, "time_zone", "not a time zone"),
        ({"runs": "101"}, "runs", "100"),
        ({"unavailable-from": "2027-05-03T10:00"}, "unavailable", "neither a period nor a span"),
    ],
)
def test_a_bad_talk_is_explained_and_nothing_is_saved(conference, web, changes, field, words):
    before = load_programme(conference)
    response = submit(web, "/c/otters/talks/new/", **{"title": "Mink", "presenters": "Noor New"} | changes)
    assert words in response.context["form"].errors[field][0]
    assert 'value="Noor New" checked' in response.text
    assert load_programme(conference) == before


def test_namesakes_must_be_told_apart(conference, web):
    submit(web, "/c/otters/people/new/", name="Ada Example")
    response = submit(web, "/c/otters/wishes/new/", person="Ada Example", talk="Tides for beginners")
    assert "Ada Example [ada]; Ada Example [ada-example]" in response.text
    submit(web, "/c/otters/wishes/new/", person="Ada Example [ada-example]", talk="Tides for beginners")
    assert ("ada-example", "T4", 1) in load_programme(conference).wishes


def test_a_colleagues_change_is_not_overwritten_unseen(conference, web):
    url = address(conference, "rooms", "Den")
    stale = filled(web, url)
    submit(web, url, capacity="14")
    response = web.post(url, stale | {"name": "Holt"})
    assert "Someone changed this" in response.text and 'value="Holt"' in response.text
    assert load_programme(conference).room["Den"].capacity == 14


def test_a_preference_is_added_from_its_talk(conference, web):
    url = "/c/otters/rules/preferences/new/?about=talk&subject=T3"
    assert "Give either times or rooms" in submit(web, url).text
    submit(web, url, **{"times-day": "2027-05-03", "penalty": "must", "wanted": "on"})
    assert load_programme(conference).preferences[-1] == Preference("talk", "T3", ("2027-05-03",), (), True, HARD)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("talks/?q=kelp", ["T3"]),
        ("talks/?q=madeup+weirs", ["T2"]),
        ("talks/?track=Coasts", ["T3", "T4"]),
        ("talks/?show=workshop", [ODD_ID]),
        ("talks/?q=%25", []),
        ("people/?q=ørn", ["zoe"]),
        ("people/?show=presenters", ["lee", "kim", "zoe"]),
    ],
)
def test_search(conference, web, query, found):
    assert [row.code for row in web.get(f"/c/otters/{query}").context["page"]] == found


def test_text_stays_text(conference, web):
    for url in ("/c/otters/talks/", "/c/otters/wishes/matrix/", address(conference, "talks", ODD_ID, "-delete")):
        assert "<b>" not in (text := web.get(url).text) and "&lt;b&gt;prints" in text


def test_deleting_asks_first_and_says_what_goes(conference, web):
    url = address(conference, "talks", "T1", "-delete")
    assert dict(web.get(url).context["consequences"]) == {
        "Wishes are deleted": 1,
        "Talks lose their place in the timetable in use": 1,
        "Other talks' rules about it are dropped": 1,
        "Its preferred times and rooms are deleted": 1,
        "Your own rules about it alone are deleted": 1,
        "Your own rules no longer name it": 1,
    }
    assert "T1" in load_programme(conference).talk
    web.post(url)
    assert "T1" not in load_programme(conference).talk


def test_a_deleted_id_does_not_come_back_with_a_namesake(conference, web):
    for kind, code in (("periods", "Morning"), ("rooms", "Den"), ("people", "kim"), ("talks", "T1")):
        web.post(address(conference, kind, code, "-delete"))
    submit(web, "/c/otters/periods/new/", id="Morning", start="2027-05-03T08:00", end="2027-05-03T09:00")
    submit(web, "/c/otters/rooms/new/", id="Den")
    submit(web, "/c/otters/people/new/", id="kim")
    programme = load_programme(conference)
    assert [period.id for period in programme.periods] == ["Morning", "Afternoon", "Evening"]
    assert programme.talk[ODD_ID].unavailable == (SPAN,)
    assert programme.rounds[0].rooms == ("Hall A",)
    assert not conference.preference_set.exists()


def test_the_grid_changes_only_the_ticks_that_were_changed(conference, web):
    url, talk = "/c/otters/talks/availability/", conference.talk_set.get(code=ODD_ID).pk
    morning, afternoon, evening = conference.period_set.values_list("pk", flat=True)
    stale = filled(web, url)
    submit(web, url, away=[f"{talk}-{morning}", f"{talk}-{evening}"])
    web.post(url, stale | {"away": [f"{talk}-{afternoon}", "junk"]})
    assert load_programme(conference).talk[ODD_ID].unavailable == (SPAN, "Evening", "Afternoon")
