import pytest

from conference.configuration.mail import SMTP_BACKEND
from conference.domain.questionnaires.links import personal_token
from conference.domain.questionnaires.opening import open_questionnaire
from tests.conference.web.programmes import FAR_OFF, workshop_programme
from tests.mail_server import MailServer


@pytest.fixture
def school(make_conference):
    return make_conference(workshop_programme(), "school")


@pytest.fixture
def ask():
    return lambda conference, kind, **fields: open_questionnaire(conference, kind, deadline=FAR_OFF, **fields)


@pytest.fixture
def me():
    """The path of a person's own page."""
    return lambda conference, code: f"/me/{personal_token(conference.person_set.get(code=code))}/"


@pytest.fixture
def smtp(settings):
    server = MailServer()
    server.start()
    settings.HAS_MAIL_SERVER, settings.EMAIL_BACKEND = True, SMTP_BACKEND
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    yield server
    server.stop()
