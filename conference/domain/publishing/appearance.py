"""Saves how the public pages look, and what they say about a speaker."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from conference.domain.publishing import images
from conference.domain.publishing.published import appearance_of, forget_derived
from conference.errors import Invalid, Refused
from conference.formats import limits
from conference.formats.folder.kinds import checked_link, checked_text
from conference.models import Appearance, Conference, Person, Talk
from conference.models.base import NAME_LENGTH
from conference.storage.locks import conference_write

MAX_TEXT = 5000
_MAX_LINKS = 12
_MAX_LABEL = 60
_MAX_HIDDEN_TAGS = 100

Values = Mapping[str, Any]
_Checks = Mapping[str, Callable[[Any], Any]]


def save_appearance(conference: Conference, submitted: Values, logo: UploadedFile | None = None) -> Appearance:
    """Check and store the submitted fields of `Appearance`, leaving the others. The public pages change at once.

    An uploaded `logo` takes the place of the link.
    """
    checks: _Checks = {
        "colour": _colour,
        "logo": _link,
        "introduction": _text(MAX_TEXT),
        "links": _each(lambda pair: [checked_text(pair[0], _MAX_LABEL), checked_link(pair[1])], _MAX_LINKS),
        "hidden_tags": _each(_text(NAME_LENGTH), _MAX_HIDDEN_TAGS),
        "website": _folder_address,
    }
    values = _checked(submitted, checks)
    resized = logo and _resized(images.resized_logo, logo)
    with conference_write(conference, inputs=False):
        if resized:
            values["logo"] = images.store_image(conference, resized)
        appearance, _new = Appearance.objects.update_or_create(conference=conference, defaults=values)
        images.drop_unused_images(conference)
        forget_derived(conference)
    return appearance


def save_profile(person: Person, submitted: Values, photo: UploadedFile | None = None) -> None:
    """Check and store a speaker's affiliation, bio, photo and links, which the next version will publish."""
    checks: _Checks = {
        "affiliation": _text(NAME_LENGTH),
        "bio": _text(MAX_TEXT),
        "photo": _link,
        "links": _each(checked_link, _MAX_LINKS),
    }
    values, conference = _checked(submitted, checks), person.conference
    resized = photo and _resized(images.resized_photo, photo)
    with conference_write(conference, inputs=False):
        if resized:
            values["photo"] = images.store_image(conference, resized, person.code)
        Person.objects.filter(pk=person.pk).update(**values)
        images.drop_unused_images(conference)
    for name, value in values.items():
        setattr(person, name, value)


def speakers(conference: Conference) -> QuerySet[Person]:
    """Return the people who present a talk, offer to, or are among its authors."""
    roles = (Talk.presenters.through.objects, Talk.volunteers.through.objects, Talk.authors.through.objects)
    presenting, offering, writing = (role.filter(talk__conference=conference).values("person") for role in roles)
    return conference.person_set.filter(Q(pk__in=presenting) | Q(pk__in=offering) | Q(pk__in=writing))


def is_speaker(person: Person) -> bool:
    """Return whether the person is one of `speakers`, and so may give a profile."""
    return speakers(person.conference).filter(pk=person.pk).exists()


def copy_appearance(source: Conference, copy: Conference) -> None:
    """Give a conference's next edition the same look, and its own copies of the uploaded images that it uses."""

    def carried(address: str, person: str = "") -> str:
        image = source.image_set.filter(name=images.image_name(address)).first()
        return images.store_image(copy, bytes(image.data), person) if image else address

    look = appearance_of(source)
    if look.pk:
        copy.appearance_set.create(
            colour=look.colour, logo=carried(look.logo), links=look.links, hidden_tags=look.hidden_tags
        )
    for person in copy.person_set.filter(photo__contains="/images/"):
        copy.person_set.filter(pk=person.pk).update(photo=carried(person.photo, person.code))


def _checked(submitted: Values, checks: _Checks) -> dict[str, Any]:
    values, errors = {}, {}
    for name in checks.keys() & submitted.keys():
        try:
            values[name] = checks[name](submitted[name])
        except ValueError as error:
            errors[name] = str(error)
    if errors:
        raise Invalid(errors)
    return values


def _resized(resize: Callable[[UploadedFile], bytes], file: UploadedFile) -> bytes:
    try:
        return resize(file)
    except Refused as refusal:
        raise Invalid({"file": str(refusal)}) from None


def _text(longest: int) -> Callable[[str], str]:
    return lambda text: checked_text(text.replace("\r\n", "\n").strip(), longest)


def _each(check: Callable[[Any], Any], most: int) -> Callable[[list[Any]], list[Any]]:
    def check_all(items: list[Any]) -> list[Any]:
        if len(items) > most:
            raise ValueError(_("Give at most %d.") % most)
        return [check(item) for item in items]

    return check_all


def _link(text: str) -> str:
    return text and checked_link(text)


def _folder_address(text: str) -> str:
    if "?" in text or "#" in text:
        raise ValueError(_("Give the address of a folder, without ? or #."))
    return text and checked_text(checked_link(text).removesuffix("index.html").rstrip("/") + "/", limits.MAX_LINK)


def _colour(text: str) -> str:
    if text and not re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        raise ValueError(_("Give a colour as # and six hexadecimal digits, such as #0b6b66."))
    return text.lower()
