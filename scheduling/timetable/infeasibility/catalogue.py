"""Lists the hard constraints of a conference, each with its sentence, its relaxation and its fixes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

from scheduling.common.grouping import grouped
from scheduling.common.preferences import suits
from scheduling.common.sessions import locked_sessions
from scheduling.common.timeline import Meeting, Timeline
from scheduling.common.wording import (
    counted,
    listed,
    moment,
    person_name,
    talk_name,
    talk_names,
    whereabouts,
)
from scheduling.programme import HARD, Person, Programme, Room, Span, Unavailable
from scheduling.result import Fix
from scheduling.timetable.constraints.sentences import (
    after_sentence,
    not_with_sentence,
    preference_sentence,
    subject_name,
)
from scheduling.timetable.infeasibility.excerpt import hard_rules
from scheduling.timetable.infeasibility.own_constraints import own_constraints
from scheduling.timetable.infeasibility.real_days import halls_plenaries_and_breaks, times_between
from scheduling.timetable.infeasibility.requirements import Requirement, by_setting, fixed_by, subject_words
from scheduling.timetable.rules import RULES


def list_requirements(programme: Programme) -> Iterator[Requirement]:
    """Yield every requirement on the programme's talks, first those that an organiser would sooner give up."""
    times = (_people_available, _rooms_available, _talks_available)
    for find in (
        _pins,
        *times,
        _allowed_rooms,
        own_constraints,
        _preferences,
        _between_talks,
        _loads,
        _rules,
        times_between,
        _presenters,
        halls_plenaries_and_breaks,
    ):
        for requirement in find(programme):
            in_headline = find in (_between_talks, _presenters, _loads)
            yield replace(requirement, in_headline=in_headline, place=_place_of(requirement))


def _place_of(requirement: Requirement) -> tuple[str, str]:
    """Return where a requirement is set. Unless it says, that is on the one person or room that it names."""
    named = [*(("person", person) for person in requirement.people), *(("room", room) for room in requirement.rooms)]
    return requirement.place if requirement.place[0] or len(named) != 1 else named[0]


def _on_talks(ids: list[str]) -> tuple[str, str]:
    """Return the place of a requirement that is set on each of these talks."""
    return ("talk", ids[0]) if len(ids) == 1 else ("talks", "")


def _pins(programme: Programme) -> Iterator[Requirement]:
    timeline, locked = Timeline(programme), locked_sessions(programme)
    for talk, pins in grouped((p for p in programme.timetable if p.pinned), lambda p: p.talk).items():
        name, places = talk_name(programme, talk), listed((whereabouts(timeline.meeting(pin)) for pin in pins), 4)
        fix = Fix(f"Unpin {name}.", "unpin", talk)
        if any((pin.period, pin.room) in locked for pin in pins):
            places += ", in a locked session"
            fix = Fix(f"Unpin {name}, and open its session to other talks.", "unpin", talk)
        yield fixed_by(
            f"{name} is pinned {places}.", fix, rooms=tuple(pin.room for pin in pins), place=("timetable", "")
        )


def _stretch(start: datetime, end: datetime) -> str:
    """Return the words for a span of time within one day."""
    return f"{moment(start)}–{end:%H:%M}"


def _when(programme: Programme, unavailable: Unavailable) -> str:
    """Return the words for an availability: the open times or the closed ones, whichever are fewer."""
    timeline = Timeline(programme)
    away = timeline.intervals(unavailable)
    stretches: dict[bool, list[Span]] = {True: [], False: []}
    for period in programme.periods:
        for slot in range(1, period.slot_count + 1):
            start, end = period.slot_start(slot), min(period.slot_start(slot + 1), period.end)
            spans = stretches[any(timeline.at(period, start) < b and a < timeline.at(period, end) for a, b in away)]
            spans.append(Span(spans.pop().start if spans and spans[-1].end == start else start, end))
    closed, available = ([_stretch(span.start, span.end) for span in stretches[key]] for key in (True, False))
    if not available:
        return "not available for any whole slot"
    if closed and len(closed) < len(available):
        return f"not available on {listed(closed, 6, 'or')}"
    return f"available only on {listed(available, 6)}"


def _freeing(
    programme: Programme, unavailable: Unavailable, opening: str, action: str, subject: str, own: list[Meeting]
) -> list[Fix]:
    """Return the fix that opens just the unavailable times which the subject's `own` meetings use, if they use any."""
    away = Timeline(programme).intervals(unavailable)
    needed = [meeting for meeting in own if meeting.touches(away)]
    values = tuple(value for m in needed for value in (m.period.id, m.start.isoformat(), m.end.isoformat()))
    times = listed(dict.fromkeys(_stretch(meeting.start, meeting.end) for meeting in needed))
    return [Fix(f"{opening} on {times}.", action, subject, values)] if needed else []


def _people_available(programme: Programme) -> Iterator[Requirement]:
    for person in programme.people:
        if person.unavailable:
            sentence = f"{person.label} is {_when(programme, person.unavailable)}."
            relax = by_setting("people", [person.id], unavailable=())
            yield Requirement(sentence, relax, partial(_free_person, programme, person), people=(person.id,))


def _free_person(programme: Programme, person: Person, meetings: Sequence[Meeting]) -> list[Fix]:
    own = [meeting for meeting in meetings if person.id in meeting.presenters]
    return _freeing(programme, person.unavailable, f"Make {person.label} available", "free_person", person.id, own)


def _talks_available(programme: Programme) -> Iterator[Requirement]:
    for unavailable, talks in grouped((t for t in programme.talks if t.unavailable), lambda t: t.unavailable).items():
        ids = [talk.id for talk in talks]
        sentence = (
            f"{subject_words(programme, ids)} {'is' if len(ids) == 1 else 'are'} {_when(programme, unavailable)}."
        )
        yield Requirement(
            sentence,
            by_setting("talks", ids, unavailable=()),
            partial(_free_a_talk, programme, ids),
            place=_on_talks(ids),
        )


def _free_a_talk(programme: Programme, talks: list[str], meetings: Sequence[Meeting]) -> Iterator[Fix]:
    for talk in talks:
        own, opening = [m for m in meetings if m.talk.id == talk], f"Allow {talk_name(programme, talk)}"
        yield from _freeing(programme, programme.talk[talk].unavailable, opening, "free_talk", talk, own)


def _rooms_available(programme: Programme) -> Iterator[Requirement]:
    for room in programme.rooms:
        if room.unavailable and any(suits(room, talk) for talk in programme.talks):
            sentence = f"{room.label} is {_when(programme, room.unavailable)}."
            relax = by_setting("rooms", [room.id], unavailable=())
            yield Requirement(sentence, relax, partial(_open_room, programme, room), rooms=(room.id,))


def _open_room(programme: Programme, room: Room, meetings: Sequence[Meeting]) -> list[Fix]:
    own = [meeting for meeting in meetings if meeting.room.id == room.id]
    return _freeing(programme, room.unavailable, f"Open {room.label}", "open_room", room.id, own)


def _allowed_rooms(programme: Programme) -> Iterator[Requirement]:
    """Yield the requirements that keep talks to named rooms, or to rooms with some features."""
    for named, talks in grouped((talk for talk in programme.talks if talk.rooms), lambda talk: talk.rooms).items():
        ids, rooms = [talk.id for talk in talks], listed((programme.room[room].label for room in named), 6, "or")
        sentence = f"{subject_words(programme, ids)} must be in {rooms}."
        yield Requirement(
            sentence,
            by_setting("talks", ids, rooms=()),
            partial(_allow_room, programme, ids, named),
            rooms=named,
            place=_on_talks(ids),
        )
    for needs, talks in grouped((talk for talk in programme.talks if talk.needs), lambda talk: talk.needs).items():
        ids, fit = [talk.id for talk in talks], [room for room in programme.rooms if set(needs) <= set(room.features)]
        having = f"only {listed((room.label for room in fit), 6)}" if fit else "no room"
        need = f"{'needs' if len(ids) == 1 else 'need'} {listed(needs)}"
        sentence = f"{subject_words(programme, ids)} {need}, which {having} can offer."
        relax = by_setting("talks", ids, needs=())
        yield Requirement(
            sentence,
            relax,
            partial(_equip_room, ids, needs),
            rooms=tuple(room.id for room in fit),
            place=_on_talks(ids),
        )


def _allow_room(
    programme: Programme, talks: list[str], named: tuple[str, ...], meetings: Sequence[Meeting]
) -> Iterator[Fix]:
    for m in meetings:
        if m.talk.id in talks and m.room.id not in named:
            message = f"Let {talk_name(programme, m.talk.id)} use {m.room.label}."
            yield Fix(message, "allow_room", m.talk.id, (m.room.id,))


def _equip_room(talks: list[str], needs: tuple[str, ...], meetings: Sequence[Meeting]) -> Iterator[Fix]:
    for m in meetings:
        if m.talk.id in talks and (lacking := tuple(need for need in needs if need not in m.room.features)):
            yield Fix(f"Equip {m.room.label} with {listed(lacking)}.", "equip_room", m.room.id, lacking)


def _preferences(programme: Programme) -> Iterator[Requirement]:
    hard = (preference for preference in programme.preferences if preference.penalty == HARD)
    for (about, subject), chosen in grouped(hard, lambda preference: (preference.about, preference.subject)).items():
        message = f"Make the times and rooms of {subject_name(programme, chosen[0])} a wish, not a must."
        fix, people = Fix(message, "soften_preferences", subject, (about,)), (subject,) if about == "person" else ()
        yield fixed_by(preference_sentence(programme, chosen), fix, people, place=("rules", ""))


def _between_talks(programme: Programme) -> Iterator[Requirement]:
    """Yield the requirements between two talks: `after` and `not_with`."""
    seen = set()
    for talk in programme.talks:
        name, place = talk_name(programme, talk.id), ("talk", talk.id)
        for other in talk.after:
            fix = Fix(f"Let {name} come before {talk_name(programme, other)}.", "drop_after", talk.id, (other,))
            yield fixed_by(after_sentence(programme, talk.id, other), fix, place=place)
        for other in talk.not_with:
            if (pair := frozenset((talk.id, other))) not in seen:
                seen.add(pair)
                fix = Fix(f"Let {talk_names(programme, (talk.id, other))} overlap.", "drop_not_with", talk.id, (other,))
                yield fixed_by(not_with_sentence(programme, talk.id, other), fix, place=place)


def _loads(programme: Programme) -> Iterator[Requirement]:
    """Yield the maximum talks of each person and the maximum posters of each room."""
    for person in programme.people:
        if person.max_talks is not None:
            sentence = f"{person.label} gives at most {counted(person.max_talks, 'talk')}."
            relax = by_setting("people", [person.id], max_talks=None)
            yield Requirement(sentence, relax, partial(_raise_load, programme, person.id), people=(person.id,))
    for room in programme.rooms:
        if room.posters is not None:
            sentence = f"{room.label} fits {counted(room.posters, 'poster')}."
            yield Requirement(
                sentence, by_setting("rooms", [room.id], posters=None), partial(_more_posters, room), rooms=(room.id,)
            )


def _raise_load(programme: Programme, person: str, meetings: Sequence[Meeting]) -> list[Fix]:
    load = len({meeting.run_key for meeting in meetings if person in meeting.presenters})
    return [
        Fix(
            f"Let {person_name(programme, person)} give {counted(load, 'talk')}.", "set_max_talks", person, (str(load),)
        )
    ]


def _more_posters(room: Room, meetings: Sequence[Meeting]) -> list[Fix]:
    shown = [meeting for meeting in meetings if meeting.room.id == room.id]
    most = max((sum(m.begins <= at.begins < m.ends for m in shown) for at in shown), default=0)
    return [Fix(f"Fit {counted(most, 'poster')} in {room.label}.", "set_posters", room.id, (str(most),))]


def _rules(programme: Programme) -> Iterator[Requirement]:
    """Yield the optional rules that have been made hard, and the time for changing rooms."""
    for rule in hard_rules(programme):
        sentence = RULES[rule].worded(RULES[rule].arguments(programme)).removesuffix(".")
        fix = Fix(f"Make the rule “{sentence}” important, not a must.", "soften_rule", rule)
        yield fixed_by(f"The rule “{sentence}” is a must.", fix, place=("rules", ""))
    if minutes := programme.settings.changeover_minutes:
        fix = Fix("Allow no time for changing rooms.", "set_changeover", values=("0",))
        yield fixed_by(f"A presenter needs {counted(minutes, 'minute')} to change rooms.", fix, place=("settings", ""))


def _presenters(programme: Programme) -> Iterator[Requirement]:
    """Yield who presents what, and which talks need a volunteer."""
    presented = defaultdict(list)
    for talk in programme.talks:
        for person in dict.fromkeys(talk.presenters):
            presented[person].append(talk.id)
    for person, talks in sorted(presented.items()):
        who = person_name(programme, person)
        fixes = [Fix(f"Take {who} off {talk_name(programme, t)}.", "drop_presenter", t, (person,)) for t in talks]
        relax = partial(_without_presenter, person, talks)
        yield Requirement(
            f"{who} presents {talk_names(programme, talks)}.",
            relax,
            partial(_regardless_of_timetable, fixes),
            people=(person,),
        )
    for talk in programme.talks:
        if talk.volunteers:
            who = listed((person_name(programme, person) for person in talk.volunteers), 6, "or")
            besides = ", besides its presenters" if talk.presenters else ""
            sentence = f"{talk_name(programme, talk.id)} needs {who} as its volunteer{besides}."
            yield Requirement(
                sentence, by_setting("talks", [talk.id], volunteers=()), people=talk.volunteers, place=("talk", talk.id)
            )


def _regardless_of_timetable(fixes: list[Fix], _: Sequence[Meeting]) -> list[Fix]:
    return fixes


def _without_presenter(person: str, talks: list[str], programme: Programme) -> Programme:
    for talk in talks:
        programme = by_setting(
            "talks", [talk], presenters=tuple(p for p in programme.talk[talk].presenters if p != person)
        )(programme)
    return programme
