"""Checks, resizes and stores uploaded logos and photos.

A logo or photo is always named by a web address. An uploaded one gets an address on this site, so it travels through
files, snapshots and feeds like any other. The server never fetches an address.
"""

import re
import secrets
from io import BytesIO

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.urls import reverse
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from conference.domain.history.personal_data import photos_in_history
from conference.domain.publishing.published import appearance_of, published
from conference.errors import Refused
from conference.models import Conference

MAX_MEGABYTES = 10
MEDIA_TYPES = {"jpg": "image/jpeg", "png": "image/png"}
_MAX_MEGAPIXELS = 50
_FORMATS = ("JPEG", "PNG", "WEBP", "GIF")
_PHOTO_SIDE = 400
_LOGO_BOX = (800, 400)
_FACE_CENTRE = (0.5, 0.3)
_OWN_ADDRESS = re.compile(r"/p/[\w-]+/images/([0-9a-f]{32}\.(?:jpg|png))$")


def image_name(address: str) -> str:
    """Return the name of the uploaded image that an address stands for, or "" if it is an ordinary link."""
    return match[1] if (match := _OWN_ADDRESS.search(address)) else ""


def resized_photo(file: UploadedFile) -> bytes:
    """Return the picture as a small square JPEG, without the camera's metadata, or raise `Refused`."""
    picture = _decoded(file)
    side = min(_PHOTO_SIDE, *picture.size)
    square = ImageOps.fit(picture, (side, side), centering=_FACE_CENTRE)
    flat = Image.new("RGB", square.size, "white")
    flat.paste(square, mask=square)
    return encoded(flat, "JPEG")


def resized_logo(file: UploadedFile) -> bytes:
    """Return the picture as a small PNG of the same shape and transparency, or raise `Refused`."""
    picture = _decoded(file)
    picture.thumbnail(_LOGO_BOX)
    return encoded(picture, "PNG")


def encoded(picture: Image.Image, kind: str) -> bytes:
    """Return a picture as a file of this kind that holds only its pixels."""
    file = BytesIO()
    picture.info.clear()
    picture.save(file, kind, quality=82, optimize=True)
    return file.getvalue()


def _decoded(file: UploadedFile) -> Image.Image:
    if (file.size or 0) > MAX_MEGABYTES * 2**20:
        raise Refused(_("The picture is larger than %d MB. Choose a smaller one.") % MAX_MEGABYTES)
    too_large = Refused(_("The picture has more than %d megapixels. Choose a smaller one.") % _MAX_MEGAPIXELS)
    try:
        picture = Image.open(file, formats=_FORMATS)
        if picture.width * picture.height > _MAX_MEGAPIXELS * 10**6:
            raise too_large
        picture.thumbnail((4 * _PHOTO_SIDE, 4 * _PHOTO_SIDE))
        return ImageOps.exif_transpose(picture).convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise Refused(_("This file is damaged, or is not a JPEG, PNG, WebP or GIF picture.")) from None


def store_image(conference: Conference, data: bytes, person: str = "") -> str:
    """Store a resized photo of `person`, or else a resized logo, and return its address."""
    name = f"{secrets.token_hex(16)}.{'jpg' if person else 'png'}"
    conference.image_set.create(name=name, person=person, data=data)
    return settings.SITE_URL + reverse("public-image", args=[conference.slug, name])


def drop_unused_images(conference: Conference) -> None:
    """Delete the images that neither the draft nor the public version shows, and that no undo needs."""
    if not conference.image_set.exists():
        return
    version = published(conference.slug)
    addresses = [
        appearance_of(conference).logo,
        *conference.person_set.exclude(photo="").values_list("photo", flat=True),
    ]
    addresses += [person.photo for person in version.public.people] if version else []
    if (unused := conference.image_set.exclude(name__in=set(map(image_name, addresses)))).exists():
        unused.exclude(name__in=set(map(image_name, photos_in_history(conference)))).delete()
