"""Words that mean something in a cell or a header: ordinals, totals, titles of people and names of breaks."""

import re
import unicodedata
from contextlib import suppress

from conference.formats.values import heading, yes_no

_HONORIFICS = {"", "mr", "ms", "mrs", "miss", "mx", "dr", "prof", "professor", "herr", "frau", "m", "mme"}
_TOTALS = {"total", "totals", "grand_total", "sum", "count", "summe", "gesamt", "anzahl", "totaal", "totale", "somme"}
_HOURS = {"h", "hrs", "hours", "stunden", "std", "uren", "heures", "horas", "ore"}
_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth",
    "erste zweite dritte vierte funfte",
    "erst zweit dritt viert funft",
    "erster zweiter dritter vierter funfter",
    "eerste tweede derde vierde vijfde",
    "premier deuxieme troisieme quatrieme cinquieme",
    "primera segunda tercera cuarta quinta",
    "primeira segunda terceira quarta quinta",
    "prima seconda terza quarta quinta",
    "forste andre tredje fjerde femte",
)
_ORDINAL = {word: n for words in _ORDINALS for n, word in enumerate(words.split(), 1)}
_CHOICE = (
    "(?:choice|preference|pref|priority|prio|prioritat|pick|rank|wish|voorkeur|keuze|wahl|wunsch|choix|voeu|vœu|opcion"
    "|eleccion|preferencia|opcao|escolha|scelta|preferenza|valg|wybor)"
)
_NUMBER = rf"(\d{{1,2}}|{'|'.join(_ORDINAL)})"
_NTH = (
    re.compile(rf"(?:^|_){_NUMBER}_?(?:st|nd|rd|th|e|er|eme|de|ste|a|o)?_?(?:[a-z]+_)??{_CHOICE}(?:_|$)"),
    re.compile(rf"{_CHOICE}_?(?:no_|nr_)?{_NUMBER}(?!_?\d)(?:_|$)"),
    re.compile(rf"^(\d{{1,2}}(?=st|nd|rd|th)|{'|'.join(_ORDINAL)})(?:st|nd|rd|th)?$"),
)
_REFUSAL = re.compile(
    r"(?:^|_)(?:no|not|never|skip|none|cannot|can_t|don_t|won_t|unavailable|busy|nicht|kein|nie|niet|geen|pas|jamais"
    r"|nunca|nao|non)(?:_|$)"
)
_BREAK_WORD = re.compile(
    r"break|breakfast|coffee|tea|lunch|dinner|registration|checkin|refreshments?|\w*pause|\w*pauze|\w*essen|kaffee"
    r"|koffie|cafe|caffe|dejeuner|repas|pausa|descanso|receso|almuerzo|comida|almoco|intervalo|pranzo|lunsj|przerwa"
    r"|obiad|registrierung|registro|credenciamento|accueil"
)
_BESIDE_BREAK = re.compile(
    r"\d+|and|und|et|y|e|en|de|para|the|morning|afternoon|evening|short|long|mini|light|buffet|conference|time|min"
    r"|mins|minutes?|networking|welcome|snacks?|opens?|on|your|own|provided|with|posters?|exhibition|comfort|desk"
)


def plain(text: str) -> str:
    """Normalise text as `heading` does, and drop its accents."""
    found = heading(text)
    if found.isascii():
        return found
    return "".join(letter for letter in unicodedata.normalize("NFKD", found) if not unicodedata.combining(letter))


def is_total(text: str) -> bool:
    """Say whether the cell labels a row or column of totals."""
    return plain(text[:30]) in _TOTALS


def is_honorific(text: str) -> bool:
    """Say whether the cell holds only forms of address, such as `Prof. Dr.`."""
    return all(part in _HONORIFICS for part in plain(text[:30]).split("_"))


def is_refusal(cell: str) -> bool:
    """Say whether an answer is no, in any of its spellings, or a phrase such as `Not for me`. An empty one is."""
    with suppress(ValueError):
        return not yes_no(cell)
    return bool(_REFUSAL.search(plain(cell[:100])))


def is_break(title: str) -> bool:
    """Say whether a title names a pause or a meal: `Coffee break (foyer)` does, and `Coffee chemistry` does not."""
    words = [word for word in plain(re.sub(r"\(.*", "", title[:80])).split("_") if not _BESIDE_BREAK.fullmatch(word)]
    return bool(words) and all(map(_BREAK_WORD.fullmatch, words))


def nth_choice(text: str) -> int | None:
    """Return the place that a header or cell names: 2 for `2nd choice`, `Voorkeur 2`, `Zweitwunsch` and `Second`."""
    bare = plain(text[:300])
    match = next(filter(None, (pattern.search(bare) for pattern in _NTH)), None)
    return (_ORDINAL.get(match[1]) or int(match[1]) or None) if match else None


def grid_row(header: str) -> str:
    """Return the `Row` of Google's `Question [Row]` and of pretix's `Question – Row`, or an empty string."""
    if header.endswith("]") and "[" in header:
        depth = 0
        for position in reversed(range(len(header))):
            depth += {"]": 1, "[": -1}.get(header[position], 0)
            if not depth:
                return header[position + 1 : -1].strip()
    return header.partition(" – ")[2].strip()


def names_hours(header: str) -> bool:
    """Say whether a header gives its lengths in hours, as `Hours` and `Duration (h)` do."""
    words = set(plain(header[:100]).split("_"))
    return not words.isdisjoint(_HOURS) and not any(word.startswith("min") for word in words)
