"""What a sheet can hold, and what its columns can mean."""

from conference.formats.folder.tables import TABLES

FOLDER, NOTHING = "folder", "nothing"
HOLDS = {
    "people": "People who attend",
    "presenters": "Presenters",
    "talks": "Talks or workshops",
    "grid": "A grid of times and rooms",
    "rooms": "Rooms",
    "tracks": "Tracks",
    "wishes": "Wishes",
    "rankings": "Rankings",
    "availability": "A poll of when people are free",
    FOLDER: "A table of the Slotwise template",
    NOTHING: "Nothing: leave it out",
}


def _others(table: str, roles: dict[str, str]) -> dict[str, str]:
    """Add to the roles the table's remaining columns, which are read just as in the folder."""
    names = (column.name for column in TABLES[table].columns[1:] if column.name not in roles)
    return roles | {name: name.replace("_", " ").capitalize() for name in names}


_NAME_PARTS = {"first_name": "First name", "middle_name": "Middle name or prefix", "last_name": "Last name"}
_STATE = {"state": "Status or decision", "deleted": "Deleted (yes or no)", "waitlisted": "On the waiting list"}
_PERSON = _others("people", {
    "id": "Person's id",
    "name": "Name",
    **_NAME_PARTS,
    "email": "Email address",
    "shared_email": "Email address that several people may share",
    "category": "Category",
    "year": "School year",
    "attribute": "Attribute: another trait, to balance groups on",
    "friend": "Friend to be with",
    "days_off": "Days off",
    "working_days": "The only days on which they are there",
    "add_on": "Ticket that this is only an add-on to",
    **_STATE,
})  # fmt: skip
_TALK = _others("talks", {
    "id": "Talk's id",
    "title": "Title",
    "minutes": "Length",
    "kind": "Kind: talk, workshop, plenary or poster",
    "type": "Type, such as Keynote or Long paper",
    "track": "Track",
    "level": "Level",
    "language": "Language",
    "tag": "Tag, named after the column",
    "tags": "Several tags",
    "presenters": "Presenters' names",
    "authors": "Authors, who may not all present",
    "presenter_ids": "Presenters' ids",
    "presenter_emails": "Presenters' email addresses",
    "contact": "Contact author's name",
    "contact_email": "Contact author's email address",
    "affiliation": "Presenter's affiliation",
    "bio": "Presenter's biography",
    "photo": "Presenter's photo",
    "presenter_links": "Presenter's web pages",
    **{role: f"Presenter's {label.lower()}" for role, label in _NAME_PARTS.items()},
    "room": "Room",
    "day": "Day",
    "start": "Start, or start and end",
    "end": "End",
    "rooms": "Rooms that it may use",
    "years": "School years that it is open to",
    "runs": "Runs: how often it is offered",
    "parts": "Parts: how many meetings one run has",
    "rounds": "Rounds that it lasts or is offered in",
    **_STATE,
})  # fmt: skip
_ANSWER = {
    "talk": "One talk (a row for each)",
    "options": "Several talks in one cell",
    "choice": "1st, 2nd, 3rd… choice",
    "mark": "Mark for the talk in the header",
    "person_mark": "Mark by the person in the header",
    "never": "Workshops that they must never get",
    "timestamp": "When it was answered",
}

ROLES = {
    "people": _PERSON,
    "presenters": _PERSON,
    "talks": _TALK,
    "rooms": _others("rooms", {"id": "Room's id", "name": "Name"}),
    "tracks": {"id": "Track's id", "name": "Name"},
    "grid": {
        "day": "Day",
        "start": "Start, or start and end",
        "end": "End",
        "room": "Talks of the room in the header",
        "presenters": "Presenters of the room in the header",
    },
    "wishes": {**_ANSWER, "weight": "Weight", **_PERSON},
    "rankings": {**_ANSWER, "rank": "Rank", "run": "Run", **_PERSON},
    "availability": {"time_mark": "Free at the time in the header", "timestamp": _ANSWER["timestamp"], **_PERSON},
}
del ROLES["wishes"]["never"]

WHO = frozenset({"id", "name", "first_name", "last_name", "email", "shared_email"})
"""The roles that say who a row is about."""

_OF_A_PERSON = {"attribute", "friend", "links", "options", "choice", "never", "mark", "person_mark", "time_mark"}
_OF_EACH_PRESENTER = {"presenters", "authors", "presenter_emails", "affiliation", "bio", "photo", *_NAME_PARTS}
REPEATABLE = {holds: _OF_A_PERSON & set(roles) for holds, roles in ROLES.items()} | {
    "talks": _OF_EACH_PRESENTER | {"tag", "links", "presenter_links"},
    "grid": {"room", "presenters"},
}
"""For each kind of sheet, the roles that several columns may have."""
