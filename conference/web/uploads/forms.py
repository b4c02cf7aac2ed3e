"""The form on which an organiser answers questions and corrects guesses."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from conference.domain.uploads.previews import Preview, Replies
from conference.formats.limits import MAX_ROWS
from conference.formats.problems import UNUSED
from conference.formats.spreadsheets.identities import digest
from conference.formats.spreadsheets.interview import Correction, Guess, GuessedColumn, Question
from conference.formats.spreadsheets.roles import FOLDER, HOLDS, REPEATABLE, ROLES

_MOST_COLUMNS = 80
_MOST_RADIO_BUTTONS = 5


class SheetFields(NamedTuple):
    """The guess about one uploaded sheet, with the form fields that correct it."""

    guess: Guess
    summary: str
    holds: forms.BoundField
    header_row: forms.BoundField | None
    columns: list[tuple[GuessedColumn, forms.BoundField | None]]
    rest: forms.BoundField | None


class UnusedColumns(NamedTuple):
    """The sentence that names a sheet's unused columns, and the form field that offers to keep them."""

    file: str
    message: str
    field: forms.BoundField | None


class RepliesForm(forms.Form):
    """The import's questions, and the corrections to its guesses about each sheet.

    Fields are named by a digest of their question, so that a page left open cannot answer another question than it
    showed.
    """

    def __init__(self, preview: Preview, data: Any = None) -> None:
        super().__init__(data)
        self._preview = preview
        for question in preview.questions:
            self.fields[digest(question.key, 12)] = _question_field(question)
        for guess in preview.sheets:
            for name, field in _sheet_fields(guess):
                self.fields[f"{digest(guess.file, 12)}-{name}"] = field

    def questions(self) -> list[forms.BoundField]:
        """Return the fields of the questions that the upload waits for."""
        return [self[digest(question.key, 12)] for question in self._others() if question.open]

    def choices(self) -> list[forms.BoundField]:
        """Return the fields of the questions that are answered, or that need no answer."""
        return [self[digest(question.key, 12)] for question in self._others() if not question.open]

    def unused(self) -> list[UnusedColumns]:
        """Return, for each sheet that has some, the columns that are not used and the offer to keep them."""
        asked = {question.key for question in self._preview.questions}
        warned: dict[str, str] = {}
        for warning in self._preview.warnings:
            warned[warning.option] = f"{warned.get(warning.option, '')} {warning.message}".strip()
        keys = {guess.file: UNUSED + guess.file for guess in self._preview.sheets}
        return [
            UnusedColumns(file, warned.get(key, ""), self[digest(key, 12)] if key in asked else None)
            for file, key in keys.items()
            if key in asked or key in warned
        ]

    def _others(self) -> list[Question]:
        return [question for question in self._preview.questions if not question.key.startswith(UNUSED)]

    def sheets(self) -> Iterator[SheetFields]:
        for guess in self._preview.sheets:
            columns = [(column, self._field(guess, at)) for at, column in enumerate(guess.columns[:_MOST_COLUMNS])]
            summary = guess.table.replace("_", " ").capitalize() or HOLDS[guess.holds]
            holds = self[f"{digest(guess.file, 12)}-holds"]
            yield SheetFields(guess, summary, holds, self._field(guess, "header"), columns, self._field(guess, "rest"))

    def replies(self) -> Replies:
        """Return the answers and corrections that differ from what the page showed."""
        answers = {q.key: self._changed(digest(q.key, 12)) for q in self._preview.questions}
        sheets = {guess.file: self._correction(guess) for guess in self._preview.sheets}
        return Replies(
            {file: correction for file, correction in sheets.items() if correction != Correction()},
            {key: answer for key, answer in answers.items() if answer},
        )

    def _correction(self, guess: Guess) -> Correction:
        prefix = digest(guess.file, 12)
        holds, header_row = self._changed(f"{prefix}-holds"), self._changed(f"{prefix}-header")
        if holds or header_row is not None:
            return Correction(holds or "", header_row)
        roles = {at: self._changed(f"{prefix}-{at}") for at in range(min(len(guess.columns), _MOST_COLUMNS))}
        if rest := self._changed(f"{prefix}-rest"):
            roles |= dict.fromkeys(range(_MOST_COLUMNS, len(guess.columns)), "" if rest == "none" else rest)
        return Correction(columns={at: role for at, role in roles.items() if role is not None})

    def _changed(self, name: str) -> Any:
        return self.cleaned_data[name] if name in self.data and name in self.changed_data else None

    def _field(self, guess: Guess, name: str | int) -> forms.BoundField | None:
        name = f"{digest(guess.file, 12)}-{name}"
        return self[name] if name in self.fields else None


def _question_field(question: Question) -> forms.Field:
    shared: dict[str, Any] = {"label": question.text, "initial": question.value, "required": False}
    if not question.options:
        return forms.CharField(max_length=64, **shared)
    choices = [(option.value, option.label) for option in question.options]
    if len(choices) <= _MOST_RADIO_BUTTONS:
        return forms.ChoiceField(choices=choices, widget=forms.RadioSelect, **shared)
    return forms.ChoiceField(choices=choices if question.value else [("", _("Choose…")), *choices], **shared)


def _sheet_fields(guess: Guess) -> Iterator[tuple[str | int, forms.Field]]:
    yield (
        "holds",
        forms.ChoiceField(label=_("What is this?"), choices=list(HOLDS.items()), initial=guess.holds, required=False),
    )
    if guess.holds == FOLDER:
        return
    label = _("Header row (0 for none)")
    yield (
        "header",
        forms.IntegerField(label=label, min_value=0, max_value=MAX_ROWS, initial=guess.header_row, required=False),
    )
    if guess.holds not in ROLES:
        return
    roles = [("", _("Not used")), *ROLES[guess.holds].items()]
    for at, column in enumerate(guess.columns[:_MOST_COLUMNS]):
        yield at, forms.ChoiceField(choices=roles, initial=column.role, required=False)
    if (rest := len(guess.columns) - _MOST_COLUMNS) > 0:
        repeatable = (pair for pair in roles if pair[0] in REPEATABLE[guess.holds])
        choices = [("", _("As they are")), ("none", _("Not used")), *repeatable]
        used = sum(bool(column.role) for column in guess.columns[_MOST_COLUMNS:])
        label = _("The remaining columns (%(used)s of %(count)s used)") % {"count": rest, "used": used}
        yield "rest", forms.ChoiceField(label=label, choices=choices, required=False)
