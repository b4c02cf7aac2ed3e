"""Tells who or what a row without an id is, and gives new ones ids that the same row will get again."""

import hashlib
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from itertools import count

from conference.formats.spreadsheets.names import are_alike, name_key
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import identifier, loose
from scheduling.programme import Person, Talk

_MOST_COMPARED = 20
"""How many people with one address a name is compared with. An office may have registered thousands."""


def digest(text: str, length: int) -> str:
    """Return the first hexadecimal digits of a hash of the text."""
    return hashlib.sha256(text.encode()).hexdigest()[:length]


def _slug(text: str) -> str:
    return plain(text[:200])[:40].strip("_").replace("_", "-")


class _Ids:
    """The ids of one table, which can be found by a loose spelling, and added to."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._exact = set(ids)
        self._spelt = {loose(name): name for name in self._exact}
        self._suffixes: dict[str, count[int]] = defaultdict(lambda: count(2))

    def find(self, cell: str) -> str:
        return cell if cell in self._exact else self._spelt.get(loose(cell), "")

    def add(self, name: str) -> str:
        self._exact.add(name)
        self._spelt.setdefault(loose(name), name)
        return name

    def fresh(self, stem: str) -> str:
        name = stem
        while self.find(name):
            name = f"{stem}-{next(self._suffixes[stem])}"
        return self.add(name)


class Directory:
    """People by id, address and name. Ids can become public, so a new one never shows an address."""

    def __init__(self, people: Iterable[Person]) -> None:
        self.people: dict[str, Person] = {}
        self._by_address: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        for person in people:
            self._enter(person)
        self._ids = _Ids(self.people)

    def named(self, text: str) -> list[str]:
        """Return everyone whom a lone cell could mean. It may be an id, an address or a name."""
        if text in self.people:
            return [text]
        found = self._by_address.get(loose(text)) or self._by_name.get(name_key(text))
        return found or list(filter(None, [self._ids.find(text)]))

    def identify(self, code: str, name: str, address: str, *, shared: bool = False, taken: Container[str] = ()) -> str:
        """Return the id of the person, who is entered if new. A name alone never leads to one of those `taken`.

        A `shared` address stands for a person only together with their name. Another does whatever the name.
        """
        found = self._ids.find(code) if code else ""
        if not found and address:
            sharing = self._by_address.get(loose(address), [])
            namesakes = self._by_name.get(name_key(name), [])
            same = [other for other in namesakes if loose(self.people[other].email) == loose(address)]
            alike = same or [other for other in sharing[:_MOST_COMPARED] if are_alike(self.people[other].name, name)]
            found = next(iter(alike or ([] if shared or code else sharing)), "")
        if not found and name and not code:
            namesakes = [other for other in self.named(name) if other not in taken]
            if address:
                namesakes = [other for other in namesakes if not self.people[other].email and len(namesakes) == 1]
            found = next(iter(namesakes), "")
        if not found:
            found = self._ids.add(identifier(code)) if code else self._ids.fresh(_stem(name, address))
        old = self.people.get(found, Person(found))
        self._enter(Person(found, old.name or name, old.email or address))
        return found

    def _enter(self, person: Person) -> None:
        self.people[person.id] = person
        for index, key in ((self._by_address, loose(person.email)), (self._by_name, name_key(person.name))):
            if key and person.id not in index[key]:
                index[key].append(person.id)


def _stem(name: str, address: str) -> str:
    if not address:
        return _slug(name) or "person"
    return f"{_slug(name)}-{digest(loose(address), 4)}" if _slug(name) else f"person-{digest(loose(address), 6)}"


class Catalogue:
    """Talks by id and title. The n-th row with a title is the n-th talk that has it, unless presenters tell."""

    def __init__(self, talks: Sequence[Talk], taken: Container[str] = ()) -> None:
        """A title never leads to one of the talks that are `taken`."""
        self._unclaimed: dict[str, list[Talk]] = defaultdict(list)
        for talk in talks:
            if talk.id not in taken:
                self._unclaimed[loose(talk.label)].append(talk)
        self._ids = _Ids(talk.id for talk in talks)

    def identify(self, code: str, title: str, presenters: Iterable[str] = ()) -> str:
        """Return the id of the talk that a row is about, or a new one."""
        if code:
            return self._ids.find(code) or self._ids.add(code)
        if not (titled := self._unclaimed.get(loose(title))):
            return self._ids.fresh(_slug(title) or "talk")
        talk = max(titled, key=lambda talk: len(set(talk.presenters) & set(presenters)))
        titled.remove(talk)
        return talk.id
