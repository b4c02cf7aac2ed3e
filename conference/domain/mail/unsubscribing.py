"""Lets a person stop a conference's mailings. Mail that they ask for, such as their own link, still goes."""

from django.conf import settings
from django.core import signing
from django.urls import reverse

from conference.models import Mail, Person, Unsubscription

_SIGNER_SALT = "unsubscribe"


def unsubscribe_link(mail: Mail) -> str:
    """Return the address at which the recipient of a mailing can stop further ones. It opens nothing else."""
    token = signing.Signer(salt=_SIGNER_SALT, sep=".").sign(f"{mail.pk}-{mail.uuid.hex}")
    return settings.SITE_URL + reverse("unsubscribe", args=[token])


def mailing_at(token: str) -> Mail | None:
    """Return the message that an unsubscribe link came with, or None if the link is forged or its person is gone."""
    try:
        pk, _, uuid = signing.Signer(salt=_SIGNER_SALT, sep=".").unsign(token).partition("-")
    except signing.BadSignature:
        return None
    return Mail.objects.select_related("person", "conference").filter(pk=pk, uuid=uuid, person__isnull=False).first()


def is_unsubscribed(mail: Mail) -> bool:
    """Return whether the message's recipient has stopped mailings to this address."""
    return Unsubscription.objects.filter(person=mail.person_id, address=mail.to.lower()).exists()


def set_unsubscribed(person: Person, address: str, unsubscribed: bool) -> None:
    """Stop or restart mailings to a person at one address."""
    if unsubscribed:
        Unsubscription.objects.get_or_create(person=person, address=address.lower())
    else:
        Unsubscription.objects.filter(person=person, address=address.lower()).delete()
