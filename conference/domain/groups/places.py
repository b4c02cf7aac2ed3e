"""Changes by hand who is in which group."""

from django.utils.translation import gettext as _

from conference.domain.groups.queries import Directory
from conference.errors import Conflict, Refused
from conference.models import Conference, Person
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme
from scheduling.groups.check import Score
from scheduling.groups.problem import GroupsProblem


def swap(conference: Conference, round_id: str, first: str, second: str) -> None:
    """Swap two people between their groups in one round. One of them may be sitting it out.

    The organiser has the last word: a swap that violates a hard constraint is made, and the summary then lists it.
    """
    with conference_write(conference, inputs=False):
        if (row := conference.round_set.filter(code=round_id).first()) is None:
            raise Refused(_("There is no round “{id}”.").format(id=round_id))
        if row.finished:
            raise Conflict(_("Round {id} is finished. Mark it as not finished to change it.").format(id=round_id))
        directory = Directory(conference)
        people = [directory.get(first), directory.get(second)]
        places = list(row.places.filter(person__in=people))
        for person in people:
            if any(place.person_id == person.pk for place in places):
                continue
            if len(places) != 1 or not _sits_out(conference, round_id, person):
                raise Conflict(_("{person} is in no group of round {id}.").format(person=person, id=round_id))
            row.places.filter(pk=places[0].pk).update(person=person)
            return
        if len({place.group for place in places}) == 1:
            raise Refused(_("Choose two people from different groups."))
        one, other = places
        one.group, other.group = other.group, one.group
        row.places.bulk_update(places, ["group"])


def _sits_out(conference: Conference, round_id: str, person: Person) -> bool:
    programme = load_programme(conference, without=("wishes", "rankings", "seats", "timetable"))
    problem = GroupsProblem(programme)
    index = [round_.id for round_ in problem.rounds].index(round_id)
    return problem.number.get(person.code) in Score(problem, programme.groups).sitting_out.get(index, ())
