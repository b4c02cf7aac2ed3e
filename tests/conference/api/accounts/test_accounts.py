"""From nothing, a forgotten password or an invitation to a token, without a page."""

import time
from unittest.mock import patch

import pytest
from rest_framework.test import APIClient

from conference.domain.accounts.entry import choose_password
from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.domain.accounts.queries import FIRST_ORGANISER
from conference.errors import Conflict
from conference.models import Mail, Organiser
from tests.support import PASSWORD, link_in

NEW = "a-much-better-one"
pytestmark = pytest.mark.django_db


def post(path, client=None, **body):
    return (client or APIClient(enforce_csrf_checks=True)).post(f"/api/v1/{path}/", body)


def signed_in(email, password):
    answer = post("sign-in", email=email, password=password)
    assert answer.status_code == 201 and "no-store" in answer["Cache-Control"] and not answer.cookies
    return APIClient(headers={"Authorization": f"Bearer {answer.json()['token']}"})


def invited(api, email):
    return post("conferences/otters/invitations", api, email=email, role="editor").json()["link"]


def test_a_password_gives_a_token_and_a_wrong_one_tells_nothing(owner):
    assert signed_in("OWNER@example.org", PASSWORD).get("/api/v1/account/").json()["email"] == owner.email
    known, unknown = (post("sign-in", email=email, password="guess") for email in (owner.email, "no@example.org"))
    assert (known.status_code, known.content) == (400, unknown.content)


def test_wrong_passwords_count_together_with_the_pages_until_a_right_one(owner, client):
    def guess(times):
        for _ in range(times):
            client.post("/sign-in/", {"username": owner.email, "password": "guess"})
            status = post("sign-in", email=owner.email.upper(), password="guess").status_code
        return status

    assert guess(4) == 400
    signed_in(owner.email, PASSWORD)
    assert (guess(4), guess(1)) == (400, 429)
    locked = post("sign-in", email=owner.email, password=PASSWORD)
    assert locked.status_code == 429 and "paused" in locked.json()["detail"]


def test_a_reset_works_once_and_revokes_the_old_tokens(owner, api, can_mail):
    known, unknown = (post("forgot-password", email=email) for email in ("Owner@example.org", "no@example.org"))
    assert (known.status_code, known.content) == (unknown.status_code, unknown.content) == (202, b"")
    link = link_in(Mail.objects.get())
    assert post("set-password", link=link, password="password").json().keys() == {"password"}
    assert post("set-password", link=link, password=NEW, email="thief@example.org").json().keys() == {"email"}
    assert post("set-password", link=link, password=NEW).json()["email"] == owner.email
    assert post("set-password", link=link, password=PASSWORD).status_code == 404
    assert api.get("/api/v1/account/").status_code == 401
    signed_in(owner.email, NEW)


def test_of_two_who_open_a_link_together_only_one_sets_the_password(owner):
    choose_password(Organiser.objects.get(), NEW)
    with pytest.raises(Conflict):
        choose_password(owner, "the-slower-one")
    assert Organiser.objects.get().check_password(NEW)


def test_resets_share_the_pages_limits(owner, client, can_mail):
    for _ in range(10):
        client.post("/forgot-password/", {"email": owner.email})
        assert post("forgot-password", email=owner.email).status_code == 202
    assert (post("forgot-password", email=owner.email).status_code, Mail.objects.count()) == (429, 3)


def test_without_a_mail_server_nothing_is_promised(owner, api):
    for answer in (
        post("forgot-password", email=owner.email),
        post("account/email", api, email="olu@example.org", current=PASSWORD),
    ):
        assert answer.status_code == 400 and "cannot send mail" in answer.json()["detail"]


def test_the_first_link_also_sets_an_address(owner):
    secret = sign_in_link(ensure_organiser(FIRST_ORGANISER)).split("/")[-2]
    assert post("set-password", link=secret, password=NEW, email=owner.email).json().keys() == {"email"}
    assert post("set-password", link=secret, password=NEW, email="Me@example.org").status_code == 200
    signed_in("me@example.org", NEW)


def test_signing_up_without_mail(settings):
    assert post("sign-up", email="noor@example.org", password=NEW).status_code == 404
    settings.OPEN_SIGN_UP = True
    assert post("sign-up", email="noor@example.org").json().keys() == {"password"}
    made = post("sign-up", email="Noor@example.org", name="Noor", password=NEW)
    assert (made.status_code, made.json()) == (201, {"email": "noor@example.org", "name": "Noor"})
    signed_in("noor@example.org", NEW)


def test_signing_up_with_mail_proves_the_address_and_reveals_nothing(owner, settings, can_mail):
    settings.OPEN_SIGN_UP = True
    for email in (owner.email, "noor@example.org"):
        answer = post("sign-up", email=email, password=NEW)
        assert (answer.status_code, answer.content) == (202, b"")
        assert post("sign-in", email=email, password=NEW).status_code == 400
    post("set-password", link=link_in(Mail.objects.get(to="noor@example.org")), password=NEW)
    signed_in("noor@example.org", NEW)


def test_a_newcomer_accepts_an_invitation(conference, api):
    link = invited(api, "noor@example.org")
    joined = {"slug": "otters", "conference": "Otter Days", "email": "noor@example.org", "role": "editor"}
    offer = post("invitation", link=link).json()
    assert offer == joined | {"inviter": "owner@example.org", "has_account": False, "expires": offer["expires"]}
    assert post("invitation/sign-up", link=link, password="short").json().keys() == {"password"}
    assert post("invitation/sign-up", link=link, name="Noor", password=NEW).json() == joined
    assert post("invitation", link=link).status_code == 404
    assert signed_in("noor@example.org", NEW).get("/api/v1/conferences/otters/").status_code == 200


def test_an_existing_account_accepts_only_with_its_own_token(conference, api, member):
    outsider, link = member(None)[1], invited(api, "another-none@example.org")
    assert post("invitation", link=link).json()["has_account"]
    assert post("invitation/sign-up", link=link, password=NEW).json().keys() == {"email"}
    assert post("invitation/accept", api, link=link).status_code == 400
    assert outsider.get("/api/v1/conferences/otters/").status_code == 404
    assert post("invitation/accept", outsider, link=link).json()["role"] == "editor"
    assert outsider.get("/api/v1/conferences/otters/").status_code == 200


def test_a_new_address_needs_the_password_the_link_and_the_account(owner, api, member, can_mail):
    stranger, reset = member(None)[1], sign_in_link(owner)
    assert post("account/email", api, email="olu@example.org", current="guess").json().keys() == {"current"}
    assert post("account/email", api, email=owner.email, current=PASSWORD).json().keys() == {"email"}
    for email in ("another-none@example.org", "Olu@example.org"):
        assert post("account/email", api, email=email, current=PASSWORD).status_code == 202
    assert "/link/" not in Mail.objects.get(to="another-none@example.org").body
    link = link_in(Mail.objects.get(to="olu@example.org", conference=None))
    assert post("account/email/confirm", stranger, link=link).status_code == 404
    assert post("account/email/confirm", api, link=link).json()["email"] == "olu@example.org"
    assert "olu@example.org" in Mail.objects.get(to=owner.email).body
    assert post("set-password", link=reset, password=NEW).status_code == 404
    signed_in("olu@example.org", PASSWORD)


def test_a_link_for_an_address_ends_with_time_or_a_new_password(api, can_mail):
    post("account/email", api, email="olu@example.org", current=PASSWORD)
    link = link_in(Mail.objects.get())
    with patch("django.core.signing.time.time", return_value=time.time() + 4 * 24 * 3600):
        assert post("account/email/confirm", api, link=link).status_code == 404
    post("account/password", api, current=PASSWORD, password=NEW)
    assert post("account/email/confirm", api, link=link).status_code == 404


def test_a_patch_of_the_address_says_where_to_change_it(owner, api):
    refused = api.patch("/api/v1/account/", {"email": "new@example.org", "name": "Olga"})
    assert refused.status_code == 400 and "account/email/" in refused.json()["email"][0]
    same = {"email": owner.email, "name": "Olga"}
    assert api.patch("/api/v1/account/", same).json() == same
