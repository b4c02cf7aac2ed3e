"""People's names as cells spell them: in lists, with affiliations, addresses and asterisks, or surname first."""

import re
from typing import NamedTuple

from rapidfuzz import fuzz

from conference.formats.spreadsheets.vocabulary import is_honorific, plain
from conference.formats.values import loose

_ADDRESS = re.compile(r"[^@\s<>,;|()]+@[^@\s<>,;|()*]+\.[^@\s<>,;|()*.]+")
_LIST_MARK = re.compile(r"[;\n|]| / |<br ?/?>")
_SUFFIX = r"(?:jr|sr|ii|iii|ph\.?d|m\.?d|mba|msc)\.?"
_COMMA = re.compile(rf",(?! *{_SUFFIX}(?: *,| *$| and ))", re.IGNORECASE)
_AND = re.compile(r"(?:^| )(?:and|und|et(?! al)|&|\+) ")
_DOUBTFUL_AND = re.compile(r" (?:y|e|en|og|och|i) ")
"""These also stand within names, such as `Ortega y Gasset`."""
_FOOTNOTE = re.compile(r"[*†‡§¹²³⁴⁵⁶⁷⁸⁹]+| et al\.?$")
_FOOTNOTE_NUMBER = re.compile(r"(?<=[a-zà-ÿ]{2})\^?\d$")
_INITIALS = re.compile(r"(?:[^\W\d_]\.[ -]?)+")
_PARTICLES = {"van", "von", "der", "den", "de", "del", "della", "di", "da", "das", "do", "dos", "du", "la", "le"}
_PARTICLES |= {"ten", "ter", "al", "el", "bin", "y", "zu"}
_NOT_IN_NAMES = {"the", "of", "in", "for", "with", "to", "on", "at", "your", "how", "why", "what", "from", "is"}
_NOT_IN_NAMES |= {"session", "workshop", "keynote", "talk", "talks", "panel", "room", "hall", "break", "opening"}
_ORGANISATION = re.compile(r"\b(?:univ|institut|college|school|labs?\b|laborator|cent(?:re|er)\b|inc\b|ltd|gmbh)", re.I)
_NOBODY = {"tba", "tbd", "tbc", "n_a", "none", "null", "nan", "all", "various", ""}
_LONGEST_CELL = 20_000
_ALIKE = 88
_PRIVATE = 0xF0000
"""Stretches in brackets are swapped for private-use characters from here on, so that no separator in them counts."""
_HIDDEN = re.compile("[\U000f0000-\U000fffff]")


class Named(NamedTuple):
    """One person in a cell."""

    name: str
    address: str = ""
    affiliation: str = ""
    is_contact: bool = False
    """Whether an asterisk marks them."""


def is_address(text: str) -> bool:
    """Say whether the text is one e-mail address."""
    return bool(_ADDRESS.fullmatch(text[:300]))


def addresses_in(cell: str) -> list[str]:
    """Return the e-mail addresses in a cell, whatever stands between them."""
    pieces = re.split(r"[\s<>,;|()]+", cell.replace("mailto:", ""))
    return [address for piece in pieces if is_address(address := piece.rstrip(".*"))]


def people_in(cell: str, *, surname_first: bool = True) -> list[Named]:
    """Split a cell into the people whom it names.

    Semicolons, bars and lines separate them where there are any, and commas and `and` otherwise. `surname_first` says
    whether a lone `Doe, Sam` is one person.
    """
    text, asides = _without_brackets(cell[:_LONGEST_CELL])
    parts = [part for part in _LIST_MARK.split(text) if part.strip()]
    is_listed = bool(_LIST_MARK.search(text))
    people = []
    for part in (each for listed in parts for each in _AND.split(listed.strip())):
        pieces = [piece.strip() for piece in _COMMA.split(_without_footnote_commas(part)) if piece.strip()]
        for name, affiliation in _grouped(pieces, is_listed, surname_first):
            people += [_named(each, affiliation, asides) for each in _at_doubtful_and(name)]
    return [person for person in people if person.address or plain(person.name) not in _NOBODY]


def may_be_surname_first(cell: str) -> bool:
    """Say whether a cell such as `Doe, Sam` could be one person as well as two."""
    return "," in cell and len(people_in(cell)) == 1 and len(people_in(cell, surname_first=False)) == 2


def first_name_first(name: str) -> str:
    """Turn `Doe, Sam` into `Sam Doe`. Any other name comes back as it is."""
    if "," not in name:
        return name
    pieces = [piece.strip() for piece in _COMMA.split(name)]
    return f"{pieces[1]} {pieces[0]}".strip() if len(pieces) == 2 and not _ORGANISATION.search(name) else name


def name_key(name: str) -> str:
    """Return what two spellings of one name have in common."""
    return loose(first_name_first(name))


def are_alike(name: str, other: str) -> bool:
    """Say whether two names that come with one address are one person's: `Ada E.` and `Ada Example` are.

    People who share an address mostly share a surname too, so it is the first names that must agree.
    """
    ours, theirs = (
        [word for word in plain(first_name_first(each)).split("_") if len(word) == 1 or not is_honorific(word)]
        for each in (name, other)
    )
    if not ours or not theirs or set(ours) <= set(theirs) or set(theirs) <= set(ours):
        return True
    if [word for word in ours if word.isdigit()] != [word for word in theirs if word.isdigit()]:
        return False
    shorter, longer = sorted((ours[0], theirs[0]), key=len)
    is_shortened = longer.startswith(shorter) and ours[-1] == theirs[-1]
    return shorter == longer or is_shortened or fuzz.ratio(shorter, longer) >= _ALIKE


def looks_like_names(cell: str) -> bool:
    """Say whether a cell reads like the full names of one or more people."""
    people = people_in(cell[:500].rpartition(",")[0] if len(cell) > 500 else cell)
    return bool(people) and all(_looks_like_name(person.name) for person in people[:3])


def owner_of(address: str, names: list[str]) -> int | None:
    """Return the position of the one name that an address spells most of, if there is one."""
    mailbox = plain(address.partition("@")[0]).replace("_", "")
    shown = [sum(len(word) for word in plain(name).split("_") if len(word) > 2 and word in mailbox) for name in names]
    return shown.index(max(shown)) if any(shown) and shown.count(max(shown)) == 1 else None


def _looks_like_name(name: str) -> bool:
    words = [word for word in name.split() if word not in _PARTICLES]
    return (
        2 <= len(words) <= 4
        and not re.search(r"[\d:?!/]", name)
        and not _ORGANISATION.search(name)
        and all(word[0].isupper() and word.casefold() not in _NOT_IN_NAMES for word in words)
    )


def _without_brackets(cell: str) -> tuple[str, list[str]]:
    """Swap each outermost stretch in brackets for one character, and return the text and the stretches."""
    cell = _HIDDEN.sub("", cell)
    if cell.startswith("[") and cell.endswith("]"):
        # A list as Python or JSON prints it.
        cell = re.sub(r"""['"], *['"]""", ";", cell[1:-1]).strip("'\"")
    text, depth = "", 0
    asides: list[str] = []
    for piece in re.split(r"([()\[\]])", cell):
        opens, closes = piece in ("(", "["), piece in (")", "]")
        if opens and not depth:
            text += chr(_PRIVATE + len(asides))
            asides.append("")
        elif depth > closes:
            asides[-1] += piece
        elif not closes:
            text += piece
        depth = max(depth + opens - closes, 0)
    return text, asides


def _without_footnote_commas(part: str) -> str:
    return re.sub(r"(?<=\d),\d\b", "", part)


def _grouped(pieces: list[str], is_listed: bool, surname_first: bool) -> list[tuple[str, str]]:
    """Decide which of the pieces between commas are names, first names and affiliations."""
    bare = [_HIDDEN.sub("", piece).strip(" *") for piece in pieces]
    short = [len([word for word in piece.split() if word not in _PARTICLES]) <= 1 for piece in bare]
    if len(pieces) > 1 and any(map(_ORGANISATION.search, bare[1:])) and (is_listed or len(pieces) == 2):
        return [(pieces[0], ", ".join(bare[1:]))]
    if any("@" in piece for piece in bare) and len(pieces) == 2 and not is_listed:
        return [(piece, "") for piece in pieces]
    if len(pieces) == 2:
        given = short[1] or _INITIALS.fullmatch(bare[1].split()[-1])
        is_one = (is_listed or surname_first) and (short[0] or given)
    else:
        is_one = len(pieces) % 2 == 0 and all(short[::2]) and all(map(_INITIALS.fullmatch, bare[1::2]))
    if is_one:
        return [(f"{first} {last}", "") for last, first in zip(pieces[::2], pieces[1::2], strict=True)]
    return [(piece, "") for piece in pieces]


def _at_doubtful_and(name: str) -> list[str]:
    parts = _DOUBTFUL_AND.split(name)
    return parts if all(len(part.split()) > 1 for part in parts) else [name]


def _named(text: str, affiliation: str, asides: list[str]) -> Named:
    remarks = [asides[ord(mark) - _PRIVATE].strip() for mark in _HIDDEN.findall(text)]
    bare = _HIDDEN.sub(" ", text).strip()
    address = next(iter(addresses_in(" ".join([bare, *remarks]))), "")
    name = re.sub(r"<[^<>]*>", " ", bare).replace(address, "")
    # Pronouns and footnote numbers stand in brackets too.
    places = [remark for remark in remarks if not re.fullmatch(r"[\d, ]*|\w+/\w+|.*@.*", remark)]
    name = " ".join(_FOOTNOTE.sub("", name.strip()).split())
    # A single word such as `speaker1` is a name only with its number.
    name = _FOOTNOTE_NUMBER.sub("", name) if " " in name else name
    return Named(name, address, affiliation or next(iter(places), ""), "*" in bare)
