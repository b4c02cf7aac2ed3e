"""Opens the example conference as a finished one: solved, dressed and published."""

from django.db import transaction

from conference.domain.conferences.creation import create_conference
from conference.domain.publishing.appearance import save_appearance
from conference.domain.publishing.versions import publish
from conference.examples import showcase
from conference.models import Conference, Organiser, Timetable


@transaction.atomic
def open_showcase(owner: Organiser, slug: str = "") -> Conference:
    """Create the example with its stored timetable, so that no one waits for a solve to see a result."""
    conference = create_conference(owner, showcase.solved(), slug)
    conference.timetable_set.update(name="The example's timetable", origin=Timetable.Origin.SOLVE)
    save_appearance(conference, showcase.APPEARANCE)
    publish(conference)
    return conference
