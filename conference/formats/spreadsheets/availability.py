"""A poll of when people are free, such as Doodle's or Framadate's, as the times at which each is unavailable."""

import re
from datetime import datetime, time, timedelta

from conference.formats import dates
from conference.formats.folder.kinds import UNAVAILABLE
from conference.formats.problems import quoted
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.dating import Dating
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout
from conference.formats.spreadsheets.people import Roll
from conference.formats.spreadsheets.vocabulary import grid_row, is_refusal
from conference.formats.values import loose
from scheduling.programme import Span

_USUAL_LENGTH = timedelta(hours=1)
_LONGEST = timedelta(hours=4)
"""An option without an end lasts until the next one, unless that is further off."""
_MOST_WORDS = 12


def read_availability(layout: Layout, draft: Draft) -> None:
    """Read a poll. What it says about its times replaces what is stored about them, and other absences stay."""
    spans = _spans(layout, draft)
    roll = Roll(layout, draft, repeats=True)
    answers = {row.cells[at] for row in layout for at in spans}
    is_free = _meanings(answers, layout, draft)
    for row, person in zip(layout, roll.identify(layout.rows), strict=True):
        if person:
            stored = draft.whole.person[person].unavailable if person in draft.whole.person else ()
            away = [each for each in stored if each not in spans.values()]
            away += [span for at, span in spans.items() if not is_free[row.cells[at]]]
            roll.describe(person, {"unavailable": str(UNAVAILABLE.write(tuple(away)))}, clearing=True)
    draft.read({"people": roll.grid()})


def _meanings(answers: set[str], layout: Layout, draft: Draft) -> dict[str, bool]:
    """Say for each answer whether it means free. An empty cell means busy, unless the poll has a word for that."""
    words = sorted(filter(None, answers))
    options = [("free", "They are free"), ("busy", "They are not")]
    meanings = {}
    for word in words:
        proposal = "busy" if is_refusal(word) else "free"
        if len(words) <= _MOST_WORDS:
            text = f"In {layout.grid.file}, what does the answer {quoted(word)} mean?"
            proposal = draft.interview.ask(f"free:{loose(word)}", text, proposal, options, needed=loose(word) == "x")
        meanings[word] = proposal == "free"
    return meanings | {"": not all(meanings.values())}


def _spans(layout: Layout, draft: Draft) -> dict[int, Span]:
    """Return the time that each column asks about. One that names only a day is about all of it."""
    headers = {at: layout.grid.header[at] for at in layout.positions("time_mark")}
    texts = {at: grid_row(text) if text.endswith("]") else text for at, text in headers.items()}
    whens = {at: None if clocks.is_day(text) else clocks.times_in(text) for at, text in texts.items()}
    days = {at: when.rest if when else texts[at] for at, when in whens.items()}
    days = {at: day if clocks.day_in(day) else re.sub(r"\[.*", "", headers[at]) for at, day in days.items()}
    dating = Dating(days.values(), layout.grid.file, draft)
    starts = {}
    for at, when in whens.items():
        try:
            if not when and not clocks.day_in(days[at]):
                raise ValueError(f"{quoted(headers[at])} names no time or day.")
            day = dating.date_of(days[at] if clocks.day_in(days[at]) else "")
        except ValueError as error:
            draft.problems.add(layout.problem(str(error), layout.grid.header_row, headers[at], dates.settled_by(error)))
            return {}
        starts[at] = datetime.combine(day, when.start if when else time())
    spans = {}
    for at, start in starts.items():
        if (when := whens[at]) is None:
            end = start + timedelta(days=1)
        elif when.end and when.end > when.start:
            end = datetime.combine(start.date(), when.end)
        else:
            end = min(
                (each for each in starts.values() if start < each <= start + _LONGEST), default=start + _USUAL_LENGTH
            )
        spans[at] = Span(start, end)
    return spans
