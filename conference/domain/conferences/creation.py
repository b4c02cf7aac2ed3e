"""Creates a conference from a programme."""

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.text import slugify
from django.utils.translation import gettext as _

from conference.errors import Refused
from conference.models import Conference, Membership, Organiser, Role
from conference.storage.programmes import save_programme
from scheduling.programme import Programme


def create_conference(owner: Organiser, programme: Programme, slug: str = "", purpose: str = "") -> Conference:
    """Store a programme as a new conference with this owner. Without a slug, a free one is made from its name."""
    slug = slug or free_slug(programme.settings.name)
    try:
        Conference._meta.get_field("slug").clean(slug, None)
    except ValidationError:
        raise Refused(_("A short name has at most 60 letters, digits, hyphens and underscores.")) from None
    with transaction.atomic():
        try:
            conference = Conference.objects.create(slug=slug, name=programme.settings.name or slug, purpose=purpose)
        except IntegrityError:
            raise Refused(_("The short name “%s” is taken.") % slug) from None
        Membership.objects.create(conference=conference, organiser=owner, role=Role.OWNER)
        save_programme(conference, programme)
    return conference


def free_slug(name: str) -> str:
    """Return a short name like `name` that no conference has."""
    stem = slugify(name)[:50].strip("-") or "conference"
    taken = set(Conference.objects.filter(slug__startswith=stem).values_list("slug", flat=True))
    return next(slug for n in range(1, len(taken) + 2) if (slug := f"{stem}-{n}" if n > 1 else stem) not in taken)
