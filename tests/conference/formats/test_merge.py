from dataclasses import replace
from datetime import datetime, timedelta

from conference.formats.differences import differences
from conference.formats.folder.writer import folder_zip, template_workbook
from conference.formats.reading import Reading
from scheduling.programme import Break, Person, Placement, Preference, Quota, Ranking, Seat, SessionLabel
from tests.conference.formats.spreadsheets.support import Uploaded
from tests.support import small_programme

BASE = small_programme()


def merged(files, base=BASE):
    return Uploaded(files, base).programme


def test_a_conferences_own_folder_and_the_blank_template_change_nothing():
    assert merged({"all.zip": folder_zip(BASE)}).sorted() == BASE.sorted()
    assert merged({"blank.xlsx": template_workbook()}) == BASE


def test_absent_columns_and_rows_are_left_alone():
    assert merged({"wishes.csv": "person,talk\nben,T2\n"}) == BASE
    rooms = merged({"rooms.csv": "room,features\nHall B,piano\nShed,\n"}).rooms
    assert [(room.id, room.capacity) for room in rooms] == [("Hall A", 100), ("Hall B", 30), ("Shed", None)]


def test_a_complete_list_of_rooms_sets_their_order():
    assert [room.id for room in merged({"rooms.csv": "room\nHall B\nHall A\n"}).rooms] == ["Hall B", "Hall A"]


def test_a_timetable_replaces_the_one_before_with_its_seats():
    base = replace(BASE, seats=(Seat("ada", "T1"),))
    after = merged({"timetable.csv": "talk,period,slot,room\nT1,Afternoon,1,Hall B\n"}, base)
    assert (after.timetable, after.seats) == ((Placement("T1", "Afternoon", 1, "Hall B"),), ())


def test_a_session_s_name_follows_its_talks_into_an_uploaded_timetable():
    early = SessionLabel("Afternoon", "Hall A", "Still empty")
    base = replace(BASE, session_labels=(SessionLabel("Morning", "Hall A", "Upstream", ("ada",)), early))
    text = "talk,period,slot,room\nT1,Morning,1,Hall B\nT2,Morning,2,Hall B\nT3,Morning,1,Hall A\n"
    moved = SessionLabel("Morning", "Hall B", "Upstream", ("ada",))
    assert merged({"timetable.csv": text}, base).session_labels == (moved, early)


def test_rules_replace_those_of_their_own_job_only():
    base = replace(BASE, rules=(("missed", 5), ("strangers", 2)))
    assert dict(merged({"rules.csv": "rule,weight\nhops,1\n"}, base).rules) == {"strangers": 2, "hops": 1}


def test_a_preference_with_a_new_penalty_is_not_doubled():
    base = replace(BASE, preferences=(Preference("talk", "T1", ("Morning",)),))
    text = "about,subject,times,penalty\ntalk,T1,Morning,9\n"
    assert [row.penalty for row in merged({"preferences.csv": text}, base).preferences] == [9]


def test_a_quota_with_a_new_limit_is_not_doubled():
    base = replace(BASE, quotas=(Quota("category", most=3), Quota("category", "student", least=1)))
    after = merged({"quotas.csv": "attribute,most\ncategory,5\n"}, base)
    assert after.quotas == (Quota("category", "student", least=1), Quota("category", most=5))


def test_a_break_that_is_moved_a_little_is_not_doubled():
    def coffee(hour, minute, *rooms):
        start = datetime(2027, 5, 3, hour, minute)
        return Break("Coffee", start, start + timedelta(minutes=30), rooms)

    base = replace(BASE, breaks=(coffee(12, 0), coffee(12, 10, "Hall B"), coffee(16, 0)))
    after = merged({"breaks.csv": "title,start,end\nCoffee,2027-05-03T12:15,2027-05-03T12:45\n"}, base)
    assert set(after.breaks) == {coffee(12, 15), coffee(12, 10, "Hall B"), coffee(16, 0)}


def test_answers_about_a_run_that_is_gone_are_dropped():
    talks = (replace(BASE.talks[0], runs=2), *BASE.talks[1:])
    base = replace(BASE, talks=talks, rankings=(Ranking("ada", "T1", 1, 2),), seats=(Seat("ada", "T1", 2),))
    after = merged({"talks.csv": "talk,runs\nT1,1\n"}, base)
    assert (after.rankings, after.seats) == ((), ())


def test_a_presenter_who_begins_to_wish_attends():
    base = replace(BASE, people=(*BASE.people, Person("guest", attends=False), Person("other", attends=False)))
    people = merged({"wishes.csv": "person,talk\nguest,T1\n"}, base).person
    assert (people["guest"].attends, people["other"].attends) == (True, False)


def test_differences_count_and_explain():
    upload = Uploaded({"talks.csv": "talk,minutes\nT1,45\nT2,30\nT9,20\n"}, BASE)
    (talks,) = differences(BASE, upload.programme, Reading(upload.given))
    assert (talks.table, talks.added, talks.changed, talks.removed, talks.unchanged) == ("talks", 1, 1, 0, 3)
    assert talks.examples == ('Changes "Counting otters": minutes from "30" to "45"', 'Adds "T9"')


def test_differences_name_rows_by_the_cells_that_are_filled():
    files = {
        "quotas.csv": "attribute,most\ncategory,5\n",
        "preferences.csv": "about,subject,times\ntalk,T1,Morning;Afternoon\n",
        "pairs.csv": "person,other,relation\nben,ada,apart\n",
    }
    upload = Uploaded(files, BASE)
    assert [each.examples for each in differences(BASE, upload.programme, Reading(upload.given))] == [
        ('Adds "talk", "T1", "Morning;Afternoon"',),
        (f'Adds "{BASE.person["ben"].label}", "Ada Example", "apart"',),
        ('Adds "category"',),
    ]
