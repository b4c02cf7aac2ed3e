"""Sorting the rows of a list of talks into talks, further speakers, further runs, breaks and notes."""

from dataclasses import dataclass, field

from conference.formats.spreadsheets import presenters
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.guessing.headers import understood
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.states import kept_rows
from conference.formats.spreadsheets.talk_types import kind_of
from conference.formats.spreadsheets.untidy import is_blank
from conference.formats.spreadsheets.vocabulary import is_break
from conference.formats.values import loose


@dataclass
class TalkRows:
    """The rows that make up one talk."""

    runs: list[Row]
    """One for each time that it is offered. The first gives its details."""
    further_speakers: list[Row] = field(default_factory=list)


def lists_workshops(layout: Layout) -> bool:
    """Say whether the talks are workshops although no column gives their type."""
    if "kind" in layout or "type" in layout:
        return False
    is_named = any(understood(text).has("workshop") for text in (layout.header("title"), layout.sheet.name))
    is_limited = "start" not in layout and any(row["seats"] for row in layout)
    return is_named or is_limited or "years" in layout or "compulsory_for" in layout


def sort_rows(layout: Layout, draft: Draft) -> tuple[list[TalkRows], list[Row]]:
    """Return the talks and the rows that name a break. Rows that are neither are left out with a warning."""
    heads: dict[Row, TalkRows] = {}
    pauses: list[Row] = []
    notes: list[Row] = []
    repeats: list[Row] = []
    last = None
    for row in layout:
        has_people = any(row[role] and not is_blank(row[role]) for role in presenters.ROLES)
        if last and row.cells == last.cells and (row["id"] or row["start"]):
            repeats.append(row)
        elif last and has_people and _adds_a_speaker(row, last, layout):
            heads[last].further_speakers.append(row)
        elif "start" in layout and not has_people and (is_break(row["title"]) or is_break(row["type"])):
            pauses.append(row)
        elif row["title"] or (row["id"] and ("title" not in layout or sum(map(bool, row.cells)) > 1)):
            heads[last := row] = TalkRows([row])
        else:
            notes.append(row)
    if repeats:
        draft.warnings.add(layout.about_rows("This repeats the row above exactly, and counts once.", repeats))
    if notes:
        report = draft.warnings if heads else draft.problems
        report.add(layout.about_rows("This row has no title, and is left out.", notes, layout.header("title", "id")))
    talks: dict[object, TalkRows] = {}
    are_workshops = lists_workshops(layout)
    for row in kept_rows(list(heads), layout, draft):
        first = talks.setdefault(_identity(row, are_workshops), heads[row])
        if first is not heads[row]:
            first.runs.append(row)
    return list(talks.values()), [row for row in pauses if row["title"]]


def _adds_a_speaker(row: Row, last: Row, layout: Layout) -> bool:
    """Say whether a row only names a further speaker of the last talk: it has no title, or the same id and title."""
    if (row["id"] and row["id"] != last["id"]) or (row["start"] and row["start"] != last["start"]):
        return False
    is_repeat = row["id"] and row["title"] == last["title"] and all(row[role] == last[role] for role in ("day", "room"))
    is_other = any(row[role] != last[role] for role in presenters.ROLES)
    is_bare = "title" in layout and not any(row[role] for role in ("title", "day", "room", "type"))
    return bool(is_bare or (is_repeat and is_other))


def _identity(row: Row, are_workshops: bool) -> object:
    """Return what the rows of one talk's runs have in common. Talks that merely share a title stay apart."""
    if row["id"]:
        return loose(row["id"]), loose(row["title"])
    if are_workshops or kind_of(row["type"] or row["kind"]) == "workshop":
        return loose(row["title"]), loose(row["presenters"]), row["minutes"]
    return row
