"""A conference as immutable values, in the words of the folder format.

Times are naive and local to the conference. Stored snapshots are these classes as JSON, so a field that is added later
needs a default, and a named tuple only ever grows at its end.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from functools import cached_property
from typing import Final, Literal, NamedTuple, Self

HARD: Final = "hard"
"""The weight that makes a rule or preference a hard constraint."""
NEVER: Final = 1_000_000
"""The rank of a workshop that a person is never to be given. Files and the API spell it `never`."""
Weight = int | Literal["hard"]
"""What each violation costs, or `HARD`."""
Kind = Literal["talk", "workshop", "plenary", "poster"]
"""What a talk is. Nothing else meets during a plenary, posters share rooms, and the seats job fills workshops."""
MeetingKey = tuple[str, int, int]
"""The identity of a meeting, which is one part of one run of a talk: the talk's id, the run and the part."""


@dataclass(frozen=True, slots=True, order=True)
class Span:
    """A stretch of local time, from `start` up to but not including `end`."""

    start: datetime
    end: datetime

    def __str__(self) -> str:
        return f"{self.start.isoformat()}/{self.end.isoformat()}".replace(":00/", "/").removesuffix(":00")

    @classmethod
    def parse(cls, text: str) -> Self:
        """Reads what `str` writes: `2027-05-03T09:00/2027-05-03T12:00`. Raises ValueError for anything else."""
        start, end = (datetime.fromisoformat(part.strip()) for part in text.split("/"))
        if start.tzinfo or end.tzinfo or end <= start:
            raise ValueError(f"{text} is not a span of local times")
        return cls(start, end)

    def overlaps(self, other: "Span") -> bool:
        """Return whether the two share any time. Spans that only touch do not."""
        return self.start < other.end and other.start < self.end


Unavailable = tuple[str | Span, ...]
"""Times at which something is not available: ids of periods, or spans."""


@dataclass(frozen=True, slots=True)
class Period:
    """A stretch of time between breaks, cut into slots. A talk starts on a slot and ends within its period.

    Give `slot_minutes` or `slots`. One room in one period is a session.
    """

    id: str
    """The id by which other values name it."""
    start: datetime
    """When its first slot starts."""
    end: datetime
    """When its talks must have ended."""
    slot_minutes: int | None = None
    """The length of a slot."""
    weight: int = 0
    """How good a time of day it is: higher is better. The rule `poor_periods` reads it."""
    slots: int | None = None
    """The number of equal slots, where `slot_minutes` is not given."""

    @property
    def slot_length(self) -> timedelta:
        """The time from the start of one slot to that of the next."""
        if self.slot_minutes:
            return timedelta(minutes=self.slot_minutes)
        return timedelta(seconds=(self.end - self.start).total_seconds() // (self.slots or 1))

    @property
    def slot_count(self) -> int:
        """The slots on which a talk can start. The last may be cut short by the period's end."""
        return -((self.start - self.end) // self.slot_length) if self.slot_minutes else self.slots or 1

    def slot_start(self, slot: int) -> datetime:
        """Return when a slot starts. Slots count from 1."""
        return self.start + (slot - 1) * self.slot_length


@dataclass(frozen=True, slots=True)
class Break:
    """A meal or pause from `start` to `end`, shown under its `title`. No talk meets in the rooms it closes."""

    title: str
    start: datetime
    end: datetime
    rooms: tuple[str, ...] = ()
    """The ids of the rooms that it closes; empty for all."""


@dataclass(frozen=True, slots=True)
class Room:
    """A place that holds one talk at a time, or several posters."""

    id: str
    """The id by which other values name it."""
    name: str = ""
    """Shown in place of the id."""
    capacity: int | None = None
    """Its number of seats; None for no limit."""
    features: tuple[str, ...] = ()
    """What it has, such as `projector`. They are matched against `Talk.needs`."""
    unavailable: Unavailable = ()
    """When it is closed."""
    posters: int | None = None
    """How many posters fit at once; without it, any number."""
    turnover_minutes: int | None = None
    """The least time between two talks in it; the conference's unless given."""
    contains: tuple[str, ...] = ()
    """The ids of the rooms that it is made of. While it is in use they are not, and the reverse."""
    site: str = ""
    """Its building. People need `Settings.walking_minutes` between rooms of different sites."""
    during_plenaries: bool = False
    """Whether it stays open during a plenary."""

    @property
    def label(self) -> str:
        """Its name, or else its id."""
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Track:
    """A topic, whose talks the rules about tracks keep together in sessions."""

    id: str
    """The id by which other values name it."""
    name: str = ""
    """Shown in place of the id."""
    chairs: tuple[str, ...] = ()
    """The ids of the people who chair its sessions."""

    @property
    def label(self) -> str:
        """Its name, or else its id."""
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Person:
    """A delegate, presenter, chair or group leader. One person may be all of these."""

    id: str
    """The id by which other values name them."""
    name: str = ""
    """Shown in place of the id."""
    email: str = ""
    """Where personal links and notices are sent."""
    category: str = ""
    """A kind of person, such as `student`, that is spread evenly over the groups."""
    unavailable: Unavailable = ()
    """When they can neither present nor attend."""
    max_talks: int | None = None
    """The most runs that they give, as presenter and volunteer together; None for no limit."""
    time_zone: str = ""
    """The time zone of a remote presenter; empty for someone who is on site."""
    attends: bool = True
    """Whether they get workshop seats and a place in the groups."""
    attributes: tuple[tuple[str, str], ...] = ()
    """Further (name, value) pairs that groups are balanced on, sorted by name."""
    max_workshops: int | None = None
    """The most workshops that they get; the conference's unless given."""
    affiliation: str = ""
    """A speaker's organisation, for the public page."""
    bio: str = ""
    """A speaker's biography, for the public page."""
    photo: str = ""
    """The web address of a speaker's photo."""
    links: tuple[str, ...] = ()
    """A speaker's own web pages."""
    can_chair: bool = False
    """Whether they are in the pool from which session chairs are chosen."""
    topics: tuple[str, ...] = ()
    """What they know about, by which a session is chosen for them to chair."""

    @property
    def label(self) -> str:
        """Their name, or else their id."""
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Talk:
    """Anything that needs a time and a room: a talk, workshop, plenary or poster.

    It is offered `runs` times, and each run has `parts` meetings. Give its length in `minutes` or in `slots`.
    """

    id: str
    """The id by which other values name it."""
    title: str = ""
    """Shown in place of the id."""
    minutes: tuple[int, ...] = ()
    """The length of each part; the last stands for any further parts. Empty when `slots` gives the length."""
    kind: Kind = "talk"
    """`talk`, `workshop`, `plenary` or `poster`."""
    track: str = ""
    """The id of its track; empty for none."""
    presenters: tuple[str, ...] = ()
    """The ids of the people who are all at every one of its meetings."""
    volunteers: tuple[str, ...] = ()
    """The ids of people of whom the solver chooses one to give each run."""
    rooms: tuple[str, ...] = ()
    """The ids of the only rooms that it may use; empty for any."""
    needs: tuple[str, ...] = ()
    """The features that its room must have."""
    unavailable: Unavailable = ()
    """When it may not meet."""
    not_with: tuple[str, ...] = ()
    """The ids of talks that it must not overlap."""
    after: tuple[str, ...] = ()
    """The ids of talks that must have ended before it starts."""
    runs: int = 1
    """How often it is offered. A delegate needs one run."""
    parts: int = 1
    """The number of meetings in each run. A delegate needs them all."""
    seats: int | None = None
    """The most people in each run; None for no limit of its own."""
    excludes: tuple[str, ...] = ()
    """The ids of workshops that no one gets as well as this one."""
    min_seats: int | None = None
    """The smallest group that a run of a workshop takes place with."""
    slots: int | None = None
    """Its length in slots of whichever period it is in, where `minutes` is empty."""
    order: int | None = None
    """Its wanted position in its track, from 1."""
    time_zone: str = ""
    """Where it is presented from; without it, its presenters' zones count."""
    abstract: str = ""
    """Text for the public page, and by which similar talks are found."""
    keywords: tuple[str, ...] = ()
    """Words by which similar talks are found."""
    type: str = ""
    """The organiser's own word for its format, such as Keynote or Long paper."""
    tags: tuple[str, ...] = ()
    """Labels of the organiser's choosing, such as `level=beginner` or `recorded`."""
    spans: bool = False
    """Whether it may go on after a break, in the same room on the same day.

    `minutes` counts only the time within periods. It holds its room and people until it ends.
    """
    public: bool = True
    """Whether public pages and feeds show it. It holds its room and presenters either way."""
    open_to: tuple[str, ...] = ()
    """Who may get a seat, as `name=value`. A person needs one listed value of each name, as category or attribute."""
    authors: tuple[str, ...] = ()
    """The ids of everyone who wrote it, in order. Only its `presenters` must be there."""
    slides: str = ""
    """The web address of its slides."""
    video: str = ""
    """The web address of its recording."""
    links: tuple[str, ...] = ()
    """Further web addresses for its public page."""
    compulsory_for: tuple[str, ...] = ()
    """Who must get a seat in this workshop: whoever fits any item, which is `everyone`, a value, or `name=value`."""

    @property
    def label(self) -> str:
        """Its title, or else its id."""
        return self.title or self.id

    @property
    def meetings(self) -> list[MeetingKey]:
        """The keys of all its meetings, by run and then part."""
        return [(self.id, run + 1, part + 1) for run in range(self.runs) for part in range(self.parts)]

    def length(self, part: int, period: Period) -> timedelta:
        """Return how long a part, counted from 1, lasts in that period."""
        if self.minutes:
            return timedelta(minutes=self.minutes[min(part, len(self.minutes)) - 1])
        return (self.slots or 1) * period.slot_length


@dataclass(frozen=True, slots=True)
class TalkType:
    """The usual length of one type of talk. Readers and forms give it to a talk that has none."""

    id: str
    """The type, as in `Talk.type`."""
    minutes: int
    """The length of a talk of this type."""


class LateTalk(NamedTuple):
    """A talk that was added after some people had given their wishes, so that its wishes understate its audience."""

    talk: str
    """The talk's id."""
    seen_by: int
    """How many people have answered since it was added."""
    unseen_by: int
    """How many people last answered before that."""


class Wish(NamedTuple):
    """A person's wish to attend a talk. The timetable job keeps each person's wishes from overlapping."""

    person: str
    """The person's id."""
    talk: str
    """The talk's id."""
    weight: int = 1
    """How much it matters, as a positive whole number."""


class Ranking(NamedTuple):
    """The place that a person gives a workshop among their choices. The seats job reads these."""

    person: str
    """The person's id."""
    talk: str
    """The workshop's id."""
    rank: int
    """The place, where 1 is best, or `NEVER`."""
    run: int = 0
    """The run that is ranked, from 1; 0 stands for every run."""


@dataclass(frozen=True, slots=True)
class Preference:
    """Times or rooms that a talk, track, presenter or room should avoid or, if `wanted`, keep to.

    Exactly one of `times` (period ids and ISO dates) and `rooms` is given. The penalty is multiplied by the weight of
    the matching rule, such as `track_room`; a hard one holds whatever the rules say.
    """

    about: Literal["talk", "track", "person", "room"]
    """What kind of thing has the preference."""
    subject: str
    """That thing's id."""
    times: tuple[str, ...] = ()
    """Ids of periods, and days such as `2027-05-03`."""
    rooms: tuple[str, ...] = ()
    """Ids of rooms."""
    wanted: bool = False
    """True to keep to these times or rooms, False to avoid them."""
    penalty: Weight = 1
    """The size of each violation, or `HARD`."""


@dataclass(frozen=True, slots=True)
class Constraint:
    """One of the organiser's own constraints on the timetable: some talks, and a relation that they are to keep."""

    talks: tuple[str, ...]
    """Ids of talks, and selectors: a tag, or `track=`, `type=`, `kind=` or `presenter=` with a value.

    It is about every talk that one of them names, unless an exception such as `except type=Workshop` does. A lone
    `NAME=*` stands for one constraint for each value.
    """
    relation: str
    """`apart`, `in_order`, `back_to_back`, `together`, `same_day`, `same_room`, `most_at_once`, `least_at_once`,
    `most_a_day`, `spread`, `only_in` or `reserve`."""
    value: int | tuple[str, ...] = ()
    """The relation's minutes, its number of talks, or the ids of its rooms; empty if it takes none."""
    weight: Weight = HARD
    """What each breach costs, or `HARD`. It counts whatever `Programme.rules` lists."""

    @property
    def number(self) -> int:
        """Its value if that is a number, or else 0."""
        return self.value if isinstance(self.value, int) else 0

    @property
    def rooms(self) -> tuple[str, ...]:
        """Its value if that is a list of rooms, or else none."""
        return self.value if isinstance(self.value, tuple) else ()


class Similarity(NamedTuple):
    """Two tracks that should not run at once. Where a pair is given both ways round, the larger penalty counts."""

    track: str
    """The id of one track."""
    other: str
    """The id of the other."""
    penalty: int = 1
    """What each two parallel sessions of theirs add to the rule `similar_tracks`."""


class Embedding(NamedTuple):
    """What a sentence model made of a talk's text or of a term. `scheduling.themes.meaning` makes both fields."""

    text: str
    """A digest of the text, so that the embedding goes unused once the talk is rewritten."""
    vector: bytes
    """A signed byte for each dimension. All of a programme's vectors come from one model."""


@dataclass(frozen=True, slots=True)
class Placement:
    """One row of a timetable: when and where one meeting takes place."""

    talk: str
    """The talk's id."""
    period: str
    """The period's id."""
    slot: int
    """The slot of that period on which it starts, from 1."""
    room: str
    """The room's id."""
    run: int = 1
    """Which run of the talk, from 1."""
    part: int = 1
    """Which part of that run, from 1."""
    volunteer: str = ""
    """The id of the volunteer who gives this run; empty for none."""
    seats: int | None = None
    """Overrides `Talk.seats` for this run."""
    pinned: bool = False
    """Whether a solve must keep its time and room."""

    @property
    def key(self) -> MeetingKey:
        """The meeting that is placed."""
        return self.talk, self.run, self.part


@dataclass(frozen=True, slots=True)
class SessionLabel:
    """The organiser's own name and chairs for one room in one period."""

    period: str
    """The period's id."""
    room: str
    """The room's id."""
    name: str = ""
    """Shown in place of the name of the session's track."""
    chairs: tuple[str, ...] = ()
    """The ids of the people who chair it, in place of the track's chairs."""
    locked: bool = False
    """Whether it takes no talks besides those that are pinned in it. Without a pinned talk that has no effect."""

    @property
    def is_empty(self) -> bool:
        """Whether it says nothing, and need not be kept."""
        return not (self.name or self.chairs or self.locked)


class Seat(NamedTuple):
    """A person's place in one run of a talk or workshop."""

    person: str
    """The person's id."""
    talk: str
    """The talk's id."""
    run: int = 1
    """Which run, from 1."""
    pinned: bool = False
    """Whether a solve must keep it."""


@dataclass(frozen=True, slots=True)
class Round:
    """One sitting of the groups job, in which everyone who is present is in one group."""

    id: str
    """The id by which other values name it."""
    groups: int
    """The number of groups."""
    leaders: tuple[str, ...] = ()
    """Ids of people: the n-th leads the n-th group."""
    period: str = ""
    """The id of the period in which it takes place; empty for none."""
    rooms: tuple[str, ...] = ()
    """The n-th group meets in the n-th room; a single room holds them all."""
    absent: tuple[str, ...] = ()
    """The ids of the people who miss it."""
    finished: bool = False
    """A finished round keeps its groups."""
    most: int | None = None
    """The largest group; sizes are then free to differ."""


class Pair(NamedTuple):
    """What the groups job must know about two people. The seats job reads it under the rules `friends` and `apart`."""

    person: str
    """The id of one."""
    other: str
    """The id of the other."""
    relation: Literal["apart", "together", "known"]
    """Whether they are kept `apart`, kept `together`, or have met before (`known`)."""


@dataclass(frozen=True, slots=True)
class Companion:
    """Two people who should, or should not, share their workshops, and how much that matters.

    Only the seats job reads these. For the same two people it takes the place of a `Pair`.
    """

    person: str
    """The id of one. Of a friend who was named in a form, this is who named them."""
    other: str
    """The id of the other."""
    relation: Literal["together", "apart"] = "together"
    """Whether they should be `together` or `apart`."""
    weight: Weight = 10
    """What each period in which that fails costs, in ranks, or `HARD`."""


@dataclass(frozen=True, slots=True)
class Quota:
    """How many people of one kind each run of a workshop may have.

    With neither `least` nor `most` it asks for balance: each kind has its share of the run, rounded up or down.
    """

    attribute: str
    """What sorts people into kinds: `category`, or the name of one of `Person.attributes`."""
    value: str = ""
    """The one kind that it is about; empty for each kind."""
    talk: str = ""
    """The id of the one workshop that it is about; empty for every workshop."""
    least: int | None = None
    """The fewest of a kind in a run that has anyone in it."""
    most: int | None = None
    """The most of a kind in a run."""
    weight: Weight = 10
    """What each person too many or too few costs, in ranks, or `HARD`."""


class GroupPlace(NamedTuple):
    """A member's group in one round. Leaders have none."""

    round: str
    """The round's id."""
    group: int
    """The group's number, from 1."""
    person: str
    """The member's id."""


@dataclass(frozen=True, slots=True)
class Settings:
    """What holds for the conference as a whole: the rows of `conference.csv`."""

    name: str = ""
    """The conference's name."""
    time_zone: str = "UTC"
    """The zone to which all times are local, such as `Europe/Oslo` or `UTC+2`."""
    max_meetings: int | None = None
    """How often two people may share a group; None for no limit."""
    changeover_minutes: int = 0
    """What a presenter needs to get from one room to another."""
    distinct_periods: bool = False
    """Periods follow one another in their order and never overlap, whatever their clock times."""
    fairness: int = 0
    """For seats: 0 is the lowest total rank, 100 the best for the worst-off person."""
    good_hours_from: time = time(9, 30)
    """When a remote presenter's good hours start, on their own clock."""
    good_hours_to: time = time(21, 30)
    """When those end."""
    fair_hours_from: time = time(7)
    """When their tolerable hours start."""
    fair_hours_to: time = time(23)
    """When those end."""
    fair_hours_penalty: int = 1
    """The penalty for a period outside the good hours but within the tolerable ones."""
    bad_hours_penalty: int = 10
    """The penalty for a period outside the tolerable hours."""
    turnover_minutes: int = 0
    """The least time between two talks in a room that has none of its own."""
    walking_minutes: int = 0
    """What presenters and delegates need between rooms of different sites."""
    max_workshops: int | None = None
    """The most workshops that anyone gets who has no limit of their own."""
    only_ranked: bool = False
    """Whether people get only workshops that they ranked, so that an empty period is no fault."""


@dataclass(frozen=True)
class Programme:
    """Everything about one conference, with its current answers. It is the input of every solver.

    Every id that it names must exist in it. The readers see to that; a caller who builds one by hand must too. It is
    immutable: make a changed copy with `dataclasses.replace`.
    """

    settings: Settings = Settings()
    """What holds for the whole conference."""
    periods: tuple[Period, ...] = ()
    """When talks can meet. Their order is data."""
    breaks: tuple[Break, ...] = ()
    """When no talk meets."""
    rooms: tuple[Room, ...] = ()
    """Where talks can meet. Their order is data: of equally good rooms, the first are used."""
    tracks: tuple[Track, ...] = ()
    """The topics of talks."""
    people: tuple[Person, ...] = ()
    """Everyone whom any other field names."""
    talks: tuple[Talk, ...] = ()
    """What is to be placed."""
    wishes: Sequence[Wish] = ()
    """Who would like to attend what. A tuple, except where pages only read: there they are `WishColumns`."""
    rankings: tuple[Ranking, ...] = ()
    """People's choices of workshops."""
    preferences: tuple[Preference, ...] = ()
    """Times and rooms to avoid or keep to."""
    similarities: tuple[Similarity, ...] = ()
    """Tracks that should not run at once."""
    rounds: tuple[Round, ...] = ()
    """The rounds of the groups job."""
    pairs: tuple[Pair, ...] = ()
    """People whom the groups job keeps apart or together, or who have met."""
    rules: tuple[tuple[str, Weight], ...] = ()
    """The optional rules in force, as (name, weight). A job with none of its rules listed uses its defaults.

    A rule's parameter is listed as ("rule.parameter", value), and does not count as listing the rule.
    """
    timetable: tuple[Placement, ...] = ()
    """The current timetable. It may be empty, partial or infeasible."""
    session_labels: tuple[SessionLabel, ...] = ()
    """The organiser's own names and chairs for sessions."""
    seats: tuple[Seat, ...] = ()
    """The current seats: of workshops, from the seats job; of other talks, from the timetable job."""
    groups: tuple[GroupPlace, ...] = ()
    """The current groups."""
    types: tuple[TalkType, ...] = ()
    """The length of each type of talk."""
    late_talks: tuple[LateTalk, ...] = ()
    """The talks that some of those who answered never saw. The site works them out, and no file holds them."""
    companions: tuple[Companion, ...] = ()
    """People whom the seats job keeps together or apart."""
    quotas: tuple[Quota, ...] = ()
    """The mix of people that the seats job gives each run."""
    constraints: tuple[Constraint, ...] = ()
    """The organiser's own constraints on the timetable."""
    embeddings: tuple[Embedding, ...] = ()
    """What talks mean, for themed sessions. A talk without one is compared by its words. Files do not hold them."""

    @cached_property
    def period(self) -> dict[str, Period]:
        """The periods by id."""
        return {period.id: period for period in self.periods}

    @cached_property
    def room(self) -> dict[str, Room]:
        """The rooms by id."""
        return {room.id: room for room in self.rooms}

    @cached_property
    def track(self) -> dict[str, Track]:
        """The tracks by id."""
        return {track.id: track for track in self.tracks}

    @cached_property
    def person(self) -> dict[str, Person]:
        """The people by id."""
        return {person.id: person for person in self.people}

    @cached_property
    def talk(self) -> dict[str, Talk]:
        """The talks by id."""
        return {talk.id: talk for talk in self.talks}

    @cached_property
    def session_chairs(self) -> dict[tuple[str, str], tuple[str, ...]]:
        """The chairs of each session that has some of its own, by period and room."""
        return {(label.period, label.room): label.chairs for label in self.session_labels if label.chairs}

    def has_place_for(self, placement: Placement) -> bool:
        """Return whether the placement's run, part and slot still exist in its talk and period."""
        talk, period = self.talk[placement.talk], self.period[placement.period]
        return placement.run <= talk.runs and placement.part <= talk.parts and placement.slot <= period.slot_count

    def sorted(self) -> Self:
        """Return the same conference with every row whose order is not data in one fixed order."""
        return replace(
            self,
            breaks=tuple(sorted(self.breaks, key=lambda pause: (pause.start, pause.end, pause.title))),
            tracks=tuple(sorted(self.tracks, key=lambda track: track.id)),
            people=tuple(sorted(self.people, key=lambda person: person.id)),
            talks=tuple(sorted(self.talks, key=lambda talk: talk.id)),
            types=tuple(sorted(self.types, key=lambda each: each.id)),
            wishes=tuple(sorted(self.wishes)),
            rankings=tuple(sorted(self.rankings)),
            preferences=tuple(sorted(self.preferences, key=repr)),
            constraints=tuple(sorted(self.constraints, key=repr)),
            similarities=tuple(sorted(self.similarities)),
            pairs=tuple(sorted(self.pairs)),
            companions=tuple(sorted(self.companions, key=repr)),
            quotas=tuple(sorted(self.quotas, key=repr)),
            rules=tuple(sorted(self.rules, key=lambda rule: rule[0])),
            timetable=tuple(sorted(self.timetable, key=lambda placement: placement.key)),
            session_labels=tuple(sorted(self.session_labels, key=lambda label: (label.period, label.room))),
            seats=tuple(sorted(self.seats)),
            groups=tuple(sorted(self.groups)),
        )
