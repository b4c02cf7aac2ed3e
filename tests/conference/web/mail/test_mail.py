from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from django.db import connection
from django.utils import timezone

from conference.domain.mail import delivery
from conference.domain.mail import outbox as mail
from conference.domain.mail.delivery import MAX_ATTEMPTS, deliver, sweep_mail
from conference.domain.mail.outbox import queue_mail
from conference.domain.questionnaires.invitations import send_link
from conference.errors import TooMany
from conference.models import Mail

OUTBOX, API = "/c/otters/outbox/", "/api/v1/conferences/otters/outbox/"


def state(message):
    message.refresh_from_db()
    return message.status


def time_passes():
    Mail.objects.update(due=timezone.now() - timedelta(hours=1))


def test_without_a_server_mail_is_kept_and_the_page_says_so(conference, web):
    message = queue_mail("ada@example.org", "Hello", "<b>Text</b>", conference=conference)
    deliver()
    page = web.get(OUTBOX).text
    assert state(message) == "kept"
    assert "No mail server is set up" in page
    assert "&lt;b&gt;Text" in page


def test_account_mail_is_in_no_outbox_and_is_forgotten(conference, web, api, smtp):
    message = queue_mail("owner@example.org", "Reset", "/link/password/secret/")
    assert "Reset" not in web.get(OUTBOX).text
    assert api.get(API).data["count"] == 0
    deliver()
    assert b"/link/password/secret/" in smtp.received[0].content
    assert (state(message), message.body) == ("sent", "")
    Mail.objects.update(created=timezone.now() - timedelta(days=4))
    sweep_mail()
    assert not Mail.objects.exists()


@pytest.mark.parametrize(("role", "personal", "other"), [("viewer", 0, 0), ("editor", 1, 0), ("owner", 1, 1)])
def test_links_show_only_to_those_who_may_use_them(conference, member, me, role, personal, other):
    send_link(conference.person_set.get(code="ada"))
    queue_mail("new@example.org", "Join", "http://example.org/link/join/secret/", conference=conference)
    web, api = member(role)
    for text in (web.get(OUTBOX).text, api.get(API).text):
        assert (me(conference, "ada") in text, "/link/join/secret/" in text) == (personal, other)


def test_mail_that_someone_waits_for_overtakes_a_mailing_under_way(conference, smtp, monkeypatch):
    ada, ben = (conference.person_set.get(code=code) for code in ("ada", "ben"))
    mail.mail_people(conference, [(ada, "News", "")] * 3)
    send_link(ben)
    send = delivery._send

    def asked_meanwhile(message, connection):
        if len(smtp.received) == 1:
            queue_mail("owner@example.org", "Reset", "")
        return send(message, connection)

    monkeypatch.setattr(delivery, "_send", asked_meanwhile)
    deliver()
    order = [envelope.rcpt_tos[0] for envelope in smtp.received]
    assert order == [ben.email, ada.email, "owner@example.org", ada.email, ada.email]


def test_users_text_cannot_add_headers_or_recipients(conference, smtp):
    queue_mail("ada@example.org", "Grüße\r\nBcc: eve@example.org", "Body\n.\nMore", conference=conference)
    bad = [
        queue_mail(to, "Hi", "", conference=conference)
        for to in ("a@example.org\nBcc: b@example.org", "a@x.org,b@x.org")
    ]
    assert mail.send_again(conference) == 1
    deliver()
    (envelope,) = smtp.received
    sent = message_from_bytes(envelope.content, policy=policy.default)
    assert (envelope.rcpt_tos, sent["Bcc"], sent["Subject"]) == (
        ["ada@example.org"],
        None,
        "Grüße Bcc: eve@example.org",
    )
    assert [state(message) for message in bad] == ["failed", "failed"]


def test_a_server_that_is_down_is_tried_again_and_the_page_says_why(conference, web, smtp):
    smtp.stop()
    message = queue_mail("ada@example.org", "Hello", "", conference=conference)
    deliver()
    assert "The mail server could not be reached" in web.get(OUTBOX).text
    smtp.start()
    deliver()
    assert (state(message), smtp.received) == ("waiting", [])
    time_passes()
    deliver()
    deliver()
    assert (state(message), message.attempts, len(smtp.received)) == ("sent", 2, 1)


@pytest.mark.parametrize(("reply", "status"), [("451 Busy", "waiting"), ("550 No such box", "failed")])
def test_a_refusal_holds_up_no_other_message(conference, web, smtp, reply, status):
    first, second = (queue_mail(f"{name}@example.org", "Hello", "", conference=conference) for name in ("ada", "ben"))
    smtp.replies = [reply]
    deliver()
    deliver()
    assert (state(first), state(second)) == (status, "sent")
    assert reply in web.get(OUTBOX).text
    web.post(f"{OUTBOX}retry/")
    deliver()
    assert [envelope.rcpt_tos for envelope in smtp.received] == [["ben@example.org"], ["ada@example.org"]]


def test_it_gives_up_in_the_end(conference, smtp):
    message = queue_mail("ada@example.org", "Hello", "", conference=conference)
    smtp.replies = ["451 Busy"] * 20
    for _ in range(MAX_ATTEMPTS + 1):
        time_passes()
        deliver()
    assert (state(message), message.attempts) == ("failed", MAX_ATTEMPTS)


def test_what_may_have_arrived_goes_again_only_when_named(conference, web, api, smtp):
    message = queue_mail("ada@example.org", "Hello", "", conference=conference)
    smtp.replies = ["hang up"]
    deliver()
    time_passes()
    assert api.post(f"{API}retry/").data == {"queued": 0}
    deliver()
    assert (state(message), len(smtp.received)) == ("uncertain", 1)
    assert "may have arrived" in web.get(OUTBOX).text
    assert api.post(f"{API}retry/", {"only": message.pk}).data == {"queued": 1}
    deliver()
    first, second = (message_from_bytes(envelope.content)["Message-ID"] for envelope in smtp.received)
    assert first == second


def test_the_sweep_notes_a_lost_worker_and_wakes_another(conference, smtp, monkeypatch):
    lost, waiting = (queue_mail("ada@example.org", "Hello", "", conference=conference) for _ in range(2))
    Mail.objects.filter(pk=lost.pk).update(status="sending")
    monkeypatch.setattr(delivery, "enqueue", lambda task: deliver())
    sweep_mail()
    assert (state(lost), state(waiting)) == ("sending", "waiting")
    time_passes()
    sweep_mail()
    assert (state(lost), state(waiting), len(smtp.received)) == ("uncertain", "sent", 1)


def test_workers_at_once_send_each_message_once(transactional_db, conference, smtp, monkeypatch):
    monkeypatch.setattr(mail, "enqueue", lambda task: None)
    addresses = [f"p{number:02}@example.org" for number in range(20)]
    for address in addresses:
        queue_mail(address, "Hello", "", conference=conference)

    def work(_):
        deliver()
        connection.close()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, range(3)))
    assert sorted(envelope.rcpt_tos[0] for envelope in smtp.received) == addresses


def test_a_conference_has_a_daily_limit(conference, monkeypatch):
    monkeypatch.setattr(mail, "_DAILY", 0)
    letter = (conference.person_set.first(), "Hello", "")
    mail.mail_people(conference, [letter] * 40)
    with pytest.raises(TooMany):
        mail.mail_people(conference, [letter])
    assert Mail.objects.count() == 40
