from dataclasses import replace

import pytest
from django.urls import reverse

from conference.examples import board
from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import Pair, Person, Room, Round
from tests.scheduling.groups.parties import mix, party, places
from tests.support import small_programme

API = "/api/v1/conferences/otters/"
SETUP = "/c/otters/groups/setup/"


@pytest.fixture
def conference(make_conference):
    programme = party(4, 2, 2, groups=places("01 23", "01 23"), periods=small_programme().periods)
    return make_conference(replace(programme, rooms=(Room("R1", "Red room"),)), "otters")


def round_page(conference, code, name="groups-round"):
    return reverse(name, args=["otters", conference.round_set.get(code=code).pk])


def test_pasted_names_become_people_once(conference, web):
    web.post(SETUP, {"form": "names", "names": "Ada <b>, student\r\n\r\nOkafor, Ben\tstaff\nP0,guest"})
    assert set(load_programme(conference).people) >= {
        Person("Ada <b>", "Ada <b>", category="student"),
        Person("Okafor, Ben", "Okafor, Ben", category="staff"),
        Person("p0", category="guest"),
    }
    refused = web.post(SETUP, {"form": "names", "names": "Cy\nDi\ncy"})
    assert "Lines 1 and 3 both say" in refused.text and "Cy\nDi" in refused.text
    assert conference.person_set.count() == 6


def test_rounds_are_added_edited_and_deleted(conference, web):
    web.post(SETUP, {"form": "rounds", "copies": 2, "groups": 2, "name": "Dinner", "leaders": "Zoe\nAl"})
    edit = round_page(conference, "Dinner 2", "groups-round-edit")
    assert "Zoe\nAl" in web.get(edit).text
    web.post(edit, {"groups": 2, "leaders": "al\nZoe", "period": "Morning", "rooms": "red room", "absent": "p3"})
    web.post(round_page(conference, "1", "groups-round-delete"))
    assert load_programme(conference).rounds[1:] == (
        Round("Dinner 1", 2, ("Zoe", "Al")),
        Round("Dinner 2", 2, ("Al", "Zoe"), "Morning", ("R1",), ("p3",)),
    )


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"leaders": "New\nnew"}, "cannot lead two groups"),
        ({"leaders": "a\nb\nc"}, "more leaders (3) than groups (2)"),
        ({"leaders": "New", "absent": "Nobody"}, "No one here is called"),
        ({"rooms": "Attic"}, "There is no room"),
    ],
)
def test_a_refused_round_saves_nothing(conference, web, fields, words):
    before = load_programme(conference)
    assert words in web.post(round_page(conference, "1", "groups-round-edit"), {"groups": 2, **fields}).text
    assert load_programme(conference) == before


def test_pairs_the_limit_and_a_departure(conference, web):
    pair = {"form": "pair", "person": "p0", "other": "p1"}
    web.post(SETUP, pair | {"relation": "apart"})
    assert "both apart and together" in web.post(SETUP, pair | {"relation": "together"}).text
    assert "are to be kept apart" in web.get(reverse("groups", args=["otters"])).text
    web.post(SETUP, {"form": "limit", "max_meetings": 2})
    web.post(SETUP, {"form": "absence", "who": "p3", "change": "leaves", "round": "2"})
    conference.refresh_from_db()
    programme = load_programme(conference)
    assert (programme.pairs, programme.settings.max_meetings) == ((Pair("p0", "p1", "apart"),), 2)
    assert ([r.absent for r in programme.rounds], len(programme.groups)) == ([(), ("p3",)], 7)
    web.post(reverse("groups-pair-delete", args=["otters", conference.pair_set.get().pk]))
    assert not conference.pair_set.exists()


def test_a_swap_updates_the_figures_unless_the_round_is_finished(conference, web):
    page = round_page(conference, "2")
    assert "4 before, 2 now" in web.post(page, {"person": ["p1", "p2"]}, follow=True).text
    web.post(round_page(conference, "2", "groups-finish"), {"finished": "yes"})
    assert "is finished" in web.post(page, {"person": ["p1", "p2"]}, headers={"Referer": page}, follow=True).text
    assert set(load_programme(conference).groups) == set(places("01 23", "02 13"))


def test_the_board_is_shown_and_printed_in_few_queries(conference, web, django_assert_max_num_queries):
    save_programme(conference, replace(board.build(), groups=mix(board.build(), method="instant").groups))
    assert "These rounds allow 28 at most" in web.get(reverse("groups", args=["otters"])).text
    for name, mark, times in (
        ("meetings", '<th scope="row"', 29),
        ("tables", "<li>Amara Amber", 7),
        ("cards", "<article", 35),
    ):
        with django_assert_max_num_queries(5):
            assert web.get(reverse(f"groups-{name}", args=["otters"])).text.count(mark) == times


def test_the_api_sets_up_rounds_and_pairs(conference, api):
    assert api.post(API + "groups/members/", {"names": ["Ada, student", "p0"]}).json() == {"new": 1, "known": 1}
    assert api.post(API + "rounds/", {"groups": 9}).json()["id"] == "3"
    assert "9 groups for 5 people" in api.get(API + "groups/summary/").json()["reasons"][0]["message"]
    assert api.post(API + "rounds/", {"id": "3", "groups": 1}).status_code == 409
    assert api.patch(API + "rounds/3/", {"finished": True}).status_code == 400
    assert api.patch(API + "rounds/3/", {"leaders": ["Zoe"]}).status_code == 400
    assert api.patch(API + "rounds/3/", {"groups": 2, "leaders": ["P3"]}).json()["leaders"] == ["p3"]
    assert api.delete(API + "rounds/2/").status_code == 204
    api.post(API + "groups/absence/", {"person": "ada", "round": "3", "change": "arrives"})
    assert [(r["id"], r["absent"]) for r in api.get(API + "rounds/").json()["results"]] == [("1", ["Ada"]), ("3", [])]
    pair = api.post(API + "pairs/", {"person": "p0", "other": "ada", "relation": "known"}).json()
    assert api.get(API + "pairs/").json()["results"] == [pair]
    assert api.delete(API + f"pairs/{pair['id']}/").status_code == 204


def test_the_api_reads_and_swaps(conference, api):
    assert len(api.put(API + "groups/limit/", {"max_meetings": 1}).json()["broken"]) == 2
    summary = api.post(API + "groups/swap/", {"round": "2", "person": "p1", "other": "p2"}).json()
    assert (summary["figures"]["acquaintances"], summary["bounds"]["acquaintances"], summary["broken"]) == (2, 2, [])
    last = {"round": "2", "group": 2, "leader": None, "period": None, "room": None, "members": ["p1", "p3"]}
    assert api.get(API + "groups/").json()["results"][-1] == last
    route = api.get(API + "groups/people/p3/").json()
    assert (route["route"][-1], route["meetings"]) == (last, {"p1": 1, "p2": 1})


@pytest.mark.parametrize(("role", "read", "write"), [("viewer", 200, 403), (None, 404, 404)])
def test_only_editors_change_groups(conference, member, role, read, write):
    web, api = member(role)
    assert (web.get(SETUP).status_code, web.post(SETUP, {"form": "names", "names": "X"}).status_code) == (read, write)
    assert (api.get(API + "groups/").status_code, api.delete(API + "rounds/1/").status_code) == (read, write)


def test_unnamed_rounds_are_numbered_by_their_place(conference, web):
    web.post(SETUP, {"form": "rounds", "copies": 1, "groups": 2, "name": "Dinner"})
    web.post(SETUP, {"form": "rounds", "copies": 2, "groups": 2})
    assert [round_.id for round_ in load_programme(conference).rounds] == ["1", "2", "Dinner", "4", "5"]


def test_an_arrival_leads_to_the_repair(conference, web):
    web.post(SETUP, {"form": "names", "names": "Zoe"})
    page = web.post(SETUP, {"form": "absence", "who": "Zoe", "change": "arrives", "round": "2"}, follow=True)
    assert "Zoe arrives for round 2." in page.text and "Repair with the fewest changes" in page.text
    assert "(at least 0)" not in page.text


def test_the_largest_group_is_set_on_the_page_and_in_the_api(conference, web, api):
    web.post(SETUP, {"form": "rounds", "copies": 1, "groups": 2, "most": 3, "name": "Dinner"})
    assert api.get(f"{API}rounds/Dinner/").data["most"] == 3
    assert api.patch(f"{API}rounds/1/", {"most": 4}).status_code == 200
    assert api.patch(f"{API}rounds/Dinner/", {"most": None}).status_code == 200
    assert [round_.most for round_ in load_programme(conference).rounds] == [4, None, None]


def test_those_who_sit_out_are_shown_told_and_swapped_in(conference, web):
    programme = party(5, 2, groups=places("01 23"))
    save_programme(conference, replace(programme, rounds=(replace(programme.rounds[0], most=2),)))
    page = round_page(conference, "1")
    assert "p4" in web.get(page).text.partition("Sitting out")[2]
    assert "Without a group" not in web.get(page).text
    web.post(page, {"person": ["p4", "p0"]})
    assert set(load_programme(conference).groups) == set(places("14 23"))
    cards = web.get(reverse("groups-cards", args=["otters"]), {"q": "p0", "folded": "on"}).text
    assert "You sit out: 1" in " ".join(cards.split())
    assert 'class="facing"' in cards


def test_an_overfull_table_is_a_warning_before_publishing(conference, api):
    rooms = (Room("Long", capacity=8), Room("Round", capacity=1))
    programme = party(4, 2, groups=places("01 23"))
    rounds = (replace(programme.rounds[0], rooms=("Long", "Round")),)
    save_programme(conference, replace(programme, rooms=rooms, rounds=rounds))
    assert "Round has seats for 1" in api.get(f"{API}versions/draft/").text
