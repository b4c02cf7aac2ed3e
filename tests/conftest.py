import os

import pytest
from django.test import Client
from rest_framework.test import APIClient

from conference.domain.accounts.organisers import ensure_organiser, issue_token
from conference.domain.conferences.creation import create_conference
from conference.models import Membership
from tests.support import PASSWORD, small_programme

# At the lowest priority, the other test process would starve a worker until it counts as lost.
os.environ["SLOTWISE_SOLVER_NICENESS"] = "10"


@pytest.fixture
def owner(db):
    organiser = ensure_organiser("owner@example.org")
    organiser.set_password(PASSWORD)
    organiser.save()
    return organiser


@pytest.fixture
def make_conference(owner):
    return lambda programme, slug="": create_conference(owner, programme, slug)


@pytest.fixture
def conference(make_conference):
    return make_conference(small_programme(), "otters")


@pytest.fixture
def web(owner):
    """A browserless client, signed in as the owner."""
    return _signed_in(owner)


@pytest.fixture
def api(owner):
    """An API client with the owner's token."""
    return _with_token(owner)


@pytest.fixture
def member(conference):
    """Gives the (web, api) clients of a new organiser with a role in the conference, or with None, outside it."""

    def make(role):
        organiser = ensure_organiser(f"another-{role}@example.org")
        if role:
            Membership.objects.create(conference=conference, organiser=organiser, role=role)
        return _signed_in(organiser), _with_token(organiser)

    return make


@pytest.fixture
def can_mail(settings):
    """Mail is queued as for a server. No worker sends it."""
    settings.HAS_MAIL_SERVER = True


def _signed_in(organiser):
    client = Client()
    client.force_login(organiser, "django.contrib.auth.backends.ModelBackend")
    return client


def _with_token(organiser):
    client = APIClient()
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {issue_token(organiser)[1]}")
    return client
