"""Writes what this release stores, for later ones to open: `python -m tests.releases.record 1.2`.

It runs a real site with its workers, uses every feature that stores something, and dumps the database and the folder.
"""

import io
import json
import os
import re
import sqlite3
import sys
import tempfile
import zipfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import django
from PIL import Image

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from scheduling.programme import Placement, Room, Round, Seat, Talk, Wish  # noqa: E402
from tests.full_programme import full_programme  # noqa: E402
from tests.services.installation import Installation  # noqa: E402
from tests.support import small_programme  # noqa: E402

SECRET_KEY = "made-up-key-of-the-release-fixture"
SITE_URL = "http://talks.example.org"
NEVER_DUE = "2999-01-01T00:00"
ANSWERS = ("appearance/", "constraints/", "outbox/sending/", "people/", "questionnaires/wishes/cards/", "talks/")
"""Paths of the conference `otters` whose answers every later release must still give, beside any new fields."""


def full_conference():
    """Every field has a value, and the rows are there that `test_the_folder_opens` asks of each release."""
    full = full_programme()
    return replace(
        full,
        talks=(
            *full.talks,
            Talk("W", "Nets", (30, 60), "workshop", runs=2, parts=2),
            Talk("X", "Holts", (30,), presenters=("kim", "ada")),
        ),
        rounds=(Round("R0", 2, ("lee", "kim")), *full.rounds),
        timetable=(*full.timetable, Placement("W", "Afternoon", 1, "Hall A")),
        seats=(Seat("ada", "W", 1), Seat("ben", "W", 2)),
    )


def otters():
    small = small_programme()
    return replace(
        small,
        rooms=(*small.rooms, Room("Den", capacity=5)),
        talks=(*small.talks, Talk("W", "Tracking prints", (60,), "workshop", seats=3), Talk("Gone", "Eels", (30,))),
        wishes=(*small.wishes, Wish("ben", "Gone")),
    )


def picture():
    data = io.BytesIO()
    Image.new("RGB", (8, 8), "teal").save(data, "PNG")
    return {"file": ("picture.png", data.getvalue())}


def use_every_feature(site):
    """Return the links that the site gave out on the way."""

    def post(path, **body):
        return site.call("POST", f"otters/{path}", json=body)

    site.call("DELETE", "otters/talks/Gone/")
    post("constraints/", talks=["track=Rivers"], relation="same_day", weight=50)
    site.call("PATCH", "otters/appearance/", json={"colour": "#0b6b66", "introduction": "All about **otters**."})
    logo = site.call("POST", "otters/appearance/logo/", files=picture())["logo"]
    site.call("POST", "otters/appearance/photo/", files=picture(), data={"person": "lee"})
    site.call("PUT", "otters/outbox/sending/", json={"reply_to": "chair@example.org"})
    site.call("PATCH", "otters/presenter-mail/", json={"subject": "Your talk at {conference}"})
    post("invitations/", email="invited@example.org", role="viewer")
    post("questionnaires/", kind="wishes", deadline=NEVER_DUE, open_registration=True)
    post("questionnaires/wishes/invite/")

    (edited,) = site.call("GET", "otters/timetables/")["results"]
    site.ended(site.solve("otters", seconds=5, review=True))
    target = {"period": "Afternoon", "slot": 1, "room": "Hall B"}
    post(f"timetables/{edited['id']}/move/", seen=0, meeting={"talk": "T4"}, to=target)
    post("versions/")
    post("presenter-mail/send/", stamp=site.call("GET", "otters/presenter-mail/")["stamp"])

    upload = site.call("POST", "otters/uploads/", files={"file": ("rooms.csv", b"room\nLoft\n")})
    site.until(f"otters/uploads/{upload['id']}/", lambda upload: upload["status"] == "ready")
    site.call("POST", "", json={"name": "Deleted", "slug": "deleted"})
    site.call("DELETE", "deleted/")

    (link,) = (each["link"] for each in site.call("GET", "otters/links/")["results"] if each["person"] == "ada")
    return {"personal_token": re.search(r"/me/([\w-]+)/", link)[1], "logo": logo.removeprefix(SITE_URL)}


def record(target):
    target.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        data = Path(scratch) / "data"
        data.mkdir()
        with closing(Installation(data, SECRET_KEY=SECRET_KEY, SLOTWISE_URL=SITE_URL)) as site:
            site.load(full_conference(), "full")
            site.load(otters(), "otters")
            site.serve()
            for queue in ("solves", "chores"):
                site.start("worker", queue)
            keys = {
                "note": "Made up for this fixture; they open nothing else.",
                "secret_key": SECRET_KEY,
                "site_url": SITE_URL,
                "api_token": site.http.headers["Authorization"].split()[1],
                **use_every_feature(site),
            }
            answers = {path: site.call("GET", f"otters/{path}") for path in ANSWERS}
            folder = site.call("GET", "full/exports/folder.zip").content
        with closing(sqlite3.connect(data / "db.sqlite3")) as database:
            (target / "database.sql").write_text("\n".join(database.iterdump()) + "\n")
    zipfile.ZipFile(io.BytesIO(folder)).extractall(target / "folder")
    (target / "keys.json").write_text(json.dumps(keys, indent=2) + "\n")
    (target / "answers.json").write_text(json.dumps(answers, indent=2) + "\n")


if __name__ == "__main__":
    record(Path(__file__).parent / sys.argv[1])
