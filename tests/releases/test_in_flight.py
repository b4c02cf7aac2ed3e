"""Tasks that a release queued, and links that it signed, must work after an upgrade.

The files in `in_flight/RELEASE` were written by that release's own code, running on the database in `RELEASE`.
"""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace
from uuid import UUID

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.urls import resolve
from redis import Redis as RedisClient

from conference.domain.accounts.links import pending_address, sign_in_link_holder
from conference.domain.publishing.published import Published
from conference.domain.questionnaires.registration import pending_registration
from conference.models import Conference, Organiser, Version
from tests.services.installation import Installation
from tests.services.servers import Redis
from tests.support import wait_for

HERE = Path(__file__).parent
pytestmark = pytest.mark.parametrize("release", sorted(path.name for path in (HERE / "in_flight").iterdir()))

# Puts back the work that the messages name. The far dates, and the mail that is "being sent", keep the sweeper from
# queueing any of it again, so only the old messages can get it done. The solve becomes one of seats, which
# need not wait for numba to compile.
UNFINISHED = """
    UPDATE conference_solve SET status = 'queued', outcome = '', result = NULL WHERE id = 1;
    UPDATE conference_solve SET job = 'seats', method = '', timetable_id = NULL WHERE id = 1;
    UPDATE conference_attempt SET state = 'queued', heartbeat = '2999-01-01 00:00:00' WHERE id = 1;
    UPDATE conference_upload SET status = 'queued', heartbeat = '2999-01-01 00:00:00' WHERE id = 1;
    UPDATE conference_mail SET status = 'waiting', due = '2000-01-01 00:00:00' WHERE id = 1;
    UPDATE conference_mail SET status = 'sending', due = '2999-01-01 00:00:00' WHERE id = 2;
"""
STATUSES = """
    SELECT s.status, u.status, m.status FROM conference_solve s, conference_upload u, conference_mail m
    WHERE s.id = 1 AND u.id = 1 AND m.id = 1
"""


def load(target, dump):
    database = sqlite3.connect(target, timeout=60)
    database.executescript(f"PRAGMA synchronous=OFF;{dump.read_text()}")
    return closing(database)


@pytest.fixture(params=["embedded", "redis"])
def redis_url(request, release, tmp_path):
    """Fills one kind of broker with the release's messages. The embedded queue has no URL."""
    messages = HERE / "in_flight" / release
    if request.param == "embedded":
        with load(tmp_path / "queue.sqlite3", messages / "queue.sql"):
            pass
        yield ""
        return
    server = Redis()
    server.start()
    try:
        with RedisClient.from_url(server.url) as client:
            for queue, waiting in json.loads((messages / "redis.json").read_text()).items():
                client.rpush(queue, *waiting)
        yield server.url
    finally:
        server.stop()


def test_its_queued_tasks_are_run(release, redis_url, tmp_path):
    site = Installation(tmp_path, REDIS_URL=redis_url, EMAIL_URL="dummymail://")
    with load(tmp_path / "db.sqlite3", HERE / release / "database.sql") as database, closing(site):
        database.executescript(UNFINISHED)
        site.command("migrate")
        for queue in ("solves", "chores"):
            site.start("worker", queue, env={"SLOTWISE_SOLVER_NICENESS": "0"})

        def statuses():
            assert all(worker.poll() is None for worker in site.processes), "a worker has stopped"
            return database.execute(STATUSES).fetchall()[0]

        wait_for(lambda: {"queued", "running", "waiting", "sending"}.isdisjoint(statuses()))
        assert statuses() == ("done", "ready", "sent")


@pytest.fixture
def links(release, settings, monkeypatch):
    """The release's secrets, with its key in force and the clock set to when they were valid."""
    secrets = json.loads((HERE / "in_flight" / release / "links.json").read_text())
    settings.SECRET_KEY = json.loads((HERE / release / "keys.json").read_text())["secret_key"]
    then = datetime.fromisoformat(secrets["valid_at"])
    monkeypatch.setattr(signing, "time", SimpleNamespace(time=then.replace(tzinfo=UTC).timestamp))
    monkeypatch.setattr(default_token_generator, "_now", lambda: then)
    return secrets


@pytest.fixture
def stored(release):
    """Runs a query for one row on the release's database."""
    with load(":memory:", HERE / release / "database.sql") as database:
        yield lambda query: database.execute(query).fetchone()


def test_its_account_links_still_work(db, links, stored):
    email, password = stored("SELECT email, password FROM conference_organiser WHERE id = 1")
    organiser = Organiser.objects.create(pk=1, email=email, password=password)
    assert sign_in_link_holder(links["sign_in"]) == organiser
    assert pending_address(organiser, links["address"]) == "moved@example.org"
    assert resolve(f"/link/password/{links['sign_in']}/").url_name == "set-password"
    assert resolve(f"/link/email/{links['address']}/").url_name == "confirm-email"


def test_its_registration_link_still_works(conference, links, stored):
    key, deadline = stored("SELECT registration_key, deadline FROM conference_questionnaire WHERE open_registration")
    questionnaire = conference.questionnaire_set.create(
        kind="wishes", deadline=deadline, open_registration=True, registration_key=key
    )
    assert pending_registration(links["registration"]) == (questionnaire, "New Comer", "new@example.org")
    assert resolve(f"/link/confirm/{links['registration']}/").url_name == "confirm-registration"


def test_presenters_keep_the_alias_in_their_feed_addresses(links, stored):
    (uuid,) = stored("SELECT uuid FROM conference_conference WHERE slug = 'otters'")
    version = Version(conference=Conference(slug="otters", uuid=UUID(uuid)))
    assert Published(version).alias("ada") == links["alias_of_ada"]
