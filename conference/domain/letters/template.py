"""The template of the mail to presenters: its placeholders, and how it is checked and filled in.

It is plain text with placeholders in braces. No template engine sees it, and filled-in values are never read again.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from conference.errors import Invalid
from conference.formats.problems import quoted, suggestion
from conference.models import PresenterLetter

OF_PERSON = {
    "name": _("The name of the person who gets the mail"),
    "conference": _("The conference's name"),
    "time_zone": _("The zone that all times are in"),
}
OF_TALK = {
    "title": _("The talk's title"),
    "day": _("Such as Monday 3 May 2027"),
    "time": _("When the talk starts"),
    "end": _("When it ends"),
    "room": _("Its room"),
    "session": _("Its session's name"),
    "chair": _("Its session's chairs"),
    "authors": _("All its authors"),
    "id": _("Its id"),
}
"""A paragraph with any of these placeholders is repeated for each of the person's talks."""
MAX_SUBJECT, MAX_BODY = 200, 10_000
_PLACEHOLDER = re.compile(r"\{+ *(\w[\w ]*?) *\}+")
_PARAGRAPH_BREAK = re.compile(r"\n\s*\n")


@dataclass(frozen=True, slots=True)
class Template:
    """The subject and text of the mail, and whom it goes to: one of `PresenterLetter.Recipients`."""

    subject: str
    body: str
    recipients: str = PresenterLetter.Recipients.PRESENTERS


def default_template() -> Template:
    """Return the template that an organiser starts from."""
    body = gettext(
        "Dear {name},\n\n"
        "The programme of {conference} is ready. This is your part in it:\n\n"
        "{title}\n{day}, {time}–{end}\nRoom: {room}\nSession: {session}\nChair: {chair}\n\n"
        "Times are in the zone {time_zone}. Please tell us at once if you cannot be there.\n\n"
        "The programme committee"
    )
    return Template(gettext("{conference}: your day, time and room"), body)


def _names(text: str) -> list[str]:
    return [name.lower() for name in _PLACEHOLDER.findall(text)]


def check(template: Template) -> None:
    """Raise `Invalid` if the template has a placeholder that does not exist, so that it never goes out as it is."""
    known, errors = [*OF_PERSON, *OF_TALK], {}
    for field, text in (("subject", template.subject), ("body", template.body)):
        if unknown := [name for name in _names(text) if name not in known]:
            errors[field] = gettext("There is no placeholder %s.") % quoted(unknown[0]) + suggestion(unknown[0], known)
    if errors:
        raise Invalid(errors)


def _filled(text: str, values: Mapping[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda match: values[match[1].lower()], text)


def fill_subject(subject: str, person: Mapping[str, str], talks: Sequence[Mapping[str, str]]) -> str:
    """Return the subject for one person, on one line. Where they have several talks, it lists their values."""
    merged = {name: "; ".join(dict.fromkeys(talk[name] for talk in talks if talk[name])) for name in OF_TALK}
    return " ".join(_filled(subject, {**person, **merged}).split())[:MAX_SUBJECT].strip()


def fill_body(body: str, person: Mapping[str, str], talks: Sequence[Mapping[str, str]]) -> str:
    """Return the text for one person. A line is left out if it has placeholders and all of them are empty."""
    paragraphs = []
    for paragraph in _PARAGRAPH_BREAK.split("\n".join(body.splitlines()).strip()):
        for talk in talks if OF_TALK.keys() & _names(paragraph) else [{}]:
            values = {**person, **talk}
            lines = [line for line in paragraph.split("\n") if not _names(line) or any(map(values.get, _names(line)))]
            paragraphs.append(_filled("\n".join(lines), values))
    return "\n\n".join(filter(None, paragraphs)) + "\n"
