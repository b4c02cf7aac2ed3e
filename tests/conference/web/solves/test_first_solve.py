"""The first solve of an installation, whose search another process is still compiling."""

from dataclasses import replace

import pytest

from conference.domain.solves import attempts
from conference.domain.solves.queries import in_use
from conference.domain.solves.requests import start_solve
from conference.storage.programmes import load_programme
from scheduling import compiling, jobs
from scheduling.result import Result
from scheduling.timetable.evaluation.assessment import assess
from tests.support import run_solve, small_programme


@pytest.fixture
def solve(make_conference, monkeypatch):
    jobs.warm_up("timetable")
    monkeypatch.setattr(compiling, "is_compiling", lambda job: True)
    return start_solve(make_conference(replace(small_programme(), timetable=()), "new"), "timetable")


def test_the_page_offers_a_first_timetable_and_stop_puts_it_into_use(web, solve, monkeypatch):
    url, pages, watchers = f"/c/new/solves/{solve.pk}/", [], []
    monkeypatch.setattr(attempts._Watcher, "_repeat", lambda watcher, *_: watchers.append(watcher))

    def stop_while_waiting(job, stopped):
        watchers[0]._beat()
        pages.append(web.get(url).text)
        web.post(f"{url}stop/")
        return False

    monkeypatch.setattr(compiling, "finish_compiling", stop_while_waiting)

    solve = run_solve(solve)

    assert "A first answer is ready" in pages[0]
    assert "The solver is being compiled" in pages[0]
    assert (solve.status, solve.activity, in_use(solve)) == ("cancelled", "", True)
    assert assess(load_programme(solve.conference)).valid


def test_the_first_timetable_is_kept_if_the_compiled_search_ends_without_one(solve, monkeypatch):
    def finish(job, stopped):
        monkeypatch.setattr(jobs, "solve", lambda *args, **how: Result("unknown"))
        return True

    monkeypatch.setattr(compiling, "finish_compiling", finish)

    assert run_solve(solve).complete
