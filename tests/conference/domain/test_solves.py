from dataclasses import replace
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from conference.domain.history.undo import undo
from conference.domain.solves import answers, attempts
from conference.domain.solves.queries import SolveOptions, in_use, left_out, result_of
from conference.domain.solves.requests import start_solve, stop_solve
from conference.errors import Conflict, Refused, TooMany
from conference.models.solves import Attempt
from conference.storage.programmes import edit_timetable, load_programme, save_groups, save_programme
from conference.storage.snapshots import pack
from scheduling.programme import GroupPlace, Round, SessionLabel
from scheduling.result import Result
from tests.support import run_solve, small_programme


@pytest.fixture
def unsolved(make_conference):
    return make_conference(replace(small_programme(), timetable=()))


def impossible_programme():
    programme = small_programme()
    people = tuple(replace(p, unavailable=("Morning", "Afternoon")) if p.id == "lee" else p for p in programme.people)
    return replace(programme, people=people, timetable=())


def test_the_first_answer_goes_into_use(unsolved):
    solve = run_solve(start_solve(unsolved, "timetable"))
    assert (solve.status, solve.headline) == ("done", "4 of 4 wishes can be attended")
    assert len(load_programme(solve.conference).timetable) == 4
    assert in_use(solve)


@pytest.mark.parametrize(("seconds", "limit", "usual"), [(None, 30, True), (7, 7, False)])
def test_a_solve_has_the_usual_length_unless_a_limit_is_chosen(unsolved, monkeypatch, seconds, limit, usual):
    controls, solve = [], attempts.jobs.solve
    monkeypatch.setattr(attempts.jobs, "solve", lambda *args, **how: controls.append(args[2]) or solve(*args, **how))

    run_solve(start_solve(unsolved, "timetable", SolveOptions(seconds=seconds)))

    assert [(control.seconds, control.usual_length) for control in controls] == [(limit, usual)]


def test_a_later_answer_replaces_an_untouched_one(unsolved):
    run_solve(start_solve(unsolved, "timetable"))
    assert in_use(run_solve(start_solve(unsolved, "timetable")))


def test_an_answer_for_review_waits(unsolved):
    assert not in_use(run_solve(start_solve(unsolved, "timetable", SolveOptions(review=True))))


def test_a_finishing_solve_leaves_hand_edits_alone(unsolved):
    first = run_solve(start_solve(unsolved, "timetable"))
    second = start_solve(unsolved, "timetable")
    edit_timetable(first.timetable, small_programme())
    second = run_solve(second)
    assert set(load_programme(second.conference).timetable) == set(small_programme().timetable)
    answers.use_answer(second)
    assert second.conference.timetable == second.timetable


def test_an_uploaded_timetable_stays_in_use(conference):
    assert not in_use(run_solve(start_solve(conference, "timetable")))


def test_a_worker_that_is_shutting_down_leaves_a_waiting_solve_to_the_next(make_conference):
    solve = start_solve(make_conference(replace(small_programme(), rounds=(Round("1", 2),))), "groups")
    attempts.run_attempt(solve.attempts.get().pk, interrupted=lambda: True)
    assert solve.attempts.get().state == "queued"


def test_groups_changed_by_hand_stay(make_conference):
    conference = make_conference(replace(small_programme(), rounds=(Round("1", 2),)))
    assert in_use(run_solve(start_solve(conference, "groups")))
    by_hand = {GroupPlace("1", 1, person) for person in ("ada", "ben", "lee", "kim")}
    save_groups(conference, by_hand)
    assert not in_use(run_solve(start_solve(conference, "groups")))
    assert set(load_programme(conference).groups) == by_hand


def test_a_solve_sees_the_conference_as_it_was(unsolved):
    solve = start_solve(unsolved, "timetable")
    programme = load_programme(unsolved)
    save_programme(unsolved, replace(programme, talks=programme.talks[:3]))
    solve = run_solve(solve)
    assert solve.out_of_date
    assert len(result_of(solve).timetable) == 4
    assert solve.timetable.placements.count() == 3


def test_a_session_keeps_its_name_when_its_talks_move(make_conference):
    programme = small_programme()
    talks = tuple(
        replace(talk, unavailable=("Morning",)) if talk.track == "Rivers" else talk for talk in programme.talks
    )
    label = SessionLabel("Morning", "Hall A", "Opening")
    conference = make_conference(
        replace(programme, talks=talks, session_labels=(label,), rules=(("parallel_tracks", 1),))
    )
    solve = run_solve(start_solve(conference, "timetable"))
    assert [(label.period, label.name) for label in load_programme(conference, solve.timetable).session_labels] == [
        ("Afternoon", "Opening")
    ]


def test_a_message_delivered_twice_saves_once(unsolved):
    solve = run_solve(start_solve(unsolved, "timetable"))
    attempts.run_attempt(solve.attempts.get().pk)
    assert unsolved.timetable_set.count() == 1


def test_the_best_of_several_seeds_is_kept(unsolved, monkeypatch):
    costs = {5: 30, 6: 10, 7: 20}
    timetable = small_programme().timetable
    monkeypatch.setattr(
        attempts.jobs, "solve", lambda _, job, control, **how: Result("feasible", timetable, cost=costs[control.seed])
    )
    solve = run_solve(start_solve(unsolved, "timetable", SolveOptions(seed=5, seeds=3)))
    assert (solve.cost, unsolved.timetable_set.count()) == (10, 1)


def test_a_crash_in_the_solver_fails_the_solve(unsolved, monkeypatch):
    monkeypatch.setattr(attempts.jobs, "solve", lambda *args, **how: 1 / 0)
    solve = run_solve(start_solve(unsolved, "timetable"))
    assert solve.status == "failed"
    assert "fault in Slotwise" in solve.message


def test_stopping_a_waiting_solve_ends_it(unsolved):
    solve = start_solve(unsolved, "timetable")
    stop_solve(solve)
    assert run_solve(solve).status == "cancelled"
    assert not unsolved.timetable_set.exists()


@pytest.mark.parametrize(("saved", "status"), [(True, "done"), (False, "failed")])
def test_the_sweep_ends_a_solve_whose_worker_is_silent(unsolved, saved, status):
    solve = start_solve(unsolved, "timetable")
    best = pack(Result("feasible", small_programme().timetable)) if saved else None
    solve.attempts.update(state=Attempt.State.RUNNING, best=best)
    attempts.end_lost_attempts()
    solve.refresh_from_db()
    assert solve.active
    solve.attempts.update(heartbeat=timezone.now() - timedelta(minutes=5))
    attempts.end_lost_attempts()
    solve.refresh_from_db()
    assert (solve.status, unsolved.timetable_set.count()) == (status, saved)
    assert "stopped answering" in solve.message


def test_an_answer_outlasts_a_long_outage(unsolved, monkeypatch, settings):
    settings.LOST_AFTER = timedelta(0)
    end, faults = attempts._end, [OperationalError("away")]

    def end_once_back(*arguments):
        if faults:
            raise faults.pop()
        end(*arguments)

    monkeypatch.setattr(attempts, "_end", end_once_back)
    monkeypatch.setattr(attempts, "close_old_connections", lambda: None)
    assert (run_solve(start_solve(unsolved, "timetable")).status, faults) == ("done", [])


def test_solves_are_limited_in_length_and_number(unsolved, settings):
    settings.MAX_SOLVE_SECONDS, settings.MAX_ACTIVE_SOLVES, settings.MAX_DAILY_SOLVES = 60, 1, 2
    with pytest.raises(Refused, match="at most 60 seconds"):
        start_solve(unsolved, "timetable", SolveOptions(seconds=61))
    for _ in range(2):
        solve = start_solve(unsolved, "timetable")
        with pytest.raises(TooMany, match="under way"):
            start_solve(unsolved, "timetable")
        stop_solve(solve)
    with pytest.raises(TooMany, match="today"):
        start_solve(unsolved, "timetable")


@pytest.mark.parametrize(("job", "lack"), [("seats", "No workshop"), ("groups", "no rounds")])
def test_a_job_with_nothing_to_work_on_says_what_is_missing(conference, job, lack):
    with pytest.raises(Refused, match=lack):
        start_solve(conference, job)


def test_an_offered_fix_makes_it_possible(make_conference):
    conference = make_conference(impossible_programme())
    solve = run_solve(start_solve(conference, "timetable"))
    assert solve.outcome == "impossible"
    assert {talk.id for talk in left_out(solve)} == {"T1", "T2"}
    for _ in range(2):
        if not solve.complete:
            answers.apply_offered_fix(solve, 0, 0)
            with pytest.raises(Conflict):
                answers.apply_offered_fix(solve, 0, 0)
            solve = run_solve(start_solve(conference, "timetable"))
    assert solve.complete


def test_an_applied_fix_can_be_undone(make_conference):
    conference = make_conference(impossible_programme())
    solve = run_solve(start_solve(conference, "timetable"))
    before = load_programme(solve.conference)
    answers.apply_offered_fix(solve, 0, 0)
    assert load_programme(solve.conference) != before
    undo(conference, conference.change_set.first().pk)
    conference.refresh_from_db()
    assert load_programme(conference) == before
