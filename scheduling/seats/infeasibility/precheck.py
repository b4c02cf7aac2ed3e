"""The precheck of the seats: causes of infeasibility that counting alone can prove, and warnings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil

from scheduling.common.hall import hall_violator
from scheduling.common.wording import counted, listed
from scheduling.programme import Programme, Seat
from scheduling.result import Reason
from scheduling.seats import rules
from scheduling.seats.attributes import admitted, audience, folded, obliged, value_of
from scheduling.seats.check import violations
from scheduling.seats.problem import NOT_ADMITTED, UNWILLING, Run, SeatsProblem
from scheduling.seats.sittings import Sitting

_MOST_CHOICES = 30
"""How many different choices of runs are counted in one sitting, the commonest first. The solver finds any other."""


def precheck(programme: Programme) -> list[Reason]:
    """Return all causes and warnings that can be found without a solver."""
    problem = SeatsProblem(programme)
    return [*(reason for reason, _ in broken_pins(problem)), *shortages(problem), *warnings(problem)]


def broken_pins(problem: SeatsProblem) -> list[tuple[Reason, list[Seat]]]:
    """Return each hard constraint that the pinned seats violate by themselves, with the seats that do."""
    programme = problem.programme
    pins = [seat for seat in programme.seats if seat.pinned and programme.talk[seat.talk].kind == "workshop"]
    return [
        (replace(reason, message=f"The fixed seats cannot all stay: {reason.message}"), seats)
        for reason, seats in violations(problem, pins)
    ]


def shortages(problem: SeatsProblem) -> list[Reason]:
    """Return the proofs by counting that some period cannot be filled. Optional workshops have none."""
    if problem.optional:
        return []
    # Whoever has a limit may leave any one sitting empty.
    people = [person for person in problem.people if not problem.capped(person)]
    by_sitting = [*_too_few_seats(problem, people), *_too_few_workshops(problem, people)]
    return by_sitting or list(_too_few_seats_in_all(problem))


def talks_of(runs: list[Run]) -> tuple[str, ...]:
    """Return the ids of the runs' workshops, sorted and each once."""
    return tuple(sorted({run.talk.id for run in runs}))


def _seats(runs: Iterable[Run], people: int) -> int:
    """Return how many seats the runs have. One without a limit has one for each of `people`."""
    return sum(people if run.limit is None else run.limit for run in runs)


def _too_few_seats(problem: SeatsProblem, attendees: list[str]) -> Iterator[Reason]:
    """Yield each sitting that has too few seats for everyone, or for those who may take only some of its runs."""
    alike = Counter(frozenset(problem.free(person)) for person in attendees)
    for sitting in problem.sittings:
        runs, choices = problem.runs_in(sitting), Counter[frozenset[Run]]()
        for free, people in alike.items():
            if choice := free.intersection(runs):
                choices[choice] += people
        for choice in (frozenset(runs), *(choice for choice, _ in choices.most_common(_MOST_CHOICES))):
            people = sum(count for other, count in choices.items() if other <= choice)
            if (seats := _seats(choice, people)) >= people:
                continue
            some = [run for run in runs if run in choice]
            who = counted(people, "person", "people")
            cause = f"its workshops have {counted(seats, 'seat')} for {who}"
            if len(some) < len(runs):
                names = listed((run.talk.label for run in some), 6)
                cause = f"{who} may take only {names}, with {counted(seats, 'seat')}"
            message = f"{sitting} is {counted(people - seats, 'seat')} short: {cause}."
            yield Reason(message, talks=talks_of(some), periods=(sitting.period,))
            break


def _too_few_seats_in_all(problem: SeatsProblem) -> Iterator[Reason]:
    """Yield the shortage over all sittings, for people who get at most so many workshops at any time."""
    longest = max((len(run.sittings) for run in problem.runs), default=1)
    needed = sum(min(problem.most(person), ceil(len(problem.due(person)) / longest)) for person in problem.people)
    if (seats := _seats(problem.runs, len(problem.people))) < needed:
        yield Reason(
            f"The workshops are {counted(needed - seats, 'seat')} short: they have {seats:,} in all, and people should "
            f"get {needed:,}.",
            talks=talks_of(problem.runs),
            periods=tuple(problem.periods),
        )


def _too_few_workshops(problem: SeatsProblem, attendees: list[str]) -> Iterator[Reason]:
    """Yield the sets of sittings that have too few different workshops for someone to attend one in each.

    This is Hall's condition on matching sittings to workshops. A workshop that fills several sittings counts that many
    times. People who are free for the same runs are tested together.
    """
    alike: dict[tuple[Run, ...], list[str]] = defaultdict(list)
    for person in attendees:
        alike[tuple(problem.free(person))].append(person)
    spans = {
        talk: max(len(run.sittings) for run in problem.runs if run.talk.id == talk) for talk in talks_of(problem.runs)
    }
    stuck: dict[tuple[tuple[Sitting, ...], tuple[str, ...]], list[str]] = defaultdict(list)
    for free, people in alike.items():
        options = {
            sitting: [(run.talk.id, n) for run in free if sitting in run.sittings for n in range(spans[run.talk.id])]
            for sitting in problem.due(people[0])
        }
        while violator := hall_violator(options):
            talks = tuple(sorted({talk for sitting in violator for talk, _ in options.pop(sitting)}))
            stuck[tuple(violator), talks] += people
    for (sittings, talks), people in stuck.items():
        everyone = len(people) == len(problem.people)
        who = "people" if everyone else listed(map(problem.name, people), 5)
        yield Reason(
            f"In {listed(map(str, sittings))}, {who} can attend only "
            f"{listed(problem.programme.talk[talk].label for talk in talks)}, and no one takes a workshop twice.",
            talks=talks,
            people=() if everyone else tuple(people),
            periods=tuple(dict.fromkeys(sitting.period for sitting in sittings)),
        )


def warnings(problem: SeatsProblem) -> Iterator[Reason]:
    """Yield what is probably a mistake but does not make the problem infeasible."""
    programme = problem.programme
    workshops = [talk for talk in programme.talks if talk.kind == "workshop"]
    if missing := [talk for talk in workshops if any((talk.id, n + 1) not in problem.run for n in range(talk.runs))]:
        yield Reason(
            f"No seats are given in runs that are not in the timetable: {listed(talk.label for talk in missing)}.",
            talks=tuple(talk.id for talk in missing),
            certain=False,
        )
    for run in problem.runs:
        room = min((meeting.room for meeting in run.meetings), key=lambda room: room.capacity or float("inf"))
        if not run.holds(run.minimum):
            message = f"{run.label} cannot take place: it needs {run.minimum} people but has room for {run.limit}."
            yield Reason(message, talks=(run.talk.id,), certain=False)
        elif room.capacity and room.capacity < len(problem.people) and run.holds(room.capacity + 1):
            message = f"{run.label} may be given more people than the {room.capacity} that {room.label} holds."
            yield Reason(f"{message} Set its seats.", talks=(run.talk.id,), rooms=(room.id,), certain=False)
    yield from _idle_inputs(problem)


def _idle_inputs(problem: SeatsProblem) -> Iterator[Reason]:
    """Yield a warning for each thing that was entered for the seats and has no effect, or shuts everyone out."""
    programme = problem.programme
    people = [programme.person[person] for person in problem.people]
    if not problem.runs or not people:
        return
    for talk in (talk for talk in programme.talks if talk.open_to):
        if talk.kind != "workshop":
            message = f"{talk.label} is no workshop, so whom it is open to has no effect."
            yield Reason(message, talks=(talk.id,), certain=False)
        elif not admitted(people, talk.open_to):
            message = f"No one can take {talk.label}: it is open only to {audience(talk.open_to)}."
            yield Reason(message, talks=(talk.id,), certain=False)
    for talk in (talk for talk in programme.talks if talk.kind == "workshop"):
        if idle := [item for item in talk.compulsory_for if not obliged(people, replace(talk, compulsory_for=(item,)))]:
            message = f"{talk.label} is compulsory for {listed(idle)}, which no one who attends belongs to."
            yield Reason(message, talks=(talk.id,), certain=False)
    if left_out := [person for person in problem.people if not problem.optional and _shut_out(problem, person)]:
        names = listed(map(problem.name, left_out), 5)
        message = f"At some time no workshop is left for {names}: none is open to them, or they answered “never”."
        yield Reason(message, people=tuple(left_out), certain=False)
    for quota in programme.quotas:
        values = {folded(value_of(person, quota.attribute)) for person in people} - {""}
        if not values or (quota.value and folded(quota.value) not in values):
            kind = f"{quota.attribute} {quota.value}".strip()
            yield Reason(f"A quota or balance is about “{kind}”, which no one who attends has.", certain=False)
        elif quota.talk and (talk := programme.talk[quota.talk]).kind != "workshop":
            yield Reason(f"{talk.label} is no workshop, so its quota has no effect.", (talk.id,), certain=False)
    for rule in rules.RULES.values():
        if rule.name not in rules.weights(programme) and any(p.relation == rule.relation for p in programme.pairs):
            message = f"The rule “{rule.name}” is off, so pairs who are kept {rule.relation} play no part in the seats."
            yield Reason(message, certain=False)


def _shut_out(problem: SeatsProblem, person: str) -> bool:
    """Return whether in some sitting every run is closed to the person, or one that they refuse."""
    return any(
        all(problem.obstacle(person, run) in (NOT_ADMITTED, UNWILLING) for run in problem.runs_in(sitting))
        for sitting in problem.sittings
        if sitting not in problem.due(person)
    )
