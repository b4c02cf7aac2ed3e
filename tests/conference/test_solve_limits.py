"""Every way to a solve refuses a conference that is too large, and names its size."""

from dataclasses import replace
from threading import Event

import pytest
from django.core.management import CommandError, call_command

from benchmarks.large_cases import workshops
from conference.domain.solves import attempts
from conference.domain.solves.requests import start_solve, stop_solve
from conference.models.solves import Solve
from scheduling import Result, Round
from tests.support import run_solve, small_programme, wait_for

SIZE = "10,003 meetings"


@pytest.fixture
def vast(make_conference):
    programme = small_programme()
    talks = (replace(programme.talks[0], runs=100, parts=100), *programme.talks[1:])
    return make_conference(replace(programme, talks=talks), "vast")


def test_the_page_and_the_api_refuse_before_queueing(web, api, vast):
    assert SIZE in web.post("/c/vast/solves/", {"job": "timetable"}, follow=True).text
    answer = api.post("/api/v1/conferences/vast/solves/", {"job": "timetable"})
    assert answer.status_code == 400
    assert SIZE in answer.content.decode()
    assert not Solve.objects.exists()


def test_the_overview_names_the_size_in_place_of_its_checks(web, vast, monkeypatch):
    for check in ("precheck", "quick_test"):
        monkeypatch.setattr(f"conference.domain.conferences.checklist.{check}", lambda *_: pytest.fail("It checked."))
    assert SIZE in web.get("/c/vast/").text


def test_the_groups_page_names_the_size(web, make_conference, settings):
    make_conference(replace(small_programme(), rounds=(Round("r", 2),)), "crowd")
    settings.MAX_SOLVE_MEGABYTES = 0
    assert "people to mix in 1 round" in web.get("/c/crowd/groups/", follow=True).text


def test_a_worker_keeps_its_own_limit(web, conference, settings):
    url = web.post("/c/otters/solves/", {"job": "timetable"}).url
    settings.MAX_SOLVE_MEGABYTES = 0
    assert run_solve(Solve.objects.get()).status == "failed"
    assert "too large to solve" in web.get(url).text


def test_the_command_refuses_and_writes_nothing(tmp_path):
    (tmp_path / "periods.csv").write_text("period,start,end,slots\nP,2027-05-03T09:00,2027-05-03T10:00,1\n")
    (tmp_path / "rooms.csv").write_text("room\nA\n")
    (tmp_path / "talks.csv").write_text("talk,minutes,runs\n" + "".join(f"T{n},60,100\n" for n in range(100)))
    with pytest.raises(CommandError, match="10,000 meetings"):
        call_command("solve", tmp_path, out=tmp_path / "answer")
    assert not (tmp_path / "answer").exists()


@pytest.mark.parametrize("page", ["timetable/edit/", "timetable/report/"])
def test_the_editor_and_the_report_name_the_size(web, vast, page):
    assert web.get(f"/c/vast/{page}").url == "/c/vast/"
    assert web.get("/c/vast/").text.count(SIZE) > 1


def test_the_editor_gets_no_offers(api, vast):
    vast.refresh_from_db()
    answer = api.get(f"/api/v1/conferences/vast/timetables/{vast.timetable_id}/offers/?talk=T1")
    assert (answer.status_code, SIZE in answer.content.decode()) == (400, True)


def test_the_seats_pages_name_the_size_but_still_list_and_print(web, api, make_conference, settings):
    talk = make_conference(workshops(12, 4, 2), "crowd").talk_set.first()
    settings.MAX_SOLVE_MEGABYTES = 0
    for page in ("", "workshops/", f"workshops/{talk.pk}/1/"):
        assert web.get(f"/c/crowd/seats/{page}").url == "/c/crowd/"
    for answer in (
        api.get("/api/v1/conferences/crowd/seats/summary/"),
        api.post("/api/v1/conferences/crowd/seats/promote/", {}),
    ):
        assert "12 people can choose among 8 runs" in answer.content.decode()
    assert [web.get(f"/c/crowd/seats/{page}").status_code for page in ("people/", "slips/")] == [200, 200]


def test_stop_is_seen_while_an_incumbent_is_being_checked(transactional_db, conference, monkeypatch):
    solve, checking, seen = start_solve(conference, "timetable"), Event(), Event()

    def endless_check():
        checking.set()
        seen.wait()
        return Result("unknown")

    def solver(_programme, _job, control, **_):
        control.report(1, None, endless_check)
        checking.wait()
        stop_solve(solve)
        try:
            wait_for(control.cancelled)
        finally:
            seen.set()
        return Result("unknown")

    monkeypatch.setattr(attempts.jobs, "solve", solver)
    attempts.run_attempt(solve.attempts.get().pk)
    solve.refresh_from_db()
    assert (solve.status, solve.message) == ("cancelled", "")
