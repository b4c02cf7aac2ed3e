"""The organiser's own constraints on the Rules page, in the API, and when what they name goes."""

from dataclasses import replace
from datetime import timedelta

import pytest

from conference.domain.constraints.rows import add_constraint
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import PEOPLE, ROOMS, TALKS, TRACKS
from conference.domain.solves.queries import SolveOptions
from conference.domain.solves.requests import start_solve
from conference.storage.programmes import load_programme, save_programme
from scheduling.copies import next_edition
from scheduling.personal import programme_without
from scheduling.programme import HARD, Constraint, Preference
from tests.support import run_solve

NEW, API = "/c/otters/rules/constraints/new/", "/api/v1/conferences/otters/constraints/"


def stored(conference):
    return load_programme(conference).constraints


@pytest.mark.parametrize(
    ("menus", "constraint"),
    [
        ({"group0": "presenter=*", "relation": "apart"}, Constraint(("presenter=*",), "apart", 60)),
        ({"group0": "track=Rivers", "relation": "most_at_once"}, Constraint(("track=Rivers",), "most_at_once", 2)),
        ({"group0": "kind=talk", "relation": "reserve"}, Constraint(("kind=talk",), "reserve", ("Hall A",))),
        (
            {"group0": "track=Rivers", "except0": "kind=talk", "relation": "spread"},
            Constraint(("track=Rivers", "except kind=talk"), "spread"),
        ),
        ({"named": "T2; T1", "relation": "in_order", "level": "nice"}, Constraint(("T2", "T1"), "in_order", (), 50)),
    ],
)
def test_a_sentence_from_the_menus_is_stored_and_comes_back_in_them(conference, web, menus, constraint):
    web.post(NEW, {"count": 2, "minutes": 60, "rooms": ["Hall A"], "level": "must"} | menus)
    assert stored(conference) == (constraint,)

    address = f"/c/otters/rules/constraints/{conference.constraint_set.get().pk}/"
    shown = {field.name: field.value() for field in web.get(address).context["sentence"] if field.value()}
    assert web.post(address, shown | {"level": "off"}).status_code == 302
    assert stored(conference) == (replace(constraint, weight=0),)

    web.post(f"{address}delete/")
    assert stored(conference) == ()


@pytest.mark.parametrize(
    ("menus", "field", "message"),
    [
        ({"relation": "spread"}, "group0", "Say which talks"),
        ({"group0": "presenter=*", "named": "T1", "relation": "spread"}, "group0", "must stand alone"),
        ({"except0": "kind=talk", "relation": "spread"}, "group0", "Say which talks"),
        ({"named": "T1", "relation": "only_in"}, "rooms", "at least one room"),
        ({"named": "T1", "relation": "most_a_day", "count": 0}, "count", "from 1 to"),
        ({"named": "Nonesuch", "relation": "spread"}, "named", "Nothing is called"),
    ],
)
def test_a_sentence_that_is_not_whole_is_refused_beside_its_menu(conference, web, menus, field, message):
    errors = web.post(NEW, {"level": "must"} | menus).context["sentence"].errors

    assert message in errors[field][0]
    assert stored(conference) == ()


def test_the_rules_page_lists_every_kind_of_own_rule_and_says_what_has_no_effect(conference, web):
    programme = load_programme(conference)
    first, second, third, *others = programme.talks
    talks = (
        replace(first, not_with=(second.id,)),
        replace(second, not_with=(first.id,)),
        replace(third, after=("T1",)),
    )
    constraints = Constraint(("level=<b>",), "most_at_once", 1), Constraint(("T1",), "together")
    preferences = (Preference("room", "Hall A", ("Morning",)),)
    save_programme(
        conference, replace(programme, talks=(*talks, *others), constraints=constraints, preferences=preferences)
    )

    page = web.get("/c/otters/rules/").text

    assert "At most 1 talk with level &lt;b&gt; at a time." in page
    assert "“level=&lt;b&gt;” names no talk." in page
    assert "It has no effect until it is about two talks." in page
    assert (page.count("must not overlap.</a>"), page.count("must come after")) == (1, 1)
    assert "Hall A should avoid Morning." in page


def test_a_rule_about_presenters_says_that_it_leaves_volunteers_out(conference, web):
    programme = replace(load_programme(conference), constraints=(Constraint(("presenter=*",), "most_a_day", 2),))
    for volunteers in ((), ("ada",)):
        talks = (replace(programme.talks[0], volunteers=volunteers), *programme.talks[1:])
        save_programme(conference, replace(programme, talks=talks))
        assert ("as a volunteer do not count" in web.get("/c/otters/rules/").text) == bool(volunteers)


def test_the_api_adds_changes_and_deletes(conference, api):
    made = api.post(API, {"talks": ["presenter=*"], "relation": "apart", "value": 60}, format="json").json()
    assert (made["sentence"], made["level"]) == ("Each presenter has 60 minutes between talks.", "must")

    address = f"{API}{made['id']}/"
    changed = api.patch(address, {"relation": "same_day", "value": None, "weight": 50}, format="json").json()
    assert api.get(API).json()["results"] == [changed]
    assert stored(conference) == (Constraint(("presenter=*",), "same_day", (), 50),)

    assert api.delete(address).status_code == 204
    assert stored(conference) == ()


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"relation": "near"}, "relation"),
        ({"value": 3}, "value"),
        ({"relation": "apart", "value": True}, "value"),
        ({"relation": "apart", "value": 10**30}, "value"),
        ({"relation": "only_in", "value": ["Attic"]}, "value"),
        ({"talks": ["x" * 500]}, "talks"),
        ({"weight": -1}, "weight"),
    ],
)
def test_the_api_names_the_field_that_is_wrong(conference, api, body, field):
    answer = api.post(API, {"talks": ["T1", "T2"], "relation": "together"} | body, format="json")

    assert (answer.status_code, list(answer.json())) == (400, [field])


def test_adding_the_same_again_only_changes_its_weight(conference):
    for weight in (HARD, 50):
        add_constraint(conference, Constraint(("T1", "T2"), "together", weight=weight))

    assert stored(conference) == (Constraint(("T1", "T2"), "together", weight=50),)


@pytest.mark.parametrize(
    ("kind", "code", "left"),
    [
        (TALKS, "T1", ("track=Rivers", "presenter=lee")),
        (TRACKS, "Rivers", ("T1", "presenter=lee")),
        (PEOPLE, "lee", ("T1", "track=Rivers")),
        (ROOMS, "Hall A", None),
    ],
)
def test_a_deleted_record_leaves_the_constraints(conference, kind, code, left):
    add_constraint(conference, Constraint(("T1", "track=Rivers", "presenter=lee"), "only_in", ("Hall A",)))

    delete_row(conference, kind, kind.model.objects.get(conference=conference, code=code))

    assert [tuple(row.talks) for row in conference.constraint_set.all()] == ([left] if left else [])


def test_a_copy_and_an_erasure_keep_only_the_selectors_that_still_apply(conference):
    asked = Constraint(("T1", "recorded", "presenter=lee"), "spread"), Constraint(("presenter=*",), "apart", 60)
    programme = replace(load_programme(conference), constraints=asked)

    copy = next_edition(programme, "Next", timedelta(), people=False, talks=False)

    assert [each.talks for each in copy.constraints] == [("recorded",), ("presenter=*",)]
    assert programme_without(programme, "lee").constraints[0].talks == ("T1", "recorded")


def test_an_impossible_rule_leads_the_solve_page_with_a_button_that_loosens_it(conference, web, api):
    add_constraint(conference, Constraint(("T1", "T2"), "most_a_day", 1))
    solve = run_solve(start_solve(conference, "timetable", SolveOptions(seconds=60)))
    address = f"/c/otters/solves/{solve.pk}/"

    lead, folded = web.get(address).text.split('class="note reason')[1].split("<details>")[:2]
    (reason,) = api.get(f"/api/v1/conferences/otters/solves/{solve.pk}/").json()["reasons"]
    web.post(f"{address}fix/", {"reason": 0, "fix": 0})

    assert "a day, but there are 2 for 1 day." in reason["headline"]
    assert reason["headline"] in lead
    assert (lead.count("<button"), "Change the rule to: At most 2" in lead) == (1, True)
    assert 'href="/c/otters/rules/"' in folded
    assert [detail["place"] for detail in reason["details"]] == ["rules"]
    assert stored(conference) == (Constraint(("T1", "T2"), "most_a_day", 2),)
