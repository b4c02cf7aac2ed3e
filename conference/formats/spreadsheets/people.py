"""The people in a list of attendees or speakers, or behind a form's responses."""

import re
from collections import Counter
from collections.abc import Sequence

from conference.formats.cells.grids import Grid
from conference.formats.folder.tables import ATTRIBUTE, TABLES
from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.identities import Directory, digest
from conference.formats.spreadsheets.layout import Layout, Row, is_address
from conference.formats.spreadsheets.states import kept_rows
from conference.formats.values import loose

_PLAIN = [name for name in TABLES["people"].column if name not in ("person", "name", "email")]
_ANSWERS = ("wishes", "rankings")
_BLANKS = ("-", "–", "?", "n/a", "#n/a", "nan", "none", "null", "anonymous")
_MOST_NAMESAKES = 50


def read_people(layout: Layout, draft: Draft) -> None:
    rows = kept_rows(list(layout), layout, draft)
    roll = Roll(layout, draft, repeats=False)
    first: dict[str, Row] = {}
    for row, person in zip(rows, roll.identify(rows), strict=True):
        if not person or (earlier := first.setdefault(person, row)) is row:
            continue
        if row["id"] and loose(row.name) != loose(earlier.name) and loose(row["id"]) == loose(earlier["id"]):
            message = f"Row {earlier.number} has the same id and another name. Remove one, or tell them apart."
            draft.problems.add(layout.problem(message, row.number, layout.header("id")))
        else:
            message = f"This is the same person as row {earlier.number}, and counts once, with this row's details."
            draft.warnings.add(layout.problem(message, row.number))
    if layout.holds == "people" and "attends" not in layout:
        roll.enrol_presenters()
    draft.read({"people": roll.grid()})


class Roll:
    """The people whom one sheet names, as rows of the folder's table."""

    def __init__(self, layout: Layout, draft: Draft, *, repeats: bool) -> None:
        """With `repeats`, a name that comes again is the same person, as in a list of wishes."""
        self._layout, self._draft, self._repeats = layout, draft, repeats
        self._directory = Directory(draft.whole.people)
        self._records: dict[str, Record] = {}

    def identify(self, rows: Sequence[Row]) -> list[str]:
        """Each row's person; nothing for a row that names no one, which is a problem."""
        cells = [self._who(row) for row in rows]
        owners = Counter(address.casefold() for _, _, address, shared in cells if not shared)
        if self._layout.holds in _ANSWERS and not self._repeats:
            self._repeats = self._answered_again(
                [name for code, name, address, _ in cells if name and not (code or address)]
            )
        known: dict[tuple[str, str, str, bool], str] = {}
        found = []
        for row, who in zip(rows, cells, strict=True):
            code, name, address, shared = who
            if not (code or name or address):
                found.append(self._nameless(row))
            elif self._repeats and who in known:
                found.append(known[who])
            else:
                # A buyer who has entered their own address for others too shares it.
                shared |= loose(address) == loose(row["shared_email"]) and owners[address.casefold()] > 1
                known[who] = self.person(row.number, code, name, address, shared=shared)
                self._records[known[who]][1].update(self._details(row))
                found.append(known[who])
        return found

    def person(self, number: int, code: str, name: str, address: str, *, shared: bool = False) -> str:
        if self._repeats and not (code or address) and len(namesakes := self._directory.named(name)) > 1:
            code = self._which(name, namesakes)
        taken = () if self._repeats else self._records
        person = self._directory.identify(code, name, address * ("@" in address), shared=shared, taken=taken)
        stored = self._draft.whole.person.get(person)
        cells = self._records.setdefault(person, (number, {"person": person}))[1]
        # How someone signs a form does not rename them.
        settled = stored and stored.name and (self._layout.holds in _ANSWERS or loose(name) == loose(stored.name))
        if name and not settled and not (stored and loose(name) == loose(person)):
            cells["name"] = name
        spelt = cells.get("email") or (stored.email if stored else "")
        if address and loose(address) != loose(spelt):
            cells["email"] = address
        if not stored and self._layout.holds in ("presenters", "talks"):
            cells["attends"] = "no"
        return person

    def enrol_presenters(self) -> None:
        """A list of talks brings in presenters who do not attend, and the registrations often follow it."""
        whole, file = self._draft.whole, self._layout.grid.file
        guests = {person for talk in whole.talks for person in talk.presenters if not whole.person[person].attends}
        if not (listed := [person for person in self._records if person in guests]):
            return
        text = f"{file} lists presenters, such as {quoted(whole.person[listed[0]].label)}. Do they attend too?"
        options = [("yes", "Yes, like everyone else on the list"), ("no", "No, they only present")]
        if self._draft.interview.ask(f"attends:{file}", text, "yes", options) == "yes":
            for person in listed:
                self._records[person][1]["attends"] = "yes"

    def knows(self, text: str) -> bool:
        return bool(self._directory.named(text))

    def grid(self) -> Grid:
        layout = self._layout
        labels = {
            "person": layout.header("presenter_ids" if layout.holds == "talks" else "id"),
            "name": layout.header("name", "last_name", "presenters", "authors"),
            "email": layout.header("email", "shared_email", "presenter_emails"),
        }
        return self._draft.grid("people", layout, list(self._records.values()), labels)

    def _answered_again(self, names: list[str]) -> bool:
        """Whether responses with one name, and nothing else to tell them apart, are one person's."""
        counts, file = Counter(map(loose, names)), self._layout.grid.file
        for name in names:
            if counts[loose(name)] < len(self._directory.named(name)):
                message = (
                    f"Several people are {quoted(name)}, and this is taken for the first. Add a column of addresses."
                )
                self._draft.warnings.add(self._layout.problem(message, column=self._layout.header("name", "last_name")))
        if not (name := next((name for name in names if counts[loose(name)] > 1), "")):
            return False
        text = f"In {file}, names such as {quoted(name)} come more than once, without an address or id. Who are they?"
        options = [("two", "Different people"), ("one", "One person, whose latest answer counts")]
        return self._draft.interview.ask(f"namesakes:{file}", text, "two", options) == "one"

    def _who(self, row: Row) -> tuple[str, str, str, bool]:
        code, name, address = row["id"], row.name, row["email"] or row["shared_email"]
        code, address = ("" if loose(cell) in _BLANKS else cell for cell in (code, address))
        address = re.sub(r"^[^<>]*<([^<>]+)>$|^mailto:(.+)", r"\1\2", address)
        if "@" in code and code not in self._draft.whole.person:
            code, address = "", address or code
        if is_address(name):
            name, address = "", address or name
        return code, name, address, not row["email"] and bool(row["shared_email"])

    def _details(self, row: Row) -> dict[str, str]:
        header = self._layout.grid.header
        traits = {
            ATTRIBUTE + header[at].removeprefix(ATTRIBUTE): row.cells[at] for at in self._layout.positions("attribute")
        }
        return {name: row[name] for name in _PLAIN if name in self._layout} | traits

    def _nameless(self, row: Row) -> str:
        if not row["timestamp"]:
            column = self._layout.header("name", "last_name", "email", "shared_email", "id")
            self._draft.problems.add(self._layout.problem("This row names no one.", row.number, column))
            return ""
        code = f"response-{digest(chr(0).join(row.cells), 8)}"
        while code in self._records:
            code += "+"
        return self.person(row.number, code, "", "")

    def _which(self, name: str, namesakes: Sequence[str]) -> str:
        people = [self._directory.people[other] for other in namesakes[:_MOST_NAMESAKES]]
        options = [(person.id, f"{person.label} ({person.email or person.id})") for person in people]
        text = f"Several people are {quoted(name)}. Which does {self._layout.grid.file} mean?"
        return self._draft.interview.ask(f"person:{self._layout.grid.file}:{loose(name)}", text, people[0].id, options)
