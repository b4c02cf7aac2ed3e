"""Declares and reads the SOURCE argument of the commands that take a conference from files."""

import shlex
from argparse import ArgumentParser
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from conference.formats.problems import FormatError, Problem, quoted, suggestion
from conference.formats.reading import Options, Reading
from conference.formats.sources import files_at, read_files
from conference.formats.spreadsheets.interview import Correction, Guess, ImportQuestions, Question
from conference.formats.spreadsheets.roles import FOLDER, HOLDS
from conference.formats.values import loose
from scheduling.audit.idle_inputs import idle_inputs
from scheduling.programme import Programme

_FLAGS = {"encoding": "--encoding", "day_first": "--dates", "time_zone": "--time-zone", "columns": "--column"}
_DAY_FIRST = {"day-first": True, "month-first": False}
_MOST_OPTIONS_NAMED = 12


def add_source_arguments(parser: ArgumentParser) -> None:
    """Add SOURCE, and the flags that say how to read it, to a command's parser."""
    parser.add_argument("source", type=Path, help="a conference folder, or any file that can be uploaded")
    parser.add_argument("--encoding", default="", help="of text that is not Unicode, such as cp1250")
    parser.add_argument("--dates", choices=list(_DAY_FIRST), help="how to read 03/04/2027")
    parser.add_argument("--time-zone", default="", help="of a published schedule that names none")
    for flag, form, meaning in (
        ("--holds", "[SHEET=]KIND", f"what a sheet holds: {', '.join(HOLDS)}"),
        ("--header-row", "[SHEET=]N", "the row of a sheet's header; 0 for none"),
        ("--column", "[SHEET:]COLUMN=ROLE", "the role of a column, named by its header or number; empty for none"),
        ("--answer", "KEY=VALUE", "the answer to a question; warnings give the keys"),
    ):
        parser.add_argument(flag, action="append", default=[], metavar=form, help=f"{meaning} (repeatable)")


def read_arguments(command: BaseCommand, arguments: dict[str, Any]) -> Programme:
    """Read the conference that the arguments name, and print the warnings.

    Unreadable input ends the command with its problems and exit status 1.
    """
    source, answers = arguments["source"], dict(_split(flag, "--answer") for flag in arguments["answer"])
    options = Options(arguments["encoding"], _DAY_FIRST.get(arguments["dates"]), arguments["time_zone"])

    def read(interview: ImportQuestions) -> Reading:
        return read_files(files_at(source), options=options, name=source.name, interview=interview)

    def guesses(corrections: Mapping[str, Correction]) -> list[Guess]:
        trial = ImportQuestions(corrections, answers, unattended=True)
        with suppress(FormatError):
            read(trial)
        return trial.guesses

    interview = ImportQuestions(_corrections(arguments, guesses), answers, unattended=True)
    try:
        reading = read(interview)
    except FormatError as error:
        lines = [_line(problem, interview) for problem in error.problems]
        raise CommandError("\n".join([f"{source} cannot be read.", *lines])) from None
    _check_answers(interview)
    for warning in reading.warnings:
        command.stderr.write(f"Warning: {_line(warning, interview)}")
    for sentence in idle_inputs(reading.programme):
        command.stderr.write(f"Note: {sentence}")
    return reading.programme


def _corrections(
    arguments: dict[str, Any], guesses: Callable[[Mapping[str, Correction]], list[Guess]]
) -> dict[str, Correction]:
    """Turn the flags into corrections. They name sheets and columns, which trial readings find."""
    corrections: dict[str, Correction] = {}
    sheets = guesses({}) if arguments["holds"] or arguments["header_row"] else []
    for flag in arguments["holds"] if sheets else ():
        name, _, holds = flag.rpartition("=")
        if holds not in HOLDS:
            raise CommandError(f"--holds takes one of {', '.join(HOLDS)}, not {quoted(holds)}.")
        corrections[_sheet(name, sheets, "--holds")] = Correction(holds)
    for flag in arguments["header_row"] if sheets else ():
        name, _, number = flag.rpartition("=")
        if not number.isdecimal():
            raise CommandError(f"--header-row takes a row's number, not {quoted(number)}.")
        file = _sheet(name, sheets, "--header-row")
        corrections[file] = replace(corrections.get(file, Correction()), header_row=int(number))
    sheets = guesses(corrections) if arguments["column"] else []
    for flag in arguments["column"] if sheets else ():
        name, role = _split(flag, "--column")
        file, position = _column(name, sheets)
        earlier = corrections.get(file, Correction())
        corrections[file] = replace(earlier, columns={**earlier.columns, position: role})
    return corrections


def _split(flag: str, name: str) -> tuple[str, str]:
    left, equals, right = flag.rpartition("=")
    if not equals:
        raise CommandError(f"{name} takes a name, an equals sign and a value, not {quoted(flag)}.")
    return left, right


def _names_of(sheet: Guess) -> set[str]:
    """Return the names that a flag may give a sheet: `book.xlsx [Talks]` or `Talks`."""
    return {loose(sheet.file), loose(sheet.file.rpartition(" [")[2].removesuffix("]"))}


def _sheet(name: str, sheets: Sequence[Guess], flag: str) -> str:
    """Return the sheet that a flag names. The name may be left out where only one sheet can be meant."""
    own = [sheet for sheet in sheets if sheet.holds != FOLDER] or sheets
    found = [sheet for sheet in sheets if loose(name) in _names_of(sheet)] if name else own
    if len(found) != 1:
        raise CommandError(f"Start {flag} with one of the sheets and =: {', '.join(sheet.file for sheet in sheets)}.")
    return found[0].file


def _column(name: str, sheets: Sequence[Guess]) -> tuple[str, int]:
    """Return the sheet and position of the column that `--column` names, by its header or its number from 1."""
    found = [
        (sheet.file, position)
        for sheet in sheets
        for position, column in enumerate(sheet.columns)
        for prefix in ("", *(f"{each}:" for each in _names_of(sheet)))
        if loose(name) in (prefix + loose(column.header), f"{prefix}{position + 1}")
    ]
    if not found:
        headers = [column.header for sheet in sheets for column in sheet.columns]
        raise CommandError(f"There is no column {quoted(name)}.{suggestion(name, headers)}")
    if len(set(found)) > 1:
        raise CommandError(f"Several columns are {quoted(name)}. Name one as SHEET:NUMBER, counting from 1.")
    return found[0]


def _check_answers(interview: ImportQuestions) -> None:
    """End the command if an answer had no effect."""
    for key, answer in interview.answers.items():
        question = interview.questions.get(key)
        is_general_length = key == "minutes" and any(each.startswith("minutes:") for each in interview.questions)
        if question is None and not is_general_length:
            raise CommandError(f"--answer: nothing asks {quoted(key)}.{suggestion(key, interview.questions)}")
        if question and question.value != answer:
            raise CommandError(f"--answer: {quoted(key)} takes one of {_options(question)}.")


def _line(problem: Problem, interview: ImportQuestions) -> str:
    """Return a problem or warning with the flag that settles it, if one does."""
    if problem.option in _FLAGS:
        return f"{problem} (See {_FLAGS[problem.option]}.)"
    if (question := interview.questions.get(problem.option)) is None:
        return str(problem)
    if question.key.startswith("holds:"):
        sheet = question.key.removeprefix("holds:") + "=" if len(interview.guesses) > 1 else ""
        return f"{problem} (Give --holds {shlex.quote(f'{sheet}KIND')}, one of {_options(question)}; see --column too.)"
    values = f", one of {_options(question)}" if question.options else ""
    return f"{problem} (Give --answer {shlex.quote(f'{question.key}=VALUE')}{values}.)"


def _options(question: Question) -> str:
    return ", ".join(option.value for option in question.options[:_MOST_OPTIONS_NAMED])
