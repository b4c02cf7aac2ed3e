"""Two organisers who change different fields of one thing both keep their change."""

from datetime import datetime

import pytest
from django.urls import reverse

from conference.domain.questionnaires.opening import open_questionnaire
from conference.storage import locks
from tests.conference.web.forms import filled
from tests.routes import furnished_programme

API = "/api/v1/conferences/otters/"
ROUND, WISHES = f"{API}rounds/1/", f"{API}questionnaires/wishes/"


@pytest.fixture
def conference(make_conference):
    conference = make_conference(furnished_programme(), "otters")
    open_questionnaire(conference, "wishes", deadline=datetime(2999, 1, 1), introduction="Two\nlines")
    return conference


@pytest.fixture
def just_before_the_lock(monkeypatch):
    def arrange(action):
        conference_lock = locks.conference_lock

        def late(conference):
            monkeypatch.setattr(locks, "conference_lock", conference_lock)
            action()
            return conference_lock(conference)

        monkeypatch.setattr(locks, "conference_lock", late)

    return arrange


@pytest.mark.parametrize(
    ("path", "theirs", "ours"),
    [
        (ROUND, {"leaders": ["lee"], "finished": True}, {"period": "Morning"}),
        (WISHES, {"introduction": "Hello"}, {"open_registration": True}),
        (API, {"name": "Otter Week"}, {"fairness": 5}),
        (f"{API}talks/T1/", {"title": "Otters"}, {"abstract": "Counted."}),
    ],
)
def test_a_patch_keeps_what_was_saved_while_it_waited(conference, api, just_before_the_lock, path, theirs, ours):
    just_before_the_lock(lambda: api.patch(path, theirs))
    assert api.patch(path, ours).status_code == 200
    assert api.get(path).json().items() >= (theirs | ours).items()


def test_a_patch_does_not_bring_back_a_deleted_questionnaire(conference, api, just_before_the_lock):
    just_before_the_lock(lambda: api.delete(WISHES))
    assert api.patch(WISHES, {"introduction": "Hello"}).status_code == 409
    assert not conference.questionnaire_set.exists()


@pytest.mark.parametrize(
    ("page", "path", "theirs", "ours"),
    [
        ("round", ROUND, {"leaders": ["lee"], "groups": 3}, {"period": "Morning"}),
        ("wishes", WISHES, {"introduction": "Hello", "open_registration": True}, {"deadline": "2998-01-01T00:00:00"}),
        ("wishes", WISHES, {"deadline": "2998-01-01T00:00:00"}, {"introduction": ""}),
        ("seats", f"{API}talks/W/", {"seats": 9}, {}),
        ("settings", API, {"good_hours_from": "10:00:00", "distinct_periods": True}, {"name": "Otter Week"}),
    ],
)
def test_a_form_keeps_what_was_saved_while_it_was_open(conference, web, api, page, path, theirs, ours):
    url = {
        "round": reverse("groups-round-edit", args=["otters", conference.round_set.get().pk]),
        "wishes": reverse("questionnaire-set-up", args=["otters", "wishes"]),
        "seats": reverse("seats-setup", args=["otters"]),
        "settings": reverse("settings", args=["otters"]),
    }[page]
    # A browser sends every line break as CRLF, in hidden fields too.
    shown = {
        name: [text.replace("\r", "").replace("\n", "\r\n") for text in texts]
        for name, texts in filled(web, url).items()
    }
    api.patch(path, theirs)
    assert web.post(url, shown | ours).status_code == 302
    assert api.get(path).json().items() >= (theirs | ours).items()


def test_the_rules_page_saves_only_the_rules_that_were_edited(conference, web, api):
    shown = filled(web, "/c/otters/rules/")
    api.patch(f"{API}rules/", {"weights": {"missed": 7}})
    assert web.post("/c/otters/rules/", shown | {"overflow": "custom", "overflow-weight": 3}).status_code == 302
    weights = {rule["name"]: rule["weight"] for rule in api.get(f"{API}rules/").json()}
    assert (weights["missed"], weights["overflow"]) == (7, 3)
