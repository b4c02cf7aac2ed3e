import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from conference.celery import app
from conference.domain.rate_limits import allow
from conference.domain.solves.requests import start_solve
from conference.models import Allowance, Attempt
from conference.tasks import sweeper

HOUR = timedelta(hours=1)


@pytest.fixture(autouse=True)
def _one_connection(db, monkeypatch):
    """The sweep must stay inside the test's transaction."""
    monkeypatch.setattr(sweeper, "close_old_connections", lambda: None)


def test_an_expired_allowance_starts_afresh_without_touching_others():
    assert [allow(name, limit=1, per=HOUR) for name in "aab"] == [True, False, True]
    Allowance.objects.update(until=timezone.now() - 2 * HOUR)
    assert [allow("a", limit=1, per=HOUR) for _ in range(2)] == [True, False]
    assert Allowance.objects.count() == 2
    assert sweeper.sweep()
    assert Allowance.objects.get().until > timezone.now()


def test_expired_sessions_go_even_when_another_part_fails(monkeypatch):
    for key, left in (("old", -HOUR), ("live", HOUR)):
        Session.objects.create(session_key=key, expire_date=timezone.now() + left)
    monkeypatch.setattr(sweeper, "sweep_mail", lambda: 1 / 0)
    assert not sweeper.sweep()
    assert Session.objects.get().pk == "live"


@pytest.mark.parametrize("alive", [True, False])
def test_a_worker_has_time_to_be_heard_after_an_outage(conference, monkeypatch, alive):
    solve, clock = start_solve(conference, "timetable"), [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: clock[0])
    monkeypatch.setattr(sweeper, "_contact", sweeper._Contact())

    def states(sweeps, beating):
        for _ in range(sweeps):
            clock[0] += timedelta(seconds=10)
            if beating:
                solve.attempts.update(heartbeat=clock[0])
            assert sweeper.sweep()
            yield solve.attempts.get().state

    solve.attempts.update(state=Attempt.State.RUNNING)
    assert set(states(8, beating=True)) == {Attempt.State.RUNNING}
    clock[0] += HOUR
    assert set(states(6, beating=False)) == {Attempt.State.RUNNING}
    assert list(states(1, beating=alive)) == [Attempt.State.RUNNING if alive else Attempt.State.ENDED]


def test_the_embedded_queue_forgets_only_what_it_has_delivered(settings):
    with app.connection_for_write() as connection, connection.SimpleQueue("swept") as queue:
        for text in ("delivered", "waiting"):
            queue.put(text)
        queue.get_nowait().ack()
        assert sweeper.sweep()
        with closing(sqlite3.connect(settings.DATA_DIR / "queue.sqlite3")) as stored:
            assert stored.execute("SELECT count(*) FROM kombu_message WHERE NOT visible").fetchone() == (0,)
        assert queue.get_nowait().payload == "waiting"
