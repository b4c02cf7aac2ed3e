"""Queries about the outbox."""

from conference.logs import without_secrets
from conference.models import Mail, Membership, Role


def readable_body(mail: Mail, reader: Membership) -> str:
    return mail.body if reader.allows(Role(mail.links_role)) else without_secrets(mail.body)
