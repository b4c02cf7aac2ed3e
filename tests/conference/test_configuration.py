import os
import subprocess
import sys

import pytest

from conference.configuration import addresses, mail
from conference.configuration.secret import stored_secret
from tests.support import ROOT


def manage(tmp_path, *arguments, **variables):
    env = os.environ | {"DJANGO_SETTINGS_MODULE": "conference.settings", "SLOTWISE_DATA": str(tmp_path)} | variables
    return subprocess.run([sys.executable, ROOT / "manage.py", *arguments], env=env, capture_output=True, text=True)


def test_each_faulty_setting_gets_one_line_and_no_password_is_shown(tmp_path):
    faulty = {
        "PORT": "80000",
        "SLOTWISE_URL": "talks.example.org",
        "SLOTWISE_OPEN_SIGN_UP": "maybe",
        "REDIS_URL": "redis://:hush/hush@127.0.0.1:port/0",
        "DATABASE_URL": "oracle://ada:hush@127.0.0.1/x",
        "EMAIL_URL": "smtp://ada:hush#hush@127.0.0.1:port",
        "SLOTWISE_FROM_EMAIL": "Otters",
    }
    done = manage(tmp_path, "check", **faulty)
    assert done.returncode == 1
    assert [line.split()[0] for line in done.stderr.splitlines()] == list(faulty)
    assert "hush" not in done.stderr + done.stdout


@pytest.mark.parametrize("password", ["a/b", "a#b", "a?b", "a@b", "12/3#4?5@6:7", "grüße", "a b", "a+b", "[a]"])
def test_a_password_may_hold_any_character(password):
    server = mail.mail_server(f"smtp+tls://ada@example.org:{password}@mail.example.org:587")
    assert (server.user, server.password, server.host) == ("ada@example.org", password, "mail.example.org")
    database = addresses.database(f"postgres://ada:{password}@db.example.org/talks?connect_timeout=3")
    assert (database["PASSWORD"], database["HOST"], database["NAME"]) == (password, "db.example.org", "talks")


def test_escapes_and_an_at_sign_in_an_option_keep_their_meaning():
    assert mail.mail_server("smtp://ada%40example.org:a%2Fb%25@host").password == "a/b%"
    database = addresses.database("postgres://ada:pw@host:5433/talks?application_name=a@b")
    assert (database["HOST"], database["OPTIONS"]) == ("host", {"application_name": "a@b"})


@pytest.mark.parametrize(
    ("url", "port", "encryption"),
    [
        ("smtp://host", 25, "none"),
        ("smtps://host:465", 465, "tls"),
        ("smtps://host", 465, "tls"),
        ("smtps://host:587", 587, "starttls"),
        ("smtp+tls://host", 587, "starttls"),
        ("smtp+tls://host:465", 465, "tls"),
        ("smtp+ssl://host:2465", 2465, "tls"),
        ("smtp://host:587?tls=True", 587, "starttls"),
        ("smtp://host:2525/?EMAIL_USE_SSL=1", 2525, "tls"),
        ("smtp://host:2525?tls=false", 2525, "none"),
    ],
)
def test_the_encryption_follows_scheme_port_and_options(url, port, encryption):
    server = mail.mail_server(url)
    assert (server.port, server.encryption) == (port, encryption)


@pytest.mark.parametrize("url", ["host:587", "imap://host", "smtp://host?tsl=1", "smtp://host?tls=perhaps", "smtp://"])
def test_a_mail_url_that_would_not_do_what_it_says_is_refused(url):
    with pytest.raises(ValueError, match=r"must|unknown"):
        mail.mail_server(url)


def test_the_sender_and_the_pace_default_to_the_providers():
    exchange = mail.mail_server("smtp+tls://talks@example.org:pw@smtp.office365.com")
    assert (mail.own_address(exchange), exchange.usual_pace) == ("Slotwise <talks@example.org>", 30)
    other = mail.mail_server("smtp+tls://apikey:pw@mail.example.org")
    assert (mail.own_address(other), other.usual_pace) == ("", 0)


@pytest.mark.parametrize(
    ("typed", "url"),
    [("HTTPS://Talks.Example.org:443/", "https://talks.example.org"), ("http://[::1]:8000", "http://[::1]:8000"),
     ("https://straße.example", "https://xn--strae-oqa.example")],
)  # fmt: skip
def test_the_site_url_is_kept_as_a_browser_sends_it(typed, url):
    assert addresses.site_url(typed) == url


@pytest.mark.parametrize("typed", ["talks.example.org:8000", "ftp://example.org", "https://example.org/talks"])
def test_a_site_url_that_no_page_would_answer_is_refused(typed):
    with pytest.raises(ValueError, match=r"like https://talks\.example\.org"):
        addresses.site_url(typed)


@pytest.mark.parametrize("name", ["a;b", "a%20b", *(["a?b"] if sys.platform != "win32" else [])])
def test_the_queue_stays_in_a_data_folder_of_any_name(tmp_path, name):
    script = "from conference.celery import app; app.send_task('send_mail')"
    done = manage(tmp_path / name, "shell", "--command", script)
    assert done.returncode == 0, done.stderr
    assert list(tmp_path.rglob("queue.sqlite3")) == [tmp_path / name / "queue.sqlite3"]
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_the_secret_is_kept_where_the_file_system_has_no_links(tmp_path, monkeypatch):
    def link(*paths):
        raise PermissionError

    monkeypatch.setattr(os, "link", link)
    first = stored_secret(tmp_path / "secret")
    assert len(first) > 50
    assert stored_secret(tmp_path / "secret") == first
