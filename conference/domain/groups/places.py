"""Changes by hand who is in which group."""

from django.utils.translation import gettext as _

from conference.domain.groups.queries import Directory
from conference.errors import Conflict, Refused
from conference.models import Conference
from conference.storage.locks import conference_write


def swap(conference: Conference, round_id: str, first: str, second: str) -> None:
    """Swap two people between their groups in one round.

    The organiser has the last word: a swap that violates a hard constraint is made, and the summary then lists it.
    """
    with conference_write(conference, inputs=False):
        if (row := conference.round_set.filter(code=round_id).first()) is None:
            raise Refused(_("There is no round “{id}”.").format(id=round_id))
        if row.finished:
            raise Conflict(_("Round {id} is finished. Mark it as not finished to change it.").format(id=round_id))
        directory, places = Directory(conference), []
        for person in map(directory.get, (first, second)):
            if (place := row.places.filter(person=person).first()) is None:
                raise Conflict(_("{person} is in no group of round {id}.").format(person=person, id=round_id))
            places.append(place)
        one, other = places
        if one.group == other.group:
            raise Refused(_("Choose two people from different groups."))
        one.group, other.group = other.group, one.group
        row.places.bulk_update(places, ["group"])
