"""The sheets of an upload as a Programme, whether they are the folder's tables or anything else."""

from collections.abc import Sequence
from dataclasses import replace

from conference.formats.cells.grids import Grid, Sheet
from conference.formats.folder.recognition import is_decoration
from conference.formats.problems import Problem, quoted
from conference.formats.reading import Options, Reading
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.duplicates import possible_duplicates
from conference.formats.spreadsheets.interview import ImportQuestions
from conference.formats.spreadsheets.people import read_people
from conference.formats.spreadsheets.responses import read_responses
from conference.formats.spreadsheets.rooms import read_rooms
from conference.formats.spreadsheets.sorting import SheetClassifier
from conference.formats.spreadsheets.talks import read_talks
from conference.formats.values import heading
from scheduling.programme import Programme

_READERS = {
    "rooms": read_rooms,
    "presenters": read_people,
    "people": read_people,
    "talks": read_talks,
    "wishes": read_responses,
    "rankings": read_responses,
}
_BEFORE_TALKS = ("conference", "periods", "breaks", "rooms", "people", "tracks")


def read_any(
    sheets: Sequence[Sheet],
    base: Programme | None,
    options: Options,
    name: str,
    interview: ImportQuestions | None = None,
) -> Reading:
    """Without an interview no one can be asked, so each proposal is taken and named in a warning."""
    base = base or Programme()
    draft = Draft(base, options, interview or ImportQuestions())
    for warning in (warning for sheet in sheets for warning in sheet.warnings):
        draft.warnings.add(warning)
    sorter = SheetClassifier([s for s in sheets if not is_decoration(s) and any(map(any, s.rows))], draft)
    if not (sorter.folder or sorter.layouts or draft.problems):
        draft.problems.add(
            Problem("Nothing in it could be recognised. Say what it holds, or name it talks, rooms or the like.", name)
        )
    _read_in_order(sorter, draft)
    for warning in possible_duplicates(base, draft.whole, draft.origins):
        draft.warnings.add(warning)
    if interview is None:
        for layout in sorter.layouts:
            used = [
                f"{quoted(title)} as {role}"
                for title, role in zip(layout.grid.header, layout.roles, strict=True)
                if role
            ]
            draft.warnings.add(
                layout.problem(f"Read as {layout.holds}, with {', '.join(used[:12])}{', …' * (len(used) > 12)}.")
            )
        for question in draft.interview.questions.values():
            if question.open:
                draft.warnings.add(question.warning)
    return draft.reading()


def _read_in_order(sorter: SheetClassifier, draft: Draft) -> None:
    """Each sheet comes after those whose rows it may name."""

    def read(*kinds: str) -> None:
        for holds in kinds:
            for layout in sorter.layouts:
                if layout.holds == holds:
                    _READERS[holds](layout, draft)

    folder = {name: _filled_settings(grid) if name == "conference" else grid for name, grid in sorter.folder.items()}
    if any(layout.holds not in ("wishes", "rankings") for layout in sorter.layouts):
        read("rooms")
        draft.read({name: folder.pop(name) for name in _BEFORE_TALKS if name in folder})
        read("presenters", "people", "talks")
        if draft.problems:
            # Every cell that names one of the unread rows would be a problem too.
            return
    draft.read(folder)
    if not draft.problems:
        read("wishes", "rankings")


def _filled_settings(grid: Grid) -> Grid:
    """The template's empty time zone does not mean UTC to a conference that has one."""
    kept = [at for at, row in enumerate(grid.rows) if [heading(cell) for cell in row if cell] != ["time_zone"]]
    return replace(grid, rows=[grid.rows[at] for at in kept], numbers=[grid.numbers[at] for at in kept])
