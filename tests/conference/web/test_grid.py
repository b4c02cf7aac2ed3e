from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest
from django.template.loader import render_to_string

from conference.rendering.grid import build_grid
from scheduling.programme import Break, Period, Placement, SessionLabel, Talk
from tests.scheduling.timetable.conferences import random_conference, random_timetable
from tests.support import small_programme

BASE = small_programme()


def picture(programme, **options):
    """Each row's time, and each cell as its talks or its break, rows and columns."""
    (sheet,) = build_grid(programme, **options)
    return [
        (
            row.start,
            [("+".join(e.meeting.talk.id for e in c.entries) or row.pause, c.rows, c.columns) for c in row.cells],
        )
        for row in sheet.rows
    ]


def test_breaks_and_plenaries_run_across_and_long_talks_down():
    programme = replace(
        BASE,
        breaks=(Break("Lunch", datetime(2027, 5, 3, 12), datetime(2027, 5, 3, 13)),),
        talks=(replace(BASE.talks[0], minutes=(60,)), replace(BASE.talks[1], kind="plenary"), *BASE.talks[2:]),
        timetable=(BASE.timetable[0], Placement("T2", "Afternoon", 1, "Hall B"), *BASE.timetable[2:]),
    )
    assert picture(programme) == [
        ("09:00", [("T1", 2, 1), ("T3", 1, 1)]),
        ("09:30", [("T4", 1, 1)]),
        ("12:00", [("Lunch", 1, 2)]),
        ("14:00", [("T2", 1, 2)]),
    ]


def test_overlapping_talks_share_a_cell():
    programme = replace(BASE, talks=(replace(BASE.talks[0], minutes=(45,)), *BASE.talks[1:]))
    assert picture(programme)[0] == ("09:00", [("T1+T2", 3, 1), ("T3", 1, 1)])


def test_a_talk_after_midnight_stays_with_its_evening():
    night = Period("Morning", datetime(2027, 5, 3, 23, 30), datetime(2027, 5, 4, 0, 30), 30)
    (sheet,) = build_grid(replace(BASE, periods=(night,)))
    assert sheet.day == date(2027, 5, 3)
    assert [(row.weekday, row.start) for row in sheet.rows] == [("", "23:30"), ("Tue", "00:00")]


def test_filters_other_clocks_and_paper():
    options = {"keep": lambda m: m.talk.track == "Coasts", "clock": lambda moment: moment + timedelta(hours=2)}
    assert picture(BASE, **options) == [("11:00", [("T3", 1, 1)]), ("11:30", [("T4", 1, 1)])]
    assert [[room.id for room in sheet.rooms] for sheet in build_grid(BASE, columns=1)] == [["Hall A"], ["Hall B"]]


@pytest.mark.parametrize("template", ["grid/sheet.html", "grid/sessions.html"])
def test_sessions_show_name_chairs_and_track_as_text(template):
    programme = replace(
        BASE,
        talks=(Talk("T1", "<b>Otters</b>", (30,), track="Rivers"), *BASE.talks[1:]),
        session_labels=(SessionLabel("Morning", "Hall A", "Upstream", ("ada",)),),
    )
    html = render_to_string(template, {"sheet": build_grid(programme)[0]})
    for text in ("Upstream", "Chair: Ada Example", ">Rivers<", ">Coasts<", "&lt;b&gt;Otters"):
        assert text in html


@pytest.mark.parametrize("seed", range(30))
def test_any_timetable_fills_its_table_exactly(seed):
    programme = random_conference(seed, talks=9)
    programme = replace(programme, timetable=random_timetable(programme, seed, careful=False))
    shown = []
    for sheet in build_grid(programme):
        widths = [0] * len(sheet.rows)
        for index, row in enumerate(sheet.rows):
            for cell in row.cells:
                shown += [entry.meeting.key for entry in cell.entries]
                for down in range(cell.rows):
                    widths[index + down] += cell.columns
        assert set(widths) == {len(sheet.rooms)}
    assert sorted(shown) == sorted(placement.key for placement in programme.timetable)
