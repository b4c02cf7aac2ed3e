"""The people who give and wrote a talk, from the columns of its row."""

import re
from itertools import zip_longest
from typing import NamedTuple

from conference.formats.problems import quoted
from conference.formats.spreadsheets import names
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.names import Named
from conference.formats.spreadsheets.people import Roll
from conference.formats.values import items, joined

ROLES = (
    "presenters", "authors", "presenter_ids", "presenter_emails", "contact", "contact_email", "first_name", "last_name"
)  # fmt: skip
"""The roles that name a talk's people."""


class Credits(NamedTuple):
    """The ids of a talk's people."""

    presenters: list[str]
    authors: list[str]


class CreditsReader:
    """Reads the people of each row of one list of talks into `roll`."""

    def __init__(self, layout: Layout, draft: Draft) -> None:
        self._layout, self._draft = layout, draft
        self.roll = Roll(layout, draft, repeats=True)
        self._lists_addresses = any(len(self._addresses(row)) > 1 for row in layout)
        self._first_by_default: list[Row] = []
        self._unmatched: list[Row] = []

    def credits(self, row: Row) -> Credits:
        """Return a row's presenters and authors, who are entered with their addresses and profiles."""
        if codes := re.findall(r"[^\s,;]+", row["presenter_ids"]):
            return Credits(self._by_ids(row, codes), [])
        speakers = self._from_parts(row) or self._named(row, "presenters")
        authors, contact = self._named(row, "authors"), self._named(row, "contact")
        if not speakers and not authors:
            speakers = contact or [Named("", address) for address in self._addresses(row)]
        # The addresses are the authors' if there is one for each of them, and not for each presenter.
        count = len(self._addresses(row))
        if not speakers or (count == len(authors) != len(speakers)):
            authors = self._addressed(row, authors, contact)
        else:
            speakers = self._addressed(row, speakers, contact)
        presenter_ids, author_ids = (self._entered(row, group) for group in (speakers, authors))
        if not speakers:
            lead = next((at for at, author in enumerate(authors) if author.is_contact), 0)
            presenter_ids = [author_ids[lead]] if len(authors) > 1 and self._one_presents() else author_ids
        self._add_profiles(row, presenter_ids)
        return Credits(presenter_ids, author_ids)

    def report(self) -> None:
        """Say what was assumed about addresses, once for the whole list."""
        column = self._layout.header("contact_email", "presenter_emails")
        for rows, message in (
            (self._first_by_default, "It is not clear whose address this is, so it was given to the first one named."),
            (self._unmatched, "The addresses do not pair up with the names. Those that spell no name are left out."),
        ):
            if rows:
                self._draft.warnings.add(self._layout.about_rows(message, rows, column))

    def _addresses(self, row: Row) -> list[str]:
        listed = [address for cell in row.all("presenter_emails") for address in names.addresses_in(cell)]
        return listed or names.addresses_in(row["contact_email"])

    def _from_parts(self, row: Row) -> list[Named]:
        parts = zip_longest(*map(row.all, ("first_name", "middle_name", "last_name")), fillvalue="")
        return [Named(name) for each in parts if (name := " ".join(" ".join(each).split()))]

    def _named(self, row: Row, role: str) -> list[Named]:
        people = []
        for cell in filter(None, row.all(role)):
            if self.roll.knows(cell):
                people.append(Named("", cell) if names.is_address(cell) else Named(cell))
            else:
                people += names.people_in(cell, surname_first=self._is_one(cell))
        return people

    def _is_one(self, cell: str) -> bool:
        """Say whether a cell such as `Doe, Sam` is one person. The organiser is asked, unless its parts are known."""
        if not names.may_be_surname_first(cell):
            return True
        if any(self.roll.knows(person.name) for person in names.people_in(cell, surname_first=False)):
            return False
        file = self._layout.grid.file
        options = [("one", "One person: surname, first name"), ("two", "Two people")]
        text = f"In {file}, is a cell such as {quoted(cell)} one person or two?"
        return self._draft.interview.ask(f"comma:{file}", text, "one", options) == "one"

    def _addressed(self, row: Row, people: list[Named], contact: list[Named]) -> list[Named]:
        """Give each address to its owner, and mark the contact."""
        addresses, labels = self._addresses(row), [person.name for person in people]
        keys = list(map(names.name_key, labels))
        lead = next((keys.index(key) for each in contact if (key := names.name_key(each.name)) in keys), None)
        lead = lead if lead is not None else next((at for at, each in enumerate(people) if each.is_contact), None)
        owners: dict[int, str] = {}
        if len(addresses) == len(people):
            owners = dict(enumerate(addresses))
        elif len(addresses) == 1 and not self._lists_addresses:
            lead = lead if lead is not None else names.owner_of(addresses[0], labels)
            if lead is None:
                self._first_by_default.append(row)
            owners = {lead or 0: addresses[0]}
        else:
            owners = {at: each for each in addresses if (at := names.owner_of(each, labels)) is not None}
            if len(owners) < len(addresses):
                self._unmatched.append(row)
        return [
            person._replace(address=person.address or owners.get(at, ""), is_contact=at == lead)
            for at, person in enumerate(people)
        ]

    def _by_ids(self, row: Row, codes: list[str]) -> list[str]:
        """Enter presenters whom a tool lists by id. Their names are taken just as they are spelt."""
        cell = row["presenters"] or row["authors"]
        spelt = [row.name] if row.name else _one_for_each(cell, len(codes)) or [p.name for p in names.people_in(cell)]
        lists = {"names": spelt, "addresses": self._addresses(row)}
        for (what, listed), role in zip(lists.items(), ("presenters", "presenter_emails"), strict=True):
            if listed and len(listed) != len(codes):
                message = f"There are {len(listed)} {what} for {len(codes)} presenters, so none was given to anyone."
                self._draft.warnings.add(self._layout.problem(message, row.number, self._layout.header(role)))
                listed.clear()
        people = [self.roll.person(row.number, *who) for who in zip_longest(codes, *lists.values(), fillvalue="")]
        self._add_profiles(row, people)
        return people

    def _entered(self, row: Row, people: list[Named]) -> list[str]:
        ids = [self.roll.person(row.number, "", person.name, person.address) for person in people]
        for code, person in zip(ids, people, strict=True):
            self.roll.describe(code, {"affiliation": person.affiliation})
        return ids

    def _add_profiles(self, row: Row, people: list[str]) -> None:
        """Give the presenters their affiliations, biographies, photos and links. A lone one is the first's."""
        for role in ("affiliation", "bio", "photo"):
            cells = row.all(role)
            if role == "affiliation" and len(cells) == 1 and len(parts := items(cells[0])) == len(people):
                cells = parts
            for person, cell in zip(people, cells, strict=False):
                self.roll.describe(person, {role: cell})
        if people:
            links = [link for cell in row.all("presenter_links") for link in items(cell)]
            self.roll.describe(people[0], {"links": joined(links)})

    def _one_presents(self) -> bool:
        """Ask whether one author presents or all do. It is one where the file gives the address of only one."""
        layout, file = self._layout, self._layout.grid.file
        has_contact = not self._lists_addresses and {"contact", "contact_email", "presenter_emails"} & set(layout.roles)
        text = f"{file} lists authors, but not who presents. Who must be there?"
        options = [("first", "The contact author, or else the first"), ("all", "Every author")]
        return self._draft.interview.ask(f"authors:{file}", text, "first" if has_contact else "all", options) == "first"


def _one_for_each(cell: str, count: int) -> list[str]:
    """Split a cell at the one separator that gives `count` names, since names may hold any other. Else return none."""
    for parts in ([cell], *(cell.split(separator) for separator in "\n;,")):
        if len(found := [name for part in parts if (name := " ".join(part.split()))]) == count:
            return [name.removesuffix(";") for name in found]
    return []
