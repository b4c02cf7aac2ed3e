from dataclasses import replace

import pytest

from conference.storage.programmes import edit_timetable, load_programme
from scheduling.programme import Placement, Seat, SessionLabel
from tests.support import small_programme

MORNING_A, MORNING_B = ({"period": "Morning", "room": room} for room in ("Hall A", "Hall B"))
AFTERNOON_A, AFTERNOON_B = ({"period": "Afternoon", "room": room} for room in ("Hall A", "Hall B"))


def url(conference, path):
    return f"/api/v1/conferences/{conference.slug}/timetables/{conference.timetable_id}/{path}/"


def stored(conference):
    conference.refresh_from_db()
    return load_programme(conference).sorted()


def places(conference):
    return {p.talk: (p.period, p.slot, p.room) for p in stored(conference).timetable}


def post(api, conference, path, seen=None, **body):
    seen = conference.timetable_set.get(pk=conference.timetable_id).edits if seen is None else seen
    return api.post(url(conference, path), {"seen": seen, **body})


def move(api, conference, talk, session, slot=1, **more):
    return post(api, conference, "move", meeting={"talk": talk}, to=session and session | {"slot": slot}, **more)


def test_move_swap_and_tray_are_undone_and_redone_in_order(api, conference):
    states = [places(conference)]
    for talk, session, slot in (("T1", AFTERNOON_A, 2), ("T1", MORNING_A, 2), ("T4", None, 1)):
        assert move(api, conference, talk, session, slot).status_code == 200
        states.append(places(conference))
    assert states[-1] == {
        "T1": ("Morning", 2, "Hall A"),
        "T2": ("Afternoon", 2, "Hall A"),
        "T3": ("Morning", 1, "Hall B"),
    }
    for step, expected in (("undo", states[-2::-1]), ("redo", states[1:])):
        for state in expected:
            assert api.post(url(conference, step)).status_code == 200
            assert places(conference) == state
        assert api.post(url(conference, step)).json() == {"detail": f"There is nothing to {step}."}


def test_a_new_edit_ends_redo(api, conference):
    move(api, conference, "T1", AFTERNOON_A)
    assert api.post(url(conference, "undo")).json()["redo"].startswith("Put “Counting otters” in Hall A")
    assert move(api, conference, "T2", AFTERNOON_A).json()["redo"] is None


def test_a_move_that_breaks_a_rule_is_saved_and_flagged(api, conference):
    layout = move(api, conference, "T1", MORNING_B, 2, swap=False).json()
    assert places(conference)["T1"] == places(conference)["T4"]
    assert layout["broken"] == 2
    assert {m["talk"] for m in layout["meetings"] if m["broken"]} == {"T1", "T2", "T4"}


def test_a_session_moves_with_its_name_and_chairs(api, conference):
    post(api, conference, "label", session=MORNING_A, name="Upstream", chairs=["ben", "ada"])
    post(api, conference, "move-session", session=MORNING_A, to=AFTERNOON_B)
    assert stored(conference).session_labels == (SessionLabel("Afternoon", "Hall B", "Upstream", ("ben", "ada")),)
    assert places(conference)["T2"] == ("Afternoon", 2, "Hall B")
    for _ in range(2):
        api.post(url(conference, "undo"))
    assert stored(conference) == small_programme().sorted()


@pytest.mark.parametrize(
    ("what", "pinned"),
    [({"meeting": {"talk": "T1"}}, "T1"), ({"session": MORNING_A}, "T1 T2"), ({"day": "2027-05-03"}, "T1 T2 T3 T4")],
)
def test_pins_hold(api, conference, what, pinned):
    post(api, conference, "pin", **what)
    assert [p.talk for p in stored(conference).timetable if p.pinned] == pinned.split()
    assert "is pinned" in move(api, conference, "T1", AFTERNOON_A).json()["detail"]
    post(api, conference, "pin", pinned=False, **what)
    assert move(api, conference, "T1", AFTERNOON_A).status_code == 200


def test_two_organisers_collide_only_on_the_same_talks_or_sessions(api, conference, member):
    _, other = member("editor")
    move(api, conference, "T1", AFTERNOON_A, seen=0)
    for talk, session in (("T1", AFTERNOON_B), ("T3", AFTERNOON_A)):
        refused = move(other, conference, talk, session, seen=0)
        assert refused.status_code == 409
        assert "owner@example.org got there first" in refused.json()["detail"]
    assert move(other, conference, "T3", AFTERNOON_B, seen=0).status_code == 200
    api.post(url(conference, "undo"))
    assert (places(conference)["T1"], places(conference)["T3"]) == (
        ("Morning", 1, "Hall A"),
        ("Afternoon", 1, "Hall B"),
    )


def test_undo_leaves_what_someone_else_has_changed_since(api, conference, member):
    move(api, conference, "T3", AFTERNOON_B, 2)
    move(api, conference, "T1", AFTERNOON_A)
    move(member("editor")[1], conference, "T1", AFTERNOON_B)
    assert api.post(url(conference, "undo")).status_code == 409
    assert api.post(url(conference, "undo")).status_code == 200
    assert (places(conference)["T1"], places(conference)["T3"]) == (
        ("Afternoon", 1, "Hall B"),
        ("Morning", 1, "Hall B"),
    )


def test_a_change_from_outside_the_editor_is_not_overwritten(api, conference):
    edit_timetable(conference.timetable, replace(small_programme(), timetable=small_programme().timetable[1:]))
    assert move(api, conference, "T1", AFTERNOON_A, seen=0).status_code == 409


def test_undo_into_a_deleted_room_is_refused(api, conference):
    move(api, conference, "T3", AFTERNOON_A)
    conference.room_set.get(code="Hall B").delete()
    conference.input_revision = conference.uuid
    conference.save()
    assert 'no room "Hall B"' in api.post(url(conference, "undo")).json()["detail"]


def test_seats_and_volunteers_follow_edits(api, make_conference):
    base = small_programme()
    talks = (replace(base.talks[0], runs=2, presenters=(), volunteers=("lee", "ben")), base.talks[2])
    timetable = (replace(base.timetable[0], volunteer="lee"), base.timetable[2])
    seats = (Seat("ada", "T1"),)
    conference = make_conference(replace(base, talks=talks, wishes=base.wishes[:2], timetable=timetable, seats=seats))
    post(api, conference, "move", meeting={"talk": "T1", "run": 2}, to=AFTERNOON_A | {"slot": 1})
    assert Placement("T1", "Afternoon", 1, "Hall A", 2, 1, "ben") in stored(conference).timetable
    move(api, conference, "T1", None)
    assert stored(conference).seats == (Seat("ada", "T1", 2), Seat("ada", "T3"))
    assert [run["people"] for run in api.get(url(conference, "runs")).json()["results"]] == [[], ["ada"], ["ada"]]
    api.post(url(conference, "undo"))
    assert stored(conference).seats == seats
    assert post(api, conference, "volunteer", meeting={"talk": "T1"}, person="kim").status_code == 400
    post(api, conference, "volunteer", meeting={"talk": "T1"}, person="ben")
    assert stored(conference).timetable[0].volunteer == "ben"


def test_offers_for_a_talk_and_for_a_session(api, conference):
    offers = api.get(url(conference, "offers"), {"talk": "T1", "rooms": ["Hall A"]}).json()["offers"]
    assert [(o["period"], o["slot"], o["changes"].get("missed", 0)) for o in offers] == [
        ("Morning", 2, 0),
        ("Afternoon", 1, -1),
        ("Afternoon", 2, -1),
    ]
    assert len(api.get(url(conference, "offers"), MORNING_A).json()["offers"]) == 3
    assert api.get(url(conference, "offers"), {"talk": "T1", "day": "2027-05-04"}).json()["offers"] == []
    assert api.get(url(conference, "offers"), AFTERNOON_A).status_code == 400


@pytest.mark.parametrize(
    ("path", "body", "cause"),
    [
        ("move", {"meeting": {"talk": "T9"}, "to": None}, 'no talk "T9"'),
        ("move", {"meeting": {"talk": "T1", "run": 2}, "to": None}, "no run 2"),
        ("move", {"meeting": {"talk": "T1"}, "to": MORNING_A | {"slot": 10**30}}, "only 2 slots"),
        ("move-session", {"session": MORNING_A, "to": {"period": "Night", "room": "Hall A"}}, 'no period "Night"'),
        ("label", {"session": MORNING_A, "chairs": ["zed"]}, 'no person "zed"'),
        ("pin", {}, "exactly one of"),
        ("pin", {"day": "2027-05-04"}, "No talk is placed"),
    ],
)
def test_bad_edits_name_their_cause_and_change_nothing(api, conference, path, body, cause):
    response = post(api, conference, path, **body)
    assert response.status_code == 400
    assert cause in str(response.json())
    assert stored(conference) == small_programme().sorted()


@pytest.mark.parametrize(("role", "reading", "writing"), [("viewer", 200, 403), (None, 404, 404)])
def test_roles(conference, member, role, reading, writing):
    _, api = member(role)
    for path in ("layout", "report", "askings", "runs", "violations/missed", f"compare/{conference.timetable_id}"):
        assert api.get(url(conference, path)).status_code == reading
    for path in ("move", "move-session", "pin", "label", "volunteer", "undo", "redo", "use"):
        assert api.post(url(conference, path)).status_code == writing
