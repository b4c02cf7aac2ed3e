"""Delivery through mock servers that follow the published rules of real providers."""

import smtplib
import ssl
from datetime import timedelta
from email import message_from_bytes

import pytest
import trustme
from aiosmtpd.smtp import AuthResult
from django.utils import timezone

from conference.configuration.mail import mail_server
from conference.domain.mail import delivery, gate
from conference.domain.mail.delivery import deliver, sweep_mail
from conference.domain.mail.outbox import mail_people, queue_mail
from conference.domain.mail.refusals import Refusal, classify
from conference.domain.questionnaires.invitations import send_link
from conference.models import Mail, MailGate
from tests.mail_server import MailServer

OUTBOX, API = "/c/otters/outbox/", "/api/v1/conferences/otters/outbox/"


def mailing(conference, count):
    return mail_people(conference, [(conference.person_set.get(code="ada"), "News", "Text")] * count)


def statuses():
    return sorted(Mail.objects.values_list("status", flat=True))


def headers(envelope):
    return {name: " ".join(value.split()) for name, value in message_from_bytes(envelope.content).items()}


@pytest.fixture
def clock(monkeypatch):
    """A clock that moves only when delivery sleeps, or when the test calls it with some seconds."""
    now = [timezone.now() + timedelta(minutes=1)]

    def advance(seconds):
        now[0] += timedelta(seconds=seconds)

    monkeypatch.setattr(timezone, "now", lambda: now[0])
    monkeypatch.setattr(gate, "sleep", advance)
    return advance


@pytest.mark.parametrize(
    ("reply", "refusal"),
    [
        ("550 5.4.5 Daily user sending limit exceeded", Refusal.QUOTA),
        ("554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", Refusal.QUOTA),
        ("554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException", Refusal.QUOTA),
        ("454 Throttling failure: Daily message quota exceeded", Refusal.QUOTA),
        ("554 5.7.1 <a@example.org>: Recipient address rejected: You have exceeded your quota", Refusal.QUOTA),
        ("454 Throttling failure: Maximum sending rate exceeded", Refusal.SENDER),
        ("421 4.4.2 Message submission rate for this client has exceeded the configured limit", Refusal.SENDER),
        ("432 4.3.2 Concurrent connections limit exceeded", Refusal.SENDER),
        ("550 5.2.255 Sender throttled due to continuous invalid recipients errors", Refusal.SENDER),
        ("421 4.7.0 Try again later", Refusal.SENDER),
        ("452 4.2.2 The email account that you tried to reach is over quota", Refusal.TEMPORARY),
        ("450 4.2.1 The user is receiving mail too quickly", Refusal.TEMPORARY),
        ("552 5.2.2 Mailbox over quota", Refusal.PERMANENT),
        ("550 <daily.quota@example.org> unknown", Refusal.PERMANENT),
    ],
)
def test_a_refusal_of_the_sender_is_told_from_one_of_the_message(reply, refusal):
    assert classify(smtplib.SMTPDataError(int(reply[:3]), reply[4:].encode())) is refusal


def test_a_used_up_quota_pauses_all_mail_and_fails_none(conference, web, api, smtp, clock, monkeypatch):
    mailing(conference, 8)
    smtp.replies = ["250 OK"] * 5 + ["550 5.4.5 Daily user sending limit exceeded"]
    monkeypatch.setattr(delivery, "enqueue", lambda task: deliver())
    deliver()
    for _ in range(5):
        clock(600)
        sweep_mail()
        deliver()
    assert (statuses(), len(smtp.connections)) == (["sent"] * 5 + ["waiting"] * 3, 1)
    page = " ".join(web.get(OUTBOX).text.split())
    assert "5.4.5 Daily user sending limit" in page
    assert "3 messages wait, and sending starts again" in page
    assert "no worker" not in page
    assert api.get(f"{API}sending/").data["paused_until"] is not None
    clock(600)
    sweep_mail()
    assert (statuses(), set(Mail.objects.values_list("attempts", flat=True))) == (["sent"] * 8, {1})


def test_pauses_for_throttling_grow_and_the_organiser_can_end_one(conference, web, smtp, clock):
    mailing(conference, 1)
    smtp.replies, lengths = ["454 Throttling failure: Maximum sending rate exceeded"] * 3, []
    for _ in range(3):
        deliver()
        lengths.append((gate.current().paused_until - timezone.now()).total_seconds())
        web.post(f"{OUTBOX}retry/")
    deliver()
    assert (lengths, statuses(), gate.current().pauses) == ([60, 120, 240], ["sent"], 0)


def test_refused_messages_need_no_new_login(conference, smtp):
    mailing(conference, 4)
    smtp.replies = ["550 5.1.1 No such user"] * 3
    deliver()
    assert (statuses(), len(smtp.connections)) == (["failed"] * 3 + ["sent"], 1)


@pytest.mark.parametrize(("pace", "at_once"), [(30, 5), (2, 1)])
def test_mail_is_paced_and_the_page_says_when_the_rest_will_go(conference, web, smtp, clock, settings, pace, at_once):
    settings.MAILS_A_MINUTE = pace
    mailing(conference, 5)
    assert f"At {pace} a minute, the last waiting message will go" in " ".join(web.get(OUTBOX).text.split())
    start = timezone.now()
    deliver()
    assert len(smtp.received) == at_once
    while "waiting" in statuses():
        clock(10)
        deliver()
    times = sorted(Mail.objects.values_list("due", flat=True))
    assert [(moment - start).total_seconds() for moment in times] == [n * 60 / pace for n in range(5)]


def test_a_worker_that_dies_holds_up_mail_only_for_a_while(conference, smtp, clock):
    mailing(conference, 1)
    assert gate.acquire()
    deliver()
    assert smtp.received == []
    clock(61)
    deliver()
    assert statuses() == ["sent"]


@pytest.fixture
def provider(smtp, settings, tmp_path, monkeypatch):
    """Starts a server that demands encryption and the password "pä/ß#w", and sets EMAIL_URL's settings."""
    authority, context, servers = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), []
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    def check(server, session, envelope, mechanism, login):
        return AuthResult(success=login.password.decode() == "pä/ß#w", handled=False)

    def start(url, **options):
        implicit = {"ssl_context": context, "auth_require_tls": False}
        upgraded = {"tls_context": context, "require_starttls": True, "auth_required": True}
        servers.append(MailServer(authenticator=check, **(implicit if "ssl" in url else upgraded), **options))
        servers[-1].start()
        parsed = mail_server(url.replace("HOST", f"127.0.0.1:{servers[-1].port}"))
        settings.EMAIL_PORT, settings.EMAIL_HOST_USER = parsed.port, parsed.user
        settings.EMAIL_HOST_PASSWORD = parsed.password
        settings.EMAIL_USE_TLS, settings.EMAIL_USE_SSL = parsed.encryption == "starttls", parsed.encryption == "tls"
        return servers[-1]

    yield start
    for server in servers:
        server.stop()


@pytest.mark.filterwarnings("ignore:Session.login_data is deprecated")
@pytest.mark.parametrize(
    ("url", "without"), [("smtp://ada:pä/ß#w@HOST?tls=True", "LOGIN"), ("smtp+ssl://ada:pä/ß#w@HOST", "PLAIN")]
)
def test_any_password_logs_in_over_either_kind_of_tls(conference, provider, url, without):
    server = provider(url, auth_exclude_mechanism=[without])
    mailing(conference, 1)
    deliver()
    assert (statuses(), len(server.received)) == (["sent"], 1)


def test_a_wrong_password_pauses_the_mail_and_the_page_says_so(conference, web, provider):
    provider("smtp+tls://ada:wröng@HOST")
    mailing(conference, 2)
    deliver()
    assert (statuses(), MailGate.objects.get().pauses) == (["waiting"] * 2, 1)
    assert "refused the connection or the login: 535" in web.get(OUTBOX).text


def test_a_domain_with_a_sharp_s_is_not_another_domain(conference, smtp):
    queue_mail("a@straße.example", "Hello", "", conference=conference)
    deliver()
    assert smtp.received[0].rcpt_tos == [headers(smtp.received[0])["To"]] == ["a@xn--strae-oqa.example"]


def test_the_pages_warn_of_a_missing_sender(conference, web, smtp, settings):
    assert "SLOTWISE_FROM_EMAIL" in web.get(OUTBOX).text
    settings.HAS_SENDER = True
    assert "SLOTWISE_FROM_EMAIL" not in web.get(OUTBOX).text


def test_the_test_message_has_the_conferences_reply_to(conference, owner, web, api, smtp):
    assert "Nothing was saved" in web.post(f"{OUTBOX}sending/", {"reply_to": "a\nBcc: b"}, follow=True).text
    assert api.put(f"{API}sending/", {"reply_to": "nobody"}).status_code == 400
    web.post(f"{OUTBOX}sending/", {"reply_to": "chair@example.org", "test": ""})
    deliver()
    assert api.put(f"{API}sending/", {"reply_to": ""}).data["reply_to"] == ""
    assert api.post(f"{API}test/").status_code == 202
    deliver()
    sent = [(envelope.rcpt_tos, headers(envelope).get("Reply-To")) for envelope in smtp.received]
    assert sent == [([owner.email], "chair@example.org"), ([owner.email], None)]


def test_one_click_stops_mailings_but_not_mail_that_was_asked_for(conference, client, smtp, settings):
    settings.SITE_URL = "https://talks.example.org"
    mailing(conference, 1)
    deliver()
    first = headers(smtp.received[0])
    assert first["List-Unsubscribe-Post"] == "List-Unsubscribe=One-Click"
    path = first["List-Unsubscribe"].removeprefix("<https://talks.example.org").removesuffix(">")
    assert ">Unsubscribe<" in client.get(path).text
    assert "no more invitations" in client.post(path, {"List-Unsubscribe": "One-Click"}).text
    mailing(conference, 1)
    send_link(conference.person_set.get(code="ada"))
    deliver()
    assert statuses() == ["declined", "sent", "sent"]
    assert "List-Unsubscribe" not in headers(smtp.received[1])
    client.post(path, {"again": ""})
    mailing(conference, 1)
    deliver()
    assert len(smtp.received) == 3
