"""Programmes and results as stored bytes: compressed JSON."""

import zlib
from dataclasses import replace

import msgspec

from scheduling.programme import Person, Programme
from scheduling.result import Result

Stored = bytes | memoryview


class _People(msgspec.Struct):
    people: tuple[Person, ...] = ()


def pack(value: Programme | Result) -> bytes:
    return zlib.compress(msgspec.json.encode(value), level=1)


def unpack_programme(stored: Stored, *, wishes: bool = True) -> Programme:
    """The wishes take longest, so leave them out where they do not count."""
    text = zlib.decompress(stored)
    if not wishes:
        text = msgspec.json.encode(msgspec.json.decode(text, type=dict[str, msgspec.Raw]) | {"wishes": ()})
    programme = msgspec.json.decode(text, type=Programme)
    return replace(programme, wishes=tuple(programme.wishes))


def unpack_people(stored: Stored) -> tuple[Person, ...]:
    """Of a programme, without building the rest."""
    return msgspec.json.decode(zlib.decompress(stored), type=_People).people


def unpack_result(stored: Stored) -> Result:
    return msgspec.json.decode(zlib.decompress(stored), type=Result)
