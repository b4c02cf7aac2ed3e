"""Working out what a sheet holds, from the roles that its columns would have as each kind of sheet."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from conference.formats.cells.grids import Grid
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.bylines import mostly_signed
from conference.formats.spreadsheets.guessing import evidence
from conference.formats.spreadsheets.guessing.answer_columns import looks_ranked
from conference.formats.spreadsheets.guessing.columns import (
    grid_roles,
    guess_roles,
    is_microsoft_form,
    is_poll_option,
    person_roles,
    talk_roles,
    titles_by_room,
    with_title,
)
from conference.formats.spreadsheets.guessing.evidence import Column
from conference.formats.spreadsheets.guessing.headers import understood
from conference.formats.spreadsheets.guessing.signs import roles_by_signs
from conference.formats.spreadsheets.roles import NOTHING, WHO
from conference.formats.spreadsheets.titles import Titles

_NAMED = {
    "rankings": ("rank",),
    "wishes": ("choice", "weight"),
    "presenters": ("presenter", "author"),
    "people": ("person", "order"),
    "talks": ("talk", "workshop", "session"),
    "rooms": ("room",),
    "tracks": ("track",),
}
_ONLY_OF_TALKS = {"minutes", "presenters", "authors", "presenter_ids", "abstract", "seats", "keywords", "runs"}
_OF_A_LIST = {"title", "presenter", "author", "name", "abstract", "description", "type", "email", "id", "person"}
"""A header with one of these concepts is no room's name, so the table is no grid."""
_NO_TITLES = Titles(())


class Verdict(NamedTuple):
    """What a sheet seems to hold."""

    holds: str
    is_sure: bool = True
    """False where it rests on the cells alone, so that the organiser should be asked."""


def named_kind(name: str) -> str:
    """Return what a file's or sheet's name hints that it holds, or an empty string."""
    return next((holds for holds, concepts in _NAMED.items() if understood(name).has(*concepts)), "")


def talks_verdict(columns: Sequence[Column], name: str) -> Verdict | None:
    """Say whether the sheet is a list of talks or a programme grid. This needs no known titles, so it comes first."""
    if _is_grid(columns):
        rooms = [columns[at] for at, role in grid_roles(columns).items() if role == "room"]
        return Verdict("grid", len(rooms) > 2 or any(map(_names_a_place, rooms)))
    roles = talk_roles(columns)
    placed = {role: columns[at] for at, role in roles.items()}
    answered = person_roles("rankings", columns, _NO_TITLES)
    asked = {role: columns[at] for at, role in answered.items()}
    own = {role for role in _ONLY_OF_TALKS & set(placed) if placed[role].header.concepts - {"name", "person"}}
    title = placed.get("title")
    if is_microsoft_form(columns) or ("timestamp" in asked and asked["timestamp"].header.has("stamp")):
        # A call for papers may be a form too.
        is_titled = title and (title.header.has("title") or evidence.phrases(title))
        return Verdict("talks") if is_titled and (own - {"seats"} or "type" in placed) else None
    if title is None:
        return _untitled_verdict(columns, roles, own, set(asked))
    is_timed, named = "start" in placed or "day" in placed, named_kind(name)
    if title.header.concepts == {"name"}:
        is_event = bool(own - {"abstract"} or (is_timed and {"room", "end"} & set(placed)))
        is_of_people = (evidence.names(title) or "email" in asked) and ("bio" in placed or not is_event)
        is_sure = named == "talks" or (named != "rooms" and bool(own - {"seats"} or is_timed) and not is_of_people)
        return Verdict("talks") if is_sure and "last_name" not in placed and "rank" not in asked else None
    who = {role for role in WHO & set(asked) if asked[role].header.concepts != {"id"} or asked[role].header.unknown}
    if who - {"id"} or ("id" in who and asked["id"].header.has("person")):
        # With a person in each row, the talk is either theirs or one that they wish for.
        is_theirs = title.header.has("title") and evidence.phrases(title) and "rank" not in asked
        is_theirs |= evidence.headlines(title) and (is_timed or named == "presenters")
        return Verdict("talks") if own or named == "talks" or is_theirs else None
    is_marked = any(c.cells and evidence.marks(c) and not c.header.concepts for c in columns if c.position not in roles)
    is_plain_list = named not in ("wishes", "rankings", "tracks") and "rank" not in asked and not is_marked
    is_sure = not title.header.has("abstract", "description")
    return Verdict("talks", is_sure) if own or is_timed or is_plain_list else None


def _untitled_verdict(
    columns: Sequence[Column], roles: dict[int, str], own: set[str], asked: set[str]
) -> Verdict | None:
    """Decide about a sheet in which no header announces a title."""
    given = set(roles.values())
    if "id" in given and "minutes" in given:
        return Verdict("talks")
    if len(columns) == 1 and not columns[0].header.text and mostly_signed(columns[0].cells):
        return Verdict("talks", is_sure=False)
    guessed = {role: columns[at] for at, role in with_title(columns, roles).items()}
    if "title" not in guessed or not evidence.headlines(guessed["title"]):
        return Verdict("talks", is_sure=False) if "start" in given and own and "id" in given else None
    if not any(column.header.text for column in columns):
        is_list = evidence.phrases(guessed["title"]) and bool({"presenters", "start"} & set(guessed))
        return Verdict("talks", is_sure=False) if is_list and "choice" not in _answer_roles(columns) else None
    if {"name", "last_name"} & asked and not {"minutes", "start"} & given:
        return None
    is_room = "room" in given and own <= {"seats", "abstract"} and "start" not in given
    is_speaker = "bio" in given or (own <= {"presenters", "presenter_ids"} and not evidence.phrases(guessed["title"]))
    is_list = "start" in given or (
        bool(own) and not is_room and not is_speaker and guessed["title"].position not in roles
    )
    return Verdict("talks", is_sure=False) if is_list or "runs" in given else None


def _answer_roles(columns: Sequence[Column]) -> set[str]:
    return set(guess_roles("rankings", columns, _NO_TITLES).values())


def _is_grid(columns: Sequence[Column]) -> bool:
    """Say whether times run down the side, and the other headers are names of rooms or days rather than of fields."""
    roles = grid_roles(columns)
    rooms = [columns[at] for at, role in roles.items() if role == "room"]
    start = next((columns[at] for at, role in roles.items() if role == "start"), None)
    if not start or not rooms or start.header.has("stamp"):
        return False
    if start.position > rooms[0].position and not all(room.header.has("room", "track") for room in rooms):
        return False
    if titles_by_room(columns):
        return True
    fields = [
        room
        for room in rooms
        if room.header.has(*_OF_A_LIST) or (room.header.is_plain and room.header.number is None and room.variety < 0.5)
    ]
    # One column of people beside others of titles makes a list. In a grid of speakers, all columns are people.
    bylines = [room for room in rooms if evidence.names(room)]
    if len(bylines) == 1 < len(rooms) and not any(map(_names_a_place, rooms)):
        return False
    bare = [room for room in rooms if room.header.is_plain and room.header.number is None]
    is_one_room = len(rooms) == 1 and rooms[0].header.has("room") and not bare
    return not fields and (is_one_room or (len(rooms) > 1 and len(bare) < len(rooms)))


def _names_a_place(column: Column) -> bool:
    """Say whether a header plainly names a room, a track or a day."""
    return column.header.has("room", "track") or clocks.is_day(column.header.text)


def only_buyers(top: Grid, others: Iterable[Grid]) -> bool:
    """Say whether the sheet lists orders beside another that lists their tickets. Whoever paid need not attend."""

    def numbers(table: Grid) -> set[str]:
        concepts = {understood(text).concepts for text in table.header}
        return {subject for subject in ("order", "position") if frozenset({subject, "id"}) in concepts}

    return numbers(top) == {"order"} and any(len(numbers(other)) == 2 for other in others)


def other_verdict(top: Grid, columns: Sequence[Column], name: str, titles: Titles) -> Verdict:
    """Say what a sheet holds that is not about talks."""
    named, has_header = named_kind(name), bool(top.header_row)
    person = {role: columns[at] for at, role in person_roles("people", columns, titles).items()}
    people = set(person) & (WHO - {"id"})
    if sum(map(is_poll_option, columns)) > 1:
        return Verdict("availability")
    for holds, concept in (("rooms", "room"), ("tracks", "track")):
        placed = {role: columns[at] for at, role in roles_by_signs(holds, columns).items()}
        key = placed.get("name") or placed.get("id")
        is_headed = key and key.header.has(concept) and not people and key.variety == 1
        if key and people <= {"name"} and ("capacity" in placed or named == holds or is_headed):
            return Verdict(holds, "capacity" in placed or named == holds or len(columns) <= len(placed) + 1)
    speaker = {role: columns[at] for at, role in person_roles("presenters", columns, titles).items()}
    of_speakers = "bio" in speaker or any(
        column.header.is_plain
        and (column.header.has("presenter", "author") or column.header.concepts == {"talk", "id"})
        and (column in speaker.values() or "last_name" in speaker or "email" in speaker)
        and not ("talk" in column.header.concepts and column.variety < 0.5)
        for column in columns
    )
    roles = guess_roles("rankings", columns, titles)
    given = set(roles.values())
    is_choosing = bool({"choice", "mark", "rank"} & given)
    if (named == "presenters" or (of_speakers and not is_choosing)) and WHO & set(speaker) - {"id"}:
        return Verdict("presenters")
    if {"talk", "options", "choice", "mark"} & given and given & (WHO | {"timestamp", "person_mark"}):
        return Verdict("rankings" if named == "rankings" or looks_ranked(top, columns, roles) else "wishes", has_header)
    if people and (has_header or not any(c.cells and evidence.marks(c) and not evidence.numbers(c) for c in columns)):
        is_doubtful = people == {"name"} and not (has_header and (evidence.names(person["name"]) or len(columns) < 4))
        return Verdict("people", named == "people" or not is_doubtful or "category" in person)
    return Verdict(NOTHING, is_sure=False)
