"""Each kind of event's menu and checklist, the finished example, and editing many rows at once."""

import re
from dataclasses import replace

import pytest

from conference.domain.conferences.checklist import checklist
from conference.domain.history.undo import undo
from conference.examples import showcase
from conference.models import Conference
from conference.storage.programmes import load_programme
from scheduling import assess
from tests.support import small_programme

MANY, API = "/c/otters/talks/many/", "/api/v1/conferences/otters/"


def menu(page):
    road, _, more = page.partition('class="menu"')[2].partition("</nav>")[0].partition("menu-more")
    return [set(re.findall(r">\s*([A-Z][\w ]+?)\s*</a>", part)) for part in (road, more)]


@pytest.mark.parametrize(
    ("purpose", "first_step", "shown", "folded"),
    [("talks", "Put in your talks", "Timetable", "Seats"), ("academic", "accepted papers", "Sessions", "Groups"),
     ("workshops", "Put in your workshops", "Seats", "Timetable"), ("tables", "Put in the people", "Groups", "Talks")],
)  # fmt: skip
def test_a_new_conference_shows_its_own_road_and_the_rest_one_click_away(web, purpose, first_step, shown, folded):
    page = web.post("/", {"name": "New", "purpose": purpose}, follow=True).text
    road, more = menu(page)
    assert (first_step in page, shown in road, folded in more) == (True, True, True)
    assert (len(road) <= 10, len(road | more)) == (True, 22)


def test_the_purpose_is_given_and_changed_in_the_api(api, web):
    assert api.post("/api/v1/conferences/", {"name": "Dinner", "purpose": "tables"}).data["purpose"] == "tables"
    assert api.patch("/api/v1/conferences/dinner/", {"purpose": "workshops"}).status_code == 200
    assert "Workshops" in menu(web.get("/c/dinner/").text)[0]


def test_a_conference_with_a_workshop_is_told_to_give_out_seats_only_once_it_asks_for_rankings(make_conference, ask):
    small = small_programme()
    conference = make_conference(
        replace(small, talks=(replace(small.talks[0], kind="workshop"), *small.talks[1:])), "x"
    )
    assert "seats" not in [step.name for step in checklist(conference)]
    ask(conference, "rankings")
    assert "seats" in [step.name for step in checklist(conference)]


def test_the_example_opens_solved_and_published(web, client):
    assert "Your programme is public" in web.post("/", {"example": "showcase"}, follow=True).text
    public = client.get(f"/p/{Conference.objects.get().slug}/").text
    assert all(words in public for words in ("A bus every six minutes", "Tickets", "beginner"))
    assert assess(showcase.solved()).valid


def typed(web, conference):
    """The table's form as the browser would send it untouched, and the primary keys by id."""
    inputs = [dict(re.findall(r'(\w+)="([^"]*)"', tag)) for tag in re.findall(r"<input[^>]*>", web.get(MANY).text)]
    data = {each["name"]: each.get("value", "") for each in inputs if each.get("type") != "checkbox"}
    keys = dict(conference.talk_set.values_list("code", "pk"))
    return data | {"row": list(keys.values())}, keys


def test_cells_and_all_ticked_rows_are_saved_as_one_change(conference, web):
    before, (data, keys) = load_programme(conference), typed(web, conference)
    edits = {f"{keys['T1']}-title": "Typed", "ticked": [keys["T2"], keys["T3"]], "all-track": "Lakes"}
    assert web.post(MANY, data | edits).status_code == 302
    after = load_programme(conference)
    assert (after.talk["T1"], after.talk["T4"]) == (replace(before.talk["T1"], title="Typed"), before.talk["T4"])
    assert {after.track[after.talk[code].track].label for code in ("T2", "T3")} == {"Lakes"}
    undo(conference, conference.change_set.get().pk)
    assert load_programme(conference) == before


def test_one_bad_cell_saves_nothing_and_keeps_what_was_typed(conference, web):
    before, (data, keys) = load_programme(conference), typed(web, conference)
    page = web.post(MANY, data | {f"{keys['T1']}-title": "Typed", f"{keys['T2']}-minutes": "30; 40"}).text
    assert f"because of “{before.talk['T2'].label}”" in page
    assert ('value="Typed"' in page, load_programme(conference)) == (True, before)


def test_a_colleagues_edit_is_not_overwritten_unseen(conference, web, api):
    data, keys = typed(web, conference)
    for code in ("T1", "T2", "T3"):
        api.patch(f"{API}talks/{code}/", {"title": f"Their {code}"})
    page = web.post(MANY, data | {f"{keys[code]}-title": "Mine" for code in ("T1", "T2")}).text
    assert "Someone changed “Their T1” and “Their T2” while" in page
    assert 'value="Their T3"' in page


def test_a_colleagues_edit_of_a_row_that_was_left_alone_stays(conference, web, api):
    data, keys = typed(web, conference)
    api.patch(f"{API}talks/T1/", {"title": "Theirs"})
    assert web.post(MANY, data | {f"{keys['T2']}-title": "Mine"}).status_code == 302
    assert [load_programme(conference).talk[code].title for code in ("T1", "T2")] == ["Theirs", "Mine"]


def test_many_are_changed_and_deleted_by_page_and_api(conference, web, api):
    assert api.patch(f"{API}batch/people/", {"ids": ["ada", "ben"], "category": "guest"}).status_code == 204
    assert api.patch(f"{API}batch/people/", {"ids": ["ada", "nobody"], "delete": True}).status_code == 400
    assert "ids" in api.patch(f"{API}batch/people/", {"id": ["ada"], "category": "other"}).json()
    assert sorted(conference.person_set.filter(category="guest").values_list("code", flat=True)) == ["ada", "ben"]
    api.patch(f"{API}batch/talks/", {"ids": ["T1"], "delete": True})
    web.post(MANY, {"ticked": [conference.talk_set.get(code="T2").pk], "delete": ""})
    assert {"T1", "T2", "T3", "T4"} & set(load_programme(conference).talk) == {"T3", "T4"}
