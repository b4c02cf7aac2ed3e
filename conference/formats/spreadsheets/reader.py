"""Reading the sheets of an upload as a `Programme`, whether they are the folder's tables or anything else."""

from collections.abc import Sequence
from dataclasses import replace

from conference.formats.cells.grids import Grid, Sheet
from conference.formats.folder.recognition import is_decoration
from conference.formats.problems import Problem, quoted
from conference.formats.reading import Options, Reading
from conference.formats.spreadsheets.availability import read_availability
from conference.formats.spreadsheets.doubts import check_sense
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.duplicates import possible_duplicates
from conference.formats.spreadsheets.friends import read_friends
from conference.formats.spreadsheets.guessing.classifier import SheetClassifier
from conference.formats.spreadsheets.interview import ImportQuestions
from conference.formats.spreadsheets.layout import Layout
from conference.formats.spreadsheets.people import read_people
from conference.formats.spreadsheets.programme_grid import read_grid
from conference.formats.spreadsheets.responses import read_responses
from conference.formats.spreadsheets.rooms import read_named_things, room_ids
from conference.formats.spreadsheets.talks import read_talks
from conference.formats.spreadsheets.untidy import tidied
from conference.formats.values import heading, items
from scheduling.programme import Programme

_READERS = {
    "rooms": read_named_things,
    "tracks": read_named_things,
    "presenters": read_people,
    "people": read_people,
    "talks": read_talks,
    "grid": read_grid,
    "wishes": read_responses,
    "rankings": read_responses,
    "availability": read_availability,
}
_ANSWERS = ("wishes", "rankings", "availability")
_BEFORE_TALKS = ("conference", "periods", "breaks", "rooms", "people", "tracks", "types")
_MOST_ROLES_NAMED = 20


def read_any(
    sheets: Sequence[Sheet],
    base: Programme | None,
    options: Options,
    name: str,
    interview: ImportQuestions | None = None,
) -> Reading:
    """Read sheets of any layout into the conference `base`.

    Without an interview, or with an unattended one, no one can be asked. Each proposal is then taken and, like the
    roles that were guessed, named in a warning.
    """
    base = base or Programme()
    draft = Draft(base, options, interview or ImportQuestions(unattended=True))
    for warning in (warning for sheet in sheets for warning in sheet.warnings):
        draft.warnings.add(warning)
    classifier = SheetClassifier([s for s in sheets if not is_decoration(s) and any(map(any, s.rows))], draft)
    if not (classifier.folder or classifier.layouts or draft.problems):
        draft.problems.add(Problem("It has no table to read, or each one is left out.", name))
    _read_in_order(classifier, draft)
    for warning in possible_duplicates(base, draft.whole, draft.origins):
        draft.warnings.add(warning)
    if draft.interview.unattended:
        for warning in (*map(_how_read, classifier.layouts), *draft.interview.assumptions()):
            draft.warnings.add(warning)
    return draft.reading()


def _how_read(layout: Layout) -> Problem:
    used = [f"{quoted(title)} as {role}" for title, role in zip(layout.grid.header, layout.roles, strict=True) if role]
    more = ", …" * (len(used) > _MOST_ROLES_NAMED)
    return layout.problem(f"Read as {layout.holds}, with {', '.join(used[:_MOST_ROLES_NAMED])}{more}.")


def _read_in_order(classifier: SheetClassifier, draft: Draft) -> None:
    """Read each sheet after those whose rows it may name."""

    def read(*kinds: str) -> None:
        for layout in (layout for holds in kinds for layout in classifier.layouts if layout.holds == holds):
            check_sense(layout, draft)
            _READERS[layout.holds](tidied(layout, draft), draft)

    folder = dict(classifier.folder)
    if "conference" in folder:
        folder["conference"] = _filled_settings(folder["conference"])
    has_rooms = "rooms" in folder
    if any(layout.holds not in _ANSWERS for layout in classifier.layouts):
        read("rooms", "tracks")
        draft.read({name: folder.pop(name) for name in _BEFORE_TALKS if name in folder})
        read("presenters", "people", "talks", "grid")
        if draft.problems:
            # Every cell that names one of the unread rows would be a problem too.
            return
    if "talks" in folder and not has_rooms:
        _create_named_rooms(folder["talks"], draft)
    draft.read(folder)
    if not draft.problems:
        read(*_ANSWERS)
    if not draft.problems:
        read_friends(draft)


def _create_named_rooms(talks: Grid, draft: Draft) -> None:
    """Offer to create the rooms that the folder's table of talks names, when it comes without the table of rooms."""
    header = list(map(heading, talks.header))
    if "rooms" in header:
        cells = zip(talks.numbers, (row[header.index("rooms")] for row in talks.rows), strict=True)
        room_ids([(number, name) for number, cell in cells for name in items(cell)], talks.file, draft, asking=True)


def _filled_settings(grid: Grid) -> Grid:
    """Drop the template's empty time zone, which does not mean UTC to a conference that has one."""
    kept = [at for at, row in enumerate(grid.rows) if [heading(cell) for cell in row if cell] != ["time_zone"]]
    return replace(grid, rows=[grid.rows[at] for at in kept], numbers=[grid.numbers[at] for at in kept])
