from dataclasses import replace
from random import Random

import pytest

from conference.examples import showcase
from scheduling.programme import Programme, Talk, Wish
from scheduling.themes.sizes import session_size
from scheduling.themes.suggestions import suggest_tracks

EXAMPLE = showcase.build()
TRUTH = {talk.id: talk.track for talk in EXAMPLE.talks}


def untracked(**changes):
    return replace(EXAMPLE, tracks=(), talks=tuple(replace(talk, track="", **changes) for talk in EXAMPLE.talks))


def misplaced(suggestions):
    tracks = [[TRUTH[talk] for talk in suggestion.talks] for suggestion in suggestions]
    return sum(len(found) - max(map(found.count, found)) for found in tracks)


@pytest.mark.parametrize(
    "programme",
    [untracked(), replace(untracked(), wishes=()), untracked(title="", abstract="")],
    ids=["both", "words", "audience"],
)
def test_the_topics_are_found_again(programme):
    suggestions = suggest_tracks(programme, session_size(programme))
    assert [len(suggestion.talks) for suggestion in suggestions] == [8] * 5
    assert misplaced(suggestions) == 0


def test_names_and_their_alternatives_come_from_the_talks():
    names = {TRUTH[s.talks[0]]: " ".join((s.name, *s.terms)).lower() for s in suggest_tracks(untracked(), 4)}
    assert "data" in names["Open data"] and "streets" in names["Getting around"] and "flats" in names["Homes"]


@pytest.mark.parametrize(("session", "tracks"), [(3, None), (5, None), (6, 3), (7, 100), (100, None), (1, 2)])
def test_sizes_fill_sessions(session, tracks):
    suggestions = suggest_tracks(untracked(), session, tracks)
    assert sorted(talk for s in suggestions for talk in s.talks) == sorted(
        talk for talk, track in TRUTH.items() if track
    )
    assert sum(-(-len(s.talks) // session) for s in suggestions) == -(-40 // session)
    assert tracks is None or len(suggestions) == min(tracks, -(-40 // session))
    assert len({s.name for s in suggestions}) == len(suggestions)


def test_late_talks_join_the_tracks_that_exist():
    talks = tuple(replace(talk, track="") if talk.id in ("T1", "T17") else talk for talk in EXAMPLE.talks)
    found = suggest_tracks(replace(EXAMPLE, talks=talks), 4)
    assert [(s.track, s.talks) for s in found] == [("Getting around", ("T1",)), ("Homes", ("T17",))]


def test_talks_with_nothing_to_go_by_are_left_out():
    talks = tuple(Talk(f"T{n}", f"Talk T{n}", (20,)) for n in range(9))
    assert suggest_tracks(Programme(talks=talks), 3) == suggest_tracks(Programme(), 3) == []
    found = suggest_tracks(Programme(talks=talks, wishes=(Wish("a", "T1"), Wish("a", "T2"))), 3)
    assert [(s.name, s.talks) for s in found] == [("Track 1", ("T1", "T2"))]


def test_keywords_group_a_large_conference_whatever_the_order():
    random = Random(1)
    talks = [
        Talk(f"T{n}", minutes=(20,), keywords=tuple(f"topic{n % 30}x{k}" for k in random.sample(range(6), 3)))
        for n in range(450)
    ]
    found = suggest_tracks(Programme(talks=tuple(talks)), 5, 30)
    assert [len({int(talk[1:]) % 30 for talk in s.talks}) for s in found] == [1] * 30
    assert suggest_tracks(Programme(talks=tuple(reversed(talks))), 5, 30) == found
