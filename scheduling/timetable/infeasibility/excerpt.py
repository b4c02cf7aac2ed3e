"""Cuts a conference down to what decides whether some of its talks can be placed."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from scheduling.programme import HARD, Constraint, Programme, Weight
from scheduling.timetable.constraints.relations import RELATIONS
from scheduling.timetable.constraints.selectors import Selectors
from scheduling.timetable.rules import RULES, parameters, weights
from scheduling.timetable.rules.rule import Extent, Topic


def hard_rules(programme: Programme) -> list[str]:
    """Return the optional rules that the organiser has made hard constraints."""
    return [rule for rule, weight in weights(programme).items() if weight == HARD]


def rules_needing(*extents: Extent) -> list[str]:
    """Return the names of the optional rules whose `extent` is one of these."""
    return [name for name, rule in RULES.items() if rule.extent in extents]


def excerpt(programme: Programme, talks: Collection[str] | None = None, without: Collection[str] = ()) -> Programme:
    """Return the conference with only these talks, or all, and only its hard constraints.

    The rules in `without` are left out even if they are hard.
    """
    kept = set(programme.talk if talks is None else talks)
    rules = [rule for rule in hard_rules(programme) if rule not in without]
    chosen = tuple(
        replace(t, not_with=tuple(o for o in t.not_with if o in kept), after=tuple(o for o in t.after if o in kept))
        if t.not_with or t.after
        else t
        for t in programme.talks
        if t.id in kept
    )
    needs_wishes = any(RULES[rule].topic is Topic.WISHES for rule in rules)
    wishes = tuple(wish for wish in programme.wishes if wish.talk in kept) if needs_wishes else ()
    people = {person for talk in chosen for person in (*talk.presenters, *talk.volunteers)}
    people |= {wish.person for wish in wishes} | {person for track in programme.tracks for person in track.chairs}
    people |= {person for chairs in programme.session_chairs.values() for person in chairs}
    rankings = tuple(row for row in programme.rankings if row.talk in kept) if needs_wishes else ()
    people |= {row.person for row in rankings}
    subjects = {"talk": kept, "person": people, "track": programme.track, "room": programme.room}
    # A listed rule, even at 0, keeps the defaults off.
    weighted: list[tuple[str, Weight]] = [(rule, HARD) for rule in rules] or [("missed", 0)]
    parameter_keys = parameters()
    return Programme(
        settings=programme.settings,
        periods=programme.periods,
        breaks=programme.breaks,
        rooms=programme.rooms,
        tracks=programme.tracks,
        people=tuple(person for person in programme.people if person.id in people),
        talks=chosen,
        wishes=wishes,
        rankings=rankings,
        late_talks=tuple(late for late in programme.late_talks if late.seen_by),
        session_labels=programme.session_labels,
        preferences=tuple(p for p in programme.preferences if p.subject in subjects[p.about]),
        constraints=tuple(_hard_constraints(programme, kept)),
        similarities=programme.similarities,
        rules=(*weighted, *(row for row in programme.rules if row[0] in parameter_keys)),
        timetable=tuple(placement for placement in programme.timetable if placement.talk in kept),
    )


def _hard_constraints(programme: Programme, kept: set[str]) -> Iterator[Constraint]:
    """Yield the organiser's hard constraints that bear on the kept talks, and ask no more of them than of the whole."""
    hard = [constraint for constraint in programme.constraints if constraint.weight == HARD]
    if not hard or len(kept) == len(programme.talks):
        yield from hard
        return
    selectors = Selectors(programme.talks)
    for constraint in hard:
        groups = {each: selectors.talks(each.talks) for each in selectors.expanded(constraint)}
        if RELATIONS[constraint.relation].needs_all:
            yield from (each for each, talks in groups.items() if kept.issuperset(talks))
        elif constraint.relation == "reserve" or any(not kept.isdisjoint(talks) for talks in groups.values()):
            yield constraint


def relaxation(programme: Programme, talks: Collection[str]) -> Programme:
    """Return an excerpt that is a relaxation of the conference: if it is infeasible, so is the whole.

    It omits the rules that leaving a talk out can break.
    """
    return excerpt(programme, talks, without=rules_needing(Extent.WHOLE_TRACKS, Extent.WHOLE_CONFERENCE))
