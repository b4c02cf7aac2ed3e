"""Changes the members of a team, which always keeps an owner."""

from django.utils.translation import gettext as _

from conference.domain.history.recording import note
from conference.errors import Refused
from conference.models import Conference, Membership, Role
from conference.storage.locks import conference_write


def set_role(conference: Conference, member: Membership, role: str) -> None:
    """Give a member another role."""
    with conference_write(conference, inputs=False):
        note(conference, _("Changed the role of %s") % member.organiser)
        if role != Role.OWNER:
            _step_down(conference, member)
        conference.membership_set.filter(pk=member.pk).update(role=role)
        member.role = role


def remove_member(conference: Conference, member: Membership) -> None:
    """Remove a member from the team."""
    with conference_write(conference, inputs=False):
        note(conference, _("Took %s out of the team") % member.organiser)
        _step_down(conference, member)
        conference.membership_set.filter(pk=member.pk).delete()


def _step_down(conference: Conference, member: Membership) -> None:
    """Prepare for a member not to be an owner: refuse if no other owner is left, and delete their invitations."""
    if not conference.membership_set.filter(role=Role.OWNER).exclude(pk=member.pk).exists():
        raise Refused(_("A conference needs an owner. Make someone else an owner first."))
    # They have seen these links, and could come back in by one.
    conference.invitation_set.filter(inviter=member.organiser_id).delete()
