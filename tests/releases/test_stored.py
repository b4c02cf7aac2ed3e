"""What a release stored must open in every later one. `record.py` adds a folder; never change an old one."""

import hashlib
import json
import re
import sqlite3
import zlib
from contextlib import closing
from importlib import import_module
from pathlib import Path

import pytest
from django.core.management import call_command

from conference.formats.sources import read_source
from conference.storage.snapshots import pack, unpack_programme, unpack_result
from tests.conference.formats.support import read_file
from tests.services.installation import Installation

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/database.sql"))
since_1_1 = pytest.mark.parametrize("release", RELEASES[1:], ids=lambda release: release.name, indirect=True)
# Left as they are, the history and the deleted conference would be older than the 30 days for which they are kept.
MADE_TODAY = """
    UPDATE conference_change SET created = datetime('now');
    UPDATE conference_conference SET deleted = datetime('now') WHERE deleted IS NOT NULL;
"""


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def site(release, tmp_path_factory):
    """This release, started on that one's database: an upgrade."""
    keys, folder = json.loads((release / "keys.json").read_text()), tmp_path_factory.mktemp("data")
    with closing(sqlite3.connect(folder / "db.sqlite3")) as database:
        database.executescript(f"PRAGMA synchronous=OFF;{(release / 'database.sql').read_text()}")
        if release.name != "1.0":
            database.executescript(MADE_TODAY)
    site = Installation(folder, SECRET_KEY=keys["secret_key"], SLOTWISE_URL=keys.get("site_url", ""))
    site.keys, site.http.headers["Authorization"] = keys, f"Bearer {keys['api_token']}"
    try:
        site.serve()
        yield site
    finally:
        site.close()


def test_the_folder_opens(release):
    programme = read_source(release / "folder").programme
    assert programme.talk["X"].presenters == ("kim", "ada")
    assert programme.talk["W"].minutes == (30, 60)
    assert programme.rounds[0].leaders == ("lee", "kim")
    assert (len(programme.timetable), len(programme.seats), len(programme.wishes)) == (5, 2, 4)


def test_the_database_holds_the_same_conference_as_the_folder(release, site):
    exported = read_file("full.zip", site.call("GET", "full/exports/folder.zip").content).programme
    assert exported.sorted() == read_source(release / "folder").programme.sorted()


@since_1_1
def test_its_records_and_cards_are_as_they_were(release, site):
    for path, then in json.loads((release / "answers.json").read_text()).items():
        assert as_stored(site.call("GET", f"otters/{path}"), then) == then, path
    assert site.http.get(site.url + site.keys["logo"]).headers["Content-Type"].startswith("image/")
    assert site.call("GET", "otters/presenter-mail/")["subject"] == "Your talk at {conference}"


@since_1_1
def test_its_deletions_can_be_undone(site):
    (deletion,) = (each for each in site.call("GET", "otters/history/")["results"] if "Eels" in each["description"])
    assert site.call("POST", f"otters/history/{deletion['id']}/undo/") == {"leftovers": []}
    assert "ben,Gone" in site.call("GET", "otters/exports/wishes.csv").text
    deleted = f"{site.url}/api/v1/deleted-conferences/"
    (conference,) = site.http.get(deleted).json()["results"]
    assert site.http.post(f"{deleted}{conference['id']}/restore/").json() == {"slug": "deleted"}


def test_its_versions_solves_edits_and_links_still_work(site):
    assert "Counting otters" in json.dumps(site.call("GET", "otters/schedule/"))
    assert "\nW,1,1," in site.call("GET", "otters/solves/1/timetable.csv").text
    assert "Counting otters" in site.http.get(f"{site.url}/me/{site.keys['personal_token']}/").text
    (edited,) = (each for each in site.call("GET", "otters/timetables/")["results"] if each["edits"])
    site.call("GET", f"otters/timetables/{edited['id']}/report/")
    site.call("POST", f"otters/timetables/{edited['id']}/undo/", json={"seen": edited["edits"]})
    assert "T4,1,1,Morning" in site.call("GET", "otters/exports/timetable.csv").text
    assert site.call("GET", "otters/uploads/1/")["changes"][0]["added"] == 1


def test_the_links_in_its_mail_still_open(site):
    mails = site.call("GET", "otters/outbox/")["results"]
    links = [(mail["to"], path) for mail in mails for path in re.findall(r"/me/[\w-]+/", mail["body"])]
    assert links
    names = {person["email"]: person["name"] for person in site.call("GET", "otters/people/")["results"]}
    for to, path in links:
        assert names[to] in site.http.get(site.url + path).text


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


def test_the_released_migration_is_unchanged():
    source = Path(import_module("conference.migrations.0001_initial").__file__).read_text()
    released = "980959b0f517182f7a8a4c922adf455cc197a1381c45d98a8ce6a747982f7f2e"
    assert hashlib.sha256(source.encode()).hexdigest() == released


def as_stored(now, then):
    """The JSON value `now`, without the fields that `then` did not have yet."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: as_stored(value, then[name]) for name, value in now.items() if name in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(as_stored, now, then))
    return now


@pytest.mark.parametrize(
    ("table", "column", "unpack"),
    [
        ("version", "snapshot", unpack_programme),
        ("solve", "snapshot", unpack_programme),
        ("solve", "result", unpack_result),
    ],
)
def test_its_snapshots_lose_no_field(release, table, column, unpack):
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript((release / "database.sql").read_text())
        rows = database.execute(f"SELECT {column} FROM conference_{table}").fetchall()
    assert rows
    for (stored,) in rows:
        then, now = (json.loads(zlib.decompress(packed)) for packed in (stored, pack(unpack(stored))))
        assert as_stored(now, then) == then
