"""Decides what each sheet of an upload is, with the organiser's corrections, and notes the guesses."""

from collections import Counter
from collections.abc import Sequence

from conference.formats.cells.grids import Grid, Sheet, top_of
from conference.formats.folder.parsing import column_names
from conference.formats.folder.recognition import folder_grid, named_table, table_of
from conference.formats.folder.tables import TABLES, Table
from conference.formats.problems import Problem, quoted
from conference.formats.spreadsheets.answer_columns import WHO, order_is_open
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.guessing import guess_holds, guess_roles, holds_talks, only_buyers
from conference.formats.spreadsheets.identities import Directory
from conference.formats.spreadsheets.interview import Correction, Guess, GuessedColumn
from conference.formats.spreadsheets.layout import Layout, filled_columns, grid_of, without_footer
from conference.formats.spreadsheets.roles import FOLDER, NOTHING, REPEATABLE, ROLES
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.vocabulary import roles_by_header
from conference.formats.values import heading
from scheduling.programme import Talk

_ESSENTIAL = {
    "people": (WHO, "a name, an address or an id"),
    "talks": ({"id", "title"}, "a title or an id"),
    "rooms": ({"id", "name"}, "a name or an id"),
    "wishes": ({"talk", "options", "choice", "mark"}, "the talks"),
}
_LIKE = {"presenters": "people", "rankings": "wishes"}
_NAMESAKES = dict.fromkeys(ROLES, tuple(ROLES)) | {"preferences": ("wishes", "rankings"), "timetable": ("talks",)}
"""What a sheet that is named after one of the folder's tables may hold in its place."""
_SAMPLES = 3


class SheetClassifier:
    def __init__(self, sheets: Sequence[Sheet], draft: Draft) -> None:
        self._draft = draft
        self.folder: dict[str, Grid] = {}
        self.layouts: list[Layout] = []
        self._corrections = {sheet.file: draft.interview.corrections.get(sheet.file, Correction()) for sheet in sheets}
        self._tops = {s.file: without_footer(grid_of(top_of(s), self._corrections[s.file].header_row)) for s in sheets}
        # Titles tell a form's responses from a list of people, so the talks are sorted out first.
        self._titles = Titles(draft.whole.talks)
        talks = [sheet for sheet in sheets if self._holds_talks(sheet)]
        for sheet in talks:
            self._sort(sheet)
        self._titles = Titles([*draft.whole.talks, *self._coming_talks()])
        for sheet in sheets:
            if not any(sheet is other for other in talks):
                self._sort(sheet)
        order = {sheet.file: position for position, sheet in enumerate(sheets)}
        draft.interview.guesses.sort(key=lambda guess: order[guess.file])

    def _holds_talks(self, sheet: Sheet) -> bool:
        if (holds := self._corrections[sheet.file].holds) not in ("", FOLDER):
            return holds == "talks"
        table = table_of(sheet)
        return table.name == "talks" if table else holds_talks(self._tops[sheet.file], sheet.name)

    def _coming_talks(self) -> list[Talk]:
        layouts = [layout for layout in self.layouts if layout.holds == "talks"]
        if grid := self.folder.get("talks"):
            layouts.append(Layout("talks", grid, [{"talk": "id"}.get(h, h) for h in map(heading, grid.header)]))
        return [Talk(row["id"] or row["title"], row["title"]) for layout in layouts for row in layout]

    def _sort(self, sheet: Sheet) -> None:
        correction, top = self._corrections[sheet.file], self._tops[sheet.file]
        holds, named, table = correction.holds, named_table(sheet), table_of(sheet)
        if table and not holds and not correction.columns and self._is_folder(sheet, table):
            return self._take_folder(sheet, table.name)
        objection = self._objection(sheet, top)
        holds = holds or (NOTHING if objection else self._guess(sheet, top))
        table = named or table
        is_claimed = named and holds not in _NAMESAKES.get(named.name, ())
        if table and (holds == FOLDER or (is_claimed and not correction.holds)):
            return self._take_folder(sheet, table.name)
        if holds == FOLDER:
            self._draft.problems.add(Problem("Name it after one of the template's tables.", sheet.file))
            holds = NOTHING
        grid = without_footer(full := grid_of(sheet, top.header_row))
        if grid is not full:
            self._draft.warnings.add(
                Problem("This row only closes the table, and was not read.", sheet.file, full.numbers[-1])
            )
        roles = [""] * len(grid.header)
        if holds != NOTHING:
            roles[: len(top.header)] = guess_roles(holds, top, self._titles)
            self._take(Layout(holds, grid, self._corrected(holds, roles, correction, grid)))
        elif not correction.holds:
            reason = objection or "It is not clear what this holds"
            self._draft.warnings.add(Problem(f"{reason}, so it was not read.", sheet.file))
        return self._note(grid, holds, "", roles)

    def _objection(self, sheet: Sheet, top: Grid) -> str:
        if sheet.hidden:
            return "It is hidden"
        return "It lists buyers, not attendees" if only_buyers(top, self._tops.values()) else ""

    def _guess(self, sheet: Sheet, top: Grid) -> str:
        holds = guess_holds(top, sheet.name, self._titles)
        if holds in ("wishes", "rankings") and order_is_open(top, guess_roles(holds, top, self._titles)):
            text = f"In {sheet.file}, does the order of the options, or the number given, mean rank?"
            options = [
                ("rankings", "Yes: the first, or 1, is best"),
                ("wishes", "No: they are wishes, and a number is a weight"),
            ]
            return self._draft.interview.ask(f"ranked:{sheet.file}", text, holds, options)
        return holds

    def _is_folder(self, sheet: Sheet, table: Table) -> bool:
        """Whether it is that table in full, rather than a sheet that shares its name and first column."""
        if table.name not in (*ROLES, "timetable"):
            return True
        top = folder_grid(top_of(sheet))
        own, headings = column_names(table), list(map(heading, top.header))
        named = dict(zip(headings, filled_columns(top), strict=True))
        strangers = [cell for cell in named.get("talk", ()) if cell not in self._draft.whole.talk]
        alone = len(self._tops) == 1
        if table.name == "timetable":
            return not (alone and "start" in named and any(map(self._titles.exact, strangers)))
        if table.name == "talks" and alone and strangers and not {"minutes", "slots"} & set(named):
            return False
        for role, name in zip(roles_by_header(table.name, top.header), headings, strict=True):
            if role in own and name not in own and role not in headings:
                return False
        return table.name not in ("wishes", "rankings") or not self._names_loosely(named["person"], strangers)

    def _names_loosely(self, people: list[str], titles: list[str]) -> bool:
        """Whether wishes that come without the rest of a folder give titles, names or addresses in place of ids."""
        if "talks" in self.folder:
            return False
        whole = self._draft.whole
        if any(self._titles.exact(cell) or (" " in cell and self._titles.near(cell)) for cell in set(titles)):
            return True
        directory = Directory(whole.people)
        return any("@" in cell or directory.named(cell) for cell in people if cell not in whole.person)

    def _take_folder(self, sheet: Sheet, table: str) -> None:
        grid = folder_grid(sheet)
        if table in self.folder:
            message = f"It holds {table}, and so does {self.folder[table].file}. Remove one."
            self._draft.problems.add(Problem(message, sheet.file))
        self.folder.setdefault(table, grid)
        own = column_names(TABLES[table])
        self._note(grid, FOLDER, table, [name if name in own else "" for name in map(heading, grid.header)])

    def _corrected(self, holds: str, roles: list[str], correction: Correction, grid: Grid) -> list[str]:
        given = {at: role for at, role in correction.columns.items() if 0 <= at < len(roles)}
        for at, role in enumerate(roles):
            roles[at] = given.get(at, "" if role in given.values() and role not in REPEATABLE else role)
            if roles[at] and roles[at] not in ROLES[holds]:
                message = f"{quoted(roles[at])} is no role in a sheet of {holds}. Use one of {', '.join(ROLES[holds])}."
                self._draft.problems.add(Problem(message, grid.file, grid.header_row, grid.header[at]))
                roles[at] = ""
        return roles

    def _take(self, layout: Layout) -> None:
        essential, what = _ESSENTIAL[_LIKE.get(layout.holds, layout.holds)]
        faults = [
            f"{count} columns are marked as {quoted(ROLES[layout.holds][role])}. Keep one."
            for role, count in Counter(filter(None, layout.roles)).items()
            if count > 1 and role not in REPEATABLE
        ]
        if not essential & set(layout.roles) or ("person_mark" in layout and "talk" not in layout):
            faults.append(f"Say which column holds {what}.")
        elif "talk" in layout and {"options", "choice", "mark"} & set(layout.roles):
            faults.append("With a row for each talk, no other column can hold talks.")
        for fault in faults:
            self._draft.problems.add(layout.problem(fault, layout.grid.header_row))
        if not faults:
            self.layouts.append(layout)

    def _note(self, grid: Grid, holds: str, table: str, roles: Sequence[str]) -> None:
        columns = tuple(
            GuessedColumn(header[:300], role, tuple(row[at][:120] for row in grid.rows[:_SAMPLES]))
            for at, (header, role) in enumerate(zip(grid.header, roles, strict=True))
        )
        self._draft.interview.guesses.append(Guess(grid.file, holds, table, grid.header_row, len(grid.rows), columns))
