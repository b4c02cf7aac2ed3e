"""Applies the timetable's fixes to a programme.

`ACTIONS` has a function for each `Fix.action`. The fix's `subject` is the id of what is changed, and its `values` are
the arguments, as strings. A `KeyError` means that the subject is no longer in the conference.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import islice, takewhile
from typing import Any

from scheduling.common.sessions import unlocked
from scheduling.programme import HARD, Constraint, Programme, Room, Span, Unavailable
from scheduling.result import Fix
from scheduling.timetable.constraints.relations import LEVELS, RELATIONS
from scheduling.timetable.constraints.selectors import EXCEPT, pruned, stands_for
from scheduling.timetable.rules import RULES

_SOFTENED_PENALTY = 10
"""The penalty of a preference that a fix turns from a hard constraint into a soft one."""


def _changed(programme: Programme, table: str, row: Any, **changes: Any) -> Programme:
    """Return the programme with fields changed in one row of a table."""
    rows = {table: tuple(replace(row, **changes) if each is row else each for each in getattr(programme, table))}
    return replace(programme, **rows)  # type: ignore[arg-type]


def _freed(programme: Programme, unavailable: Unavailable, values: tuple[str, ...]) -> Unavailable:
    """Return `unavailable` without some spans. `values` has three strings for each: a period, a start and an end."""
    for period, start, end in zip(values[::3], values[1::3], values[2::3], strict=True):
        freed = Span(datetime.fromisoformat(start), datetime.fromisoformat(end))
        kept: list[str | Span] = []
        for item in unavailable:
            span = Span(programme.period[item].start, programme.period[item].end) if isinstance(item, str) else item
            elsewhere = isinstance(item, str) and item != period and programme.settings.distinct_periods
            if elsewhere or not span.overlaps(freed):
                kept.append(item)
            else:
                kept += [s for s in (Span(span.start, freed.start), Span(freed.end, span.end)) if s.start < s.end]
        unavailable = tuple(kept)
    return unavailable


def _free(table: str, lookup: str) -> Callable[[Programme, Fix], Programme]:
    """Return the action that frees times for a row of `table`. `lookup` names the programme's index of that table."""

    def free(programme: Programme, fix: Fix) -> Programme:
        row = getattr(programme, lookup)[fix.subject]
        return _changed(programme, table, row, unavailable=_freed(programme, row.unavailable, fix.values))

    return free


def _drop_from(field: str) -> Callable[[Programme, Fix], Programme]:
    """Return the action that removes the fix's values from one field of a talk."""

    def drop(programme: Programme, fix: Fix) -> Programme:
        talk = programme.talk[fix.subject]
        return _changed(
            programme, "talks", talk, **{field: tuple(v for v in getattr(talk, field) if v not in fix.values)}
        )

    return drop


def _drop_not_with(programme: Programme, fix: Fix) -> Programme:
    drop = _drop_from("not_with")
    return drop(drop(programme, fix), replace(fix, subject=fix.values[0], values=(fix.subject,)))


def _allow_room(programme: Programme, fix: Fix) -> Programme:
    talk, room = programme.talk[fix.subject], programme.room[fix.values[0]]
    rooms = tuple(dict.fromkeys((*talk.rooms, room.id))) if talk.rooms else ()
    return _changed(programme, "talks", talk, rooms=rooms)


def _equip_room(programme: Programme, fix: Fix) -> Programme:
    room = programme.room[fix.subject]
    return _changed(programme, "rooms", room, features=tuple(dict.fromkeys((*room.features, *fix.values))))


def _add_room(programme: Programme, fix: Fix) -> Programme:
    return (
        programme if fix.subject in programme.room else replace(programme, rooms=(*programme.rooms, Room(fix.subject)))
    )


def _set_posters(programme: Programme, fix: Fix) -> Programme:
    return _changed(programme, "rooms", programme.room[fix.subject], posters=int(fix.values[0]))


def _set_max_talks(programme: Programme, fix: Fix) -> Programme:
    return _changed(programme, "people", programme.person[fix.subject], max_talks=int(fix.values[0]))


def _shorten(programme: Programme, fix: Fix) -> Programme:
    talk, most = programme.talk[fix.subject], int(fix.values[0])
    if talk.minutes:
        return _changed(programme, "talks", talk, minutes=tuple(min(minutes, most) for minutes in talk.minutes))
    return _changed(programme, "talks", talk, slots=most)


def _set_runs(programme: Programme, fix: Fix) -> Programme:
    talk, runs = programme.talk[fix.subject], int(fix.values[0])
    return replace(
        _changed(programme, "talks", talk, runs=runs),
        timetable=tuple(p for p in programme.timetable if p.talk != talk.id or p.run <= runs),
        seats=tuple(seat for seat in programme.seats if seat.talk != talk.id or seat.run <= runs),
        rankings=tuple(r for r in programme.rankings if r.talk != talk.id or r.run <= runs),
    )


def _delete_talks(programme: Programme, fix: Fix) -> Programme:
    gone = {programme.talk[talk].id for talk in fix.values}

    def others(ids: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(each for each in ids if each not in gone)

    rows: dict[str, Any] = {
        name: tuple(row for row in getattr(programme, name) if row.talk not in gone)
        for name in ("wishes", "rankings", "timetable", "seats", "late_talks", "quotas")
    }
    return replace(
        programme,
        talks=tuple(
            replace(talk, not_with=others(talk.not_with), after=others(talk.after), excludes=others(talk.excludes))
            for talk in programme.talks
            if talk.id not in gone
        ),
        preferences=tuple(each for each in programme.preferences if each.about != "talk" or each.subject not in gone),
        constraints=pruned(programme.constraints, lambda selector: selector not in gone),
        **rows,
    )


def _unpin(programme: Programme, fix: Fix) -> Programme:
    talk = programme.talk[fix.subject].id
    programme = unlocked(programme, {(p.period, p.room) for p in programme.timetable if p.talk == talk})
    return replace(
        programme, timetable=tuple(replace(p, pinned=False) if p.talk == talk else p for p in programme.timetable)
    )


def _soften_preferences(programme: Programme, fix: Fix) -> Programme:
    chosen = (fix.values[0], fix.subject, HARD)
    softened = (
        replace(p, penalty=_SOFTENED_PENALTY) if (p.about, p.subject, p.penalty) == chosen else p
        for p in programme.preferences
    )
    return replace(programme, preferences=tuple(softened))


def _soften_rule(programme: Programme, fix: Fix) -> Programme:
    weight = RULES[fix.subject].important
    return replace(programme, rules=tuple((rule, weight if rule == fix.subject else w) for rule, w in programme.rules))


def _set_changeover(programme: Programme, fix: Fix) -> Programme:
    return replace(programme, settings=replace(programme.settings, changeover_minutes=int(fix.values[0])))


def _set_walking(programme: Programme, fix: Fix) -> Programme:
    return replace(programme, settings=replace(programme.settings, walking_minutes=int(fix.values[0])))


def _set_turnover(programme: Programme, fix: Fix) -> Programme:
    if fix.subject:
        return _changed(programme, "rooms", programme.room[fix.subject], turnover_minutes=int(fix.values[0]))
    return replace(programme, settings=replace(programme.settings, turnover_minutes=int(fix.values[0])))


def _open_in_plenaries(programme: Programme, fix: Fix) -> Programme:
    return _changed(programme, "rooms", programme.room[fix.subject], during_plenaries=True)


def _let_span(programme: Programme, fix: Fix) -> Programme:
    talks = {programme.talk[talk].id for talk in fix.values}
    return replace(programme, talks=tuple(replace(t, spans=True) if t.id in talks else t for t in programme.talks))


def constraint_fix(message: str, action: str, constraint: Constraint, *arguments: str) -> Fix:
    """Return a fix about a hard constraint, which has no id.

    Its subject is the relation. Its values are the constraint's talks, its value, and the action's own arguments, with
    an empty string after each of the first two.
    """
    value = [str(constraint.value)] if isinstance(constraint.value, int) else constraint.rooms
    return Fix(message, action, constraint.relation, (*constraint.talks, "", *value, "", *arguments))


def _change_constraint(programme: Programme, fix: Fix) -> Programme:
    """Give the constraint that `constraint_fix` has named an exception, a new value, or the weight "important"."""
    values, takes_rooms = iter(fix.values), RELATIONS[fix.subject].takes == "rooms"
    talks, old, new = (tuple(takewhile(bool, values)) for _ in range(3))
    named = Constraint(talks, fix.subject, old if takes_rooms or not old else int(old[0]))
    changes: dict[str, Any] = {"weight": LEVELS["important"]}
    if fix.action == "except_from_constraint":
        changes = {"talks": (*talks, EXCEPT + new[0])}
    elif new:
        changes = {"value": tuple(programme.room[room].id for room in new) if takes_rooms else int(new[0])}
    rows = (replace(row, **changes) if stands_for(named, row) else row for row in programme.constraints)
    # If it has become the twin of a weighted one, the hard one is kept, since storage holds only one of the two.
    kept: dict[Constraint, Constraint] = {}
    for row in rows:
        if kept.setdefault(key := replace(row, weight=HARD), row).weight != HARD:
            kept[key] = row
    return replace(programme, constraints=tuple(kept.values()))


def compound_fix(steps: Sequence[Fix]) -> Fix:
    """Return one fix that takes all these steps.

    Its values are, for each step: the action, the subject, the number of values, and those values.
    """
    if len(steps) == 1:
        return steps[0]
    values = (value for step in steps for value in (step.action, step.subject, str(len(step.values)), *step.values))
    return Fix(" ".join(step.message for step in steps), "several", values=tuple(values))


def _take_steps(programme: Programme, fix: Fix) -> Programme:
    values = iter(fix.values)
    for action, subject, count in zip(values, values, values, strict=True):
        programme = ACTIONS[action](programme, Fix("", action, subject, tuple(islice(values, int(count)))))
    return programme


ACTIONS: dict[str, Callable[[Programme, Fix], Programme]] = {
    "free_person": _free("people", "person"),
    "free_talk": _free("talks", "talk"),
    "open_room": _free("rooms", "room"),
    "allow_room": _allow_room,
    "equip_room": _equip_room,
    "add_room": _add_room,
    "set_posters": _set_posters,
    "drop_presenter": _drop_from("presenters"),
    "drop_after": _drop_from("after"),
    "drop_not_with": _drop_not_with,
    "set_max_talks": _set_max_talks,
    "shorten": _shorten,
    "set_runs": _set_runs,
    "delete_talks": _delete_talks,
    "unpin": _unpin,
    "soften_preferences": _soften_preferences,
    "soften_rule": _soften_rule,
    "set_changeover": _set_changeover,
    "set_walking": _set_walking,
    "set_turnover": _set_turnover,
    "open_in_plenaries": _open_in_plenaries,
    "let_span": _let_span,
    "soften_constraint": _change_constraint,
    "set_constraint": _change_constraint,
    "except_from_constraint": _change_constraint,
    "several": _take_steps,
}
