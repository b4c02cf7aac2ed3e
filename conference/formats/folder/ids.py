"""Matches the ids that cells name to the rows that exist."""

from collections.abc import Iterable, Iterator

from conference.formats.folder.rule_names import rule_names
from conference.formats.folder.tables import TABLES
from conference.formats.problems import quoted, suggestion
from conference.formats.values import heading, identifier, loose
from scheduling.programme import Programme

ROLES = {"attendees": "people", "presenters": "people", "known_tracks": "tracks"}
"""`attendees`, `presenters` and `tracks` come into being when named; `people` and `known_tracks` do not."""
_MOST_SUGGESTIONS = 200


class _Register:
    """The ids of one table, which can also be found by a loose spelling."""

    def __init__(self) -> None:
        self.ids: set[str] = set()
        self.spellings: dict[str, str | None] = {}
        """None where two ids differ only in their spelling."""

    def add(self, ids: Iterable[str]) -> None:
        for name in ids:
            if name not in self.ids:
                self.ids.add(name)
                key = loose(name)
                self.spellings[key] = None if key in self.spellings else name

    def find(self, cell: str) -> str | None:
        return cell if cell in self.ids else self.spellings.get(loose(cell))


class Ids:
    """The ids known while a folder is read.

    People and tracks come to exist by being named; everything else must be listed, in the folder or in `base`.
    """

    def __init__(self, base: Programme) -> None:
        self._known = {table.name: _Register() for table in TABLES.values() if table.key == ("id",)}
        for name, register in self._known.items():
            register.add(row.id for row in getattr(base, name))
        self._suggestions = 0
        self._addresses: dict[str, str] = {}
        self.implied_people: dict[str, bool] = {}
        """Whether each attends."""
        self.implied_tracks: list[str] = []
        self.unreadable: set[str] = set()
        """Tables without their id column. That is said once, and not again for every cell that names a row."""

    def find(self, table: str, cell: str) -> str | None:
        return self._known[table].find(cell)

    def declare(self, table: str, ids: Iterable[str]) -> None:
        self._known[table].add(ids)

    def resolve(self, role: str, cell: str) -> str:
        """Return the id that a cell names, or raise ValueError. `role` is a table's name, or one of `ROLES`."""
        if role == "rules":
            return self._rule(cell)
        table = ROLES.get(role, role)
        found = self.find(table, cell)
        if found is not None:
            return found
        if role == "tracks":
            self.implied_tracks.append(cell)
            self.declare(table, [cell])
            return cell
        if table == "people":
            # Nicknames may differ only in letter case; addresses may not.
            name = self._addresses.setdefault(cell.casefold(), cell) if "@" in cell else identifier(cell)
            if role != "people" or name in self.implied_people:
                self.implied_people[name] = self.implied_people.get(name, False) or role == "attendees"
                return name
        if table in self.unreadable:
            return cell
        self._suggestions += 1
        near = suggestion(cell, sorted(self._known[table].ids)) if self._suggestions <= _MOST_SUGGESTIONS else ""
        raise ValueError(f"There is no {TABLES[table].columns[0].name} {quoted(cell)}.{near}")

    def lookalikes(self) -> Iterator[tuple[str, str]]:
        """Yield the pairs of people who were only named, and whose ids differ only in letter case or spaces."""
        first: dict[str, str] = {}
        for name in self.implied_people:
            if (other := first.setdefault(loose(name), name)) != name:
                yield other, name

    def _rule(self, cell: str) -> str:
        if (name := {heading(known): known for known in rule_names()}.get(heading(cell))) is None:
            raise ValueError(f"There is no rule {quoted(cell)}.{suggestion(cell, sorted(rule_names()))}")
        return name
