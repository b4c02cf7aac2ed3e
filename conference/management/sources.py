"""Declares and reads the SOURCE argument of the commands that take a conference from files."""

from argparse import ArgumentParser
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from conference.formats.problems import FormatError, Problem
from conference.formats.reading import Options
from conference.formats.sources import read_source
from scheduling.programme import Programme

_FLAGS = {"encoding": "--encoding", "day_first": "--dates", "time_zone": "--time-zone"}
_DAY_FIRST = {"day-first": True, "month-first": False}


def add_source_arguments(parser: ArgumentParser) -> None:
    """Add SOURCE, and the flags that say how to read it, to a command's parser."""
    parser.add_argument("source", type=Path, help="a conference folder, or any file that can be uploaded")
    parser.add_argument("--encoding", default="", help="of text that is not Unicode, such as cp1250")
    parser.add_argument("--dates", choices=list(_DAY_FIRST), help="how to read 03/04/2027")
    parser.add_argument("--time-zone", default="", help="of a published schedule that names none")


def read_arguments(command: BaseCommand, arguments: dict[str, Any]) -> Programme:
    """Read the conference that the arguments name, and print the warnings.

    Unreadable input ends the command with its problems and exit status 1.
    """
    options = Options(arguments["encoding"], _DAY_FIRST.get(arguments["dates"]), arguments["time_zone"])
    try:
        reading = read_source(arguments["source"], options)
    except FormatError as error:
        raise CommandError("\n".join([f"{arguments['source']} cannot be read.", *_lines(error.problems)])) from None
    for line in _lines(reading.warnings):
        command.stderr.write(f"Warning: {line}")
    return reading.programme


def _lines(problems: Iterable[Problem]) -> list[str]:
    return [f"{each} (See {_FLAGS[each.option]}.)" if each.option in _FLAGS else str(each) for each in problems]
