"""A wish that is made after publication has no seat, and still finds its place where talks have parts or runs."""

from scheduling.programme import Seat
from scheduling.publication.agenda import Agendas
from tests.scheduling.timetable.sketch import conference, talk, wishes


def test_only_a_talk_with_limited_seats_has_to_wait():
    programme = conference(
        [talk("held"), talk("plain"), talk("course", parts=2), talk("twice", runs=2), talk("small", seats=1)],
        "held P1 1 A, plain P1 2 A, course.1.1 P2 1 A, course.1.2 P3 1 A, twice.1 P1 1 B, twice.2 P2 2 B, small P3 3 A",
        wishes=wishes(ann="held"),
        seats=(Seat("ann", "held"),),
    )
    agenda = Agendas(programme).agenda("ann", dict.fromkeys(programme.talk, 1))
    keys = [("held", 1, 1), ("plain", 1, 1), ("course", 1, 1), ("twice", 2, 1), ("course", 1, 2)]
    assert [entry.key for entry in agenda.entries] == keys
    assert (agenda.missed, [talk.id for talk in agenda.unseated]) == ((), ["small"])


def test_a_talk_that_is_full_or_clashes_is_missed():
    programme = conference(
        [talk("held"), talk("full", seats=1), talk("beside", seats=1)],
        "held P1 1 A, beside P1 1 B, full P2 1 A",
        wishes=wishes(ann="held", bob="full"),
        seats=(Seat("ann", "held"), Seat("bob", "full")),
    )
    agenda = Agendas(programme).agenda("ann", dict.fromkeys(programme.talk, 1))
    assert ([talk.id for talk in agenda.missed], agenda.unseated) == (["full", "beside"], ())
