import logging

from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser, issue_token
from conference.domain.accounts.queries import FIRST_ORGANISER
from conference.logs import Formatter
from conference.models import ApiToken
from tests.support import PASSWORD


def test_the_first_link_sets_an_address_and_a_password_once(client, db):
    link = sign_in_link(ensure_organiser(FIRST_ORGANISER))
    answer = client.post(link, {"email": "Me@Example.org", "password": PASSWORD, "again": PASSWORD})
    assert client.get(answer.url).context["user"].email == "me@example.org"
    assert "has been used" in type(client)().get(link, follow=True).text


def test_an_address_signs_in_in_any_case(client, owner):
    assert client.post("/sign-in/", {"username": "OWNER@example.org", "password": PASSWORD}).status_code == 302


def test_guessing_locks_one_account_and_not_the_venue(client, owner):
    for attempt in range(10):
        client.post(
            "/sign-in/",
            {"username": "VICTIM@example.org" if attempt % 2 else "victim@example.org", "password": "guess"},
        )
    assert client.post("/sign-in/", {"username": "victim@example.org", "password": "guess"}).status_code == 429
    assert client.post("/sign-in/", {"username": owner.email, "password": PASSWORD}).status_code == 302


def test_tokens_are_stored_hashed(owner):
    secret = issue_token(owner)[1]
    assert secret[3:] not in str(list(ApiToken.objects.values()))


def test_pages_forbid_inline_and_foreign_code(client, db):
    policy = client.get("/sign-in/")["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_secret_links_are_cut_from_logs():
    record = logging.makeLogRecord({"msg": "Error at %s and %s", "args": ("/me/abc:def/rank/", "/link/password/x/y/")})
    assert Formatter().format(record) == "Error at /me/… and /link/…"


def test_the_pages_say_which_address_to_use_and_how_to_get_an_account(db, client):
    assert "sign in with the old one" in client.get("/link/email/secret/", follow=True).text
    assert "sign in with the old one" not in client.get("/account/", follow=True).text
    closed = client.get("/sign-up/")
    assert closed.status_code == 404 and "by invitation only" in closed.text
