"""Faults, with real processes. Each set-up is installed once; every test leaves it working."""

import random
import signal
from datetime import datetime

import pytest
from aiosmtpd.controller import Controller

from conference.formats.folder.writer import folder_zip
from scheduling.programme import Period, Person, Programme, Room, Settings, Talk, Wish
from tests.services.installation import Installation
from tests.services.servers import free_port
from tests.support import small_programme

LONG = {"seconds": 900, "use_all_time": True, "method": "search"}
SHORT = {"seconds": 5, "method": "search"}


def crowded(people):
    """Too tangled for a solve to end by proof."""
    draw = random.Random(1)
    return Programme(
        settings=Settings("Crowded"),
        periods=(Period("Day", datetime(2027, 5, 3, 9), datetime(2027, 5, 3, 17), 60),),
        rooms=tuple(Room(f"R{n}") for n in range(5)),
        people=tuple(Person(f"P{n}") for n in range(people)),
        talks=tuple(Talk(f"T{n}", minutes=(60,)) for n in range(40)),
        wishes=tuple(Wish(f"P{n}", f"T{talk}") for n in range(people) for talk in draw.sample(range(40), 8)),
    )


@pytest.fixture(scope="module", params=["embedded", "servers"])
def site(request, tmp_path_factory):
    mail_port = free_port()
    env = {"SLOTWISE_LOST_AFTER_SECONDS": "8", "EMAIL_URL": f"smtp://127.0.0.1:{mail_port}"}
    if request.param == "servers":
        env["DATABASE_URL"] = request.getfixturevalue("postgres").new_database()
        env["REDIS_URL"] = request.getfixturevalue("redis").url
    site = Installation(tmp_path_factory.mktemp(request.param) / "data", **env)
    site.mail_port, site.embedded = mail_port, request.param == "embedded"
    try:
        site.load(crowded(100), "crowded")
        site.solver, site.chores = site.start("worker", "solves"), site.start("worker", "chores")
        site.server = site.serve()
        site.add(small_programme(), "otters")
        site.call("POST", "otters/questionnaires/", json={"kind": "wishes", "deadline": "2999-01-01T00:00"})
        yield site
    finally:
        site.close()


def under_way(site, slug="crowded"):
    """A long solve that has had time to save an answer."""
    path = site.solve(slug, **LONG)
    first = site.until(path, lambda solve: solve["progress"]["cost"] is not None)["progress"]["elapsed"]
    site.until(path, lambda solve: solve["progress"]["elapsed"] > first + 1)
    return path


def answer_rows(site, path):
    return len(site.call("GET", f"{path}timetable.csv").text.splitlines()) - 1


def timetables(site, slug):
    return site.call("GET", f"{slug}/timetables/")["count"]


def test_a_stopped_solve_keeps_its_best_and_imports_do_not_wait_behind_it(site):
    path = under_way(site)
    site.add(crowded(6000), "large")
    assert site.call("GET", path)["status"] == "running"
    site.call("POST", f"{path}stop/")
    assert site.ended(path)["status"] == "cancelled"
    assert answer_rows(site, path) == 40


def test_a_killed_worker_loses_no_more_than_its_time(site):
    path = under_way(site)
    site.kill(site.solver)
    site.solver = site.start("worker", "solves")
    solve = site.ended(path)
    assert (solve["status"], solve["outcome"], answer_rows(site, path)) == ("done", "feasible", 40)
    assert "The worker stopped answering" in site.page(f"/c/{path}")


def test_a_worker_that_is_shut_down_saves_its_best(site):
    path = under_way(site)
    site.solver.send_signal(signal.SIGTERM)
    assert "shut down" in site.ended(path)["message"]
    assert answer_rows(site, path) == 40
    site.solver.wait()
    site.solver = site.start("worker", "solves")


def test_two_workers_share_seeds_and_a_task_delivered_twice_saves_once(site):
    before, second = timetables(site, "crowded"), site.start("worker", "solves")
    path = site.solve("crowded", seeds=2, **LONG)
    script = (
        "import time; from conference.celery import app\n"
        "while Attempt.objects.filter(state='running').count() < 2: time.sleep(0.2)\n"
        "for attempt in Attempt.objects.filter(state='running'): app.send_task('solve', [attempt.pk])"
    )
    site.command("shell", "--command", script)
    site.until(path, lambda solve: solve["progress"]["cost"] is not None)
    site.call("POST", f"{path}stop/")
    site.ended(path)
    site.ended(site.solve("otters", **SHORT))  # It is behind the repeats in the queue.
    assert timetables(site, "crowded") == before + 1
    second.terminate()
    second.wait()


def test_a_solve_asked_for_while_the_broker_is_down_runs_when_it_is_back(site, request):
    with site.broker_down(None if site.embedded else request.getfixturevalue("redis")):
        path = site.solve("otters", **SHORT)
        assert "The queue cannot be reached" in site.page(f"/c/{path}")
    solve = site.ended(path)
    assert (solve["status"], solve["message"]) == ("done", "")


@pytest.mark.parametrize("site", ["servers"], indirect=True)
def test_restarting_redis_loses_neither_a_running_nor_a_waiting_solve(site, redis):
    running, waiting = under_way(site), site.solve("otters", **SHORT)
    redis.stop()
    redis.start()
    site.call("POST", f"{running}stop/")
    assert site.ended(waiting)["status"] == "done"
    assert answer_rows(site, running) == 40


@pytest.mark.parametrize("site", ["servers"], indirect=True)
def test_a_dropped_database_loses_no_solve_and_no_accepted_answer(site, postgres):
    site.call("POST", "crowded/questionnaires/", json={"kind": "wishes", "deadline": "2999-01-01T00:00"})
    site.call("POST", "crowded/people/", json={"id": "late", "name": "Late Comer"})
    link = site.call("POST", "crowded/links/", json={"person": "late", "action": "reissue"})["link"]
    wishes = f"{link.replace('/me/', '/api/v1/me/')}wishes/"

    def wish(talk):
        return site.http.post(wishes, json={"wishes": [{"talk": talk, "weight": 1}]})

    path = under_way(site)
    assert wish("T1").status_code == 204
    postgres.stop()
    refused, health = wish("T2"), site.http.get(f"{site.url}/healthz")
    postgres.start()
    assert (refused.status_code, health.status_code) == (503, 503)
    assert "The database did not answer" in refused.text
    assert [row["talk"] for row in site.http.get(wishes).json()["wishes"]] == ["T1"]
    elapsed = site.call("GET", path)["progress"]["elapsed"]
    site.until(path, lambda solve: solve["progress"]["elapsed"] > elapsed or solve["status"] != "running")
    site.call("POST", f"{path}stop/")
    site.ended(path)
    assert answer_rows(site, path) == 40


def test_deleting_a_conference_frees_its_worker(site):
    site.add(crowded(100), "doomed")
    path = under_way(site, "doomed")
    site.call("DELETE", "doomed/")
    site.call("GET", path, expect=(404,))
    assert site.ended(site.solve("otters", **SHORT))["status"] == "done"


def test_an_import_is_whole_when_the_site_and_its_worker_are_killed_midway(site):
    site.call("POST", "", json={"name": "Cut short", "slug": "cut"})
    files = {"file": ("cut.zip", folder_zip(crowded(9000)))}
    path = f"cut/uploads/{site.call('POST', 'cut/uploads/', files=files, data={'apply': True})['id']}/"
    assert site.until(path, lambda upload: upload["progress"] >= 60)["status"] == "running"
    site.kill(site.chores)
    site.kill(site.server)
    site.server = site.serve()
    assert site.call("GET", "cut/wishes/")["count"] in (0, 72_000)
    site.chores = site.start("worker", "chores")
    site.until(path, lambda upload: upload["status"] == "done")
    assert site.call("GET", "cut/wishes/")["count"] == 72_000


def test_mail_waits_for_a_failed_server_and_arrives_once(site):
    class Inbox(list):
        async def handle_DATA(self, server, session, envelope):
            self.extend(envelope.rcpt_tos)
            return "250 OK"

    path = under_way(site)
    assert site.call("POST", "otters/questionnaires/wishes/invite/", json={})["queued"] == 2
    error = site.until("otters/outbox/", lambda outbox: outbox["results"][0]["error"])["results"][0]["error"]
    assert "refused" in error
    assert "refused" in site.page("/c/otters/outbox/")
    server = Controller(inbox := Inbox(), hostname="127.0.0.1", port=site.mail_port)
    server.start()
    try:
        site.until("otters/outbox/", lambda outbox: {mail["status"] for mail in outbox["results"]} == {"sent"})
    finally:
        server.stop()
    assert sorted(inbox) == [f"{name}@example.org" for name in ("kim", "lee")]  # The others' wishes are in.
    assert site.call("POST", f"{path}stop/")["status"] == "running"
    site.ended(path)
