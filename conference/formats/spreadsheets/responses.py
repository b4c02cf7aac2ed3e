"""Wishes and rankings from a list, a matrix or a form's responses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC
from typing import NamedTuple

from conference.formats import dates
from conference.formats.cells.grids import Grid
from conference.formats.folder.kinds import read_rank
from conference.formats.problems import quoted
from conference.formats.reading import day_first_in
from conference.formats.spreadsheets.doubts import doubt
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.form_options import FormOptions
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.marks import Marks
from conference.formats.spreadsheets.names import is_address
from conference.formats.spreadsheets.people import Roll
from conference.formats.spreadsheets.states import kept_rows
from conference.formats.spreadsheets.untidy import report_faults
from conference.formats.spreadsheets.vocabulary import grid_row, nth_choice
from conference.formats.values import integer
from scheduling.common.grouping import grouped
from scheduling.common.ranks import spelt_rank
from scheduling.programme import NEVER


class _Answer(NamedTuple):
    """One wish or ranking."""

    row: int
    person: str
    talk: str
    value: int
    """Its weight or rank."""
    run: str = ""


def read_responses(layout: Layout, draft: Draft) -> None:
    """Read a sheet of wishes or rankings, with the people who answered and any talks that are to be created."""
    options, roll = FormOptions(layout, draft), Roll(layout, draft, repeats="talk" in layout)
    rows = kept_rows(layout.rows, layout, draft)
    reader = _Reader(layout, draft, options)
    if "person_mark" in layout:
        answers = list(reader.by_column(rows, roll))
    elif "talk" in layout:
        answers = list(reader.listed(rows, roll.identify(rows)))
    else:
        latest = _latest(rows, roll.identify(rows), layout, draft)
        reader.respondents.update(latest)
        answers = list(reader.by_row(latest))
    reader.report_faults()
    if not answers and options.left_out:
        finding = f"None of its choices, such as {quoted(options.left_out[0])}, is a talk of this conference."
        doubt(finding, layout, draft)
    elif not answers and rows:
        doubt("It would give no choice for anyone.", layout, draft)
    answers = _once_each(answers, options.created, layout, draft)
    if layout.holds == "wishes" and (meaning := _meaning(answers, layout, draft)) != "wishes":
        answers, layout = _as_ranks(answers, in_order=meaning == "ordered"), replace(layout, holds="rankings")
    if reader.respondents:
        draft.interview.respondents.setdefault(layout.holds, set()).update(reader.respondents)
    grids = {"people": roll.grid(), layout.holds: _grid(answers, layout)}
    draft.read(grids | {"talks": draft.grid("talks", layout, options.created, {})})


def _meaning(wishes: Sequence[_Answer], layout: Layout, draft: Draft) -> str:
    """Ask what wishes are that name only workshops, whose seats go by rankings: `equal`, `ordered` or `wishes`."""
    workshops = {talk.id for talk in draft.whole.talks if talk.kind == "workshop"}
    if not wishes or any(wish.talk not in workshops for wish in wishes):
        return "wishes"
    file = layout.grid.file
    correction = draft.interview.corrections.get(file)
    text = f"The choices in {file} are all workshops, whose seats go by rankings. How do they come in?"
    options = [
        ("equal", "As rankings, in which the order does not matter"),
        ("ordered", "As rankings, with the first listed as the best"),
        ("wishes", "As wishes, which do not count when workshop seats are given out"),
    ]
    proposal = "wishes" if correction and correction.holds == "wishes" else "equal"
    meaning = draft.interview.ask(f"choices:{file}", text, proposal, options, needed=False)
    if meaning != "wishes":
        draft.warnings.add(layout.problem("Its choices are all workshops, so they come in as rankings."))
    return meaning


def _as_ranks(wishes: Sequence[_Answer], *, in_order: bool) -> list[_Answer]:
    """Rank each person's wishes, the weightiest first. Those of one weight share a rank, unless `in_order`."""
    ranked = []
    for own in grouped(wishes, lambda wish: wish.person).values():
        weights = sorted({wish.value for wish in own}, reverse=True)
        for place, wish in enumerate(sorted(own, key=lambda wish: -wish.value), 1):
            ranked.append(wish._replace(value=place if in_order else weights.index(wish.value) + 1))
    return ranked


class _Reader:
    """Reads the answers of a sheet in one of three arrangements: a row for each, for each talk or for each person."""

    def __init__(self, layout: Layout, draft: Draft, options: FormOptions) -> None:
        self._layout, self._draft, self._options = layout, draft, options
        self._header, self._marks = layout.grid.header, Marks(layout.holds, draft)
        self._ranked = layout.holds == "rankings"
        self.respondents: set[str] = set()
        """The people whose whole answer the sheet gives."""
        self._faults: dict[int, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))

    def report_faults(self) -> None:
        """Report the cells that could not be read, column by column."""
        for at, faults in self._faults.items():
            filled = sum(bool(row.cells[at]) for row in self._layout)
            report_faults(faults, filled, self._layout, self._header[at], self._draft)

    def listed(self, rows: Sequence[Row], people: Sequence[str]) -> Iterator[_Answer]:
        counts: dict[str, int] = defaultdict(int)
        for row, person in zip(rows, people, strict=True):
            if person and (talk := self._talk(row, self._layout.positions("talk")[0])):
                counts[person] += 1
                if (value := self._listed_value(row, counts[person])) is not None:
                    yield _Answer(row.number, person, talk, value, row["run"])

    def _listed_value(self, row: Row, place: int) -> int | None:
        """Return a row's rank or weight. Without a column of ranks, a person's rows are in their order of choice."""
        role = "rank" if self._ranked else "weight"
        if role not in self._layout or not (row[role] or self._ranked):
            return place if self._ranked else 1
        try:
            return (nth_choice(row[role]) or read_rank(row[role])) if self._ranked else integer(row[role])
        except ValueError as error:
            self._faults[self._layout.positions(role)[0]][str(error)].append(row)
            return None

    def by_column(self, rows: Sequence[Row], roll: Roll) -> Iterator[_Answer]:
        for at in self._layout.positions("person_mark"):
            header = self._header[at]
            who = ("", header) if is_address(header) else (header, "")
            person = roll.person(self._layout.grid.header_row, "", *who)
            self.respondents.add(person)
            for row in rows:
                if (mark := self._mark(row, at)) and (talk := self._talk(row, self._layout.positions("talk")[0])):
                    yield _Answer(row.number, person, talk, mark)

    def by_row(self, rows: dict[str, Row]) -> Iterator[_Answer]:
        layout, options = self._layout, self._options
        marked = {at: self._heading_talk(at) for at in layout.positions("mark")}
        several = (*layout.positions("options"), *layout.positions("never"))
        lists = {at: options.split(row.cells[at] for row in rows.values()) for at in several}
        ranks = {
            at: nth_choice(grid_row(self._header[at]) or self._header[at]) or place
            for place, at in enumerate(layout.positions("choice"), 1)
        }
        for person, row in rows.items():
            found = [(talk, self._mark(row, at)) for at, talk in marked.items() if talk and row.cells[at]]
            found += [(self._talk(row, at), rank if self._ranked else 1) for at, rank in ranks.items()]
            for at, texts in lists.items():
                for rank, text in enumerate(texts.get(row.cells[at], ()), 1):
                    value = NEVER if layout.roles[at] == "never" else rank if self._ranked else 1
                    found.append((options.talk(text, row.number, self._header[at]), value))
            yield from (_Answer(row.number, person, talk, value) for talk, value in found if talk and value)

    def _talk(self, row: Row, at: int) -> str:
        return self._options.talk(row.cells[at], row.number, self._header[at]) if row.cells[at] else ""

    def _heading_talk(self, at: int) -> str:
        header = self._header[at]
        text = header if self._options.titles.exact(header) else grid_row(header) or header
        return self._options.talk(text, self._layout.grid.header_row, header) if text else ""

    def _mark(self, row: Row, at: int) -> int:
        try:
            return self._marks.number(row.cells[at])
        except ValueError as error:
            self._faults[at][str(error)].append(row)
            return 0


def _latest(rows: Sequence[Row], people: Sequence[str], layout: Layout, draft: Draft) -> dict[str, Row]:
    """Return each person's latest answer, and warn of the others."""
    by_person: dict[str, list[Row]] = defaultdict(list)
    for row, person in zip(rows, people, strict=True):
        if person:
            by_person[person].append(row)
    day_first = day_first_in(draft.options, (row["timestamp"] for row in rows))
    latest = {}
    for person, given in by_person.items():
        orders = (True, False) if day_first is None else (day_first,)
        kept, *rivals = {(row := _newest(given, order)).number: row for order in orders}.values()
        latest[person] = kept
        if rivals:
            message = f"{quoted(kept['timestamp'])} could be day/month or month/day, which decides the latest answer."
            draft.problems.add(layout.problem(message, kept.number, layout.header("timestamp"), "day_first"))
        elif len(given) > 1:
            others = ", ".join(str(row.number) for row in given[:20] if row is not kept)
            who = quoted(kept.name or kept["email"] or kept["id"])
            message = f"{who} answered {len(given)} times. This, the latest answer, is kept, and not row {others}."
            draft.warnings.add(layout.problem(message, kept.number))
    return latest


def _newest(rows: list[Row], day_first: bool) -> Row:
    """Return the newest row: by the timestamps if all can be read, or else the last in the file."""
    if len(rows) > 1:
        try:
            return max(rows, key=lambda row: (dates.moment(row["timestamp"], day_first, UTC), row.number))
        except ValueError:
            pass
    return rows[-1]


def _grid(answers: Sequence[_Answer], layout: Layout) -> Grid:
    """Return the answers as the folder's table."""
    ranked = layout.holds == "rankings"
    header = ["person", "talk", "rank" if ranked else "weight", *["run"] * ranked]
    if not ranked and not {"weight", "mark", "person_mark"} & set(layout.roles):
        header.pop()
    labels = {name: layout.header(name) for name in header} | {"person": layout.header("id", "name", "email")}
    rows = [(a.person, a.talk, str(spelt_rank(a.value) if ranked else a.value), a.run)[: len(header)] for a in answers]
    return Grid(layout.grid.file, header, rows, [answer.row for answer in answers], layout.grid.header_row, labels)


def _once_each(answers: Sequence[_Answer], created: Sequence[Record], layout: Layout, draft: Draft) -> list[_Answer]:
    """Keep the better answer where someone chose a talk twice."""
    kept: dict[tuple[str, str, str], _Answer] = {}
    titles = {talk.id: talk.label for talk in draft.whole.talks} | {
        cells["talk"]: cells["title"] for _, cells in created
    }
    for answer in answers:
        first = kept.setdefault(key := (answer.person, answer.talk, answer.run), answer)
        if first.value != answer.value:
            best = min if layout.holds == "rankings" else max
            kept[key] = best(first, answer, key=lambda each: each.value)
            message = f"{quoted(titles[answer.talk])} is chosen twice by this person; the better place counts."
            draft.warnings.add(layout.problem(message, answer.row))
    return list(kept.values())
