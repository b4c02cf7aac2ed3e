"""Sets the booklet as a PDF with Typst, and finds the characters that it could not print.

Typst carries a font for Latin, Greek, Cyrillic and Hebrew. For any other character it takes a font of the operating
system, and it embeds what it uses.
"""

import subprocess
import sys
import unicodedata
from pathlib import Path
from typing import Any, Literal

import msgspec

from conference.formats.booklet.contents import booklet_of
from conference.formats.problems import refusal
from scheduling.programme import Programme

MEDIA_TYPE = "application/pdf"
_LAYOUT = Path(__file__).with_name("booklet.typ")
_TYPESETTER = Path(__file__).with_name("typesetter.py")
_MOST_SECONDS = 120
_PROBE = b"""#set page(width: auto, height: auto, margin: 0pt)
#json(bytes(sys.inputs.characters)).map(text).join(pagebreak())"""
"""A document with one character on each page."""
_IN_NO_FONT = "\U000efffd"
"""An unassigned code point, which comes out as the box that stands for any missing character."""
_LAST_SURE = "\u017f"
"""The end of Latin Extended-A, all of which Typst's own font has."""


def booklet_pdf(programme: Programme) -> bytes:
    """Return the booklet of the programme's timetable as a PDF. Raises FormatError if it has no public talk."""
    return _compile(_LAYOUT.read_bytes(), "pdf", booklet=booklet_of(programme))


def missing_characters(programme: Programme) -> str:
    """Return the characters of the booklet that no font on this machine has, in the order of Unicode.

    Typst itself is asked: a character is missing if it is drawn exactly as one that does not exist.
    """
    if not any(programme.talk[placement.talk].public for placement in programme.timetable):
        return ""
    used = set(msgspec.json.encode(booklet_of(programme)).decode())
    doubtful = sorted(each for each in used if each > _LAST_SURE and _is_visible(each) and each not in "–—‘’“”…")
    if not doubtful:
        return ""
    box, *pages = _compile(_PROBE, "svg", characters=[_IN_NO_FONT, *doubtful])
    return "".join(character for character, page in zip(doubtful, pages, strict=True) if page == box)


def _is_visible(character: str) -> bool:
    """Return whether a character needs a glyph of its own, as spaces, joiners and variation selectors do not."""
    category = unicodedata.category(character)
    return category != "Cf" and category[0] != "Z" and "VARIATION SELECTOR" not in unicodedata.name(character, "")


def _compile(source: bytes, output: Literal["pdf", "svg"], **inputs: object) -> Any:
    """Compile a Typst document, to which each of the `inputs` is passed as JSON. SVG comes as a list of pages."""
    encoded = {name: msgspec.json.encode(value).decode() for name, value in inputs.items()}
    job = msgspec.msgpack.encode([source, output, encoded])
    try:
        done = subprocess.run([sys.executable, _TYPESETTER], input=job, stdout=subprocess.PIPE, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise refusal("The PDF takes too long to make. The Word file is quicker.") from None
    if done.returncode:
        raise refusal("The PDF could not be made; the server's log says why. The Word file may still work.")
    return msgspec.msgpack.decode(done.stdout)
