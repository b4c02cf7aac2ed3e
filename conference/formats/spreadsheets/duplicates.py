"""Rows that may be the same person or talk as another."""

from collections.abc import Iterator, Mapping

from conference.formats.problems import Problem, quoted
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import loose
from scheduling.programme import Programme

Origins = Mapping[tuple[str, str], tuple[str, int]]
"""For a table and an id, the file and row that gave it."""


def possible_duplicates(base: Programme, whole: Programme, origins: Origins) -> Iterator[Problem]:
    """Yield a warning for each new row that shares an address, name or title with a stored or earlier one."""
    traits = (
        ("people", base.person, "address", {person.id: person.email for person in whole.people}, loose),
        ("people", base.person, "name", {person.id: person.name for person in whole.people}, _words),
        ("talks", base.talk, "title", {talk.id: talk.title for talk in whole.talks}, _words),
    )
    said = set()
    for table, stored, trait, texts, key in traits:
        first: dict[str, str] = {}
        for code, text in texts.items():
            other = first.setdefault(key(text), code) if text else code
            if other == code or code in stored or (table, code) in said or (table, code) not in origins:
                continue
            said.add((table, code))
            file, row = origins[table, code]
            where = f"{quoted(other)}, already in the conference,"
            if other not in stored and (table, other) in origins:
                there, number = origins[table, other]
                where = f"row {number}" + (f" of {there}" if there != file else "")
            yield Problem(f"Possible duplicate: {where} has the {trait} {quoted(text)} too. Both are kept.", file, row)


def _words(text: str) -> str:
    """Return a text's words in order, so that `Example, Ada` is like `Ada Example`."""
    return " ".join(sorted(plain(text).split("_"))) or text
