from dataclasses import replace
from datetime import datetime

from conference.models import Person, Talk, Wish
from conference.storage.programmes import add_timetable, cached_programme, load_programme, read_wishes, save_programme
from conference.storage.snapshots import pack, unpack_programme
from conference.storage.tables import Codes
from scheduling import programme as p
from tests.support import small_programme


def full_programme():
    base = small_programme()
    away = ("Morning", p.Span(datetime(2027, 5, 3, 14), datetime(2027, 5, 3, 14, 30)))
    return replace(
        base,
        settings=replace(base.settings, max_meetings=2, changeover_minutes=5, fairness=40),
        breaks=(p.Break("Lunch", datetime(2027, 5, 3, 12), datetime(2027, 5, 3, 13)),),
        rooms=(p.Room("Lab", "The lab", 12, ("sink", "fume hood"), away, 8), *base.rooms),
        tracks=(p.Track("Rivers", "Fresh water", ("lee", "ada")), p.Track("Coasts")),
        people=(*base.people, p.Person("zed", unavailable=away, attends=False, attributes=(("site", "North"),))),
        talks=(
            *base.talks,
            p.Talk("W", "Nets", (30, 60), "workshop", volunteers=("zed", "ben"), rooms=("Lab",), runs=2, parts=2),
            p.Talk("X", slots=1, presenters=("kim", "ada"), not_with=("T1",), after=("W",), excludes=("T2",)),
        ),
        rankings=(p.Ranking("ada", "W", 1), p.Ranking("ben", "W", 2, 2)),
        preferences=(p.Preference("talk", "T1", ("2027-05-03", "Morning"), wanted=True, penalty="hard"),),
        similarities=(p.Similarity("Rivers", "Coasts", 3),),
        rounds=(p.Round("b", 2, ("lee", "kim"), "Afternoon", ("Lab", "Lab"), ("ben",), True), p.Round("a", 1)),
        pairs=(p.Pair("ada", "ben", "apart"),),
        rules=(("missed", 10), ("hops", "hard")),
        timetable=(*base.timetable, p.Placement("W", "Afternoon", 1, "Lab", 2, 1, "zed", 9, True)),
        session_labels=(p.SessionLabel("Morning", "Hall A", "Opening", ("ben",)),),
        seats=(p.Seat("ada", "W", 2, True), p.Seat("ada", "T1")),
        groups=(p.GroupPlace("a", 1, "ada"),),
    )


def test_every_field_survives_the_database(make_conference):
    conference = make_conference(full_programme())
    assert load_programme(conference).sorted() == full_programme().sorted()
    assert cached_programme(conference).sorted() == full_programme().sorted()


def test_every_field_survives_a_snapshot(make_conference):
    assert (
        unpack_programme(pack(load_programme(make_conference(full_programme())))).sorted() == full_programme().sorted()
    )


def test_saving_adds_changes_and_deletes(conference):
    for programme in (full_programme(), small_programme()):
        save_programme(conference, programme)
        assert cached_programme(conference).sorted() == programme.sorted()


def test_saving_the_same_again_leaves_rows_alone(conference):
    Wish.objects.update(online=True)
    save_programme(conference, small_programme())
    assert Wish.objects.filter(online=True).count() == 4
    assert conference.timetable_set.count() == 1


def test_deleted_rows_leave_no_dangling_ids(make_conference):
    conference = make_conference(full_programme())
    conference.period_set.filter(code="Morning").delete()
    conference.room_set.filter(code="Lab").delete()
    programme = load_programme(conference)
    assert programme.person["zed"].unavailable == full_programme().person["zed"].unavailable[1:]
    assert programme.preferences[0].times == ("2027-05-03",)
    assert programme.rounds[0].rooms == ()


def test_wishes_that_name_a_row_added_while_reading_are_left_out(conference):
    codes = Codes(conference)
    del codes[Talk][conference.talk_set.get(code="T1").pk]
    del codes[Person][conference.person_set.get(code="ben").pk]
    kept = [wish for wish in small_programme().wishes if wish.talk != "T1" and wish.person != "ben"]
    assert sorted(read_wishes(conference, codes)) == sorted(kept) != []


def test_an_answer_is_stored_without_what_was_deleted_meanwhile(make_conference):
    conference = make_conference(full_programme())
    conference.talk_set.filter(code="T1").delete()
    conference.person_set.filter(code="zed").delete()
    stored = load_programme(conference, add_timetable(conference, full_programme(), "Late", "solve"))
    assert {(placement.talk, placement.volunteer) for placement in stored.timetable} == {
        ("T2", ""),
        ("T3", ""),
        ("T4", ""),
        ("W", ""),
    }
