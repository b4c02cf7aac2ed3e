"""The people in a list of attendees or speakers, or behind a form's responses."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from conference.formats.cells.grids import Grid
from conference.formats.folder.kinds import UNAVAILABLE
from conference.formats.folder.tables import ATTRIBUTE, TABLES
from conference.formats.problems import quoted
from conference.formats.spreadsheets.absences import absences
from conference.formats.spreadsheets.draft import Draft, NamedFriend, Record
from conference.formats.spreadsheets.identities import Directory, digest
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.names import addresses_in, are_alike, first_name_first, is_address, name_key
from conference.formats.spreadsheets.states import kept_rows
from conference.formats.spreadsheets.untidy import is_blank
from conference.formats.spreadsheets.vocabulary import is_refusal
from conference.formats.values import items, joined, loose

_PLAIN = [name for name in TABLES["people"].column if name not in ("person", "name", "email", "links")]
_ANSWERS = ("wishes", "rankings", "availability")
_MOST_NAMESAKES = 50


def read_people(layout: Layout, draft: Draft) -> None:
    """Read a list of attendees or presenters."""
    rows = kept_rows(layout.rows, layout, draft)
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
        self._absences = absences(layout, draft)

    def identify(self, rows: Sequence[Row]) -> list[str]:
        """Return the id of each row's person, or an empty string for a row that names no one."""
        cells = [self._who(row) for row in rows]
        shared_addresses = _shared_addresses(cells)
        nameless = [row for row, who in zip(rows, cells, strict=True) if not any(who[:3]) and not row["timestamp"]]
        if nameless:
            column = self._layout.header("name", "last_name", "email", "shared_email", "id")
            report = self._draft.problems if 2 * len(nameless) > len(rows) else self._draft.warnings
            report.add(self._layout.about_rows("This row names no one, and is left out.", nameless, column))
        if self._layout.holds in _ANSWERS and not self._repeats:
            self._repeats = self._answered_again(
                [name for code, name, address, _ in cells if name and not (code or address)]
            )
        known: dict[tuple[str, str, str, bool], str] = {}
        found = []
        for row, who in zip(rows, cells, strict=True):
            code, name, address, shared = who
            if not (code or name or address):
                found.append(self._anonymous(row) if row["timestamp"] else "")
            elif self._repeats and who in known:
                found.append(known[who])
            else:
                # Someone may sign a form with any name, so there an address alone says who answered.
                shared |= self._layout.holds not in _ANSWERS or loose(address) in shared_addresses
                known[who] = self.person(row.number, code, name, address, shared=shared)
                self._records[known[who]][1].update(self._details(row))
                self._note_friends(known[who], row)
                found.append(known[who])
        return found

    def person(self, number: int, code: str, name: str, address: str, *, shared: bool = True) -> str:
        """Enter the person of row `number`, and return their id. A `shared` address may be someone else's too."""
        if self._repeats and not (code or address) and len(namesakes := self._directory.named(name)) > 1:
            code = self._which(name, namesakes)
        taken = () if self._repeats else self._records
        person = self._directory.identify(code, name, address * ("@" in address), shared=shared, taken=taken)
        stored = self._draft.whole.person.get(person)
        cells = self._records.setdefault(person, (number, {"person": person}))[1]
        # How someone signs a form does not rename them.
        settled = stored and stored.name and (self._layout.holds in _ANSWERS or name_key(name) == name_key(stored.name))
        if name and not settled and not (stored and loose(name) == loose(person)):
            cells["name"] = name
        spelt = cells.get("email") or (stored.email if stored else "")
        if address and loose(address) != loose(spelt):
            cells["email"] = address
        if not stored and self._layout.holds in ("presenters", "talks"):
            cells["attends"] = "no"
        return person

    def describe(self, person: str, details: Mapping[str, str], *, clearing: bool = False) -> None:
        """Set further cells of someone who was entered. An empty one changes nothing, unless `clearing` is set."""
        self._records[person][1].update({name: cell for name, cell in details.items() if cell or clearing})

    def enrol_presenters(self) -> None:
        """Ask whether listed presenters attend. A list of talks brings them in as not attending."""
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
        """Say whether the text is someone's id, name or address."""
        return bool(self._directory.named(text))

    def grid(self) -> Grid:
        """Return everyone who was entered, as the folder's table."""
        layout = self._layout
        labels = {
            "person": layout.header("presenter_ids" if layout.holds == "talks" else "id"),
            "name": layout.header("name", "last_name", "presenters", "authors"),
            "email": layout.header("email", "shared_email", "presenter_emails"),
        }
        return self._draft.grid("people", layout, list(self._records.values()), labels)

    def _answered_again(self, names: list[str]) -> bool:
        """Say whether responses with one name, and nothing else to tell them apart, are one person's."""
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
        """Return a row's id, name and address, and whether that is a buyer's."""
        code = "" if is_blank(row["id"]) else row["id"]
        # A tool that gives ids spells names as their owners do.
        name = row.name if code else first_name_first(row.name.rstrip("*"))
        address = row["email"] or next(iter(addresses_in(row["shared_email"])), "")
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
        if "year" in self._layout:
            traits[f"{ATTRIBUTE}year"] = "".join(filter(str.isdecimal, loose(row["year"]))) or row["year"]
        if row in self._absences:
            days = str(UNAVAILABLE.write(tuple(self._absences[row])) or "")
            traits["unavailable"] = ";".join(filter(None, (row["unavailable"], days)))
        if "links" in self._layout:
            traits["links"] = joined(link for cell in row.all("links") for link in items(cell))
        return {name: row[name] for name in _PLAIN if name in self._layout} | traits

    def _note_friends(self, person: str, row: Row) -> None:
        grid = self._layout.grid
        for at in self._layout.positions("friend"):
            if not is_blank(row.cells[at]) and not is_refusal(row.cells[at]):
                self._draft.friends.append(NamedFriend(person, row.cells[at], grid.file, row.number, grid.header[at]))

    def _anonymous(self, row: Row) -> str:
        """Enter a person without a name for a response that gives none."""
        code = f"response-{digest(chr(0).join(row.cells), 8)}"
        while code in self._records:
            code += "+"
        return self.person(row.number, code, "", "")

    def _which(self, name: str, namesakes: Sequence[str]) -> str:
        """Ask which of several people with one name is meant."""
        people = [self._directory.people[other] for other in namesakes[:_MOST_NAMESAKES]]
        options = [(person.id, f"{person.label} ({person.email or person.id})") for person in people]
        text = f"Several people are {quoted(name)}. Which does {self._layout.grid.file} mean?"
        return self._draft.interview.ask(f"person:{self._layout.grid.file}:{loose(name)}", text, people[0].id, options)


def _shared_addresses(identities: Sequence[tuple[str, str, str, bool]]) -> set[str]:
    """Return the addresses that come with the names of different people."""
    names: dict[str, set[str]] = defaultdict(set)
    for _, name, address, _ in identities:
        if address and name:
            names[loose(address)].add(name)
    return {address for address, found in names.items() if not all(are_alike(min(found), name) for name in found)}
