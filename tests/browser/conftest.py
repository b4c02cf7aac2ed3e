import os
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from django.db import connection
from playwright.sync_api import expect, sync_playwright

from tests.support import missing, start

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        missing("Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def new_page(browser, live_server, transactional_db, settings):
    """Opens a page in a browser profile of its own, as a client's user or as nobody. A script error fails the test."""
    settings.SITE_URL = live_server.url
    contexts, errors = [], []

    def note(message):
        # Chromium logs every 4xx answer, and tests ask for some. So it does the probe for a calendar, when offline.
        probe = "ERR_INTERNET_DISCONNECTED" in message.text and ".ics" in message.location["url"]
        if message.type == "error" and "status of 4" not in message.text and not probe:
            errors.append(f"{message.text} ({message.location['url']})")

    def make(client=None, width=1280, **options):
        context = browser.new_context(base_url=live_server.url, viewport={"width": width, "height": 850}, **options)
        contexts.append(context)
        if client:
            context.add_cookies(
                [{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}]
            )
        page = context.new_page()
        page.on("console", note)
        page.on("pageerror", lambda error: errors.append(str(error)))
        return page

    yield make
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_page, web):
    """A page signed in as the owner."""
    return new_page(web)


@pytest.fixture
def start_worker(live_server, transactional_db):
    """Starts a real Celery worker on the test's database, for "solves" or "chores"."""
    workers = []

    def make(queue, **env):
        database = connection.settings_dict["NAME"]
        url = f"sqlite:///{database}"
        if server := os.environ.get("TEST_DATABASE_URL"):
            url = f"{server.rpartition('/')[0]}/{database}"
        workers.append(start("worker", queue, env={"DATABASE_URL": url, "SLOTWISE_URL": live_server.url, **env}))

    yield make
    for worker in workers:
        worker.kill()
        worker.wait()


@pytest.fixture
def host(tmp_path):
    """A plain web server for the files in `tmp_path`."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    server.url = f"http://127.0.0.1:{server.server_port}"
    Thread(target=server.serve_forever, daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()
