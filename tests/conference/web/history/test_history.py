from dataclasses import replace
from datetime import date, datetime, time, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from conference.domain.conferences.deletion import sweep_deleted_conferences
from conference.domain.groups.members import add_members, set_max_meetings
from conference.domain.groups.rounds import set_absence
from conference.domain.history import recording
from conference.domain.history.recording import recorded, sweep_history
from conference.domain.history.undo import undo
from conference.domain.mail.outbox import mail_people
from conference.domain.privacy.erasure import erase_subject
from conference.domain.privacy.queries import export_subject, find_subject
from conference.domain.publishing.versions import publish
from conference.domain.questionnaires.answers import save_wishes
from conference.domain.questionnaires.queries import wishes_of
from conference.domain.records.availability import mark_unavailable
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import KINDS, PEOPLE, TALKS
from conference.domain.seats.allocation import set_fairness, withdraw
from conference.domain.seats.workshops import offer_all, set_entitlement, set_seats, set_times
from conference.domain.sessions.pool import set_pool
from conference.domain.timetables.library import start_timetable
from conference.errors import Conflict
from conference.models import Change, Conference
from conference.storage.journal import read_rows, unpack_journal
from conference.storage.programmes import load_programme, save_programme
from scheduling.personal import redact
from scheduling.programme import Period, Person, Programme, Seat, Span, Talk, Wish
from tests.full_programme import ODD_ID, full_programme

API, PAGE = "/api/v1/conferences/otters/", "/c/otters/history/"


def now(conference):
    conference.refresh_from_db()
    return load_programme(conference)


def undo_last(conference):
    return undo(conference, conference.change_set.filter(size__gt=0).first().pk)


def change(conference, **parts):
    """Makes one change to the conference, as an import does."""
    with recorded(conference, "Imported"):
        save_programme(conference, replace(now(conference), **parts))
    return conference.change_set.first().pk


@pytest.mark.parametrize("kind", KINDS)
def test_undoing_any_deletion_brings_back_every_row_as_it_was(make_conference, kind):
    conference = make_conference(full_programme(), "full")
    start_timetable(conference, "Copy", conference.timetable)
    before = read_rows(conference)
    rows = list(KINDS[kind].model.objects.filter(conference=conference))
    assert rows
    for row in rows:
        delete_row(conference, KINDS[kind], row)
        assert read_rows(conference) != before
        assert undo_last(conference) == []
        assert read_rows(conference) == before


OVERWRITING = {
    "availability": lambda c: mark_unavailable(c, PEOPLE, {(c.person_set.first().pk, c.period_set.first().pk): True}),
    "pool": lambda c: set_pool(c, ["ada"]),
    "seats": lambda c: set_seats(c, {ODD_ID: 20}),
    "entitlement": lambda c: set_entitlement(c, max_workshops=1),
    "fairness": lambda c: set_fairness(c, 50),
    "withdrawal": lambda c: withdraw(c.person_set.get(code="ada")),
    "pasted names": lambda c: add_members(c, ["Ada Example, staff", "New Comer"]),
    "meetings": lambda c: set_max_meetings(c, 1),
    "absence": lambda c: set_absence(c, "ada", "R1", arriving=False),
}


@pytest.mark.parametrize("action", OVERWRITING)
def test_any_action_that_overwrites_something_can_be_undone(make_conference, action):
    conference = make_conference(replace(full_programme(), seats=(Seat("ada", ODD_ID, 1),)), "full")
    before = read_rows(conference)
    OVERWRITING[action](conference)
    assert read_rows(conference) != before
    assert (undo_last(conference), read_rows(conference)) == ([], before)


@pytest.mark.parametrize("action", [set_times, offer_all])
def test_the_times_of_a_workshop_day_are_undone_with_the_lengths_and_rooms(make_conference, action):
    conference = make_conference(Programme(talks=(Talk("W", "Nets", (45,), "workshop"),)), "day")
    before = read_rows(conference)
    action(conference, first_day=date(2027, 5, 3), days=1, hours=[(time(9), time(10))])
    assert (undo_last(conference), read_rows(conference)) == ([], before)


def test_the_page_says_who_did_what_and_undoes_it(conference, owner, web, client, api, me):
    link, before = me(conference, "ada"), now(conference)
    api.delete(f"{API}people/ada/")
    assert client.get(link).status_code == 404
    page = web.get(PAGE).text
    assert all(words in page for words in ("Deleted the person “Ada Example”", str(owner), "People: 1 removed"))
    assert "Undone." in web.post(f"{PAGE}{Change.objects.get().pk}/undo/", follow=True).text
    assert (client.get(link).status_code, now(conference)) == (200, before)
    again, first = api.get(f"{API}history/").data["results"]
    assert (again["organiser"], again["can_be_undone"], first["undone"]) == (owner.email, True, True)
    assert api.post(f"{API}history/{first['id']}/undo/").status_code == 409
    assert api.post(f"{API}history/{again['id']}/undo/").data == {"leftovers": []}
    assert "ada" not in now(conference).person


def test_an_upload_and_an_edit_are_undone_in_any_order(conference, owner, api):
    before = now(conference)
    file = SimpleUploadedFile("talks.csv", b"talk,title,minutes\nT1,Overwritten,30\nT9,New,30\n")
    assert api.post(f"{API}uploads/", {"file": file, "apply": True}, format="multipart").data["status"] == "done"
    api.patch(f"{API}talks/T2/", {"title": "Edited"})
    edit, upload = conference.change_set.all()
    assert (upload.description, upload.organiser) == ("Imported talks.csv", owner)
    undo(conference, upload.pk)
    assert [now(conference).talk[code].title for code in ("T1", "T2")] == [before.talk["T1"].title, "Edited"]
    undo(conference, edit.pk)
    assert now(conference) == before


def test_answers_given_since_survive_with_the_people_and_talks_that_they_need(conference, ask):
    before, asked = now(conference), ask(conference, "wishes")
    new_talks = (Talk("N1", "Wanted", (30,), presenters=("nat",)), Talk("N2", "Unwanted", (30,)))
    people = (*before.people, Person("nat"), Person("new"), Person("silent"))
    pk = change(conference, talks=(*before.talks, *new_talks), people=people, wishes=(Wish("silent", "N2"),))
    new, ada = (conference.person_set.get(code=code) for code in ("new", "ada"))
    save_wishes(asked, new, {"N1": 2})
    save_wishes(asked, ada, {"T4": 2})
    assert undo(conference, pk) == ["3 people or talks stay, since delegates' answers depend on them."]
    after = now(conference)
    assert (wishes_of(new), wishes_of(ada)) == ({"N1": 2}, {"T4": 2})
    assert (after.talk["N1"], "N2" in after.talk, "silent" in after.person) == (new_talks[0], False, False)
    others = [{wish for wish in each.wishes if wish.person not in ("ada", "new")} for each in (before, after)]
    assert others[0] == others[1] != set()


def test_an_absence_in_a_period_that_goes_is_kept_as_its_time(conference):
    evening = Period("Evening", datetime(2027, 5, 3, 19), datetime(2027, 5, 3, 20), 30)
    pk = change(conference, periods=(*now(conference).periods, evening))
    conference.person_set.filter(code="lee").update(unavailable=["Evening"])
    undo(conference, pk)
    assert now(conference).person["lee"].unavailable == (Span(evening.start, evening.end),)


def test_a_later_value_stays_and_the_page_says_so(conference):
    talks = now(conference).talks
    pk = change(conference, talks=(replace(talks[0], title="First", abstract="New"), *talks[1:]))
    conference.talk_set.filter(code=talks[0].id).update(title="Second")
    assert undo(conference, pk) == ["1 value stays, since it has been changed again."]
    assert now(conference).talks[0] == replace(talks[0], title="Second")


def test_an_id_that_was_added_again_refuses_the_undo_whole(conference):
    delete_row(conference, TALKS, conference.talk_set.get(code="T1"))
    conference.talk_set.create(code="T1", minutes=[30])
    before = read_rows(conference)
    with pytest.raises(Conflict, match="“T1” has been added again"):
        undo_last(conference)
    assert read_rows(conference) == before


def test_erasure_reaches_the_history(conference, api):
    api.patch(f"{API}people/ada/", {"name": "Ada Married"})
    delete_row(conference, TALKS, conference.talk_set.get(code="T3"))
    delete_row(conference, PEOPLE, conference.person_set.get(code="ada"))
    subject = find_subject(conference, "ada@example.org")
    assert "Ada Example" in str(export_subject(conference, subject)["held"]["history"])
    erase_subject(conference, subject)
    changes = list(conference.change_set.all())
    assert "Ada" not in str([(each.description, unpack_journal(each.journal)) for each in changes])
    assert [undo(conference, each.pk) for each in changes] == [[]] * 3
    after = now(conference)
    assert ("ada" in after.person, "T3" in after.talk) == (False, True)
    assert [wish for wish in after.wishes if wish.talk == "T3"] == [Wish("ben", "T3")]


def test_erasure_blanks_only_mentions_of_the_person():
    text = "Mon 3 May, 09:00, room 3, with May and Sun Li."
    assert redact(text, {"3"}) == text
    assert redact(text, {"May", "Mon"}) == "Mon 3 May, 09:00, room 3, with (erased) and Sun Li."


def test_only_so_much_is_kept(conference, api, monkeypatch):
    monkeypatch.setattr(recording, "MOST_CHANGES", 3)
    monkeypatch.setattr(recording, "MOST_BYTES", 1)
    for number in range(5):
        api.patch(f"{API}talks/T1/", {"title": str(number)})
    assert [each.can_be_undone for each in conference.change_set.all()] == [True, False, False]
    conference.change_set.filter(size=0).update(created=timezone.now() - timedelta(days=31))
    sweep_history()
    assert conference.change_set.count() == 1


def test_a_deleted_conference_answers_nowhere_until_it_is_restored(conference, web, api, client, member, me, smtp):
    publish(conference)
    mail_people(conference, [(conference.person_set.get(code="ada"), "News", "")])
    addresses, before = ("/p/otters/", me(conference, "ada")), now(conference)
    _, editor = member("editor")
    api.delete(API)
    assert [client.get(address).status_code for address in addresses] == [404, 404]
    assert (api.get("/api/v1/conferences/").data["count"], conference.mail_set.get().status) == (0, "failed")
    assert editor.post(f"/api/v1/deleted-conferences/{conference.pk}/restore/").status_code == 404
    assert "Recently deleted" in web.get("/").text
    assert web.post(f"/deleted/{conference.pk}/")["Location"] == "/c/otters/"
    assert ([client.get(address).status_code for address in addresses], now(conference)) == ([200, 200], before)


def test_its_short_name_is_free_meanwhile(conference, api):
    api.delete(API)
    assert api.post("/api/v1/conferences/", {"name": "New", "slug": "otters"}).status_code == 201
    assert api.get("/api/v1/deleted-conferences/").data["results"][0]["slug"] == "otters"
    assert api.post(f"/api/v1/deleted-conferences/{conference.pk}/restore/").data == {"slug": "otters-2"}


def test_it_is_purged_after_thirty_days_or_on_request(conference, school, api):
    api.delete(API)
    api.delete("/api/v1/conferences/school/")
    assert api.delete(f"/api/v1/deleted-conferences/{school.pk}/").status_code == 204
    for days, left in ((29, 1), (31, 0)):
        Conference.objects.update(deleted=timezone.now() - timedelta(days=days))
        sweep_deleted_conferences()
        assert Conference.objects.count() == left
