import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from conference.models.uploads import UploadedFile

URL = "/api/v1/conferences/otters/uploads/"


def test_send_correct_answer_and_apply(api, conference):
    sent = api.post(URL, {"text": "Foo\tBar\nEels\tMax Sample\n"})
    assert (sent.status_code, sent.data["status"]) == (201, "questions")
    assert sent.data["questions"][0]["text"].startswith("What is this")
    assert sent.json()["sheets"][0]["columns"][1] == {"header": "Bar", "role": "", "samples": ["Max Sample"]}
    url = f"{URL}{sent.data['id']}/"
    sheet = {"file": "Pasted cells", "holds": "talks", "columns": [{"position": 1, "role": "presenters"}]}
    asked = api.patch(url, {"sheets": [sheet]}).json()
    assert (asked["status"], [question["key"] for question in asked["questions"]]) == ("questions", ["minutes"])
    assert api.post(f"{url}apply/").status_code == 409
    ready = api.patch(url, {"answers": {"minutes": "45"}}).json()
    assert ready["status"] == "ready"
    assert ready["samples"][0] == {
        "table": "talks",
        "columns": ["Title", "Presenters", "Length"],
        "rows": [["Eels", "Max Sample", "45 min"]],
    }
    assert api.post(f"{url}apply/").data["status"] == "done"
    talk = conference.talk_set.get(title="Eels")
    assert (talk.minutes, talk.presenters.get().name) == ([45], "Max Sample")
    assert (api.patch(url, {}).status_code, api.delete(url).status_code) == (409, 409)


def test_several_files_in_one_call(api, conference):
    files = [
        SimpleUploadedFile("a.csv", text) for text in (b"Hall,Seats\nShed,5\n", b"Name,Email\nZoe,z@example.org\n")
    ]
    done = api.post(URL, {"file": files, "apply": "true"}, format="multipart").json()
    assert {change["table"]: change["added"] for change in done["changes"]} == {"rooms": 1, "people": 1}
    assert (done["status"], done["name"], conference.room_set.count()) == ("done", "a.csv, a (2).csv", 3)


@pytest.mark.parametrize(
    "body",
    [
        [],
        {"answers": {"nothing": "x"}},
        {"answers": {"authors:Pasted cells": "some"}},
        {"sheets": [{"file": "other.csv"}]},
        {"sheets": [{"file": "Pasted cells", "columns": [{"position": 9, "role": "title"}]}]},
        {"sheets": [{"file": "Pasted cells", "header_row": 10**30}]},
    ],
)
def test_senseless_corrections_are_refused(api, conference, body):
    sent = api.post(URL, {"text": "title,authors\nEels,A B and C D\n"})
    assert api.patch(f"{URL}{sent.data['id']}/", body).status_code == 400


def test_applying_at_once_keeps_the_warnings_and_says_what_was_assumed(api, conference):
    text = "Name,Email\nOda Brink,oda@example.org\nOda Brink,o@example.net\n"
    text += "Pim Soto,family@example.org\nRia Soto,family@example.org\n"
    preview, done = (api.post(URL, {"text": text, "apply": apply}).json() for apply in (False, True))
    assert (done["status"], done["warnings"]) == ("done", preview["warnings"])
    assert [warning["row"] for warning in done["warnings"]] == [3, 5]
    assert conference.person_set.filter(email="family@example.org").count() == 2
    done = api.post(URL, {"text": "Title,Speaker\nEels,Max Sample\n", "apply": True, "accept": True}).json()
    assert [warning["option"] for warning in done["warnings"]] == ["minutes"]


def test_a_doubtful_reading_is_not_accepted_unseen(api, conference):
    sent = api.post(URL, {"text": "Name,1st choice\nZoe,Yodelling\n", "apply": True, "accept": True}).json()
    assert (sent["status"], sent["problems"][0]["option"]) == ("questions", "sure:Pasted cells")
    url = f"{URL}{sent['id']}/"
    assert api.post(f"{url}apply/", {"accept": True}).status_code == 409
    assert api.patch(url, {"answers": {"unknown": "workshop"}}).data["problems"] == ()


def test_nothing_to_send(api, conference):
    assert api.post(URL, {}).status_code == 400


def test_roles_listing_and_discarding(api, member, django_assert_num_queries):
    sent = [api.post(URL, {"text": "room\nShed"}) for _ in range(3)]
    url = f"{URL}{sent[0].data['id']}/"
    for client, read, write in ((member("viewer")[1], 200, 403), (member(None)[1], 404, 404)):
        assert client.get(url).status_code == read
        answers = (
            client.post(URL, {"text": "x"}),
            client.patch(url, {}),
            client.post(f"{url}apply/"),
            client.delete(url),
        )
        assert {answer.status_code for answer in answers} == {write}
    with django_assert_num_queries(4):
        assert api.get(URL).data["count"] == 3
    assert (api.delete(url).status_code, UploadedFile.objects.count()) == (204, 2)


def test_too_much_is_refused_before_it_is_stored(api, conference, monkeypatch):
    monkeypatch.setattr("conference.domain.uploads.requests.MAX_FILE_BYTES", 10)
    answer = api.post(URL, {"text": "room\n", "file": SimpleUploadedFile("a.csv", b"room\nA\n")}, format="multipart")
    assert (answer.status_code, "at most" in answer.data["detail"], UploadedFile.objects.count()) == (400, True, 0)
