from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from django.urls import reverse

from conference.domain.publishing.versions import publish
from conference.domain.records.proposals import propose_layout
from conference.models import Conference, Person
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme
from scheduling.jobs import precheck
from scheduling.programme import HARD, Programme, Settings, Span, Talk
from scheduling.timetable.rules import RULES, weights
from tests.conference.web.forms import submit
from tests.full_programme import ODD_ID, SPAN
from tests.support import small_programme


@pytest.mark.parametrize("lengths", [[20] * 60, [30] * 50 + [45] * 20 + [90] * 5, [60] * 400, [240, 25, 25]])
def test_the_proposed_layout_holds_the_talks(make_conference, web, lengths):
    talks = tuple(Talk(f"T{n}", minutes=(minutes,)) for n, minutes in enumerate(lengths))
    conference = make_conference(Programme(Settings("Bare"), talks=talks))
    assert web.get("/c/bare/").context["next"].name == "periods"
    assert submit(web, "/c/bare/periods/lay-out/").url == "/c/bare/"
    assert precheck(load_programme(conference), "timetable") == []
    assert "Solve now" in web.get("/c/bare/").text


def test_a_cancellation_makes_repair_the_next_step(make_conference, web):
    conference = make_conference(small_programme(), "small")
    text = web.get("/c/small/").text
    assert "Look it over, then publish" in text and "wishes can be attended" in text
    submit(
        web,
        f"/c/small/people/{conference.person_set.get(code='lee').pk}/",
        unavailable=conference.period_set.first().pk,
    )
    assert "Repair with the fewest moves" in web.get("/c/small/").text
    web.post("/c/small/solves/", {"job": "timetable", "mode": "repair"})
    assert "A solve is under way" in web.get("/c/small/").text


def test_several_rooms(conference, web):
    web.post("/c/otters/rooms/several/", {"rooms": "Great Hall, 200\n\nRoom 12\nDen\t8"})
    added = [(room.id, room.capacity) for room in load_programme(conference).rooms[3:]]
    assert added == [("Great Hall", 200), ("Room 12", None), ("Den 2", 8)]


def test_the_overview_links_what_is_in_the_way(make_conference, web):
    small = small_programme()
    people = tuple(
        replace(person, unavailable=("Morning", SPAN)) if person.id == "lee" else person for person in small.people
    )
    conference = make_conference(replace(small, people=people, timetable=()), "tight")
    text = web.get("/c/tight/").text
    assert "Something does not fit yet" in text and "Lee Madeup presents 2 talks" in text
    assert f"/c/tight/talks/{conference.talk_set.get(code='T1').pk}/" in text
    submit(web, f"/c/tight/people/{conference.person_set.get(code='lee').pk}/", unavailable=[])
    assert "Make themed sessions" in web.get("/c/tight/").text


@pytest.mark.parametrize(
    ("example", "step"),
    [
        ("edis", "timetable"),
        ("tripathy", "timetable"),
        ("winter-school", "seats"),
        ("board", "groups"),
    ],
)
def test_an_example_is_ready_to_solve(web, example, step):
    context = web.post("/", {"example": example}, follow=True).context
    assert context["next"].name == step and step in context["jobs"] and context["blocked"] == []


def test_changing_one_rule_keeps_the_others(conference, web):
    before = weights(load_programme(conference))
    changes = {"clashes": "nice", "hops": "off", "overflow": "must", "missed": "custom", "missed-weight": "7"}
    submit(web, "/c/otters/rules/", **changes)
    after = weights(load_programme(conference))
    del before["hops"]
    assert "hops" not in after
    assert after.items() >= (before | {"clashes": RULES["clashes"].nice, "overflow": HARD, "missed": 7}).items()
    web.post("/c/otters/rules/", {"reset": ""})
    assert load_programme(conference).rules == ()


def test_every_rule_can_be_off_and_idle_preferences_say_so(conference, web):
    assert "This rule is off" not in web.get("/c/otters/rules/preferences/").text
    web.post("/c/otters/rules/", dict.fromkeys(RULES, "off"))
    assert weights(load_programme(conference)) == {"constraints": 1}  # Each of those has a weight of its own.
    assert RULES["track_room"].sentence in web.get("/c/otters/rules/preferences/").text


def test_a_copy_moves_a_year_on_and_leaves_the_answers(conference, member, web):
    member("viewer")
    before = load_programme(conference)
    submit(web, "/c/otters/settings/copy/", name="Next", keep=["team", "talks"])
    copy = Conference.objects.get(slug="next")
    programme, year = load_programme(copy), timedelta(weeks=52)
    assert programme.periods[0].start == datetime(2028, 5, 1, 9)
    assert programme.talk[ODD_ID].unavailable == ("Morning", Span(SPAN.start + year, SPAN.end + year))
    assert programme.preferences[0].times == ("Morning", "2028-05-01")
    assert (programme.people, programme.wishes, programme.timetable, programme.rooms) == ((), (), (), before.rooms)
    assert sorted(copy.membership_set.values_list("role", flat=True)) == ["owner", "viewer"]
    assert load_programme(conference) == before


def test_deleting_a_conference_needs_its_name(conference, web):
    assert "Nothing has been deleted" in web.post("/c/otters/settings/delete/", {"slug": "otter"}).text
    assert web.post("/c/otters/settings/delete/", {"slug": "otters"}).url == "/"
    assert web.get("/c/otters/").status_code == 404
    web.post(f"/deleted/{conference.pk}/", {"purge": ""})
    assert not Conference.objects.exists() and not Person.objects.exists()


def test_shortening_a_period_leaves_its_last_talks_without_a_place(make_conference, web):
    conference = make_conference(small_programme(), "small")
    url, change = f"/c/small/periods/{conference.period_set.first().pk}/", {"end": "2027-05-03T09:30"}
    submit(web, url, **change, confirmed=str(submit(web, url, **change).context["form"].unconfirmed))
    assert {placement.talk for placement in load_programme(conference).timetable} == {"T1", "T3"}
    assert "2 of 4 placed" in web.get("/c/small/").text
    move = {"seen": 1, "meeting": {"talk": "T2"}, "to": {"period": "Afternoon", "slot": 1, "room": "Hall A"}}
    address = f"/api/v1/conferences/small/timetables/{conference.timetable_id}/move/"
    assert web.post(address, move, content_type="application/json").status_code == 200
    assert "talk without a place" in web.get(reverse("report", args=["small"])).text


def test_changes_after_publishing_are_the_next_step(make_conference, web):
    conference = make_conference(small_programme(), "small")
    publish(conference)
    assert "Your programme is public" in web.get("/c/small/").text
    submit(web, f"/c/small/talks/{conference.talk_set.first().pk}/", title="Recounting otters")
    assert "Publish your changes" in web.get("/c/small/").text


@pytest.mark.parametrize(
    ("outcome", "words", "shown"),
    [("impossible", "See why, and choose a fix", (True, False)), ("optimal", "have changed since", (False, True))],
)
def test_the_overview_knows_the_last_solve_until_the_data_changes(make_conference, web, outcome, words, shown):
    small = small_programme()
    conference = make_conference(replace(small, timetable=small.timetable[outcome == "impossible" :]), "small")
    web.post("/c/small/solves/", {"job": "timetable"})
    conference.refresh_from_db()
    conference.solve_set.update(
        status="done", outcome=outcome, timetable=conference.timetable, input_revision=conference.input_revision
    )
    before = web.get("/c/small/").text
    submit(web, f"/c/small/rooms/{conference.room_set.first().pk}/", capacity="90")
    after = web.get("/c/small/").text
    assert (words in before, words in after) == shown


def test_a_timetable_that_cannot_be_completed_is_repaired_not_replaced(make_conference, web):
    conference = make_conference(small_programme(), "small")
    periods = list(conference.period_set.values_list("pk", flat=True))
    submit(web, f"/c/small/people/{conference.person_set.get(code='lee').pk}/", unavailable=periods)
    text = web.get("/c/small/").text
    assert "Something does not fit yet" in text and 'value="repair"' in text and 'value="full"' not in text


def test_the_proposed_days_are_in_the_week_of_peoples_absences(conference):
    conference.period_set.all().delete()
    with conference_write(conference):
        conference.person_set.update(unavailable=["2099-02-06T00:00/2099-02-07T00:00"])
    assert propose_layout(conference).first_day.isoformat() == "2099-02-02"
