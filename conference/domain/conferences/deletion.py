"""Deletes a conference so that its owners can restore it for a while, and then removes it for good."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.conferences.creation import free_slug
from conference.domain.history.recording import note
from conference.errors import Conflict
from conference.models import Attempt, Conference, Mail, Organiser, Role, Solve, Upload
from conference.storage.locks import conference_write

RESTORABLE_FOR = timedelta(days=30)


def delete_conference(conference: Conference) -> None:
    """Put a conference out of everyone's reach, free its short name, and stop its solves, imports and mail."""
    with conference_write(conference):
        now = timezone.now()
        # No route takes a short name with a colon, so no address leads to it any more.
        gone = {"deleted": now, "former_slug": conference.slug, "slug": f"deleted:{conference.pk}"}
        Conference.objects.filter(pk=conference.pk, deleted=None).update(**gone)
        why = _("The conference was deleted.")
        Attempt.objects.filter(solve__conference=conference).update(state=Attempt.State.ENDED, best=None)
        active = conference.solve_set.filter(status__in=[Solve.Status.QUEUED, Solve.Status.RUNNING])
        active.update(status=Solve.Status.CANCELLED, finished=now, message=why)
        conference.upload_set.exclude(status=Upload.Status.DONE).only("pk").delete()
        conference.mail_set.filter(status=Mail.Status.WAITING).update(status=Mail.Status.FAILED, error=why)
        conference.invitation_set.all().delete()
        note(conference, _("Deleted the conference"))


def deleted_conferences(owner: Organiser) -> QuerySet[Conference]:
    """Return the deleted conferences that this organiser can restore."""
    owned = Conference.objects.filter(membership_set__organiser=owner, membership_set__role=Role.OWNER)
    return owned.filter(deleted__isnull=False)


def restore_conference(conference: Conference) -> None:
    """Bring a deleted conference back, under its short name unless another has taken that."""
    with conference_write(conference):
        if conference.deleted is not None:
            is_taken = Conference.objects.filter(slug=conference.former_slug).exists()
            conference.slug = free_slug(conference.former_slug) if is_taken else conference.former_slug
            conference.deleted, conference.former_slug = None, ""
            conference.save(update_fields=["slug", "deleted", "former_slug"])
            note(conference, _("Restored the conference"))


def purge_conference(conference: Conference) -> None:
    """Remove a deleted conference and everything in it for good."""
    with conference_write(conference):
        if conference.deleted is None:
            raise Conflict(_("That conference has just been restored."))
        # One statement each, before the cascade looks for them person by person.
        conference.wish_set.all().delete()
        conference.ranking_set.all().delete()
        conference.delete()


def sweep_deleted_conferences() -> None:
    """Purge a conference that was deleted more than `RESTORABLE_FOR` ago. The next sweep takes the next."""
    if expired := Conference.objects.filter(deleted__lt=timezone.now() - RESTORABLE_FOR).first():
        purge_conference(expired)
