import csv
from dataclasses import replace

import pytest

from conference.examples import showcase, tripathy
from conference.formats.sources import read_source
from conference.storage.programmes import load_programme
from scheduling.programme import Talk, Wish
from tests.conference.web.forms import filled, submit
from tests.support import shared, small_programme


@pytest.mark.parametrize("build", [tripathy.build, lambda: read_source(shared("cases/sections/tripathy")).programme])
def test_the_matrix_shows_the_papers_figures(make_conference, web, build):
    make_conference(build(), "t")
    lines = web.get("/c/t/wishes/matrix/").context["lines"]
    assert [talk.code for _, talk, _ in lines] == [f"T{n}" for n in range(1, 15)]
    assert tuple(tuple(n for _, n, _ in cells[row - 1 :]) for row, _, cells in lines) == tripathy.MATRIX
    assert "103 people chose both" in web.get(f"/c/t/wishes/matrix/{lines[4][1].pk}/{lines[9][1].pk}/").text
    assert web.get("/c/t/").context["test"].meetings == 60


def test_the_downloads_are_safe_in_a_spreadsheet(make_conference, web):
    small = small_programme()
    talks, people = (*small.talks, Talk("=A1", "@cmd", (30,))), (replace(small.people[0], name="+1"), *small.people[1:])
    conference = make_conference(
        replace(small, talks=talks, people=people, wishes=(*small.wishes, Wish("ada", "=A1"))), "s"
    )
    rows = list(csv.reader(web.get("/c/s/wishes/matrix/?csv").content.decode("utf-8-sig").splitlines()))
    assert rows[0][-1] == "'=A1" and rows[-1] == ["'=A1", "'@cmd", "1", "0", "1", "0", "1"]
    pk = conference.talk_set.get(code="=A1").pk
    assert "ada,'+1,ada@example.org" in web.get(f"/c/s/wishes/matrix/{pk}/{pk}/?csv").text


def test_a_large_matrix_is_shown_a_window_at_a_time(make_conference, web):
    make_conference(showcase.build(), "s")
    lines = web.get("/c/s/wishes/matrix/?rows=3&columns=2").context["lines"]
    assert [(number, len(cells)) for number, _, cells in lines] == [(41, 20), (42, 20)]


def test_suggested_runs_are_the_papers_sections(make_conference, web):
    paper = tripathy.build()
    conference = make_conference(replace(paper, talks=tuple(replace(t, runs=1, seats=None) for t in paper.talks)), "t")
    assert "This needs wishes and a limit" in web.get("/c/t/wishes/runs/").text
    submit(web, "/c/t/wishes/runs/?limit=84")
    split = {talk.id: (talk.runs, talk.seats) for talk in load_programme(conference).talks if talk.runs > 1}
    assert split == {"T1": (3, 84), "T5": (2, 84), "T9": (2, 84), "T10": (2, 84), "T11": (2, 84)}


def test_suggested_tracks_can_be_renamed_changed_and_declined(make_conference, web):
    example = showcase.build()
    conference = make_conference(
        replace(example, tracks=(), talks=tuple(replace(t, track="") for t in example.talks)), "s"
    )
    url = "/c/s/tracks/suggestions/?session=4"
    groups, form = web.get(url).context["groups"], filled(web, url)
    assert not conference.track_set.exists()
    moved = conference.talk_set.get(code=groups[1][0].talks[0])
    changes = {"accept": ["1"], "name-1": "Ours", f"talk-{moved.pk}": "1"}
    web.post(url, form | changes)
    tracks = {talk.id: talk.track for talk in load_programme(conference).talks if talk.track}
    assert tracks == dict.fromkeys([*groups[0][0].talks, moved.code], "Ours")
    assert "has a track already" in web.post(url, form, follow=True).text
