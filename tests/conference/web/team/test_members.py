import pytest
from django.test import Client
from django.utils import timezone

from conference.domain.accounts.organisers import ensure_organiser
from conference.models import Invitation, Mail, Organiser
from scheduling.programme import Programme
from tests.support import PASSWORD

TEAM, API = "/c/otters/team/", "/api/v1/conferences/otters"
NEWCOMER = {"name": "Noor", "password": PASSWORD, "again": PASSWORD}


def roles(conference):
    return dict(conference.membership_set.values_list("organiser__email", "role"))


def invite(web, email="noor@example.org", role="editor"):
    return web.post(TEAM, {"email": email, "role": role}).context["link"]


def test_a_newcomer_joins_once(conference, web):
    link, guest = invite(web, "Noor@Example.org"), Client()
    assert not Organiser.objects.filter(email="noor@example.org").exists()
    assert "too common" in guest.post(link, NEWCOMER | {"password": "password", "again": "password"}).text
    assert guest.post(link, NEWCOMER, follow=True).context["conference"] == conference
    assert roles(conference)["noor@example.org"] == "editor"
    assert Client().get(link).status_code == 404


def test_an_invitation_never_opens_an_existing_account(conference, member, web, settings):
    settings.HAS_MAIL_SERVER = True
    outsider, _ = member(None)
    before = Organiser.objects.get(email="another-none@example.org").password
    link = invite(web, "another-none@example.org", "viewer")
    for client in (web, Client()):
        assert "Sign in as another-none@example.org" in client.post(link, NEWCOMER).text
    assert len(roles(conference)) == 1 and Organiser.objects.get(email="another-none@example.org").password == before
    mail = Mail.objects.get()
    assert mail.conference is None and link in mail.body and "/link/password/" not in mail.body
    assert outsider.post(link).url == "/c/otters/"
    assert roles(conference)["another-none@example.org"] == "viewer"


@pytest.mark.parametrize("end", ["withdrawn", "replaced", "expired", "inviter demoted"])
def test_an_invitation_stops_working(conference, member, web, end):
    other, _ = member("owner")
    link = invite(web)
    if end == "withdrawn":
        other.post(f"{TEAM}invitations/{Invitation.objects.get().pk}/withdraw/")
    elif end == "replaced":
        invite(other)
    elif end == "expired":
        Invitation.objects.update(expires=timezone.now())
    else:
        other.post(
            f"{TEAM}{conference.membership_set.get(organiser__email='owner@example.org').pk}/", {"role": "editor"}
        )
    assert Client().post(link, NEWCOMER).status_code == 404


def test_the_last_owner_stays(conference, member, web, api):
    own = conference.membership_set.get().pk
    for url, data in ((f"{TEAM}{own}/", {"role": "viewer"}), (f"{TEAM}{own}/", {"remove": ""}), (f"{TEAM}leave/", {})):
        assert "needs an owner" in web.post(url, data, follow=True).text
    assert api.patch(f"{API}/team/{own}/", {"role": "editor"}).status_code == 400
    assert api.delete(f"{API}/team/{own}/").status_code == 400
    member("owner")
    assert web.post(f"{TEAM}leave/").url == "/"
    assert roles(conference) == {"another-owner@example.org": "owner"}


@pytest.mark.parametrize(("role", "status"), [("editor", 403), ("viewer", 403), (None, 404)])
def test_only_owners_manage_the_team(conference, member, web, role, status):
    invite(web)
    own, invitation = conference.membership_set.get().pk, Invitation.objects.get().pk
    page, client = member(role)
    answers = [
        page.post(TEAM, {"email": "x@example.org", "role": "owner"}),
        page.post(f"{TEAM}{own}/", {"remove": ""}),
        page.post(f"{TEAM}invitations/{invitation}/withdraw/"),
        client.get(f"{API}/invitations/"),
        client.patch(f"{API}/team/{own}/", {"role": "viewer"}),
        client.delete(f"{API}/team/{own}/"),
    ]
    assert {answer.status_code for answer in answers} == {status}
    assert "noor@example.org" not in page.get(TEAM).text


def test_the_team_through_the_api(conference, member, api):
    _, viewer = member("viewer")
    assert api.post(f"{API}/invitations/", {"email": "owner@example.org", "role": "viewer"}).json().keys() == {"email"}
    sent = api.post(f"{API}/invitations/", {"email": "noor@example.org", "role": "owner"}).json()
    assert Client().get(sent.pop("link")).status_code == 200
    assert api.get(f"{API}/invitations/").json()["results"] == [sent]
    assert api.delete(f"{API}/invitations/{sent['id']}/").status_code == 204
    pk = api.get(f"{API}/team/").json()["results"][1]["id"]
    assert api.patch(f"{API}/team/{pk}/", {"role": "editor"}).json()["role"] == "editor"
    assert viewer.delete(f"{API}/team/{pk}/").status_code == 204
    assert viewer.get(f"{API}/team/").status_code == 404


def test_another_conferences_member_is_out_of_reach(conference, make_conference, web):
    theirs = make_conference(Programme(), "other").membership_set.create(
        organiser=ensure_organiser("x@example.org"), role="viewer"
    )
    assert web.post(f"{TEAM}{theirs.pk}/", {"role": "owner"}).status_code == 404
