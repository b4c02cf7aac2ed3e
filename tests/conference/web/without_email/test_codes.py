import re
from datetime import timedelta

import pytest
from django.utils import timezone
from rest_framework.test import APIClient

from conference.domain.questionnaires import codes
from conference.domain.questionnaires.invitations import reissue_link, revoke_link
from conference.domain.questionnaires.opening import close_questionnaire
from conference.models import ShortCode
from conference.storage.programmes import load_programme
from scheduling.programme import Ranking

PAGES, API = "/c/school/questionnaires/rankings/", "/api/v1/conferences/school/questionnaires/rankings/"


@pytest.fixture
def cards(school, ask, api):
    ask(school, "rankings")
    return {card["person"]: card for card in api.get(f"{API}cards/").data["results"]}


def test_cards_are_sorted_by_class_and_keep_their_codes(school, cards, web):
    for code, group in (("ada", "10A"), ("ben", "7B"), ("cy", "7A")):
        school.person_set.filter(code=code).update(category=group)
    page = web.get(f"{PAGES}cards/").text
    assert re.findall(r"\b[2-9A-Z]{4}-[2-9A-Z]{4}\b", page) == [cards[code]["code"] for code in ("cy", "ben", "ada")]
    assert page.count('class="qr"') == 3
    assert "--network" in page


def test_an_uploaded_ranking_counts_as_an_answer_and_needs_no_card(school, cards, web, api):
    school.ranking_set.create(person=school.person_set.get(code="ada"), talk=school.talk_set.get(code="W1"), rank=1)
    assert api.get(API).data["tally"]["with_answer"] == 1
    assert [person.code for person in web.get(PAGES, {"state": "waiting"}).context["page"]] == ["ben", "cy"]
    assert "2 people have not answered" in web.get(f"{PAGES}type-in/").text
    assert "Only the 2 who have not answered" in web.get(f"{PAGES}cards/").text
    page = web.get(f"{PAGES}cards/", {"state": "waiting"}).text
    assert {person for person, card in cards.items() if card["code"] in page} == {"ben", "cy"}


def test_the_form_says_which_workshops_take_more_than_one_period(school, cards, client, me):
    school.talk_set.update(spans=False)
    assert "more than one period" not in client.get(me(school, "ada") + "rankings/").text
    school.talk_set.filter(code="W1").update(spans=True)
    assert "more than one period" in client.get(me(school, "ada") + "rankings/").text


def test_a_code_that_is_taken_is_drawn_again(school, monkeypatch):
    drawn = iter(["BBBBBBBB"] * 3 + ["CCCCCCCC"] * 2 + ["DDDDDDDD"])
    monkeypatch.setattr(codes, "_random_code", lambda: next(drawn))
    assert [card.code[0] for card in codes.cards_for(school, school.person_set.all())] == ["B", "C", "D"]


def test_on_ones_own_phone_a_code_leads_to_the_personal_link(school, cards, client, me):
    typed = cards["ada"]["code"].lower().replace("-", " ")
    assert client.post("/code/", {"code": typed, "own": "on"})["Location"] == f"{me(school, 'ada')}rankings/"
    assert APIClient().post("/api/v1/link/code/", {"code": typed}).data["link"] == cards["ada"]["link"]


def test_a_shared_device_keeps_nothing_that_opens_the_page_again(school, cards, client, me):
    form = client.post("/code/", {"code": cards["ada"]["code"]})["Location"]
    lasting = me(school, "ada").split("/")[2]
    assert lasting not in form + client.get(form).text + client.get(form.removesuffix("rankings/")).text
    after = client.post(form, {"rank:1:W2": "1"}, follow=True)
    assert ("Pass this on" in after.text, "Ada" in after.text) == (True, False)
    assert client.get(form)["Location"] == "/code/"
    assert client.post(form, {"rank:1:W1": "1"}).status_code == 404
    assert load_programme(school).rankings == (Ranking("ada", "W2", 1, 1),)


def test_a_visit_that_is_left_open_expires(cards, client):
    form = client.post("/code/", {"code": cards["ada"]["code"]})["Location"]
    assert client.get(form).status_code == 200
    ShortCode.objects.update(visit_until=timezone.now() - timedelta(seconds=1))
    assert client.get(form)["Location"] == "/code/"


@pytest.mark.parametrize("end", [reissue_link, revoke_link])
def test_a_code_and_its_visit_end_with_the_link(school, cards, client, api, end):
    form = client.post("/code/", {"code": cards["ada"]["code"]})["Location"]
    end(school.person_set.get(code="ada"))
    assert client.post("/code/", {"code": cards["ada"]["code"]}).status_code == 400
    assert client.get(form).status_code == 302
    assert cards["ada"]["code"] not in api.get(f"{API}cards/").text


def test_only_wrong_codes_count_towards_the_limit_of_an_address(cards, client, monkeypatch):
    monkeypatch.setattr(codes, "_WRONG_CODES", 3)
    right, wrong = {"code": cards["ben"]["code"]}, {"code": "AAAA-AAAA"}
    tried = [client.post("/code/", body).status_code for body in [right] * 5 + [wrong] * 4 + [right]]
    assert tried == [302] * 5 + [400] * 3 + [429] * 2
    assert client.post("/code/", right, REMOTE_ADDR="127.0.0.2").status_code == 302


@pytest.mark.parametrize("line", ["3 1", "3,1", "dye, BAK", "3; Baking"])
def test_a_paper_form_is_typed_in_as_one_line_even_after_the_deadline(school, cards, web, line):
    close_questionnaire(school.questionnaire_set.get())
    web.post(f"{PAGES}type-in/", {"person": "Ada", "choices": "2"})
    page = web.post(f"{PAGES}type-in/", {"person": "Ada", "choices": line}, follow=True).text
    assert "Saved for Ada: Dyeing, Baking." in page
    assert "2 people have not answered" in page
    assert set(load_programme(school).rankings) == {Ranking("ada", "W/3 ", 1), Ranking("ada", "W1", 2)}


@pytest.mark.parametrize(
    ("person", "choices", "cause"),
    [("Al", ["1"], "called “Al”"), ("Ada", ["2", "4"], "no number 4"), ("Ada", ["2", "car"], "given twice"),
     ("Ada", ["Juggling"], "No title starts")],
)  # fmt: skip
def test_a_slip_in_typing_is_named_and_changes_nothing(school, cards, api, person, choices, cause):
    assert api.post(f"{API}answers/", {"person": "ada", "choices": ["W1"]}).data == {"person": "ada", "talks": ["W1"]}
    assert cause in api.post(f"{API}answers/", {"person": person, "choices": choices}).json()["detail"]
    assert load_programme(school).rankings == (Ranking("ada", "W1", 1),)
