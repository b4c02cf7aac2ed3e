import json
import zlib
from contextlib import suppress
from dataclasses import replace

import pytest
from django.apps import apps

from conference.domain.mail.outbox import mail_people, queue_mail
from conference.domain.publishing.versions import publish
from conference.domain.solves.requests import start_solve
from scheduling.programme import Person, Preference, Round, Wish
from tests.support import run_solve, small_programme

TRACES = ("quill-7", "Quentin Quill", "qq@example.org")
ERASE = "/api/v1/conferences/otters/personal-data/erase/"
EXPORT = "/api/v1/conferences/otters/personal-data/export/"


@pytest.fixture
def conference(make_conference):
    """Quentin presents, chairs, leads and wishes, and is in a version, two solves, a reason and the outbox."""
    base = small_programme()
    conference = make_conference(
        replace(
            base,
            people=(*base.people, Person(*TRACES, unavailable=("Morning", "Afternoon"))),
            talks=(replace(base.talks[0], presenters=("quill-7",)), *base.talks[1:]),
            tracks=(replace(base.tracks[0], chairs=("quill-7",)), base.tracks[1]),
            wishes=(*base.wishes, Wish("quill-7", "T4")),
            preferences=(Preference("person", "quill-7", ("Morning",)),),
            rounds=(Round("1", 2, leaders=("quill-7", "kim")),),
        ),
        "otters",
    )
    publish(conference)
    assert run_solve(start_solve(conference, "timetable")).outcome == "impossible"
    start_solve(conference, "groups")
    people = {person.code: person for person in conference.person_set.all()}
    mail_people(conference, [(people["quill-7"], "Hello", "Yours"), (people["ada"], "News", "Quentin Quill moved")])
    queue_mail("QQ@example.org", "Confirm", "Please", conference=conference)
    return conference


def tables_holding(traces):
    found = set()
    for model in apps.get_models():
        for cell in (cell for row in model._base_manager.values_list() for cell in row):
            with suppress(TypeError, zlib.error):
                cell = zlib.decompress(cell)
            if any(trace.lower() in str(cell).lower() for trace in traces):
                found.add(model.__name__)
    return found


@pytest.mark.parametrize("deleted_before", [False, True])
def test_erasing_leaves_no_trace_in_any_table(api, client, conference, deleted_before):
    if deleted_before:
        conference.person_set.filter(code="quill-7").delete()
        conference.preference_set.all().delete()
    assert tables_holding(TRACES) >= {"Version", "Solve", "Mail"}
    assert "Quentin" in client.get("/api/v1/conferences/otters/schedule/").text

    assert api.post(ERASE, {"person": "QQ@example.org"}).status_code == 204
    assert tables_holding(TRACES) == set()
    schedule = client.get("/api/v1/conferences/otters/schedule/").text
    assert "Quentin" not in schedule
    assert "Counting otters" in schedule
    assert conference.mail_set.get().body == "(erased) moved"
    assert conference.wish_set.count() == 4
    assert not any(solve.active for solve in conference.solve_set.all())


def test_an_export_holds_their_data_and_nobody_else(api, conference):
    held = api.post(EXPORT, {"person": "quill-7"}).json()["held"]
    assert held["now"]["details"]["email"] == "qq@example.org"
    assert held["now"]["wishes"] == [{"person": "quill-7", "talk": "T4", "weight": 1}]
    assert held["now"]["presents"] == ["Counting otters"]
    assert {mail["subject"] for mail in held["mail"]} == {"Hello", "Confirm"}
    assert not {"ada", "kim"} & set(json.dumps(held).split('"'))


def test_the_page_finds_exports_and_erases(web, member, conference):
    page = "/c/otters/personal-data/"
    assert "holds nothing" in web.post(page, {"person": "nobody"}, follow=True).text
    assert "Quentin Quill" in web.post(page, {"person": "quill-7"}).text
    assert web.post(page, {"person": "quill-7", "export": ""}).json()["person"] == "quill-7"
    assert member("editor")[0].post(f"{page}erase/", {"person": "quill-7"}).status_code == 403
    assert "has been erased" in web.post(f"{page}erase/", {"person": "quill-7"}, follow=True).text
    assert tables_holding(TRACES) == set()
