"""Parsers for numbers, lengths, ids and yes or no, as people spell them. Each raises ValueError with a sentence."""

import re
import unicodedata
from collections.abc import Iterable

from conference.formats.limits import MAX_INTEGER, MAX_MINUTES
from conference.formats.problems import quoted
from scheduling.programme import Kind

_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "on", "✓", "✔", "✅", "☑", "ja", "j", "oui", "si", "sí", "sì", "sim"}
_YES |= {"wahr", "waar", "vrai", "verdadero", "vero", "tak", "да", "checked"}
_NO = {"no", "n", "false", "f", "0", "0.0", "", "-", "–", "off", "✗", "✘", "☐", "nein", "nee", "nej", "nei", "non"}
_NO |= {"não", "falsch", "onwaar", "faux", "falso", "nie", "нет", "unchecked"}
_KINDS: tuple[Kind, ...] = ("workshop", "poster", "plenary")

_BLANK = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\ufeff\u200b\u200e\u200f\u2060"
_WHOLE = re.compile(r"([+-]?\d{1,18})(?:[.,](?:0{1,2}|0{4,}))?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,.' ’])\d{3}(?:\1\d{3}){0,5}(?:(?!\1)[.,]0+)?")
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?e\+?\d{1,2}", re.IGNORECASE)
_FLOATED = re.compile(r"(\d+)\.0+")
_DECIMAL = re.compile(r"\d+\.\d*[1-9]\d*")
_CLOCK = re.compile(r"(\d{1,3}):([0-5]\d)(?::00)?(?: ?h)?")
_UNITS = re.compile(
    r"(?:p?(?P<days>\d{1,3}) ?(?:d|days?)[ ,]*)?(?:p?t)?"
    r"(?:(?P<hours>\d{1,4}(?:[.,]\d{1,4})?) ?(?:h|hrs?|hours?|std|stunden?|uur|heures?|horas?)\.?[ ,]*(?:and )?)?"
    r"(?:(?P<minutes>\d{1,9})(?:[.,]0{1,2})?[ -]?(?:m|mn|mins?|minutes?|minuten|minutos?|minuti|['′’])?\.?)?(?:0s)?"
)


def trimmed(text: str) -> str:
    """Strip spaces and invisible marks from the ends, make no-break spaces plain, and compose accents."""
    return unicodedata.normalize("NFC", text.strip(_BLANK).replace("\xa0", " "))


def squeezed(text: str) -> str:
    """Reduce each run of white space to one space, and compatibility characters to their plain forms."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


def heading(text: str) -> str:
    """Normalise a column header: `Slot Minutes ` and `slot-minutes` both give `slot_minutes`."""
    return re.sub(r"[\W_]+", "_", squeezed(text).casefold()).strip("_")


def loose(text: str) -> str:
    """Normalise an id for matching, without its letter case, stray spaces or Excel's `.0`."""
    return identifier(squeezed(text).casefold())


def identifier(text: str) -> str:
    """Remove the `.0` that a spreadsheet adds to a numeric id."""
    return match[1] if (match := _FLOATED.fullmatch(text)) else text


def are_numbered(ids: Iterable[str]) -> bool:
    """Say whether ids run 1.0, 1.1, 1.2, so that a `.0` among them is meant."""
    return any(map(_DECIMAL.fullmatch, ids))


def integer(text: str, least: int = 0, most: int = MAX_INTEGER) -> int:
    plain = squeezed(text).replace("−", "-")
    if match := _WHOLE.fullmatch(plain):
        number = int(match[1])
    elif match := _GROUPED.fullmatch(plain):
        if match[1] == "." and plain.count(".") == 1 and "," not in plain:
            raise ValueError(f"{quoted(text)} could be a decimal or thousands. Write a whole number without the point.")
        number = int(re.split("[.,]", plain.replace(match[1], ""))[0])
    elif _EXPONENT.fullmatch(plain) and (value := float(plain.replace(",", "."))).is_integer():
        number = int(value)
    else:
        raise ValueError(f"{quoted(text)} is not a whole number.")
    if not least <= number <= most:
        raise ValueError(f"{quoted(text)} is out of range: it must be from {least:,} to {most:,}.")
    return number


def yes_no(text: str) -> bool:
    word = squeezed(text).casefold().rstrip("\ufe0f")
    if word in _YES or word in _NO:
        return word in _YES
    raise ValueError(f"{quoted(text)} is neither yes nor no.")


def minutes(text: str, least: int = 1, most: int = MAX_MINUTES) -> int:
    """Parse a length in minutes: `45`, `45 min`, `00:45`, `0:45:00`, `1h 30m`, `1.5 hours` or `PT45M`."""
    plain = squeezed(text).casefold()
    if match := _CLOCK.fullmatch(plain):
        if int(match[1]) >= 10 and match[2] == "00":
            raise ValueError(f"{quoted(text)} could be hours or minutes. Write {match[1]} min or {match[1]} h.")
        length = 60.0 * int(match[1]) + int(match[2])
    elif _EXPONENT.fullmatch(plain):
        length = integer(plain)
    elif (match := _UNITS.fullmatch(plain)) and any(match.groups()):
        days, hours, rest = (float((part or "0").replace(",", ".")) for part in match.groups())
        length = 1440 * days + 60 * hours + rest
    else:
        raise ValueError(f"{quoted(text)} is not a length. Write whole minutes, such as 45, 45 min, 00:45 or 1h 30m.")
    if not least <= round(length) <= most:
        raise ValueError(f"{quoted(text)} is out of range: a length is from {least} to {most:,} minutes.")
    return round(length)


def talk_kind(text: str) -> Kind:
    """Return the kind of talk for another tool's type of session, such as `Workshop (3 hours)`."""
    return next((kind for kind in _KINDS if kind in text.casefold()), "talk")


def items(text: str) -> list[str]:
    r"""Split a cell into a list at its semicolons. An item spells its own semicolon `\;` and its backslash `\\`."""
    if "\\" in text:
        parts = [re.sub(r"\\([;\\])", r"\1", part) for part in re.findall(r"(?:\\[;\\]|[^;])+", text)]
    else:
        parts = text.split(";")
    return [item for part in parts if (item := part.strip())]


def joined(parts: Iterable[str]) -> str:
    """Join items into one cell, which `items` splits again."""
    return ";".join(part.replace("\\", "\\\\").replace(";", "\\;") for part in parts)
