"""Keeps the timetable and chooses everyone's runs anew with CP-SAT, so that the fewest people miss a wish."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

from scheduling.common.budgets import Abandoned
from scheduling.common.cpsat_builder import Builder, Lit, neg, total
from scheduling.common.cpsat_runner import run, suggest, value
from scheduling.control import Control
from scheduling.programme import HARD, Programme, Seat
from scheduling.result import Reason, Result, Status
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.evaluation.assessment import Assessment, assess
from scheduling.timetable.model.view import RunKey


def minimise_affected_people(programme: Programme, control: Control) -> Result:
    """Return the seats that leave the fewest people to be asked to change their wishes.

    No more wish weight is missed than now, and as few seats change as that allows. The status `optimal` is about the
    number of people, not about the timetable's cost.
    """
    now = assess(programme)
    if not now.valid:
        reason = Reason("The timetable leaves talks out or breaks a rule, so it cannot be kept. Repair it first.")
        return Result("impossible", reasons=(reason,))
    if not now.view.seated:
        return _result("optimal", now)
    try:
        builder, chosen = _model(now, control)
    except Abandoned:
        return _result("feasible", now)
    current = {(seat.person, seat.talk, seat.run) for seat in now.seats}
    suggest(builder.model, {flag.index: (seat.person, seat.talk, seat.run) in current for seat, flag in chosen.items()})
    answer = run(builder, control)
    if answer.values is None:
        return _result("feasible", now)
    seats = [seat for seat in now.seats if _is_fixed(programme, seat)]
    seats += [seat for seat, flag in chosen.items() if value(answer.values, flag)]
    after = assess(replace(programme, seats=tuple(sorted(seats))), strict=True)
    # The model knows no rule about hops, which the organiser may have made a hard constraint.
    return _result(answer.status, after) if after.valid else _result("feasible", now)


def _is_fixed(programme: Programme, seat: Seat) -> bool:
    """Return whether a seat must stay: it is pinned, or it belongs to the seats job."""
    return seat.pinned or programme.talk[seat.talk].kind == "workshop"


def _model(now: Assessment, control: Control) -> tuple[Builder, dict[Seat, Lit]]:
    """Return the model, and the literal of each seat that it may give."""
    view, builder = now.view, Builder(control)
    attends: dict[str, dict[RunKey, Lit]] = defaultdict(dict)
    for seat in now.seats:
        if _is_fixed(view.programme, seat) and (seat.talk, seat.run) in view.by_run:
            attends[seat.person][seat.talk, seat.run] = True
    chosen: dict[Seat, Lit] = {}
    asked, missed = [], []
    for person, wanted in sorted(view.wishes.items()):
        runs, met = attends[person], []
        for name, weight in wanted.items():
            talk = view.programme.talk[name]
            offered = [(name, number + 1) for number in range(talk.runs)]
            if talk.kind != "workshop" and not any(key in runs for key in offered):
                for key in offered:
                    if all(view.is_free(person, meeting) for meeting in view.by_run[key]):
                        runs[key] = chosen[Seat(person, *key)] = builder.flag()
            met.append(builder.one_of([runs[key] for key in offered if key in runs]))
            missed.append(weight * neg(met[-1]))
        for (one, first), (other, second) in combinations(runs.items(), 2):
            if any(collide(a, b) for a in view.by_run[one] for b in view.by_run[other]):
                builder.clause(neg(first), neg(second))
        asked.append(neg(builder.all_of(met)))
    builder.require(total(missed) <= now.figure("missed"))
    _limit_runs(builder, now, attends)
    kept = [chosen[seat] for seat in now.seats if seat in chosen]
    # One person fewer to ask outweighs all the seats that could be kept.
    for flag in asked:
        builder.pay(len(kept) + 1, flag)
    for flag in kept:
        builder.pay(1, neg(flag))
    return builder, chosen


def _limit_runs(builder: Builder, now: Assessment, attends: dict[str, dict[RunKey, Lit]]) -> None:
    """Keep each run within its seats, and within its rooms' capacities if those are a hard constraint."""
    audiences: dict[RunKey, list[Lit]] = defaultdict(list)
    for runs in attends.values():
        for key, flag in runs.items():
            audiences[key].append(flag)
    for key, audience in audiences.items():
        limits = [now.view.seat_limits.get(key)]
        if now.weights.get("overflow") == HARD:
            limits += [meeting.room.capacity for meeting in now.view.by_run[key]]
        for limit in limits:
            if limit is not None:
                builder.at_most(limit, audience)


def _result(status: Status, checked: Assessment) -> Result:
    figures = {**checked.figures, "people_to_ask": sum(bool(route.missed) for route in checked.itineraries.values())}
    return Result(status, checked.view.programme.timetable, checked.seats, figures={**figures}, cost=checked.cost)
