"""Export and erasure of one person's data in a programme or a result."""

import calendar
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from scheduling.common.ranks import spelt_rank
from scheduling.programme import Person, Programme
from scheduling.result import Result
from scheduling.timetable.constraints.selectors import pruned

ERASED = "(erased)"
_WEEKDAY = "(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?"
_MONTH = "|".join((*calendar.month_name[1:], *calendar.month_abbr[1:]))
_DATE = rf"\b(?:{_WEEKDAY},? )?\d{{1,2}} (?:{_MONTH})\b|\b{_WEEKDAY} \d{{1,2}}:\d\d"


def held_in(programme: Programme, person: str) -> dict[str, Any]:
    """Return all that the programme holds about a person, by topic, without empty topics. It names nobody else."""
    topics = {
        "details": programme.person.get(person),
        "wishes": [wish._asdict() for wish in programme.wishes if wish.person == person],
        "rankings": [
            ranking._asdict() | {"rank": spelt_rank(ranking.rank)}
            for ranking in programme.rankings
            if ranking.person == person
        ],
        "presents": [talk.label for talk in programme.talks if person in talk.presenters],
        "wrote": [talk.label for talk in programme.talks if person in talk.authors],
        "volunteers_for": [talk.label for talk in programme.talks if person in talk.volunteers],
        "chosen_to_give": [placement for placement in programme.timetable if placement.volunteer == person],
        "chairs_tracks": [track.label for track in programme.tracks if person in track.chairs],
        "chairs_sessions": [(s.period, s.room) for s in programme.session_labels if person in s.chairs],
        "preferences": [p for p in programme.preferences if (p.about, p.subject) == ("person", person)],
        "constraints": [c.relation for c in programme.constraints if f"presenter={person}" in c.talks],
        "seats": [seat._asdict() for seat in programme.seats if seat.person == person],
        "groups": [place._asdict() for place in programme.groups if place.person == person],
        "leads_rounds": [each.id for each in programme.rounds if person in each.leaders],
        "absent_from_rounds": [each.id for each in programme.rounds if person in each.absent],
        "companions": [pair.relation for pair in programme.companions if person in (pair.person, pair.other)],
        "pairs": [pair.relation for pair in programme.pairs if person in (pair.person, pair.other)],
    }
    return {topic: rows for topic, rows in topics.items() if rows}


def programme_without(programme: Programme, person: str) -> Programme:
    """Return the programme with a person erased.

    Their talks stay. A group that they led keeps its place, under a leader with no name.
    """

    def others(people: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(other for other in people if other != person)

    people = tuple(other for other in programme.people if other.id != person)
    stand_in = next(key for n in range(len(people) + 1) if (key := f"erased-{n + 1}") not in programme.person)
    if any(person in each.leaders for each in programme.rounds):
        people += (Person(stand_in, ERASED, attends=False),)
    return replace(
        _answers_without(programme, person),
        people=people,
        talks=tuple(
            replace(t, presenters=others(t.presenters), volunteers=others(t.volunteers), authors=others(t.authors))
            for t in programme.talks
        ),
        tracks=tuple(replace(track, chairs=others(track.chairs)) for track in programme.tracks),
        session_labels=tuple(replace(label, chairs=others(label.chairs)) for label in programme.session_labels),
        rounds=tuple(
            replace(r, leaders=tuple(stand_in if p == person else p for p in r.leaders), absent=others(r.absent))
            for r in programme.rounds
        ),
        wishes=tuple(wish for wish in programme.wishes if wish.person != person),
        rankings=tuple(ranking for ranking in programme.rankings if ranking.person != person),
        preferences=tuple(p for p in programme.preferences if (p.about, p.subject) != ("person", person)),
        companions=tuple(pair for pair in programme.companions if person not in (pair.person, pair.other)),
        constraints=pruned(programme.constraints, lambda selector: selector != f"presenter={person}"),
        pairs=tuple(pair for pair in programme.pairs if person not in (pair.person, pair.other)),
    )


def result_without(result: Result, person: str, names: Iterable[str]) -> Result:
    """Return the result with a person erased. `names` are the words that its sentences may call them by."""
    names = list(names)
    reasons = tuple(
        replace(
            reason,
            message=redact(reason.message, names),
            cause=redact(reason.cause, names),
            details=tuple(
                replace(detail, message=redact(detail.message, names))
                for detail in reason.details
                if (detail.place, detail.subject) != ("person", person)
            ),
            people=tuple(other for other in reason.people if other != person),
            fixes=tuple(
                fix
                for fix in reason.fixes
                if {person, f"presenter={person}"}.isdisjoint((fix.subject, *fix.values))
                and redact(fix.message, names) == fix.message
            ),
        )
        for reason in result.reasons
    )
    return replace(_answers_without(result, person), reasons=reasons)


def redact(text: str, names: Iterable[str]) -> str:
    """Replace each of `names` in the text by `ERASED`, as a whole word and in any letter case.

    A name without a letter, such as the id 3, identifies no one and is left. So are the words of a date, which someone
    called May or April shares.
    """
    named = sorted(
        (name for name in names if any(map(str.isalpha, name)) or name.startswith("“")), key=len, reverse=True
    )
    if not named:
        return text
    mention = rf"(?P<date>{_DATE})|(?<![\w@.])(?:{'|'.join(map(re.escape, named))})(?![\w@])"
    return re.sub(mention, lambda match: match["date"] or ERASED, text, flags=re.IGNORECASE)


def _answers_without(holder: Any, person: str) -> Any:
    """Return a `Programme` or `Result` whose timetable, seats and groups do not name the person."""
    return replace(
        holder,
        timetable=tuple(replace(p, volunteer="") if p.volunteer == person else p for p in holder.timetable),
        seats=tuple(seat for seat in holder.seats if seat.person != person),
        groups=tuple(place for place in holder.groups if place.person != person),
    )
