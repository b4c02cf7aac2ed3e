from datetime import datetime

from rest_framework.test import APIClient

from conference.domain.questionnaires.opening import open_questionnaire
from tests.support import link_in


def test_a_delegate_registers_and_answers_without_a_page(conference):
    asked = open_questionnaire(conference, "wishes", deadline=datetime(2999, 1, 1), open_registration=True)
    app = APIClient()
    app.post(f"/api/v1/link/register/{asked.registration_key}/", {"name": "Noor", "email": "noor@example.org"})
    secret = link_in(conference.mail_set.get()).split("/")[-2]
    token = app.post(f"/api/v1/link/confirm/{secret}/").json()["token"]
    assert app.post(f"/api/v1/me/{token}/wishes/", {"wishes": [{"talk": "T1", "weight": 1}]}).status_code == 204
    assert conference.wish_set.get(person__name="Noor").talk.code == "T1"
