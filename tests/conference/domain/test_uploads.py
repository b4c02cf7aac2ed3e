from dataclasses import replace
from datetime import datetime, timedelta
from unittest.mock import patch

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from conference.domain.questionnaires.answers import save_wishes
from conference.domain.uploads import importing, previews, requests, work
from conference.domain.uploads.previews import Replies, preview_of
from conference.domain.uploads.requests import apply_upload, discard, receive, reply
from conference.errors import Conflict, TooMany
from conference.formats.folder.writer import folder_zip
from conference.models.delegates import Participation, Questionnaire
from conference.models.uploads import Upload, UploadedFile
from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import Programme, Room
from tests.support import shared, small_programme

ROOMS = "room,capacity\nShed,5\n"
FORM = "Timestamp,Email,Talks\n1,ada@example.org,Tides for beginners\n2,ben@example.org,Tides for beginners\n"


def send(conference, data, name="sheet.csv", **how):
    return receive(conference, [SimpleUploadedFile(name, data if isinstance(data, bytes) else data.encode())], **how)


def stored(conference):
    conference.refresh_from_db()
    return load_programme(conference)


def wishes(conference):
    return set(conference.wish_set.values_list("person__code", "talk__code", "online"))


@pytest.fixture
def queued(monkeypatch):
    """Makes every upload a large one, and collects the messages for the worker."""
    sent = []
    monkeypatch.setattr(requests, "_SMALL_BYTES", 0)
    for module in (requests, work):
        monkeypatch.setattr(module, "enqueue", lambda task, pk: sent.append(pk))
    return sent


def silence(upload, **more):
    Upload.objects.filter(pk=upload.pk).update(heartbeat=timezone.now() - timedelta(hours=1), **more)


def test_a_preview_saves_nothing_and_an_import_saves_all_and_deletes_the_files(make_conference):
    conference = make_conference(Programme(), "empty")
    upload = send(conference, folder_zip(small_programme()), "all.zip")
    assert (upload.status, conference.talk_set.count()) == ("ready", 0)
    upload = apply_upload(upload)
    assert stored(conference).sorted() == small_programme().sorted()
    assert (upload.status, upload.timetable, UploadedFile.objects.count()) == ("done", conference.timetable, 0)
    assert b"Ada" not in bytes(upload.preview)


def test_a_bad_file_among_good_ones_changes_nothing(conference):
    files = [SimpleUploadedFile("rooms.csv", ROOMS.encode()), SimpleUploadedFile("talks.csv", b"talk,minutes\nT9,x\n")]
    upload = receive(conference, files, importing=True)
    assert [(p.file, p.row, p.column) for p in preview_of(upload).problems] == [("talks.csv", 2, "minutes")]
    with pytest.raises(Conflict):
        apply_upload(upload)
    assert stored(conference).sorted() == small_programme().sorted()


def test_an_uploaded_timetable_is_a_new_one(conference):
    before = conference.timetable
    upload = send(conference, "talk,period,slot,room\nT1,Afternoon,1,Hall A\n", "timetable.csv", importing=True)
    assert (before.placements.count(), upload.timetable.placements.count(), upload.timetable.origin) == (4, 1, "upload")
    assert send(conference, ROOMS, importing=True).timetable is None


def test_a_form_replaces_earlier_wishes_only_once_that_is_confirmed(conference):
    upload = send(conference, FORM, importing=True)
    assert (upload.status, len(wishes(conference))) == ("questions", 4)
    assert [(change.added, change.removed) for change in preview_of(upload).changes if change.table == "wishes"] == [
        (2, 4)
    ]
    apply_upload(reply(upload, Replies(answers={"earlier:wishes": "keep"})))
    assert len(wishes(conference)) == 6
    apply_upload(send(conference, FORM), accepting=True)
    assert wishes(conference) == {("ada", "T4", False), ("ben", "T4", False)}


def test_answers_given_online_are_kept(conference):
    conference.wish_set.filter(person__code="ada").update(online=True)
    kept = {("ada", "T1", True), ("ada", "T3", True), ("ben", "T4", False)}
    send(conference, FORM, importing=True, accepting=True)
    assert wishes(conference) == kept
    apply_upload(reply(send(conference, FORM), Replies(answers={"online:wishes": "add"})))
    assert wishes(conference) == kept | {("ada", "T4", False)}


def test_someone_who_took_back_every_wish_online_gets_none_back(conference):
    asked = Questionnaire.objects.create(conference=conference, kind="wishes", deadline=datetime(2027, 1, 1))
    Participation.objects.create(
        questionnaire=asked, person=conference.person_set.get(code="lee"), answered=timezone.now()
    )
    send(conference, "person,talk\nlee,T3\nkim,T1\n", importing=True)
    assert {person for person, _, _ in wishes(conference)} == {"ada", "ben", "kim"}


@pytest.mark.parametrize(
    ("data", "answers", "name"),
    [
        ("Name\nJiří Dvořák\n".encode("cp1250"), {"encoding": "cp1250"}, "Jiří Dvořák"),
        ("Name\nZoë\n".encode("cp1252"), {"encoding": "guess"}, "Zoë"),
    ],
)
def test_a_code_page_is_asked_about(conference, data, answers, name):
    upload = send(conference, data)
    assert upload.status == "questions"
    apply_upload(reply(upload, Replies(answers=answers)))
    assert conference.person_set.last().name == name


def test_an_ambiguous_date_cannot_be_accepted_without_an_answer(conference):
    upload = send(
        conference,
        "period,start,end,slot_minutes\nP,03/04/2027 09:00,03/04/2027 10:00,30\n",
        importing=True,
        accepting=True,
    )
    assert upload.status == "questions"
    with pytest.raises(Conflict):
        apply_upload(upload, accepting=True)
    apply_upload(reply(upload, Replies(answers={"day_first": "month"})))
    assert stored(conference).period["P"].start == datetime(2027, 3, 4, 9)


def test_an_import_meets_the_conference_as_it_is_by_then(conference):
    upload = send(conference, "person,talk\nada,T4\n", "wishes.csv")
    conference.talk_set.filter(code="T4").delete()
    assert apply_upload(upload).status == "invalid"


def test_a_change_made_while_the_files_are_read_is_not_lost(conference, monkeypatch):
    compare = previews.Examination.compare

    def interrupted(examination, target):
        monkeypatch.setattr(previews.Examination, "compare", compare)
        now = stored(conference)
        save_programme(conference, replace(now, rooms=(*now.rooms, Room("Attic"))))
        return compare(examination, target)

    monkeypatch.setattr(previews.Examination, "compare", interrupted)
    send(conference, ROOMS, importing=True)
    assert list(stored(conference).room) == ["Hall A", "Hall B", "Attic", "Shed"]


def test_a_wish_whose_revision_is_yet_to_be_renewed_is_not_lost(conference, monkeypatch):
    """As on PostgreSQL, between the commit of a delegate's wish and the renewal."""
    compare = previews.Examination.compare
    asked = conference.questionnaire_set.create(kind="wishes", deadline=datetime(2999, 1, 1))

    def interrupted(examination, target):
        monkeypatch.setattr(previews.Examination, "compare", compare)
        with patch("conference.storage.locks._renew"):
            save_wishes(asked, conference.person_set.get(code="kim"), {"T1": 1})
        return compare(examination, target)

    monkeypatch.setattr(previews.Examination, "compare", interrupted)
    assert send(conference, ROOMS, importing=True).status == "done"
    assert ("kim", "T1", True) in wishes(conference)


def test_a_failure_while_saving_leaves_nothing_half_saved(conference, monkeypatch):
    def fail(*arguments, **more):
        save_programme(*arguments, **more)
        raise RuntimeError

    monkeypatch.setattr(importing, "save_programme", fail)
    assert send(conference, ROOMS, importing=True).status == "failed"
    assert "Shed" not in stored(conference).room


def test_a_large_upload_waits_for_the_worker_and_is_claimed_once(conference, queued):
    upload = send(conference, ROOMS, importing=True)
    assert (upload.status, queued) == ("queued", [upload.pk])
    work.work_on(upload.pk)
    conference.room_set.get(code="Shed").delete()
    work.work_on(upload.pk)
    assert "Shed" not in stored(conference).room


def test_the_sweep_resends_what_a_dead_worker_held_and_gives_up_in_the_end(conference, queued):
    upload = send(conference, ROOMS, importing=True)
    work.sweep_uploads()
    assert len(queued) == 1
    silence(upload, status="running", attempts=1)
    work.requeue_lost_uploads()
    work.sweep_uploads()
    assert len(queued) == 2
    silence(upload, status="running", attempts=3)
    work.requeue_lost_uploads()
    work.sweep_uploads()
    upload.refresh_from_db()
    assert (upload.status, len(queued)) == ("failed", 2)


@pytest.mark.parametrize("meanwhile", [discard, lambda upload: silence(upload) or work.requeue_lost_uploads()])
def test_a_worker_that_has_lost_its_claim_saves_nothing(conference, queued, monkeypatch, meanwhile):
    upload = send(conference, ROOMS, importing=True)
    monkeypatch.setattr(work, "load_programme", lambda target: meanwhile(upload) or load_programme(target))
    work.work_on(upload.pk)
    assert "Shed" not in stored(conference).room


def test_stale_uploads_go_with_their_files_and_imported_ones_stay_listed(conference):
    stale, done, fresh = send(conference, ROOMS), send(conference, ROOMS, importing=True), send(conference, ROOMS)
    Upload.objects.filter(pk__in=[stale.pk, done.pk]).update(heartbeat=timezone.now() - timedelta(hours=25))
    work.sweep_uploads()
    assert list(conference.upload_set.all()) == [fresh, done]
    assert [file.upload for file in UploadedFile.objects.all()] == [fresh]


def test_an_import_s_warnings_quote_the_file_and_so_go_after_a_day(conference):
    upload = send(conference, "Name\nZoe Twice\nZoe Twice\n", importing=True)
    assert "Zoe Twice" in preview_of(upload).warnings[0].message
    Upload.objects.update(heartbeat=timezone.now() - timedelta(hours=25))
    work.sweep_uploads()
    upload.refresh_from_db()
    assert (b"Zoe" in bytes(upload.preview), preview_of(upload).changes[0].added) == (False, 2)


def test_only_so_many_uploads_wait(conference, monkeypatch):
    monkeypatch.setattr(requests, "MOST_PENDING", 1)
    send(conference, ROOMS)
    with pytest.raises(TooMany):
        send(conference, ROOMS)


@pytest.mark.parametrize("path", ["samples/pycon-pt-2023.pretalx.xml", "cases/tracks/N2OR.xlsx"])
def test_other_sources_come_in_and_change_nothing_the_second_time(make_conference, path):
    conference, source = make_conference(Programme(), "empty"), shared(path)
    first, second = (send(conference, source.read_bytes(), source.name, importing=True, accepting=True) for _ in "12")
    assert first.status == second.status == "done"
    assert conference.talk_set.count() > 30
    assert [change for change in preview_of(second).changes if change.matters] == []


def test_periods_that_overlap_stored_ones_are_pointed_out(conference):
    upload = send(conference, "Title,Start,Room\nKelp forests,2027-05-03 09:10,Hall A\n")
    assert 'overlaps "Morning"' in preview_of(upload).warnings[0].message
