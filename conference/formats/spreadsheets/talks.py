"""A list of talks, as organisers and their submission systems write it."""

from conference.formats.folder.tables import TABLES
from conference.formats.problems import Problem
from conference.formats.spreadsheets import presenters
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.identities import Catalogue
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.people import Roll
from conference.formats.spreadsheets.rooms import word_list
from conference.formats.spreadsheets.states import kept_rows
from conference.formats.spreadsheets.times import place_talks, spans_of
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import joined, loose, minutes, talk_kind

_PLAIN = [name for name in TABLES["talks"].column if name not in ("talk", "title", "minutes", "presenters")]


def read_talks(layout: Layout, draft: Draft) -> None:
    roll, catalogue = Roll(layout, draft, repeats=True), Catalogue(draft.whole.talks)
    groups = _with_co_speakers(layout, draft)
    spans = spans_of([rows[0] for rows in groups], layout, draft)
    tracks = {loose(track.name): track.id for track in draft.whole.tracks if track.name}
    records: list[Record] = []
    for rows in groups:
        row = rows[0]
        if not row["id"] and not row["title"]:
            draft.problems.add(layout.problem("This row has no title.", row.number, layout.header("title", "id")))
            continue
        people = [person for each in rows for person in presenters.presenters_of(each, layout, draft, roll)]
        cells = {"talk": catalogue.identify(row["id"], row["title"], people)}
        cells |= {name: row[name] for name in _PLAIN if name in layout}
        if row["title"]:
            cells["title"] = " ".join(row["title"].split())
        if any(role in layout for role in presenters.ROLES):
            cells["presenters"] = joined(people)
        if length := row["minutes"] if row["minutes"] != "0" else "":
            cells["minutes"] = length
        elif (span := spans.get(row.number)) and span[1]:
            cells["minutes"] = str(int((span[1] - span[0]).total_seconds()) // 60)
        elif cells["talk"] not in draft.whole.talk and not row["slots"]:
            cells["minutes"] = usual_length(draft)
        if (
            "kind" not in layout
            and "workshop" in plain(layout.header("title"))
            and cells["talk"] not in draft.whole.talk
        ):
            cells["kind"] = "workshop"
        records.append((row.number, _tidied(cells, tracks)))
    labels = {"talk": layout.header("id", "title"), "minutes": layout.header("minutes", "end")}
    draft.read({"people": roll.grid(), "talks": draft.grid("talks", layout, records, labels)})
    if not draft.problems:
        place_talks({number: cells["talk"] for number, cells in records}, spans, layout, draft)


def usual_length(draft: Draft) -> str:
    answer = draft.interview.ask("minutes", "How many minutes do the talks last whose length is not given?", "30")
    try:
        return str(minutes(answer))
    except ValueError as error:
        if not draft.problems:
            draft.problems.add(Problem(str(error), option="minutes"))
        return "30"


def _tidied(cells: dict[str, str], tracks: dict[str, str]) -> dict[str, str]:
    if "kind" in cells:
        cells["kind"] = talk_kind(cells["kind"])
    if "track" in cells:
        cells["track"] = tracks.get(loose(cells["track"]), cells["track"])
    return cells | {name: word_list(cells[name]) for name in ("keywords", "needs") if name in cells}


def _with_co_speakers(layout: Layout, draft: Draft) -> list[list[Row]]:
    """Each talk's rows. A further speaker may have a row of their own, without a title or with the same id."""
    further: dict[int, list[Row]] = {}
    heads: list[Row] = []
    for row in layout:
        same = heads and (row["id"] == heads[-1]["id"] or not row["id"])
        untitled = "title" in layout and not row["title"]
        repeated = heads and row["id"] and row["title"] == heads[-1]["title"]
        if same and (untitled or repeated) and any(row[role] for role in presenters.ROLES):
            further.setdefault(heads[-1].number, []).append(row)
        else:
            heads.append(row)
    return [[row, *further.get(row.number, [])] for row in kept_rows(heads, layout, draft)]
