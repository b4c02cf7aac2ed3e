"""Ordinary slips in a later upload, which must not hand one row's answers or link to another."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from conference.domain.questionnaires.answers import save_availability
from conference.domain.questionnaires.invitations import invite
from conference.domain.questionnaires.queries import Availability
from conference.formats.folder.writer import folder_zip
from conference.formats.renaming import renamed
from conference.storage.programmes import load_programme
from scheduling.programme import Programme, Settings
from tests.full_programme import ODD_ID, full_programme

API = "/api/v1/conferences/otters/"
TALKS = "No,Title,Speaker,Minutes\n"
FOUR = f"""{TALKS}1,Otters at dusk,Ada Ash,30
2,Eels of the Rhine,Bo Birch,30
3,Beaver dams,Cy Cedar,30
4,Herons,Di Dale,30"""


@pytest.fixture
def empty(make_conference):
    return make_conference(Programme(Settings("Otters")), "otters")


@pytest.fixture
def upload(api):
    """Previews a file, imports it with these answers and the other proposals, and returns the questions by key."""

    def send(name, content, **answers):
        file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
        preview = api.post(f"{API}uploads/", {"file": file}, format="multipart").data
        path = f"{API}uploads/{preview['id']}/"
        if answers:
            assert api.patch(path, {"answers": answers}).status_code in (200, 202)
        assert api.post(f"{path}apply/", {"accept": True}).data["status"] == "done"
        return {question["key"]: question for question in preview["questions"]}

    return send


def titles(conference):
    return dict(conference.talk_set.values_list("code", "title"))


def test_a_renumbered_list_and_a_second_one_are_matched_by_title(empty, upload):
    upload("talks.csv", FOUR)
    upload("wishes.csv", "Email,Talk\ngus@example.org,Beaver dams")
    before = titles(empty)
    asked = upload("talks.csv", f"{TALKS}1,Otters at dusk,Ada Ash,30\n2,Beaver dams,Cy Cedar,45\n3,Herons,Di Dale,30")
    assert asked["ids:talks"]["open"]
    assert "lacks 1 talk: “Eels of the Rhine”" in asked["lacking:talks"]["text"]
    assert "ids:talks" in upload("posters.csv", f"{TALKS}1,A poster on moss,Mo Moss,30")
    assert titles(empty) == before | {"1-2": "A poster on moss"}
    wished = empty.wish_set.get().talk
    assert (wished.title, wished.minutes) == ("Beaver dams", [45])


def test_the_organiser_can_go_by_id_and_a_plain_correction_asks_nothing(empty, upload):
    upload("talks.csv", FOUR)
    assert upload("talks.csv", FOUR.replace("at dusk", "by night")) == {}
    upload("talks.csv", FOUR.replace("Herons,Di Dale", "Storks,Ed Elm"), **{"ids:talks": "id"})
    assert list(titles(empty).values()) == ["Otters at dusk", "Eels of the Rhine", "Beaver dams", "Storks"]


def test_a_new_title_keeps_the_talk_and_a_dropped_row_can_be_removed_and_brought_back(empty, upload, api):
    upload("talks.csv", "Title,Speaker,Minutes\nBeaver dams,Cy Cedar,30\nEels of the Rhine,Bo Birch,30")
    before = titles(empty)
    beaver = next(code for code, title in before.items() if title == "Beaver dams")
    asked = upload(
        "talks.csv", "Title,Speaker,Minutes\nBeaver dams in winter,Cy Cedar,30", **{"lacking:talks": "remove"}
    )
    assert "Is this a new title?" in asked[f"retitled:{beaver}"]["text"]
    assert titles(empty) == {beaver: "Beaver dams in winter"}
    api.post(f"{API}history/{empty.change_set.first().pk}/undo/")
    assert titles(empty) == before


@pytest.mark.parametrize(
    ("answer", "names", "status"), [("person", ["Gus", "Hal", "Ivy"], 200), ("id", ["Ivy", "Hal"], 404)]
)
def test_a_second_list_of_people_never_opens_under_an_old_link(empty, upload, client, me, answer, names, status):
    upload("attendees.csv", "ID,Name,Email\n1,Gus Gale,gus@example.org\n2,Hal Holm,hal@example.org")
    link = me(empty, "1")
    assert upload("late.csv", "ID,Name,Email\n1,Ivy Ince,ivy@example.org", **{"ids:people": answer})["ids:people"][
        "open"
    ]
    assert [person.name[:3] for person in empty.person_set.all()] == names
    assert (client.get(link).status_code, "Ivy" in client.get(link).text) == (status, False)


def test_an_older_export_does_not_clear_a_presenters_availability(conference, upload, api, ask):
    older = folder_zip(load_programme(conference))
    save_availability(
        ask(conference, "availability"), conference.person_set.get(code="lee"), Availability(["Morning"], [])
    )
    assert "online:availability" in upload("otters.zip", older)
    assert load_programme(conference).person["lee"].unavailable == ("Morning",)
    upload("otters.zip", older, **{"online:availability": "replace"})
    assert load_programme(conference).person["lee"].unavailable == ()


@pytest.mark.parametrize("way", ["edit", "upload"])
def test_a_corrected_address_ends_the_link_that_went_astray_and_is_invited_again(
    conference, upload, api, client, ask, me, way
):
    asked = ask(conference, "wishes")
    conference.wish_set.all().delete()
    invite(asked)
    astray, other = me(conference, "ada"), me(conference, "ben")
    if way == "edit":
        api.patch(f"{API}people/ada/", {"email": "right@example.org"})
    else:
        upload("people.csv", "person,email\nada,right@example.org")
    assert (client.get(astray).status_code, client.get(other).status_code) == (404, 200)
    assert invite(asked) == 1
    assert me(conference, "ada") in conference.mail_set.get(to="right@example.org").body


@pytest.mark.parametrize(("table", "code"), [("talks", ODD_ID), ("talks", "T1"), ("people", "zoe"), ("people", "kim")])
def test_a_new_id_reaches_every_row_that_names_the_old(table, code):
    programme = full_programme()
    changed = renamed(programme, table, {code: "fresh"})
    assert repr(code) not in repr(changed)
    assert renamed(changed, table, {"fresh": code}) == programme
