"""Lenient access to the values of other tools' documents, where anything may be absent or of another type."""

import html
import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any
from urllib.parse import urljoin

from conference.formats import dates
from conference.formats.documents import without_controls
from conference.formats.folder.kinds import checked_link
from conference.formats.limits import MAX_ID
from conference.formats.values import trimmed

_MARKUP = re.compile(r"</(?:p|a|b|i|em|strong|li|div|span|h\d)>|<br ?/?>", re.IGNORECASE)
_BLOCK_END = re.compile(r"</(?:p|div|h\d|ul|ol)>", re.IGNORECASE)
_LINE_END = re.compile(r"<br ?/?>|</li>\s*", re.IGNORECASE)
_TAG = re.compile(r"</?[a-zA-Z][^<>]{0,2000}>")


def mapping(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def sequence(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def records(value: Any) -> list[dict[str, Any]]:
    return [item for item in sequence(value) if isinstance(item, dict)]


def text(value: Any) -> str:
    """Return a string or number as text, or the English (or else the first) of a set of translations."""
    if isinstance(value, dict):
        return text(value.get("en") or next(filter(None, value.values()), ""))
    return trimmed(without_controls(str(value))) if isinstance(value, str | int | float) else ""


def line(value: Any) -> str:
    """Return the value as text on one line."""
    return " ".join(text(value).split())


def prose(value: Any) -> str:
    """Return the value as text, without the HTML that abstracts often come in."""
    found = text(value).replace("\r\n", "\n").replace("\r", "\n")
    if _MARKUP.search(found):
        found = html.unescape(_TAG.sub("", _LINE_END.sub("\n", _BLOCK_END.sub("\n\n", found))))
        found = re.sub(r"\n{3,}", "\n\n", trimmed(without_controls(found)))
    return found


def link(value: Any, base: str = "") -> str:
    """Return the value as a web address, completed from `base`, or "" if it is none."""
    try:
        return checked_link(urljoin(base, line(value))) if line(value) else ""
    except ValueError:
        return ""


def links(values: Iterable[Any]) -> tuple[str, ...]:
    """Return those of the values that are web addresses, each once."""
    return tuple(dict.fromkeys(filter(None, map(link, values))))


def tag(name: str, value: Any) -> str:
    """Return a tag such as `language=en`, or "" if there is no value."""
    return f"{name}={line(value)}"[:MAX_ID].strip() if line(value) else ""


def stamp(value: Any) -> datetime | None:
    try:
        return dates.stamp(text(value)) if text(value) else None
    except ValueError:
        return None


def minutes_between(start: datetime | None, end: datetime | None) -> int | None:
    """Return the elapsed minutes, which differ from the clock's across a clock change."""
    if not start or not end:
        return None
    elapsed = end.replace(tzinfo=None) - start.replace(tzinfo=None)
    after, before = end.utcoffset(), start.utcoffset()
    if after is not None and before is not None:
        elapsed -= after - before
    return round(elapsed.total_seconds() / 60)
