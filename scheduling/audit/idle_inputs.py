"""Finds input that was accepted, but has no effect on any job as the conference stands."""

from collections.abc import Iterator, Sequence

from scheduling.common.wording import listed
from scheduling.programme import Person, Programme, Room, Span, Talk
from scheduling.timetable.rules import RULES, weights
from scheduling.timetable.rules.rule import Topic

_NAMES = 3
_READERS = {
    "Wishes": ("missed", "clashes", "attendee_sessions", "attendee_slots"),
    "Rooms' seats": ("overflow",),
    "The periods' weights": ("poor_periods",),
    "Talks' positions in their tracks": ("talk_order",),
    "Similar tracks": ("similar_tracks",),
    "Remote presenters' time zones": ("time_zones",),
    "Chairs' other sessions": ("chair_sessions",),
    "Chairs' absences": ("chair_available",),
    "Chairs' own talks": ("presenter_sessions", "presenter_slots"),
}
"""Inputs that only optional rules read, with those rules. The last of them that `applies` shows that there is some."""

_Idle = Iterator[tuple[str, Sequence[Talk | Person | Room] | bool]]
"""Sentences, each with the rows that it is about, or else whether it is true."""


def idle_inputs(programme: Programme) -> list[str]:
    """Return a sentence for each kind of input that has no effect, which says why and names a few of the rows."""
    finders = _of_talks, _of_people, _of_rooms, _of_times, _of_other_jobs, _of_rules
    return [
        f"{sentence}." if isinstance(rows, bool) else f"{sentence}: {listed((row.label for row in rows), _NAMES)}."
        for find in finders
        for sentence, rows in find(programme)
        if rows
    ]


def _of_talks(programme: Programme) -> _Idle:
    talks = programme.talks
    others = [talk for talk in talks if talk.kind != "workshop"]
    ranked = {row.talk for row in programme.rankings}
    yield "A position counts only within a track, and these have none", [t for t in talks if t.order and not t.track]
    yield "A length in slots is ignored beside one in minutes", [t for t in talks if t.minutes and t.slots]
    yield (
        "Rankings count only for talks of the kind workshop, which these are not",
        [t for t in others if t.id in ranked],
    )
    yield (
        "A minimum size, exclusions and “open only to” count only for workshops, which these are not",
        [talk for talk in others if talk.min_seats or talk.excludes or talk.open_to],
    )
    if workshops := {talk.id for talk in talks if talk.kind == "workshop"}:
        wished = {(wish.person, wish.talk) for wish in programme.wishes if wish.talk in workshops}
        unranked = {talk for _, talk in wished - {(row.person, row.talk) for row in programme.rankings}}
        yield (
            "Giving out workshop seats goes by rankings, and ignores the wishes for these",
            [talk for talk in talks if talk.id in unranked],
        )
    yield "Only workshops can be compulsory, which these are not", [talk for talk in others if talk.compulsory_for]
    yield "A limit on seats counts only once there are wishes", [t for t in others if t.seats and not programme.wishes]


def _of_people(programme: Programme) -> _Idle:
    presenting = {person for talk in programme.talks for person in (*talk.presenters, *talk.volunteers)}
    preferring = {each.subject for each in programme.preferences if each.about == "person"}
    ranking = {row.person for row in programme.rankings}
    yield (
        "A time zone, a limit on talks and preferred times count only for presenters, which these are not",
        [
            person
            for person in programme.people
            if (person.time_zone or person.max_talks is not None or person.id in preferring)
            and person.id not in presenting
        ],
    )
    yield (
        "These ranked workshops, but are marked as getting no seats",
        [person for person in programme.people if not person.attends and person.id in ranking],
    )


def _of_rooms(programme: Programme) -> _Idle:
    rooms, kinds = programme.rooms, {talk.kind for talk in programme.talks}
    sized = any(room.capacity is not None for room in rooms) and bool(programme.talks) and not programme.rounds
    several_sites, walking = len({room.site for room in rooms}) > 1, bool(programme.settings.walking_minutes)
    yield (
        "Rooms' seats count only once there are wishes or rankings",
        sized and not RULES["overflow"].applies(programme),
    )
    yield "Rooms' sites count only once a walking time is set in the settings", several_sites and not walking
    yield "The walking time counts only between rooms of different sites", walking and not several_sites
    yield (
        f"Delegates' walking time counts for nothing while this rule is off: “{_sentence('missed')}”",
        walking and several_sites and "clashes" in (in_force := weights(programme)) and "missed" not in in_force,
    )
    yield (
        "No talk is a poster, so these rooms' limits on posters are unused",
        [room for room in rooms if room.posters is not None and "poster" not in kinds],
    )
    yield (
        "No talk is a plenary, during which these rooms would stay open",
        [room for room in rooms if room.during_plenaries and "plenary" not in kinds],
    )


def _of_times(programme: Programme) -> _Idle:
    periods = programme.periods
    if not periods:
        return
    weighted = len({period.weight for period in periods}) > 1
    yield (
        "The periods' weights count only once there are wishes or rankings",
        (weighted and not RULES["poor_periods"].applies(programme)),
    )
    yield "A period's number of slots is ignored beside their minutes", any(p.slots and p.slot_minutes for p in periods)
    whole = Span(min(period.start for period in periods), max(period.end for period in periods))
    rows: list[Talk | Person | Room] = [*programme.talks, *programme.people, *programme.rooms]
    yield (
        "These are unavailable at a time before or after the conference, so check its date",
        [row for row in rows if any(isinstance(item, Span) and not item.overlaps(whole) for item in row.unavailable)],
    )


def _of_other_jobs(programme: Programme) -> _Idle:
    settings, workshops = programme.settings, any(talk.kind == "workshop" for talk in programme.talks)
    about_seats = (
        programme.companions or programme.quotas or settings.fairness or settings.only_ranked
        or settings.max_workshops is not None or any(person.max_workshops is not None for person in programme.people)
    )  # fmt: skip
    yield (
        "Friends, quotas and limits on workshops count only once a talk is of the kind workshop",
        (bool(about_seats) and not workshops),
    )
    if not programme.rounds:
        about_groups = settings.max_meetings or any(not workshops or p.relation == "known" for p in programme.pairs)
        yield "Pairs, and how often two may meet, count only once there are rounds of groups", bool(about_groups)


def _of_rules(programme: Programme) -> _Idle:
    """Yield the inputs for which every rule that reads them is switched off."""
    in_force = weights(programme)
    for subject, rules in _READERS.items():
        off = in_force.keys().isdisjoint(rules) and RULES[rules[-1]].applies(programme)
        yield f"{subject} count for nothing in the timetable while this rule is off: “{_sentence(rules[0])}”", off
    for name, rule in RULES.items():
        off = rule.topic is Topic.PREFERENCES and rule.default != "off" and name not in in_force
        yield (
            f"Some preferences count for nothing while this rule is off: “{_sentence(name)}”",
            (off and rule.applies(programme)),
        )


def _sentence(rule: str) -> str:
    return RULES[rule].worded({}).removesuffix(".")
