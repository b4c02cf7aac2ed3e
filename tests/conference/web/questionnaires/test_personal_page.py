from dataclasses import replace

from icalendar import Calendar

from conference.domain.publishing.published import published
from conference.domain.publishing.versions import publish
from conference.domain.seats.waitlist_status import waitlist_status
from scheduling.programme import Placement, Ranking, Seat, SessionLabel, Talk, Wish
from scheduling.publication.agenda import Agendas
from tests.conference.web.programmes import dinner_programme, edit
from tests.scheduling.seats.schools import give_out, school
from tests.support import small_programme


def outline(programme, person):
    agenda = Agendas(programme).agenda(person)
    entries = [(e.kind, e.key[0], *(other.talk.id for other in e.alternatives)) for e in agenda.entries]
    return entries, [talk.id for talk in agenda.missed]


def test_the_keener_wish_wins_and_the_other_is_its_alternative():
    programme = replace(small_programme(), wishes=(Wish("ada", "T1"), Wish("ada", "T3", 2), Wish("ada", "T2")))
    assert outline(programme, "ada") == ([("wish", "T3", "T1"), ("wish", "T2")], [])


def test_own_talks_and_chairing_come_before_wishes():
    base = small_programme()
    wishes = (Wish("lee", "T3", 9), Wish("ada", "T3", 9), Wish("ada", "T2"))
    programme = replace(base, wishes=wishes, session_labels=(SessionLabel("Morning", "Hall A", chairs=("ada",)),))
    assert outline(programme, "lee") == ([("present", "T1", "T3"), ("present", "T2")], [])
    assert outline(programme, "ada") == ([("chair", "T1", "T3"), ("wish", "T2")], [])


def test_plenaries_are_for_all_and_what_cannot_be_attended_is_missed():
    base = small_programme()
    programme = replace(
        base,
        people=(replace(base.people[0], unavailable=("Morning",)), *base.people[1:]),
        talks=(*base.talks, Talk("K", minutes=(30,), kind="plenary")),
        timetable=(*base.timetable, Placement("K", "Afternoon", 1, "Hall A")),
    )
    assert outline(programme, "ada") == ([("plenary", "K")], ["T1", "T3"])


def test_the_schedule_appears_on_publication_and_follows_later_answers(conference, client, ask, me):
    ask(conference, "wishes")
    page = me(conference, "ada")
    assert "not published yet" in client.get(page).text
    assert client.get(f"/api/v1{page}").data["schedule"] is None
    publish(conference)
    text = client.get(page).text
    assert all(words in text for words in ("Counting otters", "Kelp forests", "Or:"))
    assert "Dams, weirs" not in text
    client.post(f"{page}wishes/", {"wish:T1": 0, "wish:T4": 1})
    assert [entry["talk"] for entry in client.get(f"/api/v1{page}").data["schedule"]["entries"]] == ["T3", "T4"]
    events = Calendar.from_ical(client.get(f"{page}calendar.ics").content).walk("VEVENT")
    assert [event["SUMMARY"] for event in events] == ["Kelp forests", "Tides for beginners"]


def test_seats_with_the_waiting_place_and_the_reason(school, client, me):
    rankings = (Ranking("ada", "W1", 1, 1), Ranking("ben", "W1", 1, 1), Ranking("ben", "W2", 2, 1))
    edit(school, rankings=rankings, seats=(Seat("ada", "W1", 1), Seat("ben", "W2", 1), Seat("cy", "W/3 ", 1)))
    publish(school)
    edit(school, seats=())
    text = client.get(me(school, "ben")).text
    assert all(words in text for words in ("Carving room", "Your seat", "1st on the waiting list", "It is full"))
    assert "Ada" not in text
    (waiting,) = client.get(f"/api/v1{me(school, 'ben')}").data["schedule"]["waiting"]
    assert (waiting["talk"], waiting["position"]) == ("W1", 1)


def test_a_second_choice_has_a_waiting_place_too(school, client, me):
    rankings = (Ranking("ben", "W1", 1, 1), Ranking("ben", "W2", 2, 1), Ranking("ben", "W/3 ", 3, 1))
    edit(school, rankings=rankings, seats=(Seat("ada", "W1", 1), Seat("cy", "W2", 1), Seat("ben", "W/3 ", 1)))
    publish(school)
    waiting = client.get(f"/api/v1{me(school, 'ben')}").data["schedule"]["waiting"]
    assert [(row["talk"], row["position"], bool(row["reason"])) for row in waiting] == [
        ("W1", 1, True),
        ("W2", 1, False),
    ]


def test_group_rounds_name_the_table_but_no_address(make_conference, client, me):
    dinner = make_conference(dinner_programme(), "dinner")
    publish(dinner)
    assert all(
        words in client.get(me(dinner, "ada")).text for words in ("Group 1", "led by Hal Host", "Terrace", "With Ben")
    )
    assert "example.org" not in client.get(me(dinner, "cy")).text
    assert "You lead" in client.get(me(dinner, "host@example.org")).text
    (event,) = Calendar.from_ical(client.get(me(dinner, "cy") + "calendar.ics").content).walk("VEVENT")
    assert (event["SUMMARY"], event["LOCATION"]) == ("Soup: group 2", "Cellar")


def test_a_favourite_given_in_another_period_is_not_a_miss(make_conference):
    programme = school([{"A": 1, "B": 1}, {"A": 1, "B": 1}], {"p": "AB", "q": "AB"})
    conference = make_conference(replace(programme, seats=give_out(programme).seats), "otters")
    publish(conference)
    assert [waitlist_status(published("otters"), person) for person in "pq"] == [[], []]
