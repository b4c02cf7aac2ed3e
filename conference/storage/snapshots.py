"""Packs a `Programme` or a `Result` as compressed JSON, for solves and published versions to keep.

The JSON holds the names of fields, but not of classes or modules. So a class may be moved or renamed, but a field must
keep its name, and a new field needs a default. `tests/releases` opens what earlier releases stored.
"""

import zlib
from dataclasses import replace

import msgspec

from scheduling.programme import Person, Programme
from scheduling.result import Result

Stored = bytes | memoryview


class _People(msgspec.Struct):
    """The one field of a stored `Programme` that `unpack_people` decodes."""

    people: tuple[Person, ...] = ()


def pack(value: Programme | Result) -> bytes:
    """Return the value as compressed JSON."""
    return zlib.compress(msgspec.json.encode(value), level=1)


def unpack_programme(stored: Stored, *, wishes: bool = True) -> Programme:
    """Rebuild a packed programme. The wishes take longest, so pass `wishes=False` where they are not needed."""
    text = zlib.decompress(stored)
    if not wishes:
        text = msgspec.json.encode(msgspec.json.decode(text, type=dict[str, msgspec.Raw]) | {"wishes": ()})
    programme = msgspec.json.decode(text, type=Programme)
    return replace(programme, wishes=tuple(programme.wishes))


def unpack_people(stored: Stored) -> tuple[Person, ...]:
    """Return the people of a packed programme, without building the rest of it."""
    return msgspec.json.decode(zlib.decompress(stored), type=_People).people


def unpack_result(stored: Stored) -> Result:
    """Rebuild a packed result."""
    return msgspec.json.decode(zlib.decompress(stored), type=Result)
