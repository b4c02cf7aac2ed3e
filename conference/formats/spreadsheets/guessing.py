"""Works out what a sheet holds and which column is which."""

from collections.abc import Iterable, Sequence

from conference.formats.cells.grids import Grid
from conference.formats.spreadsheets.answer_columns import WHO, answer_roles, are_marks, looks_ranked
from conference.formats.spreadsheets.layout import filled_columns, is_address
from conference.formats.spreadsheets.roles import NOTHING
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.vocabulary import (
    COMPLETION_TIMES,
    is_honorific,
    is_known,
    plain,
    roles_by_header,
    word,
)

_NAMES = {
    "rankings": {"rankings", "ranking", "ranks"},
    "wishes": {"wishes", "wish", "votes", "interests"},
    "presenters": {"speakers", "presenters", "authors", "author", "teachers"},
    "people": {"people", "attendees", "participants", "delegates", "students", "registrations", "orders", "guests"},
    "talks": {"talks", "sessions", "proposals", "submissions", "contributions", "workshops", "papers"},
    "rooms": {"rooms", "venues", "halls"},
}
_OF_TALKS = {"minutes", "presenters", "authors", "presenter_ids", "abstract", "seats", "start", "keywords"}
_OF_SPEAKERS = {"proposal_ids", "proposal_titles", "speaker_id", "biography", "bio", "tagline", "speaker", "presenter"}
_OF_TICKETS = {"order_code", "order", "order_id", "order_date", "attendee_status", "attendee_first_name", "ticket_type"}


def named_kind(name: str) -> str:
    words = set(plain(name).split("_"))
    return next((holds for holds, names in _NAMES.items() if names & words), "")


def holds_talks(top: Grid, name: str) -> bool:
    found, words = _talk_roles(top), list(map(word, top.header))
    roles, asked = set(found), dict(zip(roles_by_header("rankings", top.header), words, strict=True))
    of_people = top.rows and "title" in roles and {"name", "last_name"} & set(asked)
    if of_people and all(is_honorific(row[found.index("title")]) for row in top.rows):
        roles.remove("title")
    # A talk has a start and an end too.
    stamp = asked.get("timestamp", "start_time")
    if stamp != "start_time" and (stamp not in COMPLETION_TIMES or "email" in asked):
        # A call for papers may be a form too.
        return "title" in roles and bool(roles & {"abstract", "minutes", "authors"})
    if "title" not in roles:
        return "name" in words and (named_kind(name) == "talks" or "minutes" in roles)
    if {"name", "last_name", "email"} & set(asked) or asked.get("id", "id") != "id":
        return bool(roles & (_OF_TALKS - {"start"})) or named_kind(name) == "talks"
    if roles & _OF_TALKS:
        return True
    marked = (
        are_marks(cells) for h, cells in zip(top.header, filled_columns(top), strict=True) if cells and not is_known(h)
    )
    return named_kind(name) in ("", "talks") and "rank" not in asked and not any(marked)


def only_buyers(top: Grid, others: Iterable[Grid]) -> bool:
    """pretix lists orders and fees beside the tickets, and whoever paid need not attend."""

    def about_orders(table: Grid) -> set[str]:
        return {"order_code", "position_id"}.intersection(map(word, table.header))

    return about_orders(top) == {"order_code"} and any(len(about_orders(other)) == 2 for other in others)


def guess_holds(top: Grid, name: str, titles: Titles) -> str:
    if holds_talks(top, name):
        return "talks"
    words, named = set(map(word, top.header)), named_kind(name)
    people = set(_person_roles("people", top)) & (WHO - {"id"})
    rooms = roles_by_header("rooms", top.header)
    about_rooms = "capacity" in rooms or named == "rooms" or ({"room", "room_name"} & words and not people)
    if about_rooms and {"name", "id"} & set(rooms) and people <= {"name"}:
        return "rooms"
    if (named == "presenters" or words & _OF_SPEAKERS) and (people or words & {"speaker", "presenter"}):
        return "presenters"
    roles = guess_roles("rankings", top, titles)
    if {"talk", "options", "choice", "mark"} & set(roles) and set(roles) - {"talk", ""}:
        return "rankings" if named == "rankings" or looks_ranked(top, roles) else "wishes"
    return "people" if people else NOTHING


def guess_roles(holds: str, top: Grid, titles: Titles) -> list[str]:
    if holds in ("wishes", "rankings"):
        return answer_roles(top, _person_roles(holds, top), titles)
    if holds in ("people", "presenters"):
        return _or_first(_person_roles(holds, top), "name", WHO if top.header_row else {"name"})
    if holds == "rooms":
        return _or_first(roles_by_header(holds, top.header), "name", {"id", "name"})
    roles, words = _talk_roles(top), list(map(word, top.header))
    if "talk" in words and "id" not in roles:
        at = words.index("talk")
        if not roles[at] or not any(" " in row[at] for row in top.rows):
            roles[at] = "id"
    if "name" in words:
        roles[words.index("name")] = "title" if "title" not in roles else "" if "presenters" in roles else "presenters"
    if "presenters" in roles:
        roles = ["" if role == "authors" else role for role in roles]
    return _or_first(roles, "title", {"id", "title"})


def _talk_roles(top: Grid) -> list[str]:
    """An export has every column that its tool knows, so an empty Abstract gives way to a Description."""
    filled = roles_by_header(
        "talks", [h if cells else "" for h, cells in zip(top.header, filled_columns(top), strict=True)]
    )
    roles = zip(filled, roles_by_header("talks", top.header), strict=True)
    return [role or ("" if surest in filled else surest) for role, surest in roles]


def _or_first(roles: list[str], role: str, enough: set[str]) -> list[str]:
    if not enough & set(roles) and "" in roles:
        roles[roles.index("")] = role
    return roles


def _person_roles(holds: str, top: Grid) -> list[str]:
    header = top.header if set(COMPLETION_TIMES).isdisjoint(map(word, top.header)) else _microsoft_header(top)
    roles, words = roles_by_header(holds, header), list(map(word, header))
    for position, cells in enumerate(filled_columns(top)):
        if words[position] == "username" and not _are_addresses(cells):
            roles[position] = ""
    if "email" not in roles:
        found = (at for at, cells in enumerate(filled_columns(top)) if not roles[at] and _are_addresses(cells))
        if (at := next(found, None)) is not None:
            roles[at] = "email"
    if "person" in words and not roles[words.index("person")] and "id" not in roles:
        roles[words.index("person")] = "id"
    if _OF_TICKETS & set(words) and "email" in roles:
        _mark_buyers(roles, words)
    if "name" in roles and "attendee_name" not in words:
        roles[roles.index("name")] = _beside_parts(top, roles, words[roles.index("name")])
    return roles


def _microsoft_header(top: Grid) -> list[str]:
    """Its ID numbers the responses. An anonymous form leaves Name and Email empty, and one's own become Name2."""
    header = []
    for title, cells in zip(top.header, filled_columns(top), strict=True):
        if title.casefold() == "id" or (top.rows and set(cells) <= {"anonymous"}):
            header.append("")
        else:
            header.append(stem if (stem := title.rstrip("12")) in top.header[:5] else title)
    return header


def _beside_parts(top: Grid, roles: Sequence[str], name: str) -> str:
    """Beside one part of a name, a column headed Name is the other part, unless its cells hold both."""
    lacking = {"first_name", "last_name"}.difference(roles)
    if not lacking:
        return ""
    if len(lacking) == 2 or name not in ("name", "nom", "naam", "nombre", "nome"):
        return "name"
    whole, part = roles.index("name"), roles.index("last_name" if "first_name" in lacking else "first_name")
    within = sum(set(row[part].casefold().split()) <= set(row[whole].casefold().split()) for row in top.rows)
    return "name" if 2 * within > len(top.rows) else lacking.pop()


def _mark_buyers(roles: list[str], words: Sequence[str]) -> None:
    """One buyer may give the same address for every ticket, so it tells people apart only with their names."""
    if "attendee_email" in words and "email" in words:
        roles[words.index("email")] = "shared_email"
    else:
        roles[roles.index("email")] = "shared_email"


def _are_addresses(cells: Sequence[str]) -> bool:
    return bool(cells) and sum(map(is_address, cells)) >= 0.8 * len(cells)
