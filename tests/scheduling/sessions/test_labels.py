from dataclasses import replace

from scheduling.common.sessions import sessions
from scheduling.programme import SessionLabel, Track, Wish
from scheduling.sessions.labels import labels_after_solve, name_sessions
from scheduling.timetable.editing.moves import Place
from scheduling.timetable.editing.operations import move_talk
from scheduling.timetable.model.view import TimetableView
from tests.papers import THEMES, changed, paper_programme


def solved(before, timetable, source=None):
    after = replace(before, timetable=timetable)
    return replace(after, session_labels=labels_after_solve(before, after, source))


def names(programme):
    return [session.name for session in sessions(programme)]


def test_a_first_solve_names_the_sessions_and_appoints_no_author_unasked():
    whole = paper_programme()
    after = solved(replace(whole, timetable=()), whole.timetable)
    assert names(after) == [*THEMES]
    assert not any(session.chairs for session in sessions(after))
    assert not solved(replace(whole, timetable=(), rules=(("missed", 1),)), whole.timetable).session_labels


def test_a_plenary_at_its_end_does_not_cost_a_session_its_track():
    talks = {"T1": {"track": "Tides"}, "T2": {"track": "Tides"}, "T3": {"kind": "plenary"}}
    programme = changed(replace(paper_programme(), tracks=(Track("Tides"),)), "talks", **talks)
    assert names(solved(programme, programme.timetable))[0] == "Tides"


def test_tracks_keep_their_names_and_a_hidden_talk_is_in_none():
    secret = {"title": "Secret merger", "keywords": ("secret merger",), "public": False}
    programme = changed(
        paper_programme(), "talks", T4=secret, T5=secret, **{f"T{n}": {"track": "Sea"} for n in (1, 2, 3)}
    )
    named, done = name_sessions(TimetableView(replace(programme, tracks=(Track("Sea"),))))
    assert (names(named), done) == (["Sea", "", "Beaver Dams", "Salt Marshes"], "Named 2 sessions")


def test_names_and_chairs_follow_and_a_chair_who_no_longer_can_is_replaced():
    before = solved(paper_programme(), paper_programme().timetable, "authors")
    own = SessionLabel("AM", "East", "Under the waves", ("A7",))
    before = replace(before, session_labels=(own, *before.session_labels[1:]))
    other_room = {"East": "West", "West": "East"}
    mirrored = solved(before, tuple(replace(p, room=other_room[p.room]) for p in before.timetable))
    assert replace(own, room="West") in mirrored.session_labels

    swap = {("AM", "West"): ("PM", "East"), ("PM", "East"): ("AM", "West")}
    places = ((p, swap.get((p.period, p.room), (p.period, p.room))) for p in before.timetable)
    after = solved(before, tuple(replace(p, period=period, room=room) for p, (period, room) in places))
    assert names(after) == ["Under the waves", "Beaver Dams", "Fish Ladders", "Salt Marshes"]
    assert sessions(after)[0].chairs[0] in {"A4", "A5", "A6", "A10", "A11", "A12"}


def test_our_own_name_is_made_anew_when_the_talks_change():
    whole = paper_programme()
    mixed = changed(whole, "timetable", T3={"room": "West"}, T6={"room": "East"})
    before = solved(replace(whole, timetable=()), mixed.timetable)
    before = changed(before, "talks", T1={"keywords": ("ice",)}, T2={"keywords": ("ice",)})
    before = name_sessions(TimetableView(before), afresh=True)[0]
    assert "Ice" in names(before)[0]
    assert names(solved(before, whole.timetable))[0] == "Kelp Forests"


def test_a_lone_talk_takes_its_name_and_chair_along_in_the_editor():
    label = SessionLabel("AM", "East", "Opening", ("A12",))
    programme = replace(paper_programme(), timetable=paper_programme().timetable[2:6], session_labels=(label,))
    view, key = TimetableView(programme), ("T3", 1, 1)
    assert move_talk(view, key, Place("PM", 1, "West"))[0].session_labels == (replace(label, period="PM", room="West"),)
    assert move_talk(view, key, Place("AM", 1, "West"))[0].session_labels == (label,)


def test_a_solve_leaves_talks_that_share_nothing_unnamed_until_the_organiser_asks():
    titles = ("Knitting for pilots", "Salary talks in hard times", "Home automation on a budget")
    programme = changed(paper_programme(), "talks", **{f"T{n}": {"title": title} for n, title in enumerate(titles, 1)})
    labels = labels_after_solve(replace(programme, timetable=()), programme)
    assert {label.name for label in labels} == set(THEMES) - {"Kelp Forests"}
    assert len(name_sessions(TimetableView(programme))[0].session_labels) == 4


def test_bare_topics_are_not_named_unasked_if_they_are_unrelated_or_voted_on():
    def named(programme):
        return any(names(solved(replace(programme, timetable=()), programme.timetable)))

    whole = paper_programme()
    topics = "Game jams,Postgres tricks,Remote teams,Home automation,Open data,Hiring juniors,Green software,Mob rule"
    unrelated = changed(whole, "talks", **{f"T{n}": {"title": title} for n, title in enumerate(topics.split(","), 1)})
    assert not named(unrelated) and name_sessions(TimetableView(unrelated))[0].session_labels
    voted = replace(whole, wishes=(Wish("A1", "T5"),))
    assert not named(voted)
    assert named(replace(voted, talks=tuple(replace(talk, abstract=talk.title) for talk in voted.talks)))
