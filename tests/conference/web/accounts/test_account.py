from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from rest_framework.test import APIClient

from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.domain.accounts.queries import FIRST_ORGANISER
from conference.domain.team.invitations import invite
from conference.models import Mail, Organiser
from tests.support import PASSWORD, link_in

NEW = "a-much-better-one"


def use_link(mail):
    return Client().post(link_in(mail), {"password": NEW, "again": NEW}).url


def test_a_reset_reveals_nothing_and_reaches_no_outbox(conference, owner, client, can_mail):
    known, unknown = (client.post("/forgot-password/", {"email": e}) for e in ("Owner@example.org", "no@example.org"))
    assert known.content == unknown.content
    mail = Mail.objects.get()
    assert (mail.to, mail.conference) == ("owner@example.org", None)
    assert use_link(mail) == "/"
    assert Organiser.objects.get().check_password(NEW)


def test_resets_are_limited_by_address_and_by_network(owner, client, can_mail):
    answers = [client.post("/forgot-password/", {"email": owner.email}).text for _ in range(21)]
    assert Mail.objects.count() == 3 and len(set(answers[:20])) == 1
    assert "too many requests" in answers[20]


def test_without_a_mail_server_no_link_is_made(owner, client):
    assert "sign_in_link" in client.post("/forgot-password/", {"email": owner.email}).text
    assert not Mail.objects.exists()


def test_signing_up_is_closed_unless_opened(owner, client, settings):
    given = {"email": "Noor@example.org", "password": NEW, "again": NEW}
    assert client.post("/sign-up/", given).status_code == 404
    settings.OPEN_SIGN_UP = True
    assert "has an account" in client.post("/sign-up/", given | {"email": "OWNER@example.org"}).text
    assert client.post("/sign-up/", given, follow=True).context["user"].email == "noor@example.org"


def test_with_mail_signing_up_proves_the_address(db, client, settings, can_mail):
    settings.OPEN_SIGN_UP = True
    client.post("/sign-up/", {"email": "noor@example.org", "password": NEW, "again": NEW})
    assert not Organiser.objects.get().has_usable_password()
    assert use_link(Mail.objects.get()) == "/"


def test_name_and_password(owner, web, api):
    web.post("/account/", {"form": "name", "name": "Olu"})
    assert api.get("/api/v1/account/").json() == {"email": owner.email, "name": "Olu"}
    change = {"form": "password", "current": PASSWORD, "password": NEW, "again": NEW}
    assert "not your password" in web.post("/account/", change | {"current": "guess"}).text
    assert "differ" in web.post("/account/", change | {"again": "other"}).text
    assert "is changed" in web.post("/account/", change, follow=True).text
    assert api.post("/api/v1/account/password/", {"current": NEW, "password": "short"}).json().keys() == {"password"}
    assert api.post("/api/v1/account/password/", {"current": NEW, "password": PASSWORD}).status_code == 204
    assert web.get("/account/").url.startswith("/sign-in/")


def test_a_token_is_shown_once_and_revoked_only_by_its_holder(owner, web, member):
    secret = web.post("/account/", {"form": "token", "purpose": "App"}).context["secret"]
    program, (other_web, other_api) = APIClient(headers={"Authorization": f"Bearer {secret}"}), member(None)
    (token,) = program.get("/api/v1/account/tokens/").json()["results"]
    assert token.keys() == {"id", "name", "created"} and secret not in web.get("/account/").text
    assert other_web.post(f"/account/tokens/{token['id']}/revoke/").status_code == 404
    assert other_api.delete(f"/api/v1/account/tokens/{token['id']}/").status_code == 404
    assert program.post("/api/v1/account/tokens/", {"name": "Second"}).json()["token"].startswith("sw_")
    web.post(f"/account/tokens/{token['id']}/revoke/")
    assert program.get("/api/v1/account/").status_code == 401


def test_an_address_changes_once_its_link_is_confirmed(owner, web, can_mail):
    change = {"form": "email", "email": "Olu@example.org", "current": PASSWORD}
    assert "not your password" in web.post("/account/", change | {"current": "guess"}).text
    assert "Look in the mail" in web.post("/account/", change, follow=True).text
    link = link_in(Mail.objects.get(to="olu@example.org"))
    assert Client().post(link).url.startswith("/sign-in/")
    assert "olu@example.org" in web.get(link).text and Organiser.objects.get().email == owner.email
    assert "You now sign in as olu@example.org" in web.post(link, follow=True).text
    assert web.post(link).status_code == 404
    assert Client().post("/sign-in/", {"username": "olu@example.org", "password": PASSWORD}).status_code == 302


def test_without_a_mail_server_a_command_makes_the_link_for_a_new_address(owner, web, member):
    member(None)
    assert "slotwise email_link" in web.get("/account/").text
    for email, said in (("another-none@example.org", "Another account has"), ("olu@example.org", "You now sign in")):
        call_command("email_link", owner.email, email, stdout=(out := StringIO()))
        assert said in web.post(out.getvalue().strip(), follow=True).text
    assert not Mail.objects.exists()
    with pytest.raises(CommandError, match="not an email address"):
        call_command("email_link", "olu@example.org", "nowhere")


def test_every_password_form_names_its_account(conference, owner, web, can_mail):
    invitation = invite(conference, owner, "noor@example.org", "viewer")[1]
    links = sign_in_link(owner), sign_in_link(ensure_organiser(FIRST_ORGANISER)), invitation, "/account/", "/sign-in/"
    forms = [form for link in links for form in web.get(link).text.split("<form") if 'type="password"' in form]
    assert [form.count('autocomplete="username"') for form in forms] == [1] * 6
