"""Lists the constraints in words, with the other things that the organiser has asked of single talks."""

from collections.abc import Iterator
from dataclasses import dataclass, fields

from django.utils.translation import gettext as _

from conference import models
from conference.domain.constraints.rows import value_of
from conference.models import Conference
from conference.storage.programmes import load_programme
from scheduling.programme import HARD, Constraint, Preference, Programme, Weight
from scheduling.timetable.constraints.relations import LEVELS, RELATIONS
from scheduling.timetable.constraints.selectors import Selectors
from scheduling.timetable.constraints.sentences import after_sentence, not_with_sentence, preference_sentence, sentence

_READ = ("talks", "people", "tracks", "rooms")


@dataclass(frozen=True)
class StatedConstraint:
    """A stored constraint as the Rules page and the API show it."""

    id: int
    talks: tuple[str, ...]
    relation: str
    value: int | tuple[str, ...] | None
    weight: Weight
    sentence: str
    talk_count: int
    """The number of talks that it is about."""
    notes: tuple[str, ...]
    """Why it, or a part of it, has no effect."""

    @property
    def level(self) -> str:
        """The name of its weight, or "custom"."""
        return level_of(self.weight)


@dataclass(frozen=True)
class OtherRule:
    """A `not_with`, an `after` or a preference, with the record in which it is changed."""

    sentence: str
    hard: bool
    kind: str
    """That record's kind: "talk" or "preference"."""
    pk: int


def level_of(weight: Weight) -> str:
    """Return the name of a constraint's weight: one of `LEVELS`, "off" or "custom"."""
    return next((level for level, known in (LEVELS | {"off": 0}).items() if known == weight), "custom")


def selectable(conference: Conference) -> Programme:
    """Load just what selectors and sentences name: the talks, people, tracks and rooms."""
    return load_programme(conference, without=[field.name for field in fields(Programme) if field.name not in _READ])


def stated_constraints(programme: Programme, rows: list[models.Constraint]) -> list[StatedConstraint]:
    """Return the rows in words. `programme` holds at least what `selectable` loads."""
    selectors, stated = Selectors(programme.talks if rows else ()), []
    for row in rows:
        constraint = value_of(row)
        groups = [selectors.talks(each.talks) for each in selectors.expanded(constraint)]
        stated.append(
            StatedConstraint(
                row.pk,
                constraint.talks,
                constraint.relation,
                None if constraint.value == () else constraint.value,
                constraint.weight,
                sentence(programme, constraint),
                len(set().union(*groups)),
                tuple(_notes(programme, selectors, constraint, groups)),
            )
        )
    return stated


def _notes(
    programme: Programme, selectors: Selectors, constraint: Constraint, groups: list[tuple[str, ...]]
) -> Iterator[str]:
    for selector in selectors.naming_nothing(constraint):
        yield _("“%s” names no talk.") % selector
    volunteers = {f"presenter={person}" for talk in programme.talks for person in talk.volunteers}
    if volunteers and not {"presenter=*", *volunteers}.isdisjoint(constraint.talks):
        yield _("Talks that someone gives as a volunteer do not count.")
    most = max((sum(len(programme.talk[talk].meetings) for talk in group) for group in groups), default=0)
    if not most and constraint.relation == "reserve":
        yield _("So nothing can use those rooms.")
    elif most == 1 and RELATIONS[constraint.relation].between:
        yield _("It has no effect until it is about two talks.")


def other_rules(conference: Conference, programme: Programme) -> list[OtherRule]:
    """Return every `after`, `not_with` and preference in words. A pair that names each other is there once."""
    pks, rules, seen = dict(conference.talk_set.values_list("code", "pk")), [], set()
    for talk in (talk for talk in programme.talks if talk.id in pks):
        rules += [OtherRule(after_sentence(programme, talk.id, o), True, "talk", pks[talk.id]) for o in talk.after]
        for other in talk.not_with:
            if (other, talk.id) not in seen:
                seen.add((talk.id, other))
                rules.append(OtherRule(not_with_sentence(programme, talk.id, other), True, "talk", pks[talk.id]))
    known = set(programme.preferences)
    for row in conference.preference_set.all():
        value = Preference(row.about, row.subject, tuple(row.times), tuple(row.rooms), row.wanted, row.penalty)  # type: ignore[arg-type]
        if value in known:
            rules.append(OtherRule(preference_sentence(programme, [value]), row.penalty == HARD, "preference", row.pk))
    return rules
