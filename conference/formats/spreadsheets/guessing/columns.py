"""Giving each column of a table its role: by its signs, by its neighbours and, failing those, by its cells alone."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.guessing import evidence
from conference.formats.spreadsheets.guessing.answer_columns import answer_roles
from conference.formats.spreadsheets.guessing.evidence import Column
from conference.formats.spreadsheets.guessing.headers import qualifier, understood
from conference.formats.spreadsheets.guessing.signs import roles_by_signs
from conference.formats.spreadsheets.roles import WHO
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.vocabulary import grid_row, is_refusal, nth_choice, plain

Roles = dict[int, str]
"""Roles by the column's position."""
_NUMBERED_OR_TICKED = ("id", "year", "waiting", "deleted", "accepted", "rank", "weight", "add_on", "stamp")
_MOST_POLL_ANSWERS = 4
_MICROSOFT_COLUMNS = 5
_HIGHEST_SCHOOL_YEAR = 13
_HOW_MANY = "(?:(?:number|no|nr|how_many|anzahl|aantal)_(?:of_)?)?"
_COUNTS = {
    "runs": re.compile(
        rf"{_HOW_MANY}(?:(?:times|sessions)_(?:offered|held|given|taught|run|repeated)|offerings|occurrences|deliveries)"
        r"|(?:number_of|no_of|how_many)_times|(?:how_often_)?offered|how_often"
    ),
    "parts": re.compile(
        rf"{_HOW_MANY}(?:sessions|parts|meetings|lessons|modules|teile|sitzungen|sessies|seances|sesiones)"
        r"(?:_(?:per|in)_(?:course|workshop|run))?"
    ),
}
"""Headers of counts that only their exact wording tells: `Sessions` is a count, and `Session` a label."""


def guess_roles(holds: str, columns: Sequence[Column], titles: Titles) -> Roles:
    """Return the likeliest roles of the columns, given what the sheet holds."""
    if holds == "talks":
        return with_title(columns, talk_roles(columns))
    if holds == "grid":
        return grid_roles(columns)
    if holds in ("rooms", "tracks"):
        return _with_first(columns, roles_by_signs(holds, columns), "name", {"id", "name"})
    roles = person_roles(holds, columns, titles)
    if holds in ("wishes", "rankings"):
        return answer_roles(columns, roles, titles)
    if holds == "availability":
        is_poll = any(map(is_poll_option, columns))
        roles |= {c.position: "time_mark" for c in columns if is_poll and _time_asked_about(c)}
    return _with_first(columns, roles, "name", WHO if any(c.header.text for c in columns) else {"name", "last_name"})


def talk_roles(columns: Sequence[Column]) -> Roles:
    """Return the roles in a list of talks. A title that no header announces is left to `with_title`."""
    counts: Roles = {}
    for role, header in _COUNTS.items():
        _claim(counts, role, [c for c in columns if header.fullmatch(plain(c.header.text))], evidence.counts)
    roles = roles_by_signs("talks", [column for column in columns if column.position not in counts])
    roles |= {at: role for at, role in counts.items() if role not in roles.values()}
    unnamed = [column for column in columns if not column.header.concepts]
    _claim(roles, "start", unnamed, evidence.times)
    if "start" in roles.values():
        _claim(roles, "end", [c for c in unnamed if roles.get(c.position - 1) == "start"], evidence.times)
        _claim(roles, "day", unnamed, evidence.days)
    if "contact_email" not in roles.values():
        _claim(roles, "presenter_emails", unnamed, evidence.addresses)
    placed = {role: columns[at] for at, role in roles.items()}
    if "start" not in placed and "day" in placed and not evidence.times(placed["day"]):
        del roles[placed["day"].position]
    if "years" in placed and not _are_school_years(placed["years"]):
        del roles[placed["years"].position]
    if "minutes" in placed and placed["minutes"].header.concepts == {"min"} and "seats" in placed:
        # Beside Max, a column headed Min is no length.
        roles[placed["minutes"].position] = "min_seats" if placed["seats"].header.has("max") else "minutes"
    if titles_are_names(placed):
        roles |= {placed["title"].position: "presenters", placed["abstract"].position: "title"}
    if "presenters" in placed and placed["presenters"].header.concepts == {"name"}:
        roles[placed["presenters"].position] = _beside_parts(placed["presenters"], placed, "presenters")
    return {at: role for at, role in roles.items() if role}


def titles_are_names(placed: Mapping[str, Column]) -> bool:
    """Say whether a programme heads each entry with its speaker, and has the talk's title as the description."""
    if not {"title", "abstract", "start"} <= set(placed) or {"presenters", "authors", "last_name"} & set(placed):
        return False
    return evidence.names(placed["title"]) and evidence.phrases(placed["abstract"])


def with_title(columns: Sequence[Column], roles: Roles) -> Roles:
    """Add the roles that only the cells show: the title, and in a list without a header much else."""
    roles, is_bare = dict(roles), not any(column.header.text for column in columns)
    spare = [column for column in columns if roles.get(column.position, "abstract") in ("abstract", "affiliation")]
    spare = [column for column in spare if not column.header.has("other", "chair", "abstract")]
    if "title" not in roles.values():
        fullest = max((len(column.cells) for column in columns), default=0)
        fitting = [column for column in spare if evidence.headlines(column) and 2 * len(column.cells) >= fullest]
        if fitting:
            roles[min(fitting, key=lambda c: (not evidence.phrases(c), c.position in roles)).position] = "title"
    if not {"last_name", "presenters"} & set(roles.values()):
        roles = {at: "presenters" if role == "first_name" else role for at, role in roles.items()}
    if is_bare:
        _claim(roles, "id", columns, evidence.serials)
        _claim(roles, "presenters", columns, evidence.names)
        _claim(roles, "room", columns, lambda column: column.mostly(lambda cell: understood(cell).has("room")))
        _claim(roles, "type", columns, evidence.formats)
        _claim(roles, "abstract", columns, lambda column: column.mean_length > 150)
        _claim(roles, "track", columns, lambda column: evidence.words(column) and column.variety <= 0.5)
    elif not {"presenters", "authors", "last_name"} & set(roles.values()):
        _claim(roles, "presenters", [c for c in columns if not c.header.concepts and c.variety > 0.5], evidence.names)
    return _with_first(columns, roles, "title", {"id", "title"})


def grid_roles(columns: Sequence[Column]) -> Roles:
    """Return the roles in a programme grid: its times and days, and a room for each other column with a header."""
    roles: Roles = {}
    _claim(roles, "start", columns, evidence.times)
    _claim(roles, "end", [column for column in columns if not column.header.has("zone")], _ends(columns, roles))
    _claim(roles, "day", columns, evidence.days)
    _claim(roles, "day", [column for column in columns if column.header.has("date", "tag")], evidence.numbers)
    if titled := titles_by_room(columns):
        names = {qualifier(column.header.text) for column in titled}
        bylines = (c for c in columns if c.header.has("presenter") and qualifier(c.header.text) in names)
        return roles | {c.position: "room" for c in titled} | {c.position: "presenters" for c in bylines}
    rooms = (c for c in columns if c.position not in roles and c.header.text and evidence.words(c))
    return roles | {column.position: "room" for column in rooms if not column.header.has("other", "chair", "length")}


def titles_by_room(columns: Sequence[Column]) -> list[Column]:
    """Return the columns of a grid that has several for each room, such as `Barn title` and `Barn speaker`."""
    titled = [c for c in columns if c.header.has("title") and qualifier(c.header.text)]
    titled = [c for c in titled if not c.header.has("talk", "workshop", "session", "author", "other")]
    rooms = {qualifier(column.header.text) for column in titled}
    others = [c for c in columns if c not in titled and any(room and c.header.text.startswith(room) for room in rooms)]
    return titled if len(rooms) > 1 and len(others) >= len(titled) else []


def _ends(columns: Sequence[Column], roles: Roles) -> Callable[[Column], bool]:
    """Return the test for the column of ends, which a column of the same times in another zone fails."""

    def test(column: Column) -> bool:
        starts = {cell for at in roles for cell in columns[at].cells}
        return evidence.times(column) and (column.header.has("end") or 2 * len(starts & {*column.cells}) >= len(starts))

    return test


def is_poll_option(column: Column) -> bool:
    """Say whether a column is headed with a time or a day, and holds a few answers such as yes and no."""
    if not _time_asked_about(column) or len(set(column.cells)) > _MOST_POLL_ANSWERS:
        return False
    return not column.cells or any(evidence.is_mark(cell) or is_refusal(cell) for cell in column.cells)


def _time_asked_about(column: Column) -> bool:
    text = grid_row(column.header.text) if column.header.text.endswith("]") else column.header.text
    return clocks.is_time(text) or clocks.is_day(text)


def person_roles(holds: str, columns: Sequence[Column], titles: Titles) -> Roles:
    """Return the roles in a list of people, or those of a form that say who answered."""
    # Beside Last, a column headed First is no first choice.
    name_parts = [{"first"}] if any(column.header.concepts == {"last"} for column in columns) else []
    asked = [
        column
        for column in _without_microsoft_columns(columns)
        if column.header.concepts in name_parts or not _is_about_a_talk(column, titles)
    ]
    roles = roles_by_signs(holds, asked)
    _claim(roles, "email", [column for column in asked if not column.header.has("other")], evidence.addresses)
    if is_microsoft_form(columns) and holds in ("wishes", "rankings"):
        roles = {at: role for at, role in roles.items() if role != "timestamp"} | {2: "timestamp"}
    if not any(column.header.text for column in columns):
        _claim(roles, "name", columns, evidence.names)
    placed = {role: columns[at] for at, role in roles.items()}
    if "email" in placed and any(column.header.has("order") for column in columns):
        # The buyer's address may stand on every ticket, so it tells people apart only with their names.
        buyers = [column for column in columns if column.header.concepts == {"email"} and column.header.is_plain]
        roles[(buyers or [placed["email"]])[0].position] = "shared_email"
    if "name" in placed and placed["name"].header.concepts != {"person", "name"}:
        roles[placed["name"].position] = _beside_parts(placed["name"], placed, "name")
    if "id" in placed and placed["id"].header.unknown and {"name", "last_name", "email"} & set(placed):
        # Beside a name, `Seat no` or `Badge code` may be anything.
        roles[placed["id"].position] = "id" if placed["id"].variety == 1 else ""
    return {at: role for at, role in roles.items() if role}


def is_microsoft_form(columns: Sequence[Column]) -> bool:
    """Say whether the first columns are those of Microsoft Forms: id, start, completion, address and name."""
    if len(columns) < _MICROSOFT_COLUMNS:
        return False
    first, start, completion, address = (column.header for column in columns[:4])
    return first.has("id") and start.has("start") and completion.has("stamp", "end") and address.has("email")


def _without_microsoft_columns(columns: Sequence[Column]) -> Sequence[Column]:
    """Drop the form's own id, which numbers the responses, and the name and address of an anonymous form."""
    if not is_microsoft_form(columns):
        return columns
    own = [column for column in columns[3:_MICROSOFT_COLUMNS] if set(column.cells) - {"anonymous"}]
    return [*own, *columns[_MICROSOFT_COLUMNS:]]


def _is_about_a_talk(column: Column, titles: Titles) -> bool:
    """Say whether a column holds marks or an n-th choice, so that its header's words say nothing about the person."""
    header = column.header
    if header.has("friend"):
        return False
    is_title = titles.exact(header.text) and not header.is_plain
    if header.unknown and column.cells and evidence.marks(column) and not header.has(*_NUMBERED_OR_TICKED):
        return True
    is_numbered = header.number is not None and header.has("talk", "workshop", "session", "choice")
    return bool(is_title or is_numbered or nth_choice(header.text) or header.text.endswith("]"))


def _beside_parts(whole: Column, placed: dict[str, Column], role: str) -> str:
    """Return the role of a column headed Name. Beside one part of a name it is the other, unless it holds both."""
    lacking = {"first_name", "last_name"}.difference(placed)
    if not lacking:
        return ""
    if len(lacking) == 2 or whole.header.concepts != {"name"}:
        return role
    part = placed["last_name" if "first_name" in lacking else "first_name"]
    known = {word for cell in whole.cells if " " in cell for word in cell.casefold().split()}
    return role if part.mostly(lambda cell: set(cell.casefold().split()) <= known, 0.6) else lacking.pop()


def _are_school_years(column: Column) -> bool:
    figures = replace(column, cells=["".join(c if c.isdecimal() else " " for c in cell) for cell in column.cells])
    return figures.mostly(lambda cell: cell.split() and max(map(int, cell.split())) <= _HIGHEST_SCHOOL_YEAR, 0.3)


def _claim(roles: Roles, role: str, columns: Sequence[Column], looks: Callable[[Column], bool]) -> None:
    """Give a role that no column has yet to the first free column that looks the part."""
    if role not in roles.values():
        found = next((column for column in columns if column.position not in roles and looks(column)), None)
        if found:
            roles[found.position] = role


def _with_first(columns: Sequence[Column], roles: Roles, role: str, enough: set[str] | frozenset[str]) -> Roles:
    """Give `role` to the first free column of text, unless one of the roles in `enough` is there."""
    if not enough & set(roles.values()):
        _claim(roles, role, columns, evidence.words)
        _claim(roles, role, columns, lambda column: bool(column.cells))
    return roles
