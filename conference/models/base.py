"""The fields, validators and abstract models that the tables share.

Migrations refer to the fields and the validators by their import paths, so they must stay in this module.
"""

from datetime import UTC, datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.common.zones import zone
from scheduling.programme import HARD, Weight

ID_LENGTH = 200
NAME_LENGTH = 500
LINK_LENGTH = 500


class LocalDateTimeField(models.DateTimeField):
    """A field for a naive time on the conference's clock.

    It is stored as if it were UTC, so that correcting the time zone keeps a 10:00 talk at 10:00.
    """

    def to_python(self, value: Any) -> datetime | None:
        moment = super().to_python(value)
        return moment and moment.replace(tzinfo=None)

    def from_db_value(self, value: datetime | None, *_: Any) -> datetime | None:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> datetime | None:
        moment = self.to_python(value)
        return moment and moment.replace(tzinfo=UTC)


class AddedField(models.DateTimeField):
    """A field for when a row was added. Unlike `auto_now_add`, it stays empty in rows that are older than the field."""

    def pre_save(self, model_instance: models.Model, add: bool) -> datetime | None:
        if add:
            setattr(model_instance, self.attname, timezone.now())
        return super().pre_save(model_instance, add)


def validate_zone(name: str) -> None:
    """Raise `ValidationError` unless the name is a known time zone."""
    try:
        zone(name)
    except ValueError as error:
        raise ValidationError(str(error)) from None


def validate_weight(weight: Weight) -> None:
    """Raise `ValidationError` unless the weight is `HARD` or a non-negative 32-bit integer."""
    if weight != HARD and not (type(weight) is int and 0 <= weight < 2**31):
        raise ValidationError(_('Give a whole number from 0 to 2,147,483,647, or "hard".'))


class ConferenceRow(models.Model):
    """A row of one conference. Its fields are named as in its class in `scheduling.programme`."""

    conference = models.ForeignKey(
        "conference.Conference", models.CASCADE, related_name="%(class)s_set", editable=False
    )

    class Meta:
        abstract = True


class CodedRow(ConferenceRow):
    """A row that files and the API name by an id, here `code`. It never changes: feeds and snapshots rely on it."""

    code = models.CharField(_("id"), max_length=ID_LENGTH)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["conference", "code"], name="%(class)s_code")]

    def __str__(self) -> str:
        return getattr(self, "name", "") or getattr(self, "title", "") or self.code
