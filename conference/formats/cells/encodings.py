"""Decoding a file's bytes, with a guess at the encoding where it is not Unicode."""

import codecs
import re
import unicodedata

import charset_normalizer

from conference.formats.problems import Problem, quoted, refusal

CODE_PAGES = {
    "cp1252": "Western European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp1250": "Central European (Windows)",
    "cp850": "Western European (DOS)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp1257": "Baltic (Windows)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean",
}
_LATIN = list(CODE_PAGES)[:4]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_USUAL_SIGNS = "–—‘’“”„…€£°«»\xa0"
_RARE_LETTERS = "ÐðÞþŸÿƒªºµˆˇıﬁﬂ"


def decode(data: bytes, file: str, encoding: str = "") -> tuple[str, tuple[Problem, ...]]:
    """Return the text and any warning.

    UTF-8, UTF-16 and UTF-32 are detected. Anything else is read in `encoding`, or in a guessed code page that the
    warning names.
    """
    if marked := _marked(data):
        return _strictly(data, marked, file), ()
    try:
        return data.decode(), ()
    except UnicodeDecodeError as error:
        first = error.start
    if encoding:
        return _strictly(data, encoding, file), ()
    row = data.count(b"\n", 0, first) + 1
    lenient = data.decode(errors="replace")
    if 2 * lenient.count("\ufffd") <= len(lenient) - len(lenient.encode("ascii", "ignore")) - lenient.count("\ufffd"):
        message = "It is UTF-8 except for a stray byte here. Type that cell again, or choose an encoding."
        raise refusal(message, file, row, "encoding")
    guess = _guess(data)
    if not guess:
        raise refusal("Its encoding is unknown. Choose one, or save it as CSV UTF-8.", file, option="encoding")
    text = _strictly(data, guess, file)
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    message = (
        f"It is not UTF-8, so it was read as {CODE_PAGES[guess]}, {guess}, which gives "
        f"{quoted(word[0] if word else '')}. If that looks wrong, choose another encoding, or save it as CSV UTF-8."
    )
    return text, (Problem(message, file, row, option="encoding"),)


def _marked(data: bytes) -> str:
    """Return the Unicode encoding that a byte order mark or a pattern of NULs shows, or an empty string."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(1, len(head) // 4) and min(even, odd) <= len(head) // 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _strictly(data: bytes, encoding: str, file: str) -> str:
    try:
        return data.decode(encoding).encode().decode()
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        raise refusal(f"This is not valid {encoding} text. Save it as CSV UTF-8.", file, row, "encoding") from None
    except (LookupError, ValueError):
        raise refusal(f"{quoted(encoding)} is not an encoding that can be read.", file, option="encoding") from None


def _guess(data: bytes) -> str:
    sample = b"\n".join([line for line in data[:2_000_000].splitlines() if not line.isascii()][:300])[:50_000] or data
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    odd = {page: _oddities(sample.decode(page)) for page in _LATIN if "\ufffd" not in data.decode(page, "replace")}
    latin = min(odd, key=odd.__getitem__, default="")
    # Statistics tell other scripts apart, but not Latin code pages in a list of names with a few accents.
    if not latin or sum(runs) > 2 * len(runs) or odd[latin] > max(4, sum(runs) / 2):
        best = charset_normalizer.from_bytes(sample, cp_isolation=[*CODE_PAGES]).best()
        return best.encoding if best and best.encoding in CODE_PAGES else latin
    return latin


def _oddities(text: str) -> int:
    """Count the characters that are unlikely where they stand. The right code page gives the fewest."""
    count = 0
    for match in re.finditer(r"[^\x00-\x7f]", text):
        letter, before, after = match[0], text[match.start() - 1 : match.start()], text[match.end() : match.end() + 1]
        if letter in _RARE_LETTERS:
            count += 2
        elif letter.isalpha():
            count += 2 * (letter.isupper() and before.islower()) + (not before.isalpha() and not after.isalpha())
            count += letter.islower() and not before.isalpha() and after.islower() and letter not in "éü"
        elif letter in _USUAL_SIGNS:
            count += 2 * (before.isalpha() and after.isalpha() and letter not in "’–—\xa0")
        else:
            count += 2 + unicodedata.category(letter).startswith("C")
    return count
