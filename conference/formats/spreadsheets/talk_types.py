"""What the organiser's word for a talk's format, such as `Keynote` or `Accept (Poster)`, says about it."""

import re
from statistics import mode

from conference.formats.problems import Problem, quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import loose, minutes
from scheduling.programme import Kind

_KINDS: dict[Kind, re.Pattern[str]] = {
    "workshop": re.compile(r"workshop|atelier|taller|oficina|laboratorio|verksted|warsztat"),
    "poster": re.compile(r"poster|plakat|affiche"),
    "plenary": re.compile(r"key_?note|plenar|plenum|pleniere|plenair|hauptvortrag|magistral"),
}
_FORMAT = re.compile(
    r"talk|paper|oral|panel|tutorial|demo|lightning|spotlight|long|short|full|regular|invited|lecture|session|break"
    r"|presentation|conference|pause|social|vortrag|lezing|charla|ponencia|palestra|\d_?min"
)
_USUAL_MINUTES = {"lightning": 5, "spotlight": 5, "short": 15, "keynote": 60, "plenary": 60, "workshop": 90}
_DEFAULT_MINUTES = 30
_KIND_LABELS = (
    ("talk", "Talks"),
    ("plenary", "Plenaries: nothing else meets meanwhile"),
    ("workshop", "Workshops, whose seats are given out"),
    ("poster", "Posters, which share a room"),
)
_MOST_TYPES = 20
"""With more, a question for each would be a chore, and the column is probably something else."""


def is_format(text: str) -> bool:
    """Say whether the text names a format of talk, rather than a topic."""
    return kind_of(text) != "talk" or bool(_FORMAT.search(plain(text[:100])))


def kind_of(text: str) -> Kind:
    """Return the kind of talk that a type proposes."""
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(plain(text[:100]))), "talk")


def type_in_decision(decision: str) -> str:
    """Return the `Poster` of a decision such as `Accept (Poster)`, or an empty string."""
    rest = re.sub(r"(?i)^(?:accept|approv|confirm)\w*[ _:-]*(?:as(?: an?)? |for )?", "", decision).strip("() ")
    return rest if is_format(rest) else ""


class TalkTypes:
    """The kinds and lengths of the types in one list of talks. Each is asked about once."""

    def __init__(self, types: list[str], draft: Draft) -> None:
        self._draft = draft
        self._asks = len({loose(each) for each in types}) <= _MOST_TYPES
        self.lengths: dict[str, str] = {}
        """The lengths that were settled here, by type."""

    def kind(self, talk_type: str) -> str:
        """Return the kind of the talks of this type. The organiser may overrule any but a plain talk."""
        proposal = kind_of(talk_type)
        if proposal == "talk" or not self._asks:
            return proposal
        text = f"What are the talks of the type {quoted(talk_type)}?"
        return self._draft.interview.ask(f"kind:{loose(talk_type)}", text, proposal, _KIND_LABELS, needed=False)

    def length(self, talk_type: str) -> str:
        """Return the minutes of a talk that gives none: its type's if that is known, or else the organiser's answer."""
        if stored := next((each for each in self._draft.whole.types if loose(each.id) == loose(talk_type)), None):
            return str(stored.minutes)
        if not talk_type or not self._asks:
            return usual_length(self._draft)
        talk_type = next((each for each in self.lengths if loose(each) == loose(talk_type)), talk_type)
        if talk_type not in self.lengths:
            stated = _stated_length(talk_type)
            usual = next((n for word, n in _USUAL_MINUTES.items() if word in plain(talk_type)), _DEFAULT_MINUTES)
            text = f"How many minutes does a {quoted(talk_type)} last?"
            key = f"minutes:{loose(talk_type)}"
            # Whoever gives one length for all talks, as programs do, is not asked about each type.
            general = self._draft.interview.answers.get("minutes", "")
            proposal = stated or general or str(usual)
            answer = self._draft.interview.ask(key, text, proposal, needed=not (stated or general))
            self.lengths[talk_type] = _checked(answer, key, self._draft)
        return self.lengths[talk_type]


def usual_length(draft: Draft) -> str:
    """Ask how long the talks are that have neither a length nor a type, and propose the commonest length so far."""
    text = "How many minutes do the talks last whose length is not given?"
    usual = mode([talk.minutes[0] for talk in draft.whole.talks if talk.minutes] or [_DEFAULT_MINUTES])
    return _checked(draft.interview.ask("minutes", text, str(usual)), "minutes", draft)


def length_of_words(words: str, proposal: int, draft: Draft) -> str:
    """Ask how many minutes a length such as `Half day` is."""
    key = f"length:{loose(words)}"
    return _checked(draft.interview.ask(key, f"How many minutes is {quoted(words)}?", str(proposal)), key, draft)


def _stated_length(talk_type: str) -> str:
    """Return the minutes in a type such as `Talk (25 min)` or `3 hour workshop`, or an empty string."""
    match = re.search(r"(\d{1,3}(?:\.\d)?)[ -]?(min|h\b|hours?|hrs?|['′])", talk_type.casefold())
    return str(round(float(match[1]) * (60 if match[2][0] == "h" else 1))) if match else ""


def _checked(answer: str, key: str, draft: Draft) -> str:
    try:
        return str(minutes(answer))
    except ValueError as error:
        if not draft.problems:
            draft.problems.add(Problem(str(error), option=key))
        return str(_DEFAULT_MINUTES)
