"""Every limit that bears on an excerpt of the conference, those that an organiser would sooner give up first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting, Timeline
from scheduling.common.wording import counted, listed, person_name, talk_name, talk_names, track_name, whereabouts
from scheduling.programme import HARD, Programme, Room
from scheduling.result import Fix
from scheduling.timetable.infeasibility import availability
from scheduling.timetable.infeasibility.excerpt import musts
from scheduling.timetable.infeasibility.limits import Limit, fixed_by, setting, those
from scheduling.timetable.rules import RULES


def limits(programme: Programme) -> Iterator[Limit]:
    times = (availability.of_people, availability.of_rooms, availability.of_talks)
    for find in (_pins, *times, _rooms, _preferences, _ties, _loads, _rules, _presenters, _fixtures):
        for limit in find(programme):
            yield replace(limit, counted=find in (_ties, _presenters, _loads))


def _pins(programme: Programme) -> Iterator[Limit]:
    timeline = Timeline(programme)
    for talk, pins in grouped((p for p in programme.timetable if p.pinned), lambda p: p.talk).items():
        name, places = talk_name(programme, talk), listed((whereabouts(timeline.meeting(pin)) for pin in pins), 4)
        fix = Fix(f"Unpin {name}.", "unpin", talk)
        yield fixed_by(f"{name} is pinned {places}.", fix, rooms=tuple(pin.room for pin in pins))


def _rooms(programme: Programme) -> Iterator[Limit]:
    for named, talks in grouped((talk for talk in programme.talks if talk.rooms), lambda talk: talk.rooms).items():
        ids, rooms = [talk.id for talk in talks], listed((programme.room[room].label for room in named), 6, "or")
        sentence = f"{those(programme, ids)} must be in {rooms}."
        yield Limit(sentence, setting("talks", ids, rooms=()), partial(_allow_room, programme, ids, named), rooms=named)
    for needs, talks in grouped((talk for talk in programme.talks if talk.needs), lambda talk: talk.needs).items():
        ids, fit = [talk.id for talk in talks], [room for room in programme.rooms if set(needs) <= set(room.features)]
        having = f"only {listed((room.label for room in fit), 6)}" if fit else "no room"
        need = f"{'needs' if len(ids) == 1 else 'need'} {listed(needs)}"
        sentence = f"{those(programme, ids)} {need}, which {having} can offer."
        lift = setting("talks", ids, needs=())
        yield Limit(sentence, lift, partial(_equip_room, ids, needs), rooms=tuple(room.id for room in fit))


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


def _preferences(programme: Programme) -> Iterator[Limit]:
    names = {"talk": talk_name, "track": track_name, "person": person_name, "room": lambda p, room: p.room[room].label}
    hard = (preference for preference in programme.preferences if preference.penalty == HARD)
    for (about, subject), chosen in grouped(hard, lambda preference: (preference.about, preference.subject)).items():
        name, demands = names[about](programme, subject), []
        for preference in chosen:
            places = [*preference.times, *(programme.room[room].label for room in preference.rooms)]
            demands.append(f"{'keep to' if preference.wanted else 'avoid'} {listed(places, 6, 'or')}")
        fix = Fix(f"Make the times and rooms of {name} a wish, not a must.", "soften_preferences", subject, (about,))
        yield fixed_by(f"{name} must {listed(demands, 4)}.", fix, people=(subject,) * (about == "person"))


def _ties(programme: Programme) -> Iterator[Limit]:
    seen = set()
    for talk in programme.talks:
        name = talk_name(programme, talk.id)
        for other in talk.after:
            fix = Fix(f"Let {name} come before {talk_name(programme, other)}.", "drop_after", talk.id, (other,))
            yield fixed_by(f"{name} must come after {talk_name(programme, other)}.", fix)
        for other in talk.not_with:
            if (pair := frozenset((talk.id, other))) not in seen:
                seen.add(pair)
                both = talk_names(programme, (talk.id, other))
                yield fixed_by(
                    f"{both} must not overlap.", Fix(f"Let {both} overlap.", "drop_not_with", talk.id, (other,))
                )


def _loads(programme: Programme) -> Iterator[Limit]:
    for person in programme.people:
        if person.max_talks is not None:
            sentence = f"{person.label} gives at most {counted(person.max_talks, 'talk')}."
            lift = setting("people", [person.id], max_talks=None)
            yield Limit(sentence, lift, partial(_raise_load, programme, person.id), people=(person.id,))
    for room in programme.rooms:
        if room.posters is not None:
            sentence = f"{room.label} fits {counted(room.posters, 'poster')}."
            yield Limit(
                sentence, setting("rooms", [room.id], posters=None), partial(_more_posters, room), rooms=(room.id,)
            )


def _raise_load(programme: Programme, person: str, meetings: Sequence[Meeting]) -> list[Fix]:
    load = len({meeting.key[:2] for meeting in meetings if person in meeting.presenters})
    return [
        Fix(
            f"Let {person_name(programme, person)} give {counted(load, 'talk')}.", "set_max_talks", person, (str(load),)
        )
    ]


def _more_posters(room: Room, meetings: Sequence[Meeting]) -> list[Fix]:
    shown = [meeting for meeting in meetings if meeting.room.id == room.id]
    most = max((sum(m.begins <= at.begins < m.ends for m in shown) for at in shown), default=0)
    return [Fix(f"Fit {counted(most, 'poster')} in {room.label}.", "set_posters", room.id, (str(most),))]


def _rules(programme: Programme) -> Iterator[Limit]:
    for rule in musts(programme):
        sentence = RULES[rule].sentence.removesuffix(".")
        fix = Fix(f"Make the rule “{sentence}” important, not a must.", "soften_rule", rule)
        yield fixed_by(f"The rule “{sentence}” is a must.", fix)
    if minutes := programme.settings.changeover_minutes:
        fix = Fix("Allow no time for changing rooms.", "set_changeover", values=("0",))
        yield fixed_by(f"A presenter needs {counted(minutes, 'minute')} to change rooms.", fix)


def _presenters(programme: Programme) -> Iterator[Limit]:
    presented = defaultdict(list)
    for talk in programme.talks:
        for person in dict.fromkeys(talk.presenters):
            presented[person].append(talk.id)
    for person, talks in sorted(presented.items()):
        who = person_name(programme, person)
        fixes = [Fix(f"Take {who} off {talk_name(programme, t)}.", "drop_presenter", t, (person,)) for t in talks]
        lift = partial(_without_presenter, person, talks)
        yield Limit(f"{who} presents {talk_names(programme, talks)}.", lift, partial(_any_of, fixes), people=(person,))
    for talk in programme.talks:
        if talk.volunteers:
            who = listed((person_name(programme, person) for person in talk.volunteers), 6, "or")
            besides = ", besides its presenters" * bool(talk.presenters)
            sentence = f"{talk_name(programme, talk.id)} needs {who} as its volunteer{besides}."
            yield Limit(sentence, setting("talks", [talk.id], volunteers=()), people=talk.volunteers)


def _any_of(fixes: list[Fix], _: Sequence[Meeting]) -> list[Fix]:
    return fixes


def _without_presenter(person: str, talks: list[str], programme: Programme) -> Programme:
    for talk in talks:
        programme = setting(
            "talks", [talk], presenters=tuple(p for p in programme.talk[talk].presenters if p != person)
        )(programme)
    return programme


def _fixtures(programme: Programme) -> Iterator[Limit]:
    for talk in programme.talks:
        if talk.kind == "plenary":
            sentence = f"{talk_name(programme, talk.id)} is a plenary, which closes the other rooms."
            yield Limit(sentence, setting("talks", [talk.id], kind="talk"))
    if programme.breaks:
        titles = listed(dict.fromkeys(pause.title or "a break" for pause in programme.breaks), 4, "or")
        yield Limit(f"No talk meets during {titles}.", lambda programme: replace(programme, breaks=()))
