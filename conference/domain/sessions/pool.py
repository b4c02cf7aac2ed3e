"""Changes who is in the pool of session chairs."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.records.fields import NewName
from conference.domain.records.kinds import PEOPLE
from conference.domain.records.queries import named_rows
from conference.domain.records.rows import save_row
from conference.models import Conference, Person
from conference.storage.columns import batches
from conference.storage.locks import conference_write


def set_pool(conference: Conference, people: Sequence[str]) -> None:
    """Make these people the whole pool. Each is an id, or the `NewName` of someone to add to the conference."""
    with recorded(conference, _("Changed the pool of chairs"), answers=False), conference_write(conference):
        conference.person_set.filter(can_chair=True).update(can_chair=False)
        known = named_rows(conference, Person, (person for person in people if not isinstance(person, NewName)))
        for batch in batches([row.pk for row in known.values()]):
            conference.person_set.filter(pk__in=batch).update(can_chair=True)
        for name in dict.fromkeys(str(person) for person in people if isinstance(person, NewName)):
            save_row(conference, PEOPLE, {"name": name, "attends": False, "can_chair": True})
