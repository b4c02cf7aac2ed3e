"""Adds, changes and deletes constraints."""

from collections.abc import Iterator
from dataclasses import asdict, replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from conference import models
from conference.domain.history.recording import recorded
from conference.errors import Conflict, Invalid
from conference.formats import limits
from conference.formats.folder.kinds import checked_text
from conference.models import Conference
from conference.models.base import validate_weight
from conference.storage.locks import conference_write
from scheduling.programme import Constraint
from scheduling.timetable.constraints.relations import faults
from scheduling.timetable.constraints.selectors import pruned


def value_of(row: models.Constraint) -> Constraint:
    """Return a stored constraint as a value."""
    value = row.value if isinstance(row.value, int) else tuple(row.value)
    return Constraint(tuple(row.talks), row.relation, value, row.weight)


def add_constraint(conference: Conference, constraint: Constraint) -> models.Constraint:
    """Store a constraint and return its row. One that differs only in its weight is given this weight instead."""
    with recorded(conference, _("Added a rule"), about=conference), conference_write(conference):
        constraint = _checked(conference, constraint)
        return _store(_twin(conference, constraint) or models.Constraint(conference=conference), constraint)


def change_constraint(conference: Conference, pk: int, constraint: Constraint) -> models.Constraint:
    """Replace a stored constraint, and return its row."""
    with recorded(conference, _("Changed a rule"), about=conference), conference_write(conference):
        if (row := conference.constraint_set.filter(pk=pk).first()) is None:
            raise Conflict(_("Someone has deleted this in the meantime."))
        constraint = _checked(conference, constraint)
        if _twin(conference, constraint) not in (None, row):
            raise Invalid({"relation": _("This is already in the list.")})
        return _store(row, constraint)


def delete_constraint(conference: Conference, pk: int) -> None:
    """Delete a constraint, if it is still there."""
    with recorded(conference, _("Deleted a rule"), about=conference), conference_write(conference):
        conference.constraint_set.filter(pk=pk).delete()


def constraints_naming(
    conference: Conference, kind: str, code: str
) -> Iterator[tuple[models.Constraint, Constraint | None]]:
    """Yield each constraint that names a talk, track, person or room, with what is left of it without that one."""
    selector = {"talk": code, "track": f"track={code}", "person": f"presenter={code}"}.get(kind)
    room = code if kind == "room" else None
    for row in conference.constraint_set.all() if selector or room else ():
        left = pruned([value_of(row)], lambda each: each != selector, lambda each: each != room)
        if left != (value_of(row),):
            yield row, left[0] if left else None


def forget(conference: Conference, kind: str, code: str) -> None:
    """Take a talk, track, person or room out of the constraints. Call it inside `conference_write`."""
    for row, left in list(constraints_naming(conference, kind, code)):
        if left is None or _twin(conference, left):
            row.delete()
        else:
            _store(row, left)


def _checked(conference: Conference, constraint: Constraint) -> Constraint:
    """Return the constraint without repeats in its lists, or raise `Invalid` with every field's error."""
    rooms = tuple(dict.fromkeys(constraint.rooms))
    constraint = replace(constraint, talks=tuple(dict.fromkeys(constraint.talks)), value=rooms or constraint.value)
    errors = dict(faults(constraint))
    try:
        for selector in constraint.talks:
            checked_text(selector, limits.MAX_SELECTOR)
    except ValueError as error:
        errors["talks"] = str(error)
    known = set(conference.room_set.values_list("code", flat=True))
    if unknown := [room for room in rooms if room not in known]:
        errors.setdefault("value", _("There is no room “%s”.") % unknown[0])
    try:
        validate_weight(constraint.weight)
    except ValidationError as error:
        errors["weight"] = error.messages[0]
    if errors:
        raise Invalid(errors)
    return constraint


def _twin(conference: Conference, constraint: Constraint) -> models.Constraint | None:
    """Return the stored constraint that asks the same, at whatever weight."""
    rows = conference.constraint_set.filter(relation=constraint.relation)
    return next((row for row in rows if replace(value_of(row), weight=constraint.weight) == constraint), None)


def _store(row: models.Constraint, constraint: Constraint) -> models.Constraint:
    for name, value in asdict(constraint).items():
        setattr(row, name, list(value) if isinstance(value, tuple) else value)
    row.save()
    return row
