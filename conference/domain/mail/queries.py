"""Queries about the outbox."""

from conference.logs import without_secrets
from conference.models import Mail, Membership, Role


def readable_body(mail: Mail, reader: Membership) -> str:
    """Return a message's body, without its secret links unless the reader's role may see them."""
    return mail.body if reader.allows(Role(mail.links_role)) else without_secrets(mail.body)
