"""Works out whom a published version affects, and words the notice that each of them would get."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.db.models import Q
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.domain.publishing.agendas import agendas
from conference.domain.publishing.published import Published, published_version
from conference.domain.questionnaires.links import personal_link
from conference.models import Person, Version
from conference.storage.columns import batches
from conference.storage.snapshots import unpack_programme
from scheduling.programme import Programme
from scheduling.publication.agenda import Agendas
from scheduling.publication.notices import Changes


@dataclass(frozen=True)
class Notice:
    """The message that tells one person what a version changes for them."""

    version: Version
    person: Person
    lines: list[str]
    """A sentence for each change. It is empty for the first version, which only says that the schedule is out."""
    left_out: bool

    @property
    def goes(self) -> bool:
        """Whether it will be sent: the person has an address, and the organiser has not left them out."""
        return bool(self.person.email) and not self.left_out

    @property
    def subject(self) -> str:
        subject = _("%s: your schedule has changed") if self.lines else _("%s: your schedule is ready")
        return subject % self.person.conference.name

    def body(self, note: str = "") -> str:
        """Render the message, with the organiser's `note` if there is one."""
        public = settings.SITE_URL + reverse("public-schedule", args=[self.person.conference.slug])
        context = {
            "person": self.person,
            "lines": self.lines,
            "note": note,
            "link": personal_link(self.person) or public,
        }
        return render_to_string("mail/notice.txt", context)


def baseline(version: Version) -> int:
    """Return the number of the version that people last heard of, or 0 if there is none.

    Notices compare against it, so changes whose notices never went out are carried over. A withdrawn version counts
    only if its notices were sent.
    """
    known = Q(withdrawn=False) | Q(notices=Version.Notices.SENT)
    earlier = version.conference.version_set.filter(known, number__lt=version.number).values_list("number", flat=True)
    return earlier.exclude(notices=Version.Notices.WAITING).first() or earlier.last() or 0


class Notices(Sequence[Notice]):
    """The notices of a version, in the order of people's names. A notice is worded only when it is read."""

    def __init__(self, version: Version) -> None:
        conference, self._version = version.conference, version
        after, before = (published_version(conference, number) for number in (version.number, baseline(version)))
        self._changes = after and after.derived(_changes, before and before.version.number)
        self._first = before is None
        self._left_out = set(version.left_out.values_list("pk", flat=True))
        affected = self._changes.affected if self._changes else ()
        people = conference.person_set.order_by("name", "code").values_list("pk", "code", "email")
        addresses = {pk: email for pk, code, email in people if code in affected}
        self._people = list(addresses)
        self.without_address = sum(not email for email in addresses.values())
        self.going = sum(bool(email) and pk not in self._left_out for pk, email in addresses.items())

    def __len__(self) -> int:
        return len(self._people)

    def __iter__(self) -> Iterator[Notice]:
        return self._notices(self._people)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return list(self._notices(self._people[index]))
        return next(self._notices([self._people[index]]))

    def _notices(self, pks: list[int]) -> Iterator[Notice]:
        people = self._version.conference.person_set.select_related("link").defer("unavailable", "attributes")
        for batch in batches(pks):
            for person in people.filter(pk__in=batch).order_by("name", "code"):
                lines = self._changes.lines(person.code) if self._changes and not self._first else []
                yield Notice(self._version, person, lines, person.pk in self._left_out)


def _changes(after: Published, number: int | None) -> Changes:
    """Compare a version with the earlier one that has this number, or with an empty conference."""
    before = after.version.conference.version_set.filter(number=number).first() if number else None
    earlier = unpack_programme(before.snapshot, wishes=False) if before else Programme()
    if before and earlier.talk.keys() - after.programme.talk.keys():  # Only it knows who wished for those.
        earlier = unpack_programme(before.snapshot)
    return Changes(Agendas(earlier), agendas(after))
