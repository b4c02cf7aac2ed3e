from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pytest_django.asserts import assertContains, assertNotContains

from conference.domain.timetables import reports
from conference.storage.programmes import edit_timetable, load_programme, save_programme
from scheduling.programme import Room, SessionLabel
from tests.support import small_programme
from tests.timetable_support import solved

ROOT = "/c/otters/timetable/"
SESSION = f"{ROOT}session/?period=Morning&room=Hall+A"
READ = ["", "report/", "report/missed/", "ask/", "runs/", "sessions/", "compare/", "all/"]


@pytest.mark.parametrize(("role", "reading", "editing"), [("editor", 200, 200), ("viewer", 200, 403), (None, 404, 404)])
def test_roles(conference, member, role, reading, editing):
    web, _ = member(role)
    assert {web.get(ROOT + page).status_code for page in READ} == {reading}
    assert {web.get(address).status_code for address in (f"{ROOT}edit/", SESSION)} == {editing}
    if role != "editor":
        posts = ["all/", *(f"{conference.timetable_id}/{verb}/" for verb in ("rename", "copy", "delete", "use"))]
        assert {web.post(ROOT + path).status_code for path in posts} == {editing}


def test_an_empty_conference_says_how_to_get_a_timetable(web, make_conference):
    conference = make_conference(replace(small_programme(), timetable=()), "otters")
    assert {web.get(ROOT + page).status_code for page in READ} == {200}
    assertContains(web.get(ROOT), "Start an empty timetable")
    web.post(f"{ROOT}all/")
    conference.refresh_from_db()
    assert conference.timetable.name == "By hand"
    assertContains(web.get(f"{ROOT}report/"), "Without a place:")


def test_only_this_conferences_timetables_can_be_named(web, conference, make_conference):
    foreign = make_conference(small_programme(), "beavers").timetable_id
    for given in (foreign, "x", "²", "9" * 5000):
        assert web.get(ROOT, {"timetable": given}).status_code == 404
        assert web.get(f"{ROOT}compare/", {"b": given}).status_code == 404


@pytest.mark.parametrize("query", [{"room": "Hall B"}, {"track": "Coasts", "view": "list"}, {"q": "KIM"}])
def test_the_grid_is_filtered(web, conference, query):
    page = web.get(ROOT, query)
    assertContains(page, f'href="/c/otters/talks/{conference.talk_set.get(code="T3").pk}/">Kelp forests')
    assertNotContains(page, "Counting otters")


def test_the_report_names_people_rooms_and_broken_rules(web, make_conference):
    base = small_programme()
    rooms = (Room("Hall A", unavailable=("Morning",)), Room("Hall B", capacity=1))
    make_conference(replace(base, rooms=rooms), "otters")
    page = web.get(f"{ROOT}report/")
    for text in (
        "3 of 4 wishes",
        "Ada Example",
        "draws 2 people, but Hall B holds 1",
        "Hall A is closed",
        "heat-clash",
    ):
        assertContains(page, text)
    assertContains(web.get(ROOT), "⚠ Hall A is closed")


def test_the_report_shows_what_solving_gains(web, conference):
    assertContains(web.get(f"{ROOT}report/"), "See what solving would gain")
    solved(conference)
    assertContains(web.get(f"{ROOT}report/"), "With “Solve 1” it is 4: solving gains 1.")


def reads_wishes(queries):
    return any("conference_wish" in query["sql"] and '"weight"' in query["sql"] for query in queries)


def count_as(monkeypatch, *limits):
    for limit in limits:
        monkeypatch.setattr(f"conference.storage.programmes.{limit}", 2)


def test_a_large_conference_is_announced_only_where_seats_are_given(web, conference, monkeypatch):
    count_as(monkeypatch, "_QUICK_WISHES")
    assertContains(web.get(f"{ROOT}report/"), "3 of 4 wishes")
    base = small_programme()
    save_programme(conference, replace(base, talks=tuple(replace(talk, seats=9) for talk in base.talks)))
    assertContains(web.get(f"{ROOT}report/"), "One moment")


def test_a_large_report_is_announced_and_then_kept(web, conference, monkeypatch):
    count_as(monkeypatch, "_QUICK_WISHES", "_SLOW_WISHES")
    assertContains(web.get(ROOT), "Counting otters")
    assertContains(web.get(f"{ROOT}report/"), "url=?wait=1")
    assertContains(web.get(f"{ROOT}report/?wait=1"), "3 of 4 wishes")
    assertContains(web.get(f"{ROOT}report/"), "3 of 4 wishes")


def test_a_worker_prepares_a_large_report(web, conference, monkeypatch):
    count_as(monkeypatch, "_QUICK_WISHES", "_SLOW_WISHES")
    answer = solved(conference)
    reports.prepare_summary(answer.solve.attempts.create(seed=1).pk)
    assertContains(web.get(f"{ROOT}report/?timetable={answer.pk}"), "4 of 4 wishes")


def test_compare_warns_of_edits_that_the_solve_did_not_see(web, conference):
    address = f"{ROOT}compare/?b={solved(conference).pk}"
    assertNotContains(web.get(address), "did not see")
    edit_timetable(conference.timetable, replace(small_programme(), timetable=small_programme().timetable[1:]))
    assertContains(web.get(address), "1 hand edit that Solve 1 did not see")


def test_compare_leaves_out_figures_that_are_zero_in_both(web, conference):
    address = f"{ROOT}compare/?b={solved(conference).pk}"
    assertNotContains(web.get(address), "Talks without a place")
    edit_timetable(conference.timetable, replace(small_programme(), timetable=small_programme().timetable[1:]))
    assertContains(web.get(address), "Talks without a place")


def test_the_list_copies_renames_and_deletes(web, conference, django_assert_max_num_queries):
    for _ in range(5):
        web.post(f"{ROOT}{conference.timetable_id}/copy/")
    newest, doomed = conference.timetable_set.all()[:2]
    web.post(f"{ROOT}{newest.pk}/rename/", {"name": "Plan B"})
    web.post(f"{ROOT}{doomed.pk}/delete/")
    with django_assert_max_num_queries(7):
        page = web.get(f"{ROOT}all/")
    assert [each.name for each in page.context["page"]] == ["Plan B", *["Copy of Uploaded"] * 3, "Uploaded"]


def test_a_session_is_named_and_a_stale_form_keeps_what_was_typed(web, conference):
    web.post(SESSION, {"seen": 0, "name": "Upstream", "chairs": ["Ada Example"]})
    stale = web.post(SESSION, {"seen": 0, "name": "Downstream"})
    for text in ("got there first", 'value="Downstream"', 'name="seen" value="1"'):
        assertContains(stale, text)
    assert load_programme(conference).session_labels == (SessionLabel("Morning", "Hall A", "Upstream", ("ada",)),)
    assertContains(web.get(ROOT), "Chair: Ada Example")


@pytest.mark.parametrize(
    "page",
    ["checks/", "versions/", "tracks/suggestions/?session=2", "timetable/ask/", "timetable/report/missed/?page=2"],
)
def test_a_slow_page_of_a_large_conference_is_announced(web, conference, monkeypatch, page):
    address = f"/c/{conference.slug}/{page}"
    assertNotContains(web.get(address), "One moment")
    count_as(monkeypatch, "_QUICK_WISHES", "_SLOW_WISHES")
    assertContains(web.get(address), "One moment")
    assertNotContains(web.get(f"{address}{'&' if '?' in page else '?'}wait=1"), "One moment")


def test_a_message_outlasts_the_waiting_page(web, conference, monkeypatch):
    count_as(monkeypatch, "_QUICK_WISHES", "_SLOW_WISHES")
    address = f"/c/{conference.slug}/versions/"
    assertContains(web.post(address, {"name": "First"}, follow=True), "One moment")
    assertContains(web.get(f"{address}?wait=1"), "“First” is published.")


@pytest.mark.parametrize("page", ["seats/", "groups/setup/", "export/", "timetable/", "timetable/runs/"])
def test_a_page_that_needs_no_wishes_reads_none(web, conference, monkeypatch, page):
    count_as(monkeypatch, "_QUICK_WISHES", "_SLOW_WISHES")
    with CaptureQueriesContext(connection) as queries:
        assertNotContains(web.get(f"/c/{conference.slug}/{page}"), "One moment")
    assert not reads_wishes(queries)
    with CaptureQueriesContext(connection) as queries:
        web.get(f"{ROOT}report/?wait=1")
    assert reads_wishes(queries)


def test_the_editors_board_leaves_out_what_has_been_deleted(web, conference):
    board = "/c/otters/timetable/edit/board/"
    drawn = web.get(board, {"day": "2027-05-03", "room": ["Hall B", "Gone"]}).json()
    assert drawn["rooms"] == ["Hall B"]
    assert "Kelp forests" in drawn["html"] and "Counting otters" not in drawn["html"]
    assert web.get(board, {"day": "soon", "room": "Hall B"}).json()["rows"] == []
