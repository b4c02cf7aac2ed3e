from dataclasses import replace
from html import unescape
from re import findall

import pytest

from conference.storage.programmes import load_programme
from scheduling.common.sessions import sessions
from scheduling.programme import Person
from tests.papers import THEMES, changed, paper_programme

BOARD = "/c/shore/timetable/sessions/"
TABLE = f"{BOARD}names/"


@pytest.fixture
def conference(make_conference):
    """A kelp paper and a beaver paper are in each other's sessions."""
    programme = changed(paper_programme(), "timetable", T3={"period": "PM"}, T9={"period": "AM"})
    return make_conference(replace(programme, people=(*programme.people, Person("twin", "Ada Example"))), "shore")


def sessions_of(conference):
    conference.refresh_from_db()
    return sessions(load_programme(conference))


def table(web, **changes):
    """Returns what the table's form would post."""
    page = web.get(TABLE).context
    fields = {field.html_name: field.value() for row in page["rows"] for field in row.form}
    return fields | {"seen": page["timetable"].edits} | changes


def test_the_board_leads_from_the_talk_that_fits_least_to_a_swap_which_can_be_undone(web, conference):
    url = web.get(BOARD).context["cards"][0]["better_url"]
    page = web.get(url)
    best = page.context["destinations"][0]
    assert "Swap with" in page.text and best["chosen"] == '[["T3",1,1]]'
    done = web.post(url, {"seen": 0, "to": best["key"], "partners": best["chosen"]}, follow=True)
    assert "in exchange for “Why urchins raze kelp forests”" in done.text
    assert [meeting.talk.id for meeting in sessions_of(conference)[0].meetings] == ["T1", "T2", "T3"]
    web.post(BOARD, {"undo": ""})
    assert sessions_of(conference)[0].meetings[2].talk.id == "T9"


def test_the_board_leads_a_lone_talk_into_spare_time(web, make_conference):
    programme = paper_programme()
    kept = tuple(placement for placement in programme.timetable if placement.key[0] not in {"T2", "T3", "T6"})
    conference = make_conference(replace(programme, timetable=kept), "shore")
    board = web.get(BOARD)
    url = board.context["cards"][0]["better_url"]
    best = web.get(url).context["destinations"][0]
    assert "Alone" in board.text and best["chosen"] == "[]"
    web.post(url, {"seen": 0, "to": best["key"], "partners": best["chosen"]})
    assert [len(session.meetings) for session in sessions_of(conference)] == [3, 3, 3]


def test_a_locked_session_is_pinned_and_is_offered_to_no_talk(web, conference):
    url = web.get(BOARD).context["cards"][0]["better_url"]
    web.post(BOARD, {"seen": 0, "lock": '["PM","East"]'})
    assert all(meeting.placement.pinned for meeting in sessions_of(conference)[2].meetings)
    assert '["PM","East"]' not in [each["key"] for each in web.get(url).context["destinations"]]
    web.post(BOARD, {"seen": 1, "unlock": '["PM","East"]'})
    assert "Locked" not in web.get(BOARD).text


@pytest.mark.parametrize("data", [{}, {"seen": 0, "lock": "[1]"}, {"seen": "x", "lock": '["AM","East"]'}])
def test_a_garbled_form_is_refused(web, conference, data):
    assert "could not be read" in web.post(BOARD, data, follow=True).text
    assert web.get(f"{BOARD}move/?meeting=[").status_code == 404


def test_the_table_saves_what_was_typed_and_then_fills_the_gaps(web, conference):
    web.post(TABLE, table(web, **{"1-name": "<b>Up</b>", "1-chairs": "Lee Example; kim@example.org"}, action="names"))
    web.post(TABLE, table(web, action="authors"))
    every = sessions_of(conference)
    assert (every[1].name, every[1].chairs, every[3].name) == ("<b>Up</b>", ("A12", "A11"), "Salt Marshes")
    assert all(session.name and session.chairs for session in every)
    assert "<b>Up<" not in web.get(TABLE).text + web.get(BOARD).text
    assert "Nothing changed" in web.post(TABLE, table(web), follow=True).text


def test_a_suggestion_is_taken_without_javascript(web, conference):
    offered = [unescape(value) for value in findall(r'name="take"\s+value="(.*?)"', web.get(TABLE).text)]
    web.post(TABLE, table(web, take=next(value for value in offered if value.startswith('["3-name"'))))
    assert sessions_of(conference)[3].name == "Salt Marshes"


def test_an_unknown_or_ambiguous_chair_saves_nothing_and_loses_nothing(web, conference):
    page = web.post(TABLE, table(web, **{"0-name": "Kelp", "1-chairs": "Nemo", "2-chairs": "Ada Example"}))
    for text in ('value="Kelp"', 'value="Nemo"', "Nothing is called", "Ada Example [twin]"):
        assert text in page.text
    assert not any(session.name for session in sessions_of(conference))


def test_a_clash_is_saved_and_shown(web, conference):
    page = web.post(TABLE, table(web, **{"1-chairs": "Ada Example [A1]"}), follow=True)
    assert 'value="Ada Example [A1]"' in page.text
    assert all("Ada Example has a talk in East at that time." in each.text for each in (page, web.get(BOARD)))


def test_the_board_replaces_a_chair_who_clashes_with_one_press(web, conference):
    web.post(TABLE, table(web, **{"1-chairs": "Ada Example [A1]"}))
    assert "Replace these chairs" in web.get(BOARD).text
    page = web.post(BOARD, {"seen": 1, "replace_chairs": ""}, follow=True)
    assert "Ada Example can no longer chair West" in page.text and "Replace these chairs" not in page.text
    assert [len(session.chairs) for session in sessions_of(conference)] == [0, 1, 0, 0]


def test_two_editors_of_the_table_disturb_each_other_only_in_one_row(web, conference):
    stale = table(web)
    web.post(TABLE, stale | {"0-name": "First"})
    web.post(TABLE, stale | {"1-name": "Second"})
    refused = web.post(TABLE, stale | {"0-name": "Third"})
    assert "got there first" in refused.text and 'value="Third"' in refused.text
    assert [session.name for session in sessions_of(conference)[:2]] == ["First", "Second"]


def test_a_pool_of_known_and_new_people_chairs_the_sessions(web, conference):
    web.post(f"{BOARD}pool/", {"people": ["Mona Madeup; Nuru Madeup; Ben Example"]})
    assert conference.person_set.filter(can_chair=True).count() == 3
    web.post(f"{BOARD}pool/", {"people": ["Mona Madeup", "Nuru Madeup"]})
    web.post(TABLE, table(web, action="pool"))
    chairs = [conference.person_set.get(code=session.chairs[0]).name for session in sessions_of(conference)]
    assert sorted(chairs) == ["Mona Madeup"] * 2 + ["Nuru Madeup"] * 2


def test_the_api_does_the_same(api, conference):
    root = f"/api/v1/conferences/shore/timetables/{conference.timetable_id}/"
    first = api.get(f"{root}sessions/").data["results"][0]
    assert (first["fits_least"]["talk"], first["fits_better_in"]) == ("T9", {"period": "PM", "room": "East"})
    best = api.get(f"{root}destinations/?talk=T9").data["results"][0]
    move = {"meeting": first["fits_least"], "to": first["fits_better_in"], "partners": best["options"][0]["partners"]}
    assert api.post(f"{root}exchange/", move | {"seen": 0}).data["edits"] == 1
    assert api.post(f"{root}name-sessions/", {"seen": 1}).data["done"] == "Named 4 sessions"
    assert api.post(f"{root}assign-chairs/", {"seen": 2, "among": "pool"}).status_code == 400
    assert api.post(f"{root}assign-chairs/", {"seen": 2, "among": "authors"}).status_code == 200
    label = {"period": "AM", "room": "East", "name": "Weeds", "chairs": ["A2"]}
    assert api.post(f"{root}label-sessions/", {"seen": 3, "sessions": [label | {"room": "Loft"}]}).status_code == 400
    api.post(f"{root}label-sessions/", {"seen": 3, "sessions": [label]})
    listed = api.get(f"{root}sessions/").data["results"]
    assert [each["name"] for each in listed] == ["Weeds", *list(THEMES)[1:]]
    assert [each["problems"] for each in listed] == [["Ben Example has a talk in this session."], [], [], []]
    assert "Kelp Forests" in listed[0]["other_names"] and len(listed[0]["other_chairs"]) == 3
    api.post(f"{root}lock/", {"seen": 4, "session": {"period": "AM", "room": "East"}, "locked": True})
    assert [each["locked"] for each in api.get(f"{root}sessions/").data["results"]] == [True, False, False, False]
