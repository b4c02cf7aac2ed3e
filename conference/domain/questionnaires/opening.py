"""Opens, changes, closes and deletes questionnaires."""

from typing import Any
from uuid import uuid4

from django.utils.translation import gettext as _

from conference.domain.history.recording import note, recorded
from conference.domain.questionnaires.queries import Kind
from conference.errors import Conflict, Refused
from conference.models import Conference, Questionnaire
from conference.storage.locks import conference_write


def open_questionnaire(conference: Conference, kind: str, **fields: Any) -> Questionnaire:
    """Create the conference's questionnaire of this kind. Its deadline must be in the future."""
    with conference_write(conference, inputs=False):
        note(conference, _("Opened “%s”") % Kind(kind).label)
        if conference.questionnaire_set.filter(kind=kind).exists():
            raise Conflict(_("The conference already has a questionnaire of this kind. Change its deadline instead."))
        questionnaire = Questionnaire(conference=conference, kind=kind, **fields)
        if not questionnaire.is_open:
            raise Refused(_("The deadline has already passed in the time zone %s.") % conference.time_zone)
        return _saved(questionnaire)


def change_questionnaire(questionnaire: Questionnaire, **fields: Any) -> Questionnaire:
    """Change the given fields.

    A deadline in the past closes it, and ending registration voids the open link for good.
    """
    with conference_write(questionnaire.conference, inputs=False):
        note(questionnaire.conference, _("Changed “%s”") % questionnaire)
        try:
            questionnaire.refresh_from_db()
        except Questionnaire.DoesNotExist:
            raise Conflict(_("That questionnaire has just been deleted.")) from None
        for name, value in fields.items():
            setattr(questionnaire, name, value)
        if not questionnaire.has_open_link:
            questionnaire.registration_key = uuid4()
        return _saved(questionnaire)


def _saved(questionnaire: Questionnaire) -> Questionnaire:
    if questionnaire.has_open_link and questionnaire.kind == Kind.AVAILABILITY:
        raise Refused(_("Presenters cannot register themselves: they come with their talks."))
    if questionnaire.asks_friend and questionnaire.kind != Kind.RANKINGS:
        raise Refused(_("A friend can be named only when ranking workshops."))
    questionnaire.save()
    return questionnaire


def close_questionnaire(questionnaire: Questionnaire) -> None:
    """Close a questionnaire by moving its deadline to now."""
    change_questionnaire(questionnaire, deadline=questionnaire.now.replace(second=0, microsecond=0))


def delete_questionnaire(questionnaire: Questionnaire) -> None:
    """Delete a questionnaire. The answers stay, as the conference's wishes, rankings or availability."""
    conference = questionnaire.conference
    with (
        recorded(conference, _("Deleted “%s”") % questionnaire, about=questionnaire),
        conference_write(questionnaire.conference, inputs=False),
    ):
        questionnaire.delete()
