"""Adds and changes rows of any `Kind`."""

import inspect
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from conference.domain.history.recording import note, recorded
from conference.domain.questionnaires.invitations import leave_address
from conference.domain.records.checks import check_size, clean_value, row_faults
from conference.domain.records.fields import Field, NewName, Values, stored_field
from conference.domain.records.ids import make_id
from conference.domain.records.kinds import PEOPLE, PERIODS, RANKINGS, TALKS, TYPES, WISHES, Kind, kind_of
from conference.domain.records.queries import fingerprint, named, named_rows, rows_of, values_of
from conference.domain.records.retiming import Succession, move_placements, require_confirmation, value_of
from conference.domain.records.talk_types import length_of_type, pass_on_length
from conference.errors import Conflict, Invalid
from conference.models import Conference
from conference.storage.locks import conference_write
from conference.storage.tables import set_in_order
from scheduling.common.retiming import shift_of


def save_row(
    conference: Conference,
    kind: Kind,
    submitted: Values,
    pk: int | None = None,
    *,
    seen: str = "",
    confirmed: bool | str = True,
) -> Any:
    """Add a row or, with `pk`, change the submitted fields of one, and return it.

    `seen` is the fingerprint of the values that a form showed. If the row has changed since, `Conflict` is raised.
    The talks of a changed period keep their clock times; if some cannot, see `require_confirmation` for `confirmed`.
    """
    with conference_write(conference):
        if (old := rows_of(conference, kind).filter(pk=pk).first() if pk else None) is None:
            row = write_row(conference, kind, submitted, pk, seen=seen)
            note(conference, _("Added the %s") % named(kind, row))
        else:
            with recorded(conference, _("Changed the %s") % named(kind, old), about=old):
                row = write_row(conference, kind, submitted, pk, seen=seen)
                if kind is PERIODS:
                    succession = Succession(row.pk, value_of(old), [row], shift_of(value_of(old), value_of(row)))
                    require_confirmation(move_placements(conference, [succession]), confirmed)
                if kind is PEOPLE:
                    leave_address(row, old.email)
        if kind is PERIODS or (kind is TALKS and row.runs * row.parts > 1):
            check_size(conference)
    return row


@transaction.atomic(savepoint=False)
def write_row(conference: Conference, kind: Kind, submitted: Values, pk: int | None = None, *, seen: str = "") -> Any:
    """Do what `save_row` does, for a caller that is inside `conference_write` and calls `check_size` itself."""
    row = rows_of(conference, kind).filter(pk=pk).first() if pk else kind.model(conference=conference)
    if row is None:
        raise Conflict(_("Someone has deleted this in the meantime."))
    before = values_of(kind, [row])[0] if pk else default_values(kind)
    if seen and seen != fingerprint(before):
        raise Conflict(_("Someone changed this while you were editing. Save again to replace their changes."))
    values = before | clean_values(conference, kind.fields, submitted)
    if kind.coded:
        values["id"] = _settled_id(conference, kind, values, before["id"])
    if kind is TALKS:
        _settle_length(conference, values, before)
    if faults := dict(row_faults(conference, kind, values)):
        raise Invalid(faults)
    _store(conference, kind, row, values)
    if "position" in values:
        _arrange(conference, kind, row, values, before)
    if kind is TALKS:
        row.rankings.filter(run__gt=row.runs).delete()
    if kind is TYPES and row.minutes != before["minutes"]:
        pass_on_length(conference, row.code, before["minutes"], row.minutes)
    if kind in (WISHES, RANKINGS) and not pk:
        conference.person_set.filter(pk=row.person_id).update(attends=True)
    return row


def default_values(kind: Kind) -> Values:
    """Return the values that a new row has in the fields that are not submitted."""
    parameters = inspect.signature(kind.value).parameters.values()
    defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
    values = {field.name: defaults.get(field.name) for field in kind.fields}
    return {name: ({} if name == "attributes" else []) if value == () else value for name, value in values.items()}


def clean_values(conference: Conference, fields: tuple[Field, ...], submitted: Values) -> Values:
    """Return the submitted values in their stored form, or raise `Invalid` with every field's error."""
    cleaned, errors = {}, {}
    for field in fields:
        if field.name in submitted:
            try:
                cleaned[field.name] = clean_value(conference, field, submitted[field.name])
            except ValueError as error:
                errors[field.name] = str(error)
    if errors:
        raise Invalid(errors)
    return cleaned


def _settled_id(conference: Conference, kind: Kind, values: Values, stored: str | None) -> str:
    """Return the row's id: the stored one, which never changes, or else a submitted or made-up one."""
    code = values["id"]
    if stored:
        if code and code != stored:
            raise Invalid({"id": _("An id never changes.")})
        return stored
    if code:
        if not code.strip(". ") or not code.isprintable():
            raise Invalid({"id": _("An id is one line with at least one letter or digit.")})
        if kind.model.objects.filter(conference=conference, code=code).exists():
            raise Invalid({"id": _("“%s” is taken.") % code})
        return code
    if kind is TALKS and not values["title"]:
        raise Invalid({"title": _("Give it a title.")})
    if values.get("name") == "":
        raise Invalid({"name": _("Give a name.")})
    return make_id(conference, kind, values)


def _settle_length(conference: Conference, talk: Values, before: Values) -> None:
    """Give a talk its type's length if it has none, or if it had that of the type that it is leaving."""
    if talk["slots"] or (talk["minutes"] and talk["type"] == before["type"]):
        return
    if not talk["minutes"] or talk["minutes"] == before["minutes"] == length_of_type(conference, before["type"]):
        talk["minutes"] = length_of_type(conference, talk["type"]) or talk["minutes"]


def _store(conference: Conference, kind: Kind, row: Any, values: Values) -> None:
    links = {}
    for field in kind.fields:
        stored, value = stored_field(kind.model, field.name), values[field.name]
        if stored.many_to_many:
            links[field.name] = _rows_named(conference, field, value)
        elif stored.is_relation:
            setattr(row, field.name, _rows_named(conference, field, [value])[0] if value else None)
        elif field.name != "position":
            setattr(row, stored.name, value)
    twins = kind.model.objects.filter(conference=conference, **{name: getattr(row, name) for name in kind.unique})
    if kind.unique and twins.exclude(pk=row.pk).exists():
        raise Invalid({kind.unique[1]: _("This is already in the list.")})
    row.save()
    for name, others in links.items():
        set_in_order(row, name, others)


def _rows_named(conference: Conference, field: Field, ids: list[str]) -> list[Any]:
    """Return the rows that a field's ids name, adding one for each `NewName`."""
    known, kind = named_rows(conference, field.target, ids), kind_of(field.target)
    extra = {"attends": False} if kind is PEOPLE else {}
    return [
        write_row(conference, kind, {"name": str(code), **extra}) if isinstance(code, NewName) else known[code]
        for code in ids
    ]


def _arrange(conference: Conference, kind: Kind, row: Any, values: Values, before: Values) -> None:
    """Move the row to the position asked for.

    Without one, a period is sorted by its start, and a new room goes last.
    """
    others = list(rows_of(conference, kind).exclude(pk=row.pk))
    place = before["position"] or len(others) + 1
    if values["position"] and values["position"] != before["position"]:
        place = values["position"]
    elif kind is PERIODS and row.start != before["start"] and not conference.distinct_periods:
        place = 1 + sum(other.start <= row.start for other in others)
    others.insert(place - 1, row)
    renumber(kind, others)


def renumber(kind: Kind, rows: list[Any]) -> None:
    """Store the order of the list as the rows' positions."""
    moved = []
    for position, row in enumerate(rows):
        if row.position != position:
            row.position = position
            moved.append(row)
    kind.model.objects.bulk_update(moved, ["position"], batch_size=100)
