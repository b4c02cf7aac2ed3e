"""Deciding what each sheet of an upload is, with the organiser's corrections, and noting the guesses."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from conference.formats.cells.grids import Grid, Sheet, top_of
from conference.formats.folder.parsing import column_names
from conference.formats.folder.recognition import claimed_table, folder_grid, named_table, table_of
from conference.formats.folder.tables import TABLES, Table
from conference.formats.problems import Problem, quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.guessing import evidence
from conference.formats.spreadsheets.guessing.answer_columns import order_is_open
from conference.formats.spreadsheets.guessing.columns import guess_roles
from conference.formats.spreadsheets.guessing.holds import Verdict, only_buyers, other_verdict, talks_verdict
from conference.formats.spreadsheets.guessing.signs import roles_by_signs
from conference.formats.spreadsheets.identities import Directory
from conference.formats.spreadsheets.interview import Correction, Guess, GuessedColumn
from conference.formats.spreadsheets.layout import Layout
from conference.formats.spreadsheets.roles import FOLDER, HOLDS, NOTHING, REPEATABLE, ROLES, WHO
from conference.formats.spreadsheets.shapes.repairs import repaired
from conference.formats.spreadsheets.shapes.tables import first_rows, table_in, without_footer
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.unused import keep_or_name_unused
from conference.formats.values import heading
from scheduling.programme import Talk

_WHO = (WHO, "a name, an address or an id")
_NAME = ({"id", "name"}, "a name or an id")
_ANSWERS = (({"talk", "options", "choice", "mark"}, "the talks"), (WHO | {"timestamp", "person_mark"}, "the person"))
_ESSENTIAL = {
    "people": (_WHO,),
    "presenters": (_WHO,),
    "talks": (({"id", "title"}, "a title or an id"),),
    "grid": (({"start"}, "the times"), ({"room"}, "the talks")),
    "rooms": (_NAME,),
    "tracks": (_NAME,),
    "wishes": _ANSWERS,
    "rankings": _ANSWERS,
    "availability": (_WHO, ({"time_mark"}, "the answers")),
}
"""For each kind of sheet, the sets of roles of which it needs one each, with the words to ask for it."""
_SAMPLES = 3


class _Candidate:
    """One sheet while it is classified. Its table is found only when needed, since the folder's own need none."""

    def __init__(self, sheet: Sheet, correction: Correction) -> None:
        self.saved, self.correction, self.file = sheet, correction, sheet.file

    @cached_property
    def sheet(self) -> Sheet:
        return repaired(self.saved)

    @cached_property
    def whole(self) -> Grid:
        return table_in(self.sheet, self.correction.header_row)

    @cached_property
    def grid(self) -> Grid:
        return without_footer(self.whole)

    @cached_property
    def top(self) -> Grid:
        return first_rows(self.grid)

    @cached_property
    def columns(self) -> list[evidence.Column]:
        return evidence.columns_of(self.top)

    @cached_property
    def talks_verdict(self) -> Verdict | None:
        return talks_verdict(self.columns, self.sheet.name)


class SheetClassifier:
    """Sorts an upload's sheets into the folder's own tables and layouts of other kinds."""

    def __init__(self, sheets: Sequence[Sheet], draft: Draft) -> None:
        self._draft, self._interview = draft, draft.interview
        self.folder: dict[str, Grid] = {}
        self.layouts: list[Layout] = []
        self._unclear: list[_Candidate] = []
        self._candidates = [_Candidate(s, self._interview.corrections.get(s.file, Correction())) for s in sheets]
        # Titles tell a form's responses from a list of people, so the talks are sorted out first.
        self._titles = Titles(draft.whole.talks)
        talks = [candidate for candidate in self._candidates if self._holds_talks(candidate)]
        for candidate in talks:
            self._classify(candidate)
        self._titles = Titles([*draft.whole.talks, *self._coming_talks()])
        for candidate in self._candidates:
            if candidate not in talks:
                self._classify(candidate)
        self._report_unclear()
        order = {sheet.file: position for position, sheet in enumerate(sheets)}
        self._interview.guesses.sort(key=lambda guess: order[guess.file])

    def _holds_talks(self, candidate: _Candidate) -> bool:
        holds = candidate.correction.holds or self._interview.answers.get(f"holds:{candidate.file}", "")
        if holds not in ("", FOLDER):
            return holds in ("talks", "grid")
        table = table_of(candidate.saved)
        return table.name == "talks" if table else candidate.talks_verdict is not None

    def _coming_talks(self) -> list[Talk]:
        pairs = [(row["id"], row["title"]) for layout in self.layouts if layout.holds == "talks" for row in layout]
        if grid := self.folder.get("talks"):
            cells = (dict(zip(map(heading, grid.header), row, strict=True)) for row in grid.rows)
            pairs += [(row.get("talk", ""), row.get("title", "")) for row in cells]
        return [Talk(code or title, title) for code, title in pairs if code or title]

    def _classify(self, candidate: _Candidate) -> None:
        correction, sheet = candidate.correction, candidate.saved
        table = table_of(sheet)
        if table and not correction.holds and not correction.columns and self._is_folder(sheet, table):
            return self._take_folder(sheet, table.name)
        holds = correction.holds or self._guess(candidate)
        if holds == FOLDER:
            if table := named_table(sheet) or table:
                return self._take_folder(sheet, table.name)
            self._draft.problems.add(Problem("Name it after one of the template's tables.", sheet.file))
            holds = NOTHING
        grid = candidate.grid
        roles = [""] * len(grid.header)
        if holds != NOTHING:
            for warning in candidate.sheet.warnings[len(sheet.warnings) :]:
                self._draft.warnings.add(warning)
            if grid is not candidate.whole:
                message = "This row only closes the table, and was not read."
                self._draft.warnings.add(Problem(message, sheet.file, candidate.whole.numbers[-1]))
            for position, role in guess_roles(holds, candidate.columns, self._titles).items():
                roles[position] = role
            roles = self._corrected(holds, roles, correction, grid)
            roles = keep_or_name_unused(Layout(holds, grid, roles, sheet), correction, self._draft)
            self._take(Layout(holds, grid, roles, candidate.sheet))
        return self._note(grid, holds, "", roles)

    def _guess(self, candidate: _Candidate) -> str:
        """Return what a sheet holds, and ask where that is doubtful."""
        file, top, columns = candidate.file, candidate.top, candidate.columns
        if objection := self._objection(candidate):
            self._draft.warnings.add(Problem(f"{objection}, so it was not read.", file))
            return NOTHING
        holds, is_sure = candidate.talks_verdict or other_verdict(top, columns, candidate.sheet.name, self._titles)
        claimed = claimed_table(candidate.saved)
        may_differ = claimed and claimed.name in (*ROLES, "timetable") and "period" not in map(heading, top.header)
        if claimed and (holds == NOTHING or not may_differ):
            return FOLDER
        if not is_sure:
            text = f"What is this: what does {file} hold?"
            if not top.header_row:
                text = f"{file} has no header row to name its columns. What does it hold?"
            options = [pair for pair in HOLDS.items() if pair[0] != FOLDER]
            is_needed = holds != NOTHING or len(self._candidates) == 1
            proposal = "" if holds == NOTHING else holds
            holds = self._interview.ask(f"holds:{file}", text, proposal, options, needed=is_needed)
            if not holds:
                self._unclear.append(candidate)
            return holds or NOTHING
        if holds in ("wishes", "rankings") and order_is_open(top, columns, guess_roles(holds, columns, self._titles)):
            text = f"In {file}, does the order of the options, or the number given, mean rank?"
            options = [
                ("rankings", "Yes: the first, or 1, is best"),
                ("wishes", "No: they are wishes, and a number is a weight"),
            ]
            return self._interview.ask(f"ranked:{file}", text, holds, options)
        return holds

    def _objection(self, candidate: _Candidate) -> str:
        if candidate.saved.hidden:
            return "It is hidden"
        others = (other.top for other in self._candidates)
        return "It lists buyers, not attendees" if only_buyers(candidate.top, others) else ""

    def _report_unclear(self) -> None:
        """Name the sheets that were not recognised. They hold the upload up only if nothing else was."""
        for candidate in self._unclear:
            top = candidate.top
            shown = ", ".join(map(quoted, [cell for cell in top.header if cell][:6]))
            cause = f"It is not clear what the columns {shown} hold"
            if not top.header_row:
                cause = "There is no header row to name the columns"
            if self.folder or self.layouts:
                self._draft.warnings.add(Problem(f"{cause}, so it was not read.", top.file, option=f"holds:{top.file}"))
            else:
                self._draft.problems.add(Problem(f"{cause}. Say what this is.", top.file, option=f"holds:{top.file}"))

    def _is_folder(self, sheet: Sheet, table: Table) -> bool:
        """Say whether it is that table in full, rather than a sheet that shares its name and first column."""
        if table.name not in (*ROLES, "timetable"):
            return True
        top = folder_grid(top_of(sheet))
        columns = evidence.columns_of(top)
        own, headings = column_names(table), list(map(heading, top.header))
        named = {name: column.cells for name, column in zip(headings, columns, strict=True)}
        strangers = [cell for cell in named.get("talk", ()) if cell not in self._draft.whole.talk]
        alone = len(self._candidates) == 1
        if table.name == "timetable":
            return not (alone and "start" in named and strangers) or "period" in named
        if table.name == "talks" and alone and strangers and not {"minutes", "slots"} & set(named):
            return False
        for position, role in roles_by_signs(table.name, columns).items():
            is_foreign = headings[position] not in own and role not in headings and columns[position].header.is_plain
            if is_foreign and role in own and (alone or role in ("title", "minutes", "name", "email", "capacity")):
                return False
        return table.name not in ("wishes", "rankings") or not self._names_loosely(named["person"], strangers)

    def _names_loosely(self, people: list[str], titles: list[str]) -> bool:
        """Say whether wishes that come without the rest of a folder give titles, names or addresses in place of ids."""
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
        """Apply the organiser's roles. One that they give to a column is taken from that for which it was guessed."""
        given = {at: role for at, role in correction.columns.items() if 0 <= at < len(roles)}
        moved = set(given.values()) - REPEATABLE[holds]
        for at, role in enumerate(roles):
            roles[at] = given.get(at, "" if role in moved else role)
            if roles[at] and roles[at] not in ROLES[holds]:
                message = f"{quoted(roles[at])} is no role in a sheet of {holds}. Use one of {', '.join(ROLES[holds])}."
                self._draft.problems.add(Problem(message, grid.file, grid.header_row, grid.header[at]))
                roles[at] = ""
        return roles

    def _take(self, layout: Layout) -> None:
        faults = [
            f"{count} columns are marked as {quoted(ROLES[layout.holds][role])}. Keep one."
            for role, count in Counter(filter(None, layout.roles)).items()
            if count > 1 and role not in REPEATABLE[layout.holds]
        ]
        lacking = [what for roles, what in _ESSENTIAL[layout.holds] if roles.isdisjoint(layout.roles)]
        if lacking or ("person_mark" in layout and "talk" not in layout):
            faults.append(f"Say which column holds {lacking[0] if lacking else 'the talks'}.")
        elif "talk" in layout and {"options", "choice", "mark"} & set(layout.roles):
            faults.append("With a row for each talk, no other column can hold talks.")
        elif not layout.grid.header_row and {"mark", "time_mark", "person_mark"} & set(layout.roles):
            faults.append("There is no header row to say what each column of marks is about. Add one.")
        for fault in faults:
            self._draft.problems.add(layout.problem(fault, layout.grid.header_row, option="columns"))
        if not faults:
            self.layouts.append(layout)

    def _note(self, grid: Grid, holds: str, table: str, roles: Sequence[str]) -> None:
        columns = tuple(
            GuessedColumn(header[:300], role, tuple(row[at][:120] for row in grid.rows[:_SAMPLES]))
            for at, (header, role) in enumerate(zip(grid.header, roles, strict=True))
        )
        self._interview.guesses.append(Guess(grid.file, holds, table, grid.header_row, len(grid.rows), columns))
