"""Settles which talk each of a form's options is, and asks where it cannot be sure."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise

from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.identities import Catalogue
from conference.formats.spreadsheets.layout import Layout
from conference.formats.spreadsheets.talk_types import usual_length
from conference.formats.spreadsheets.titles import Titles, spelling
from conference.formats.spreadsheets.untidy import is_blank
from conference.formats.values import integer

_MOST_QUESTIONS = 200
_MOST_NEW = 5_000


class FormOptions:
    """The options of one form, each with the talk that it stands for."""

    def __init__(self, layout: Layout, draft: Draft) -> None:
        self._layout, self._draft = layout, draft
        self.titles = Titles(draft.whole.talks)
        self._catalogue = Catalogue(draft.whole.talks)
        self._settled: dict[tuple[str, ...], str] = {}
        self._by_text: dict[str, str] = {}
        self.created: list[Record] = []
        self.left_out: list[str] = []

    def talk(self, text: str, row: int, column: str) -> str:
        """Return the id of an option's talk, or an empty string if the option is left out."""
        if text not in self._by_text and (number := _number(text)) != text and not self.titles.exact(text):
            self._by_text[text] = self.talk(number, row, column)
        if text not in self._by_text:
            key = spelling(text)
            if len(exact := self.titles.exact(text)) == 1:
                self._by_text[text] = exact[0]
            elif is_blank(text) or text == "0":
                self._by_text[text] = ""
            elif key in self._settled:
                self._by_text[text] = self._settled[key]
            else:
                self._by_text[text] = self._settled[key] = self._settle(" ".join(text.split()), row, column)
        return self._by_text[text]

    def split(self, cells: Iterable[str]) -> dict[str, list[str]]:
        """Return the options in each cell of a column."""
        counts = Counter(filter(None, cells))
        pieces = {cell: self.titles.pieces(cell) for cell in counts}
        separator = "[;\n]" if 10 * sum(bool(re.search("[;\n]", cell)) for cell in counts) > len(counts) else ",(?= )"
        rests = Counter(piece.text for cell in counts.elements() for piece in pieces[cell] if not piece.talks)
        cuts = {rest: [part.strip() for part in re.split(separator, rest) if part.strip()] for rest in rests}
        if separator.startswith(","):
            cuts = self._rejoined(cuts, rests)
        return {
            cell: [text for piece in found for text in ([piece.text] if piece.talks else cuts[piece.text])]
            for cell, found in pieces.items()
        }

    def _rejoined(self, cuts: dict[str, list[str]], counts: Counter[str]) -> dict[str, list[str]]:
        """Undo the cut at each comma whose two sides are nearly a title together, or never come apart."""
        alone = Counter(part for rest in counts.elements() for part in cuts[rest])
        together = Counter(pair for rest in counts.elements() for pair in pairwise(cuts[rest]))
        within = set()
        for number, ((one, other), count) in enumerate(together.items()):
            continues = (other[0].islower() and not one[0].islower()) or one.count("(") > one.count(")")
            inseparable = count == alone[one] == alone[other] and (continues or count >= 5)
            near = self.titles.near(f"{one}, {other}", 1) if number < _MOST_NEW else []
            if inseparable or (near and self._spans_comma(near[0], one, other)):
                within.add((one, other))
        joined: dict[str, list[str]] = {}
        for rest, parts in cuts.items():
            joined[rest] = parts[:1]
            for pair in pairwise(parts):
                joined[rest].append(f"{joined[rest].pop()}, {pair[1]}" if pair in within else pair[1])
        return joined

    def _spans_comma(self, talk: str, one: str, other: str) -> bool:
        title = self.titles.labels[talk]
        return "," in title and len(one) + len(other) < 1.2 * len(title)

    def _settle(self, text: str, row: int, column: str) -> str:
        ask, asking = self._draft.interview.ask, len(self._settled) < _MOST_QUESTIONS
        if near := list(self.titles.exact(text)) or (self.titles.near(text) if len(self._settled) < _MOST_NEW else []):
            if not asking:
                return self._leave_out(text, row, column, "There are too many doubtful titles to ask about each")
            options = [(f"talk:{talk}", f"{self.titles.labels[talk]} ({talk})") for talk in near[:20]]
            options += [("new", "None of these: create it"), ("skip", "None of these: leave it out")]
            answer = ask(f"title:{', '.join(spelling(text))}", f"Which talk is {quoted(text)}?", options[0][0], options)
            if answer.startswith("talk:"):
                return answer.removeprefix("talk:")
            fate = self._usual_kind if answer == "new" else "skip"
        else:
            options = [
                ("workshop", "Create them as workshops"),
                ("talk", "Create them as talks"),
                ("skip", "Leave them out"),
            ]
            question = (
                f"Some options, such as {quoted(text)}, are no talk of this conference. What should become of them?"
            )
            fate = ask("unknown", question, "skip" if self.titles.labels else self._usual_kind, options)
        if fate == "skip":
            return self._leave_out(text, row, column, "There is no such talk")
        text = text if text.endswith("..") else text.removesuffix(".") or text
        talk = self._catalogue.identify("", text)
        self.created.append((row, {"talk": talk, "title": text, "kind": fate, "minutes": usual_length(self._draft)}))
        return talk

    @property
    def _usual_kind(self) -> str:
        return "workshop" if self._layout.holds == "rankings" else "talk"

    def _leave_out(self, text: str, row: int, column: str, reason: str) -> str:
        self.left_out.append(text)
        message = f"{reason}, so {quoted(text)} is left out, here and wherever else it comes."
        self._draft.warnings.add(self._layout.problem(message, row, column))
        return ""


def _number(text: str) -> str:
    """Return a workshop's number in plain figures, however a spreadsheet spelt it. Other text stays as it is."""
    with suppress(ValueError):
        return text if text.isascii() and text.isdecimal() else str(integer(text))
    return text
