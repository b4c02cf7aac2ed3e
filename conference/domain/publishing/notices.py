"""Sends or skips the notices of a version, once the organiser has reviewed them."""

from django.utils.translation import gettext as _

from conference.domain.mail.outbox import mail_people
from conference.domain.publishing.notice_drafts import Notices
from conference.errors import Conflict
from conference.models import Person, Version
from conference.storage.locks import conference_write


def leave_out(version: Version, person: Person, *, out: bool = True) -> None:
    """Exclude a person from this version's notices or, with `out=False`, include them again."""
    with conference_write(version.conference, inputs=False):
        _require_waiting(version)
        (version.left_out.add if out else version.left_out.remove)(person)


def send_notices(version: Version, note: str = "") -> int:
    """Queue the version's notices and return how many there are. A second call raises `Conflict`."""
    list(Notices(version))  # The wording is cached, so it need not hold up delegates' answers inside the lock.
    with conference_write(version.conference, inputs=False):
        _settle(version, Version.Notices.SENT)
        letters = [(notice.person, notice.subject, notice.body(note)) for notice in Notices(version) if notice.goes]
        return len(mail_people(version.conference, letters))


def skip_notices(version: Version) -> None:
    """Decide to tell no one of this version's changes, now or with the next version."""
    with conference_write(version.conference, inputs=False):
        _settle(version, Version.Notices.SKIPPED)


def _settle(version: Version, state: Version.Notices) -> None:
    _require_waiting(version)
    version.notices = state
    version.save(update_fields=["notices"])


def _require_waiting(version: Version) -> None:
    """Raise `Conflict` unless this is the newest version, is not withdrawn, and has notices yet to be settled."""
    latest = version.conference.version_set.values_list("number", "notices", "withdrawn")[0]
    if latest[0] != version.number:
        raise Conflict(_("A newer version has been published. Its notices take the place of these."))
    if latest[1] != Version.Notices.WAITING:
        raise Conflict(_("These notices have already been sent or skipped."))
    if latest[2]:
        raise Conflict(_("This version has been withdrawn, so it has no notices to send."))
