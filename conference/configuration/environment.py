"""Reads environment variables, and gathers every fault so that all can be reported together at the start."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from django.core.exceptions import ImproperlyConfigured

_Value = TypeVar("_Value")
_YES, _NO = ("1", "true", "yes", "y", "on", "ok"), ("0", "false", "no", "n", "off")


class SettingsError(ImproperlyConfigured):
    """Some settings cannot be used. The message has one line for each fault, and never shows a password."""


class Environment:
    """The environment variables. An empty one counts as unset, since that is how Compose passes one on."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        self._variables = variables
        self.faults: list[str] = []

    def read(self, name: str, parse: Callable[[str], _Value], default: _Value) -> _Value:
        """Return the parsed variable, or `default` if it is unset or faulty.

        `parse` reports a fault by raising ValueError with the rest of a sentence that starts with the variable's name.
        """
        if not (text := self._variables.get(name, "").strip()):
            return default
        try:
            return parse(text)
        except ValueError as error:
            self.faults.append(f"{name} {error}")
            return default

    def number(self, name: str, default: int, least: int = 1, most: int | None = None) -> int:
        """Return a variable that holds a whole number."""

        def parse(text: str) -> int:
            if not text.isdecimal() or int(text) < least or (most is not None and int(text) > most):
                bounds = f"from {least}" if most is None else f"from {least} to {most}"
                raise ValueError(f'must be a whole number {bounds}, not "{text}".')
            return int(text)

        return self.read(name, parse, default)

    def flag(self, name: str) -> bool:
        """Return a variable that holds true or false, and is false unless set."""
        return self.read(name, yes_or_no, False)

    def check(self) -> None:
        """Raise `SettingsError` if any variable read so far was faulty."""
        if self.faults:
            raise SettingsError("\n".join(self.faults))


def yes_or_no(text: str) -> bool:
    """Parse the usual spellings of true and false."""
    if text.lower() not in _YES + _NO:
        raise ValueError(f'must be true or false, not "{text}".')
    return text.lower() in _YES
