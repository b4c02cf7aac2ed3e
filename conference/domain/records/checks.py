"""Checks a row's values against the rest of its conference."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from conference.domain.records.fields import Field, NewName, Values
from conference.domain.records.kinds import PREFERENCES, RANKINGS, SUBJECTS, Kind
from conference.domain.records.queries import named_rows
from conference.errors import Refused
from conference.formats import limits
from conference.formats.folder.checks import CHECKS, oversize
from conference.formats.problems import quoted
from conference.models import Conference, Period
from conference.storage.programmes import load_programme
from scheduling.common.zones import zone
from scheduling.programme import Programme, Span, Talk


def clean_value(conference: Conference, field: Field, value: Any) -> Any:
    """Return a field's value in the form that is stored, or raise `ValueError` with a sentence for the organiser."""
    if field.type == "zone" and value:
        zone(value)
    elif field.type == "moment" and not limits.FIRST_YEAR <= value.year <= limits.LAST_YEAR:
        raise ValueError(
            _("Give a year from %(first)d to %(last)d.") % {"first": limits.FIRST_YEAR, "last": limits.LAST_YEAR}
        )
    elif field.type == "row" and value:
        _check_known(conference, field.target, [value])
    elif field.type == "rows":
        _check_known(conference, field.target, value)
    elif field.type in ("times", "unavailable"):
        periods = named_rows(conference, Period, value)
        value = [item if item in periods else _day(item) if field.type == "times" else _span(item) for item in value]
    return list(dict.fromkeys(value)) if field.type in ("rows", "words", "times", "unavailable") else value


def _check_known(conference: Conference, model: Any, ids: list[str]) -> None:
    known = named_rows(conference, model, ids)
    for code in ids:
        if code not in known and not isinstance(code, NewName):
            names = {"kind": model._meta.verbose_name, "id": quoted(code)}
            raise ValueError(_("This conference has no %(kind)s %(id)s.") % names)


def _day(text: str) -> str:
    with suppress(ValueError):
        if limits.FIRST_YEAR <= (day := date.fromisoformat(text)).year <= limits.LAST_YEAR:
            return day.isoformat()
    raise ValueError(_("%s is neither a period nor a day such as 2027-05-03.") % quoted(text))


def _span(text: str) -> str:
    with suppress(ValueError):
        span = Span.parse(text)
        if span.start.year >= limits.FIRST_YEAR and span.end.year <= limits.LAST_YEAR:
            return str(span)
    raise ValueError(_("%s is neither a period nor a span such as 2027-05-03T09:00/2027-05-03T12:00.") % quoted(text))


def row_faults(conference: Conference, kind: Kind, values: Values) -> Iterator[tuple[str, str]]:
    """Yield a field's name and a sentence for each fault in a row. These are the checks that an uploaded row gets."""
    whole = Programme()
    if kind is RANKINGS:
        whole = Programme(talks=(Talk(values["talk"], runs=conference.talk_set.get(code=values["talk"]).runs),))
    if kind is PREFERENCES:
        try:
            _check_known(conference, SUBJECTS[values["about"]].model, [values["subject"]])
        except ValueError as error:
            yield "subject", str(error)
    if check := CHECKS.get(kind.name):
        left_out = ("position",) if kind.coded else ("id",)
        yield from check(kind.value(**{name: v for name, v in values.items() if name not in left_out}), whole)


def check_size(conference: Conference) -> None:
    """Raise `Refused` if the conference has more slots or meetings than an upload may have."""
    others = {field.name for field in fields(Programme)} - {"periods", "talks"}
    for _table, sentence in oversize(load_programme(conference, without=others)):
        raise Refused(sentence)
