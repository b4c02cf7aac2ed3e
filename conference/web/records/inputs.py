"""Form fields for lists, weights and times."""

import re
from datetime import time
from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from conference.domain.records.proposals import MOST_PERIODS
from conference.formats import dates, limits, values
from conference.formats.folder.kinds import checked_text, read_rank
from conference.models import Period
from scheduling.common.ranks import spelt_rank
from scheduling.programme import HARD
from scheduling.seats.rules import IMPORTANT, NICE


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def format_value(self, value: Any) -> str | None:
        return value.isoformat().removesuffix(":00") if hasattr(value, "isoformat") else value


class MomentField(forms.DateTimeField):
    """A naive date and time, in the conference's time zone."""

    widget = MomentInput

    def to_python(self, value: Any) -> Any:
        moment = super().to_python(value)
        return moment and moment.replace(tzinfo=None, microsecond=0)


def clock_field(**options: Any) -> forms.TimeField:
    return forms.TimeField(widget=forms.TimeInput({"type": "time"}, "%H:%M"), **options)


def day_field(**options: Any) -> forms.DateField:
    return forms.DateField(widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"), **options)


class _ParsedField(forms.CharField):
    """A text field whose value is a list or a mapping. Subclasses `read` it from text and `write` it back."""

    def write(self, value: Any) -> str:
        raise NotImplementedError

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def prepare_value(self, value: Any) -> str:
        return value if isinstance(value, str) else self.write(value or ())

    def clean(self, value: Any) -> Any:
        try:
            return self.read(checked_text(super().clean(value), limits.MAX_TEXT))
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class ProseField(forms.CharField):
    widget = forms.Textarea({"rows": 6})

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class WordsField(_ParsedField):
    def write(self, value: Any) -> str:
        return "; ".join(values.joined([word]) for word in value)

    def read(self, text: str) -> list[str]:
        return [checked_text(word, limits.MAX_ID) for word in values.items(text)]


class MinutesField(_ParsedField):
    def write(self, value: Any) -> str:
        return "; ".join(map(str, value))

    def read(self, text: str) -> list[int]:
        return [values.minutes(item) for item in values.items(text)]


class AttributesField(_ParsedField):
    widget = forms.Textarea({"rows": 3})

    def write(self, value: Any) -> str:
        return "\n".join(f"{name}: {text}" for name, text in dict(value).items())

    def read(self, text: str) -> dict[str, str]:
        found = {}
        for line in filter(str.strip, text.splitlines()):
            match = re.fullmatch(r"(.+?): (.+)", line.strip()) or re.fullmatch(r"(.+?):(.+)", line.strip())
            if not match:
                raise ValueError(_("Write each line like Company: Example Ltd."))
            found[checked_text(match[1].strip(), limits.MAX_ID)] = checked_text(match[2].strip(), limits.MAX_NAME)
        return found


class HoursField(_ParsedField):
    """A field for the periods of a day, one on each line. As time inputs, each would be eight stops for the Tab key."""

    widget = forms.Textarea({"rows": 6, "class": "hours"})

    def write(self, value: Any) -> str:
        return "\n".join(f"{start:%H:%M}-{end:%H:%M}" for start, end in value)

    def read(self, text: str) -> list[tuple[time, time]]:
        hours = []
        for line in filter(None, map(str.strip, re.split(r"[\n,;]", text))):
            ends = re.split(r"[-–—\t]| to ", line)
            if len(ends) != 2 or not all(ends):
                raise ValueError(_("“%s” needs both a start and an end, like 09:00-10:30.") % line[:40])
            start, end = map(dates.clock, ends)
            if end <= start:
                raise ValueError(_("“%s” must end after it starts. Write two in the afternoon as 14:00.") % line[:40])
            hours.append((start, end))
        if len(hours) > MOST_PERIODS:
            raise ValueError(_("Give at most %d periods for a day.") % MOST_PERIODS)
        return hours


class WeightField(_ParsedField):
    def prepare_value(self, value: Any) -> str:
        return str(_("must") if value == HARD else value)

    def read(self, text: str) -> Any:
        return HARD if text.casefold() in (HARD, str(_("must"))) else values.integer(text or "1")


class RankField(_ParsedField):
    def prepare_value(self, value: Any) -> Any:
        return spelt_rank(value)

    def read(self, text: str) -> Any:
        return read_rank(text) if text else None


class _ImportanceSelect(forms.Select):
    """A choice of must, important or nice, which also offers any other weight that an upload has set."""

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        levels = {HARD: _("Must"), str(IMPORTANT): _("Important"), str(NICE): _("Nice to have")}
        self.choices = list(({str(value): value} | levels if str(value) not in levels else levels).items())
        return super().get_context(name, value, attrs)


class ImportanceField(WeightField):
    """A weight of the seats job, chosen by the name of its level."""

    widget = _ImportanceSelect

    def prepare_value(self, value: Any) -> str:
        return str(IMPORTANT if value is None else value)


class _PeriodGrid(forms.Widget):
    """A widget with a checkbox for each period, and either one for each whole day or rows for spans of time."""

    template_name = "records/widgets/periods.html"
    use_fieldset = True

    def __init__(self, periods: list[Period], whole_days: bool) -> None:
        super().__init__()
        self._periods, self._whole_days = sorted(periods, key=lambda period: period.start), whole_days

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        chosen, ids = list(value or ()), {period.code for period in self._periods}
        days = {day.isoformat(): list(found) for day, found in groupby(self._periods, lambda p: p.start.date())}
        others = [item for item in chosen if item not in ids and item not in days]
        return super().get_context(name, None, attrs) | {
            "days": list(days.items()),
            "chosen": chosen,
            "whole_days": self._whole_days,
            "others": others,
            "spans": [item.partition("/")[::2] for item in (*others, "", "")],
        }

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        ticked = data.getlist(name)
        spans = zip(data.getlist(f"{name}-from"), data.getlist(f"{name}-to"), strict=False)
        periods = [period.code for period in self._periods if str(period.pk) in ticked]
        typed = [*data.getlist(f"{name}-day"), *(f"{start}/{end}" for start, end in spans if start or end)]
        return [*periods, *(text.replace("\0", "") for text in typed)]


class PeriodsField(forms.Field):
    def __init__(self, periods: list[Period], *, whole_days: bool, **options: Any) -> None:
        super().__init__(widget=_PeriodGrid(periods, whole_days), **options)
