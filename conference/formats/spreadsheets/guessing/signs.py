"""The signs by which a column's role is known: concepts in its header, and the look of its cells."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from conference.formats.folder.tables import TABLES
from conference.formats.spreadsheets.clocks import day_in, weekday_of
from conference.formats.spreadsheets.guessing import evidence as cells
from conference.formats.spreadsheets.guessing.evidence import Column
from conference.formats.spreadsheets.roles import REPEATABLE, ROLES
from conference.formats.spreadsheets.vocabulary import names_hours
from conference.formats.values import heading

_MOST_UNKNOWN_WORDS = 2
_WEAK = 2.5
"""What a weak sign costs, in unknown words: more than any strong one."""
_EMPTY = 10
"""What an empty column costs. An export has every column that its tool knows, and those in use come first."""


@dataclass(frozen=True)
class Sign:
    """One way to recognise a role."""

    role: str
    headers: str
    """The concepts that the header must have, with commas between alternatives."""
    looks: Callable[[Column], bool] = cells.anything
    also: str = ""
    """Further concepts that the header may have. Any other rules the column out."""
    weak: bool = False
    """Whether it counts only if no strong sign claims the column or the role."""

    def cost(self, column: Column, subject: frozenset[str]) -> float | None:
        """Return how doubtful the match is, or None for no match. Any header may have the concepts of `subject`."""
        header = column.header
        for wanted in (frozenset(alternative.split()) for alternative in self.headers.split(",")):
            extra = header.concepts - wanted - subject - set(self.also.split())
            # `Session title` is the title unless there is a plain one, and `Speaker 2` comes after `Speaker`.
            mild = extra & {"session", "further"} if subject & {"talk"} else set()
            unknown = header.unknown + len(mild)
            if not wanted <= header.concepts or extra - mild or unknown > _MOST_UNKNOWN_WORDS - self.weak:
                continue
            if not column.cells:
                return None if self.weak or unknown else _EMPTY
            if self.looks(column):
                return unknown + _WEAK * self.weak
        return None


def _both(*tests: Callable[[Column], bool]) -> Callable[[Column], bool]:
    return lambda column: all(test(column) for test in tests)


def _not(test: Callable[[Column], bool]) -> Callable[[Column], bool]:
    return lambda column: not test(column)


def _lists_days(column: Column) -> bool:
    return column.mostly(
        lambda cell: bool(day_in(cell)) or any(weekday_of(word) is not None for word in cell.split()), 0.5
    )


def _lists_work_days(column: Column) -> bool:
    """Say whether it lists days and its header speaks of work, which is otherwise a filler, as in `Work email`."""
    return (column.header.has("working") or "work" in column.header.text.casefold()) and _lists_days(column)


_SOMEONE = "presenter author person"
_NO_TIME = _not(cells.times)
_NAME_PARTS = (
    Sign("first_name", "first name", also=_SOMEONE),
    Sign("middle_name", "middle name", also=_SOMEONE),
    Sign("last_name", "last name", also=_SOMEONE),
    Sign("first_name", "first", cells.words, weak=True),
    Sign("last_name", "last", cells.words, weak=True),
)
_STATES = (
    Sign("waitlisted", "waiting", cells.flags),
    Sign("deleted", "deleted", cells.flags),
    Sign("state", "person state", cells.labels),
    Sign("state", "state", cells.labels, also="order"),
    Sign("state", "accepted", cells.flags, weak=True),
    Sign("waitlisted", "waiting", cells.numbers, also="position id", weak=True),
)
_PROFILE = (
    Sign("bio", "bio", also=_SOMEONE),
    Sign("bio", "presenter description", cells.words),
    Sign("photo", "photo", cells.links, also=f"{_SOMEONE} link"),
)
_TALKS = (
    Sign("id", "talk id, workshop id", cells.codes),
    Sign("id", "id", cells.codes),
    Sign("title", "talk title, workshop title", cells.titles),
    Sign("title", "title", cells.titles),
    Sign("title", "talk name, workshop name", _both(cells.titles, lambda column: len(set(column.cells)) > 1)),
    *_NAME_PARTS,
    Sign("contact", "contact", _both(cells.words, _not(cells.addresses)), also="author name person"),
    Sign("presenter_ids", "presenter id"),
    Sign("presenter_emails", "presenter email, author email", also="presenter author"),
    Sign("contact_email", "contact email", also=_SOMEONE),
    Sign("contact_email", "contact", cells.addresses, also=_SOMEONE),
    Sign("presenter_emails", "email"),
    Sign("presenters", "presenter", cells.words, also="name author"),
    Sign("authors", "author", cells.words, also="name"),
    Sign("authors", "author affiliation", cells.names, also="name", weak=True),
    Sign("presenters", "presenter affiliation", cells.names, also="name", weak=True),
    Sign("affiliation", "presenter affiliation, author affiliation", _not(cells.names), also="name"),
    *_PROFILE,
    Sign("presenter_links", "profile, presenter link, author link", cells.links, also="presenter link"),
    Sign("minutes", "length, min", _not(cells.links), also="start time min"),
    Sign("minutes", "time", lambda column: names_hours(column.header.text) and cells.numbers(column), also="count"),
    Sign("compulsory_for", "compulsory", _not(cells.numbers), also="role class group person category"),
    Sign("day", "start date", cells.days),
    Sign("start", "start", cells.times_or_days, also="time date zone end"),
    Sign("end", "end", cells.times_or_days, also="time"),
    Sign("end", "end date", cells.times, also="time"),
    Sign("day", "date", cells.times_or_days),
    Sign("start", "time", cells.times, also="date zone"),
    Sign("start", "stamp", cells.round_times, weak=True),
    Sign("room", "room", cells.labels, also="name"),
    Sign("room", "room id", cells.labels, weak=True),
    *_STATES,
    Sign("abstract", "abstract", _not(cells.links)),
    Sign("abstract", "description", _not(cells.links)),
    Sign("keywords", "keyword"),
    Sign("day", "tag", cells.times_or_days),  # German
    Sign("tags", "tag"),
    Sign("level", "level", cells.labels),
    Sign("language", "language", cells.labels),
    Sign("slides", "slides", cells.links, also="link"),
    Sign("video", "video", cells.links, also="link"),
    Sign("links", "link", cells.links),
    Sign("min_seats", "min person, min seats", cells.amounts, also="id count group"),
    Sign("seats", "seats, max person", cells.amounts, also="max id count person group name"),
    Sign("runs", "run, time count, max talk, max workshop, max session", cells.numbers, also="max id count"),
    Sign("seats", "max", cells.numbers, also="count"),
    Sign("rounds", "round", cells.numbers, also="id count"),
    Sign("years", "year, class", lambda column: column.mostly(lambda cell: len(cell) < 30), also="group"),
    Sign("order", "order, position", cells.numbers),
    Sign("kind", "kind", cells.formats),
    Sign("type", "type, category, kind", cells.formats, also="time"),
    Sign("track", "track", _both(cells.topics, _not(cells.phrases)), also="name title"),
    Sign("id", "talk", cells.serials, weak=True),
    Sign("title", "workshop", _both(cells.words, cells.titles), weak=True),
    Sign("title", "talk", _both(cells.words, cells.titles), weak=True),
    Sign("title", "name", cells.phrases, weak=True),
    Sign("title", "session", cells.headlines, also="name", weak=True),
    Sign("title", "track", cells.phrases, weak=True),
    Sign("title", "name", cells.words, weak=True),
    Sign("presenters", "name, person", cells.words, also="name", weak=True),
    Sign("affiliation", "affiliation", also="name", weak=True),
    Sign("track", "track, category", cells.topics, also="name title", weak=True),
    Sign("track", "session", cells.topics, also="name title", weak=True),
    Sign("track", "track", cells.labels, also="name title", weak=True),
    Sign("track", "session, category, type", _both(cells.words, cells.labels), also="name title", weak=True),
    Sign("type", "type, kind", _both(cells.words, cells.labels), weak=True),
)
_PERSON = (
    Sign("id", "person id, presenter id", cells.codes),
    Sign("id", "id", cells.codes),
    Sign("first_name", "person first name"),
    Sign("last_name", "person last name"),
    *_NAME_PARTS,
    Sign("name", "person name", _NO_TIME),
    Sign("name", "name, name first last", _NO_TIME, also="presenter author"),
    Sign("email", "person email"),
    Sign("email", "email", _not(cells.flags), also="presenter author contact"),
    Sign("email", "user", cells.addresses, also="name"),
    Sign("id", "person", cells.serials),
    Sign("name", "person", cells.words),
    Sign("name", "user", cells.words, also="name", weak=True),
    Sign("friend", "friend", cells.words, also="name person"),
    Sign("year", "year", lambda column: column.mostly(lambda cell: len(cell) < 10), also="group level"),
    Sign("category", "category, role type", cells.labels),
    Sign("category", "class", cells.labels, also="group name"),
    Sign("category", "role", cells.topics, also="name"),
    Sign("category", "role, person type", _both(cells.words, cells.labels), weak=True),
    Sign("time_zone", "zone", lambda column: column.mostly(lambda cell: "/" in cell or "UTC" in cell), also="time"),
    Sign("days_off", "off", _lists_days, also="date time"),
    Sign("working_days", "working, date", _lists_work_days, also="date time"),
    Sign("add_on", "add_on", also="position id"),
    *_STATES,
    *_PROFILE,
)
_ATTENDEE = (*_PERSON, Sign("attribute", "affiliation", also="name"))
_ANSWER = (
    Sign("timestamp", "stamp", also="time date"),
    Sign("timestamp", "start time, end time, talk time, talk date", cells.times, weak=True),
    Sign("talk", "talk, workshop, session, choice, title", _NO_TIME, also="id title name"),
    *_ATTENDEE,
)
_SIGNS = {
    "talks": _TALKS,
    "people": _ATTENDEE,
    "presenters": (
        *_PERSON,
        Sign("name", "presenter, author", cells.words),
        Sign("affiliation", "affiliation", also="name presenter"),
        Sign("bio", "description", cells.words, weak=True),
        Sign("links", "profile, link", cells.links, also="presenter link"),
    ),
    "rooms": (
        Sign("id", "id", lambda column: cells.codes(column) and column.variety > 0.8),
        Sign("name", "room name"),
        Sign("name", "name, room", _NO_TIME),
        Sign("capacity", "seats, max person", also="max id count person"),
        Sign("features", "feature"),
    ),
    "tracks": (Sign("id", "id", cells.codes), Sign("name", "name, title, track", cells.words)),
    "availability": (*_ATTENDEE, Sign("name", "presenter", cells.words), _ANSWER[0]),
    "wishes": (*_ANSWER, Sign("weight", "weight, rank, choice", cells.numbers)),
    "rankings": (
        Sign("rank", "rank, position, choice, order", lambda column: column.header.number is None and _ranks(column)),
        *_ANSWER,
        Sign("run", "run", cells.numbers),
    ),
}
_SUBJECTS = {"talks": {"talk", "workshop"}, "rooms": {"room"}, "tracks": {"track"}}
_NUMBERED = {"presenters", "authors", "presenter_emails", "first_name", "last_name", "affiliation", "bio", "photo"}
"""The roles of a talk that come once for each presenter, as in `Speaker 1`, `Speaker 2` and `Co-speaker`."""
_FOLDER_COLUMNS = {name for table in TABLES.values() for name in table.column}
_MANY = {"links", "presenter_links", "friend"}


def _ranks(column: Column) -> bool:
    return cells.amounts(column) and (cells.numbers(column) or not column.header.has("choice"))


def roles_by_signs(holds: str, columns: Sequence[Column]) -> dict[int, str]:
    """Return the roles that these columns would have in a sheet of that kind, by position.

    The surest match is settled first. A column headed with one of the folder's own names has that role, unless a sign
    speaks for another.
    """
    roles: dict[int, str] = {}
    first: dict[str, Column] = {}
    for _, _, column, role in sorted(_matches(holds, columns), key=lambda match: (*match[:2], match[2].position)):
        if column.position in roles:
            continue
        is_further = holds == "talks" and role in _NUMBERED and role in first and _is_sibling(column, first[role])
        if role not in first or is_further or (role in _MANY and role in REPEATABLE[holds]):
            roles[column.position] = role
            first.setdefault(role, column)
    return roles


def _matches(holds: str, columns: Sequence[Column]) -> Iterator[tuple[float, int, Column, str]]:
    signs, subject = _SIGNS[holds], frozenset(_SUBJECTS.get(holds, ()))
    signed = {sign.role for sign in signs}
    for column in columns:
        if (own := heading(column.header.text)) in ROLES[holds] and own in _FOLDER_COLUMNS and own not in signed:
            yield 0, -1, column, own
        elif column.header.concepts and column.header.unknown <= _MOST_UNKNOWN_WORDS:
            for order, sign in enumerate(signs):
                if (cost := sign.cost(column, subject)) is not None:
                    yield cost, order, column, sign.role


def _is_sibling(column: Column, first: Column) -> bool:
    """Say whether a column continues another: its header is the same but for a number or a word such as `co`."""
    ours, theirs = column.header, first.header
    is_marked = ours.number != theirs.number or ours.has("further") or ours.text == theirs.text
    return is_marked and ours.concepts - {"further", "name"} == theirs.concepts - {"further", "name"}
