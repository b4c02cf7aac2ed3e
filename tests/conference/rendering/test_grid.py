from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import combinations

import pytest
from django.template.loader import render_to_string

from conference.rendering.grid import build_grid, days, sheet_styles
from conference.rendering.grid.board import build_board
from scheduling.programme import Break, Period, Placement, Programme, Room, SessionLabel, Talk
from tests.scheduling.timetable.conferences import random_conference, random_timetable
from tests.support import small_programme

BASE = small_programme()


def at(hour, minute=0):
    return datetime(2027, 5, 3, hour, minute)


def day_of(*talks, rooms=None, **parts):
    """Talks as (id, room, minutes after nine, length), in a morning and a late morning with a break between."""
    rooms = rooms or [Room(room) for room in dict.fromkeys(talk[1] for talk in talks)]
    return Programme(
        periods=(Period("AM", at(9), at(11), 5), Period("Noon", at(11, 30), at(13), 5)),
        rooms=tuple(rooms),
        talks=tuple(Talk(name, minutes=(length,), spans=True) for name, _, _, length in talks),
        timetable=tuple(Placement(name, "AM", start // 5 + 1, room) for name, room, start, _ in talks),
        **parts,
    )


def cells(sheet):
    return {"+".join(e.talk.id for e in cell.entries): cell.place for slot in sheet.slots for cell in slot.cells}


def extent(sheet, place):
    return sum(sheet.sizes[: place.first - 1]), sum(sheet.sizes[place.first - 1 : place.last - 1])


def test_talks_and_the_gaps_between_them_are_to_scale():
    (sheet,) = build_grid(day_of(("A", "Hall", 0, 25), ("B", "Hall", 30, 45), ("C", "Den", 10, 90)))
    minute = extent(sheet, cells(sheet)["A"])[1] / 25
    drawn = {
        name: tuple(round(size / minute, 6) for size in extent(sheet, place)) for name, place in cells(sheet).items()
    }
    assert drawn == {"A": (0, 25), "B": (30, 45), "C": (10, 90)}


def test_a_very_short_talk_can_be_read_and_an_empty_hour_is_shrunk():
    talks = [(name, "Hall", start, 30) for name, start in (("A", 0), ("B", 90))] + [("C", "Den", 0, 30)]
    (sheet,) = build_grid(day_of(*talks, ("Brief", "Hall", 30, 5)))
    (top, height), (later, _) = (extent(sheet, cells(sheet)[name]) for name in ("Brief", "B"))
    assert (round(height), round(later - top - height)) == (30, 72)


def test_breaks_and_plenaries_run_across():
    programme = replace(
        BASE,
        breaks=(Break("Lunch", at(12), at(13)),),
        talks=(BASE.talks[0], replace(BASE.talks[1], kind="plenary"), *BASE.talks[2:]),
        timetable=(BASE.timetable[0], Placement("T2", "Afternoon", 1, "Hall B"), *BASE.timetable[2:]),
    )
    (sheet,) = build_grid(programme)
    assert [slot.time for slot in sheet.slots] == ["09:00", "09:30", "12:00", "14:00"]
    assert [(place.column, place.wide) for place in (*sheet.slots[2].pauses[0].places, cells(sheet)["T2"])] == [
        (1, 2)
    ] * 2


def test_a_break_covers_only_the_rooms_that_it_closes_and_no_talk_that_spans_it():
    breaks = (Break("Cleaning", at(10), at(10, 30), ("A", "C")), Break("Coffee", at(11), at(11, 30)))
    (sheet,) = build_grid(
        day_of(("a", "A", 0, 30), ("long", "B", 0, 180), ("c", "C", 0, 30), ("d", "D", 0, 30), breaks=breaks)
    )
    drawn = {pause.title: [(p.column, p.wide) for p in pause.places] for slot in sheet.slots for pause in slot.pauses}
    assert drawn == {"Cleaning": [(1, 1), (3, 1)], "Coffee": [(1, 1), (3, 2)]}
    long = next(entry for entry in sheet.entries if entry.talk.id == "long")
    assert (long.hours, long.pauses) == ("09:00–12:30", "11:00–11:30")


def test_a_divided_hall_covers_its_parts_side_by_side():
    rooms = [Room("East"), Room("Den"), Room("Whole", contains=("East", "West")), Room("West")]
    talks = [("all", "Whole", 0, 30), ("e", "East", 30, 30), ("w", "West", 30, 30), ("d", "Den", 0, 30)]
    (sheet,) = build_grid(day_of(*talks, rooms=rooms))
    assert [room.id for room, _ in sheet.rooms] == ["East", "West", "Den"]
    assert (cells(sheet)["all"].column, cells(sheet)["all"].wide) == (1, 2)
    (undivided,) = build_grid(day_of(talks[0], talks[3], rooms=rooms))
    assert [room.id for room, _ in undivided.rooms] == ["Whole", "Den"]


def test_a_few_overlapping_talks_share_a_column_and_many_are_piled():
    (sheet,) = build_grid(day_of(("A", "Hall", 0, 45), ("B", "Hall", 30, 30), *((n, "Foyer", 0, 60) for n in "PQRS")))
    assert {name: (place.lane, place.lanes) for name, place in cells(sheet).items()} == {
        "A": (0, 2),
        "B": (1, 2),
        "P+Q+R+S": (0, 1),
    }


def test_a_talk_after_midnight_stays_with_its_evening():
    night = Period("Morning", datetime(2027, 5, 3, 23, 30), datetime(2027, 5, 4, 0, 30), 30)
    (sheet,) = build_grid(replace(BASE, periods=(night,)))
    assert sheet.day == date(2027, 5, 3)
    assert [(tick.above, tick.time) for tick in sheet.ticks] == [("", "23:30"), ("Tue", "00:00")]


def test_filters_other_clocks_paper_and_many_rooms():
    (sheet,) = build_grid(BASE, keep=lambda m: m.talk.track == "Coasts", clock=lambda t: t + timedelta(hours=2))
    assert ([slot.time for slot in sheet.slots], list(cells(sheet))) == (["11:00", "11:30"], ["T3", "T4"])
    assert [[room.id for room, _ in sheet.rooms] for sheet in build_grid(BASE, columns=1)] == [["Hall A"], ["Hall B"]]
    wide = [day_of(*((f"T{n}", f"R{n}", 0, 30) for n in range(rooms))) for rooms in (12, 13)]
    assert [build_grid(programme, sideways=None)[0].sideways for programme in wide] == [False, True]


def test_headings_are_only_for_real_sessions():
    assert [entry.heading for _, entry in build_grid(BASE)[0].headings] == ["Rivers", "Coasts"]
    mixed = replace(BASE, talks=(replace(BASE.talks[0], track="Coasts"), *BASE.talks[1:]))
    assert build_grid(mixed)[0].headings == []


def test_the_numbers_in_headings_skip_no_session_of_one_talk():
    talks = tuple(Talk(f"T{n}", minutes=(30,), track="Rivers") for n in range(5))
    places = [("Morning", 1, "Hall A"), ("Morning", 2, "Hall A"), ("Morning", 1, "Hall B")]
    places += [("Afternoon", 1, "Hall A"), ("Afternoon", 2, "Hall A")]
    timetable = tuple(Placement(talk.id, *place) for talk, place in zip(talks, places, strict=True))
    headings = build_grid(replace(BASE, talks=talks, wishes=(), timetable=timetable))[0].headings
    assert [entry.heading for _, entry in headings] == ["Rivers 1", "Rivers 2", "Rivers 3"]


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


@pytest.mark.parametrize("sideways", [False, True])
@pytest.mark.parametrize("seed", range(30))
def test_in_any_timetable_each_meeting_has_a_place_of_its_own(seed, sideways):
    programme = random_conference(seed, talks=9)
    programme = replace(programme, timetable=random_timetable(programme, seed, careful=False))
    sheets, shown = build_grid(programme, sideways=sideways), []
    for sheet in sheets:
        placed = [cell for slot in sheet.slots for cell in slot.cells]
        shown += [entry.meeting.key for cell in placed for entry in cell.entries]
        for place in (cell.place for cell in placed):
            assert 1 <= place.first < place.last <= len(sheet.sizes) + 1
            assert place.column + place.wide - 1 <= len(sheet.rooms)
            assert all(f".{name}{{" in sheet_styles(sheets) for name in str(place).split())
        for one, other in combinations((cell.place for cell in placed), 2):
            if (one.column, one.wide, one.lane) == (other.column, other.wide, other.lane):
                assert one.last <= other.first or other.last <= one.first
    assert sorted(shown) == sorted(placement.key for placement in programme.timetable)


def test_the_editors_board_has_every_slot_to_scale_and_each_talk_on_its_slots():
    programme = day_of(("A", "Hall", 30, 45), rooms=[Room("Hall"), Room("Den")])
    board = build_board(programme, date(2027, 5, 3), ["Den", "Hall"])
    rows = {(row.period, row.slot): row for row in board.rows}
    assert [room.id for room, _ in board.sheet.rooms] == ["Hall", "Den"]
    assert list(rows) == [(period.id, slot) for period in programme.periods for slot in range(period.slot_count + 1)]
    assert len({row.size for row in board.rows if row.slot}) == 1
    assert cells(board.sheet)["A"][:2] == (rows["AM", 7].place.first, rows["AM", 15].place.last)
    assert [place[:2] for place, _ in board.sheet.headings] == [rows["AM", 0].place[:2]]


def test_periods_that_overlap_share_the_boards_columns():
    programme = Programme(periods=(Period("A", at(9), at(11)), Period("B", at(10), at(12))), rooms=(Room("Hall"),))
    board = build_board(programme, date(2027, 5, 3), ["Hall"])
    assert [(row.place.lane, row.place.lanes) for row in board.rows] == [(0, 2), (1, 2)]


@pytest.mark.parametrize("seed", range(12))
def test_the_board_draws_any_timetable(seed):
    programme = random_conference(seed)
    programme = replace(programme, timetable=random_timetable(programme, seed, careful=False))
    boards = [build_board(programme, day, programme.room) for day in days(programme)]
    for board in boards:
        first_lines = {(row.period, row.slot): row.place.first for row in board.rows}
        assert all(row.place.first < row.place.last for row in board.rows)
        for cell in (cell for slot in board.sheet.slots for cell in slot.cells):
            placement = cell.entries[0].meeting.placement
            assert cell.place.first == first_lines[placement.period, placement.slot]
    assert sum(len(board.sheet.entries) for board in boards) == len(programme.timetable)
