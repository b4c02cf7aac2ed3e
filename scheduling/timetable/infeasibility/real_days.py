"""Lists what rooms, breaks and plenaries require of a day, with the fixes that make the day roomier."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from scheduling.common.timeline import Meeting, Timeline
from scheduling.common.wording import counted, listed, talk_name, talk_names
from scheduling.programme import Programme, Talk
from scheduling.result import Fix
from scheduling.timetable.infeasibility.params import FIXES
from scheduling.timetable.infeasibility.requirements import Requirement, by_setting, fixed_by, halved


def times_between(programme: Programme) -> Iterator[Requirement]:
    """Yield the turnover of the conference and of each room with its own, and the time for walking between sites."""
    for room, minutes in _turnovers(programme):
        where = f"in {programme.room[room].label}" if room else "in a room"
        sentence, half = f"There are {counted(minutes, 'minute')} between two talks {where}.", halved(minutes)
        place = ("room", room) if room else ("settings", "")
        requirement = fixed_by(sentence, _turnover_fix(programme, room, 0), rooms=(room,) if room else (), place=place)
        yield replace(requirement, half_step=_turnover_fix(programme, room, half) if half else None)
    if (minutes := programme.settings.walking_minutes) and len({room.site for room in programme.rooms}) > 1:
        fix = Fix("Allow no time for walking between sites.", "set_walking", values=("0",))
        yield fixed_by(f"People need {counted(minutes, 'minute')} between sites.", fix, place=("settings", ""))


def _turnovers(programme: Programme) -> list[tuple[str, int]]:
    """Return the minutes of each turnover that is set, with the id of its room. That of the conference has none."""
    own = [(room.id, room.turnover_minutes or 0) for room in programme.rooms]
    return [(room, minutes) for room, minutes in (("", programme.settings.turnover_minutes), *own) if minutes]


def _turnover_fix(programme: Programme, room: str, minutes: int) -> Fix:
    time, where = (
        counted(minutes, "minute") if minutes else "no time",
        f" in {programme.room[room].label}" if room else "",
    )
    return Fix(f"Leave {time} between talks{where}.", "set_turnover", room, (str(minutes),))


def halls_plenaries_and_breaks(programme: Programme) -> Iterator[Requirement]:
    """Yield the divided halls, the plenaries and the breaks. They can be part of a cause, but have no fix."""
    for room in programme.rooms:
        if room.contains:
            parts = listed(programme.room[part].label for part in room.contains)
            sentence, relax = f"{room.label} is made of {parts}.", by_setting("rooms", [room.id], contains=())
            yield Requirement(sentence, relax, rooms=(room.id,), place=("room", room.id))
    for talk in programme.talks:
        if talk.kind == "plenary":
            sentence = f"{talk_name(programme, talk.id)} is a plenary, which closes the other rooms."
            yield Requirement(sentence, by_setting("talks", [talk.id], kind="talk"), place=("talk", talk.id))
    if programme.breaks:
        titles = listed(dict.fromkeys(pause.title or "a break" for pause in programme.breaks), 4, "or")
        yield Requirement(
            f"No talk meets during {titles}.", lambda programme: replace(programme, breaks=()), place=("breaks", "")
        )


def open_during_plenaries(cause: Programme) -> Iterator[Requirement]:
    """Yield, if the cause has a plenary, the keeping open of each room that a talk is confined to, such as a desk."""
    if any(talk.kind == "plenary" for talk in cause.talks):
        own = {talk.rooms for talk in cause.talks if talk.kind != "plenary"} | {c.rooms for c in cause.constraints}
        for room in cause.rooms:
            if (room.id,) in own and not room.during_plenaries:
                yield fixed_by("", Fix(f"Keep {room.label} open during plenaries.", "open_in_plenaries", room.id))


def spanning_breaks(cause: Programme) -> Iterator[Requirement]:
    """Yield the letting of the cause's long talks go on after a break, if some period has another after it."""
    timeline = Timeline(cause)
    shortest = min(period.end - period.start for period in cause.periods).total_seconds() / 60

    def is_long(talk: Talk) -> bool:
        return max(talk.minutes, default=0) > min(shortest, FIXES.spanning_minutes)

    talks = [talk.id for talk in cause.talks if is_long(talk) and not talk.spans]
    if talks and any(map(timeline.continuations, cause.periods)):
        yield Requirement("", by_setting("talks", talks, spans=True), partial(_let_span, cause, talks))


def _let_span(cause: Programme, talks: list[str], meetings: Sequence[Meeting]) -> list[Fix]:
    spanning = tuple(sorted({m.talk.id for m in meetings if len(m.stretches) > 1}.intersection(talks)))
    names = talk_names(cause, spanning) if len(spanning) <= FIXES.max_named else counted(len(spanning), "talk")
    return [Fix(f"Let {names} go on after a break.", "let_span", values=spanning)] if spanning else []
