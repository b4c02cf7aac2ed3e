"""The folder's tables and columns, described once for reading, writing, the template and uploads."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, get_args

from conference.formats import limits
from conference.formats.folder import kinds
from conference.formats.folder.kinds import FLAG, ID, MOMENT, NAME, UNAVAILABLE, Kind, choice, listed, number, reference
from scheduling import programme as p
from scheduling.timetable.constraints.relations import RELATIONS

ATTRIBUTE = "attribute:"
"""The prefix of each further column of `people` that groups are balanced on."""


@dataclass(frozen=True)
class Column:
    """One column of a table. `meaning` describes it in the template workbook."""

    name: str
    kind: Kind
    meaning: str
    field: str = ""
    """The field of the table's row type that it fills; the column's name unless given."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "field", self.field or self.name)


@dataclass(frozen=True)
class Table:
    """One file of the folder format. `row` is the type of its rows in a `Programme`."""

    name: str
    row: Callable[..., Any]
    key: tuple[str, ...]
    """The fields that no two rows share."""
    columns: tuple[Column, ...]
    field: str = ""
    """The field of `Programme` that it fills; the table's name unless given."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "field", self.field or self.name)

    @cached_property
    def column(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def defaults(self) -> dict[str, Any]:
        fields = inspect.signature(self.row).parameters.values()
        return {field.name: field.default for field in fields if field.default is not field.empty}

    @cached_property
    def required(self) -> tuple[str, ...]:
        """The columns that every row must fill."""
        return tuple(column.name for column in self.columns if column.field not in self.defaults)


class RuleWeight(NamedTuple):
    rule: str
    weight: p.Weight


_TALK, _PERIOD, _ROOM, _TRACK = map(reference, ("talks", "periods", "rooms", "tracks"))
_PERSON, _ATTENDEE, _PRESENTER = map(reference, ("people", "attendees", "presenters"))
_RUN = number(1, limits.MAX_RUNS)
_AWAY = Column("unavailable", UNAVAILABLE, "Periods, or spans such as 2027-05-03T09:00/2027-05-03T12:00")


def _id(name: str) -> Column:
    return Column(name, ID, f"The {name}'s id, by which other files name it", "id")


CONFERENCE = Table("conference", p.Settings, (), field="settings", columns=(
    Column("name", NAME, "The conference's name"),
    Column("time_zone", kinds.ZONE, "Such as Europe/Oslo or UTC+2; all times are local to it"),
    Column("max_meetings", number(1), "How often two people may share a group"),
    Column("changeover_minutes", kinds.PAUSE, "What a presenter needs to get from one room to another"),
    Column("distinct_periods", FLAG, "yes: periods follow one another in their order, whatever their clock times"),
    Column("fairness", number(0, 100), "For seats: 0 is the lowest total rank, 100 the best for the worst-off person"),
    Column("good_hours_from", kinds.CLOCK, "When a remote presenter's good hours start, on their own clock"),
    Column("good_hours_to", kinds.CLOCK, "When they end"),
    Column("fair_hours_from", kinds.CLOCK, "When their tolerable hours start"),
    Column("fair_hours_to", kinds.CLOCK, "When those end"),
    Column("fair_hours_penalty", number(), "For a period outside the good hours"),
    Column("bad_hours_penalty", number(), "For a period outside the tolerable hours"),
    Column("turnover_minutes", kinds.PAUSE, "The least time between two talks in a room that has none of its own"),
    Column("walking_minutes", kinds.PAUSE, "What presenters and delegates need between rooms of different sites"),
    Column("max_workshops", number(), "The most workshops that anyone gets who has no limit of their own"),
    Column("only_ranked", FLAG, "yes: people get only workshops that they ranked"),
))  # fmt: skip
"""The settings. Unlike other tables' columns, these are the rows of a file with the header `setting,value`."""

_TABLES = (
    CONFERENCE,
    Table("periods", p.Period, ("id",), (
        _id("period"),
        Column("start", MOMENT, "Such as 2027-05-03T09:00"),
        Column("end", MOMENT, "Likewise"),
        Column("slot_minutes", kinds.LENGTH, "The length of a slot; talks start on slots"),
        Column("weight", number(-limits.MAX_INTEGER), "Higher marks a better time of day"),
        Column("slots", number(1, limits.MAX_SLOTS), "In place of slot_minutes: so many equal slots"),
    )),
    Table("breaks", p.Break, ("title", "start", "end"), (
        Column("title", NAME, "Such as Lunch; shown across the grid"),
        Column("start", MOMENT, "Such as 2027-05-03T12:00"),
        Column("end", MOMENT, "Likewise"),
        Column("rooms", listed(_ROOM), "The rooms that it closes; all, unless given"),
    )),
    Table("rooms", p.Room, ("id",), (
        _id("room"),
        Column("name", NAME, "Shown in place of the id"),
        Column("capacity", number(), "Its seats"),
        Column("features", kinds.WORDS, "What it has, such as projector;piano"),
        _AWAY,
        Column("posters", number(), "How many posters fit at once"),
        Column("turnover_minutes", kinds.PAUSE, "The least time between its talks; the conference's unless given"),
        Column("contains", listed(_ROOM), "The rooms that it is made of, which are never in use with it"),
        Column("site", ID, "Its building; people need walking_minutes between different sites"),
        Column("during_plenaries", FLAG, "yes: it stays open during a plenary"),
    )),
    Table("tracks", p.Track, ("id",), (
        _id("track"),
        Column("name", NAME, "Shown in place of the id"),
        Column("chairs", listed(_PRESENTER), "The people who chair its sessions"),
    )),
    Table("types", p.TalkType, ("id",), (
        Column("type", ID, "A word from the column type of the talks", "id"),
        Column("minutes", kinds.LENGTH, "The length of each talk of this type that has none of its own"),
    )),
    Table("people", p.Person, ("id",), (
        _id("person"),
        Column("name", NAME, "Shown in place of the id"),
        Column("email", kinds.EMAIL, "For personal links and notices"),
        Column("category", ID, "Spread evenly over the groups"),
        _AWAY,
        Column("max_talks", number(), "The most talks that they give, as presenter and volunteer together"),
        Column("time_zone", kinds.ZONE, "Where a remote presenter is"),
        Column("attends", kinds.YES_NO, "no: they get no workshop seats and no place in the groups"),
        Column("max_workshops", number(), "The most workshops that they get; the conference's unless given"),
        Column("affiliation", NAME, "A speaker's organisation, for the public page"),
        Column("bio", kinds.text(limits.MAX_TEXT), "A speaker's biography, for the public page"),
        Column("photo", kinds.LINK, "The web address of a speaker's photo"),
        Column("links", listed(kinds.LINK), "A speaker's own web pages"),
        Column("can_chair", FLAG, "yes: they are in the pool from which session chairs are chosen"),
        Column("topics", kinds.WORDS, "What they know about, for choosing a session that they chair"),
    )),
    Table("talks", p.Talk, ("id",), (
        _id("talk"),
        Column("title", NAME, "Shown in place of the id"),
        Column("minutes", listed(kinds.LENGTH, repeats=True), "Its length, or one for each part: 70;140"),
        Column("kind", choice(*get_args(p.Kind)), "talk (unless given), workshop, plenary or poster"),
        Column("track", _TRACK, "Its topic"),
        Column("presenters", listed(_PRESENTER), "People who all attend every meeting"),
        Column("volunteers", listed(_PRESENTER), "People of whom one is chosen for each run"),
        Column("rooms", listed(_ROOM), "The only rooms that it may use"),
        Column("needs", kinds.WORDS, "Features that its room must have"),
        _AWAY,
        Column("not_with", listed(_TALK), "Talks that it must not overlap"),
        Column("after", listed(_TALK), "Talks that must end before it starts"),
        Column("runs", _RUN, "How often it is offered; a delegate needs one run"),
        Column("parts", number(1, limits.MAX_PARTS), "The meetings of each run; a delegate needs them all"),
        Column("seats", number(), "The most people in each run"),
        Column("excludes", listed(_TALK), "Workshops that no one gets as well as this"),
        Column("min_seats", number(), "The fewest people with whom a run takes place"),
        Column("slots", number(1, limits.MAX_SLOTS), "In place of minutes: its length in slots"),
        Column("order", number(1), "Its wanted position in its track"),
        Column("time_zone", kinds.ZONE, "Where it is presented from"),
        Column("abstract", kinds.text(limits.MAX_TEXT), "For the public page and for suggesting tracks"),
        Column("keywords", kinds.WORDS, "For suggesting tracks"),
        Column("type", ID, "The organiser's own word for its format, such as Keynote or Long paper"),
        Column("tags", kinds.WORDS, "Labels of the organiser's choosing: level=beginner;language=pt;recorded"),
        Column("spans", FLAG, "yes: it may go on after a break, in the same room on the same day"),
        Column("public", kinds.YES_NO, "no: it holds its room and presenters, and is in no public page or feed"),
        Column("open_to", kinds.WORDS, "Who may get a seat: year=9;year=10;category=member"),
        Column("authors", listed(_PRESENTER), "Everyone who wrote it, in order; only its presenters must be there"),
        Column("slides", kinds.LINK, "The web address of its slides"),
        Column("video", kinds.LINK, "The web address of its recording"),
        Column("links", listed(kinds.LINK), "Further web addresses for its public page"),
        Column("compulsory_for", kinds.WORDS, "Who must get a seat: everyone, or Sales;year=9"),
    )),
    Table("wishes", p.Wish, ("person", "talk"), (
        Column("person", _ATTENDEE, "Who would like to attend"),
        Column("talk", _TALK, "The talk"),
        Column("weight", number(), "How much; 1 unless given"),
    )),
    Table("rankings", p.Ranking, ("person", "talk", "run"), (
        Column("person", _ATTENDEE, "Who ranks"),
        Column("talk", _TALK, "The workshop"),
        Column("run", replace(number(0, limits.MAX_RUNS), write=lambda run: run or None), "Empty for every run"),
        Column("rank", kinds.RANK, "1 is best; never: they are never given it"),
    )),
    Table("preferences", p.Preference, ("about", "subject", "times", "rooms", "wanted", "penalty"), (
        Column("about", choice("talk", "track", "person", "room"), "talk, track, person or room"),
        Column("subject", ID, "Its id"),
        Column("times", kinds.TIMES, "Periods, or days such as 2027-05-03"),
        Column("rooms", listed(_ROOM), "In place of times: rooms"),
        Column("wanted", FLAG, "yes: keep to these; otherwise avoid them"),
        Column("penalty", kinds.WEIGHT, "A whole number, or hard; 1 unless given"),
    )),
    Table("constraints", p.Constraint, ("talks", "relation", "value"), (
        Column("talks", kinds.SELECTORS, "Ids and tags; track=, type=, kind= or presenter= with a value; or NAME=*"),
        Column("relation", choice(*RELATIONS), ", ".join(RELATIONS)),
        Column("value", kinds.NUMBER_OR_WORDS, "The relation's minutes, number of talks, or rooms"),
        Column("weight", kinds.LEVEL, "hard (unless given), important, nice, or a whole number"),
    )),
    Table("similar_tracks", p.Similarity, ("track", "other"), field="similarities", columns=(
        Column("track", reference("known_tracks"), "A track"),
        Column("other", reference("known_tracks"), "One that should not run at the same time"),
        Column("penalty", number(), "1 unless given"),
    )),
    Table("rounds", p.Round, ("id",), (
        _id("round"),
        Column("groups", number(1, limits.MAX_GROUPS), "How many groups"),
        Column("leaders", listed(_PRESENTER, repeats=True), "The n-th leads the n-th group"),
        Column("period", _PERIOD, "When it takes place"),
        Column("rooms", listed(_ROOM, repeats=True), "The n-th group meets in the n-th; a single room holds all"),
        Column("absent", listed(_PERSON), "People who miss this round"),
        Column("finished", FLAG, "yes: it keeps its groups"),
        Column("most", number(1), "The largest group; sizes are then free to differ"),
    )),
    Table("pairs", p.Pair, ("person", "other", "relation"), (
        Column("person", _PERSON, "A person"),
        Column("other", _PERSON, "Another"),
        Column("relation", choice("apart", "together", "known"), "apart, together, or known (they have met before)"),
    )),
    Table("companions", p.Companion, ("person", "other"), (
        Column("person", _PERSON, "A person"),
        Column("other", _PERSON, "Another"),
        Column("relation", choice("together", "apart"), "together (unless given) or apart, in their workshops"),
        Column("weight", kinds.WEIGHT, "In ranks for each period, or hard; 10 unless given"),
    )),
    Table("quotas", p.Quota, ("attribute", "value", "talk", "least", "most"), (
        Column("attribute", ID, "category, or the name of an attribute of people"),
        Column("value", NAME, "The one value that it is about; each, unless given"),
        Column("talk", _TALK, "The one workshop that it is about; all, unless given"),
        Column("least", number(), "The fewest such people in a run"),
        Column("most", number(), "The most; with neither, each value has its share of every run"),
        Column("weight", kinds.WEIGHT, "In ranks for each person too many or too few, or hard; 10 unless given"),
    )),
    Table("rules", RuleWeight, ("rule",), (
        Column("rule", reference("rules"), "The rule's name"),
        Column("weight", kinds.WEIGHT, "A whole number, or hard"),
    )),
    Table("timetable", p.Placement, ("talk", "run", "part"), (
        Column("talk", _TALK, "The talk"),
        Column("run", _RUN, "1 unless given"),
        Column("part", number(1, limits.MAX_PARTS), "1 unless given"),
        Column("period", _PERIOD, "The period"),
        Column("slot", number(1, limits.MAX_SLOTS), "The slot on which it starts, from 1"),
        Column("room", _ROOM, "The room"),
        Column("presenters", listed(_PRESENTER), "The volunteer who gives this run", "volunteer"),
        Column("seats", number(), "Overrides the talk's seats for this run"),
        Column("pinned", FLAG, "yes: solving leaves it here"),
    )),
    Table("session_labels", p.SessionLabel, ("period", "room"), (
        Column("period", _PERIOD, "The session's period"),
        Column("room", _ROOM, "Its room"),
        Column("name", NAME, "In place of its track's name"),
        Column("chairs", listed(_PRESENTER), "In place of its track's chairs"),
        Column("locked", FLAG, "yes: it takes no talks besides those that are pinned in it"),
    )),
    Table("seats", p.Seat, ("person", "talk"), (
        Column("person", _ATTENDEE, "Who has the seat"),
        Column("talk", _TALK, "The talk or workshop"),
        Column("run", _RUN, "1 unless given"),
        Column("pinned", FLAG, "yes: solving keeps it"),
    )),
    Table("groups", p.GroupPlace, ("round", "person"), (
        Column("round", reference("rounds"), "The round"),
        Column("group", number(1, limits.MAX_GROUPS), "From 1"),
        Column("person", _ATTENDEE, "A member; leaders are not listed"),
    )),
)  # fmt: skip

TABLES = {table.name: table for table in _TABLES}
TIME_COLUMNS = ("start", "end")
"""The columns that `timetable` gains for people to read. On import, `start` stands in for a missing period and slot."""
