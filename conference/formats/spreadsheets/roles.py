"""What a sheet can hold, and what its columns can mean."""

from conference.formats.folder.tables import TABLES

FOLDER, NOTHING = "folder", "nothing"
HOLDS = {
    "people": "People who attend",
    "presenters": "Presenters",
    "talks": "Talks",
    "rooms": "Rooms",
    "wishes": "Wishes",
    "rankings": "Rankings",
    FOLDER: "A table of the Slotwise template",
    NOTHING: "Nothing: leave it out",
}


def _others(table: str, roles: dict[str, str]) -> dict[str, str]:
    """With the table's remaining columns, which are read just as in the folder."""
    names = (column.name for column in TABLES[table].columns[1:] if column.name not in roles)
    return roles | {name: name.replace("_", " ").capitalize() for name in names}


_NAME_PARTS = {"first_name": "First name", "middle_name": "Middle name or prefix", "last_name": "Last name"}
_STATE = {"state": "Status or decision", "deleted": "Deleted (yes or no)"}
_PERSON = _others("people", {
    "id": "Person's id",
    "name": "Name",
    **_NAME_PARTS,
    "email": "Email address",
    "shared_email": "Email address that several people may share",
    "category": "Category",
    "attribute": "Another trait to balance groups on",
    "add_on": "Ticket that this is only an add-on to",
    **_STATE,
})  # fmt: skip
_TALK = _others("talks", {
    "id": "Talk's id",
    "title": "Title",
    "minutes": "Length",
    "kind": "Kind: talk, workshop, plenary or poster",
    "track": "Track",
    "presenters": "Presenters' names",
    "authors": "Authors, who may not all present",
    "presenter_ids": "Presenters' ids",
    "presenter_emails": "Presenters' email addresses",
    **{role: f"Presenter's {label.lower()}" for role, label in _NAME_PARTS.items()},
    "room": "Room in the timetable",
    "day": "Day in the timetable",
    "start": "Start in the timetable",
    "end": "End in the timetable",
    "rooms": "Rooms that it may use",
    **_STATE,
})  # fmt: skip
_ANSWER = {
    "talk": "One talk (a row for each)",
    "options": "Several talks in one cell",
    "choice": "1st, 2nd, 3rd… choice",
    "mark": "Mark for the talk in the header",
    "person_mark": "Mark by the person in the header",
    "timestamp": "When it was answered",
}

ROLES = {
    "people": _PERSON,
    "presenters": _PERSON,
    "talks": _TALK,
    "rooms": _others("rooms", {"id": "Room's id", "name": "Name"}),
    "wishes": {**_ANSWER, "weight": "Weight", **_PERSON},
    "rankings": {**_ANSWER, "rank": "Rank", "run": "Run", **_PERSON},
}
REPEATABLE = frozenset({"attribute", "options", "choice", "mark", "person_mark"})
"""The roles that several columns may have."""
