"""What it would cost to drop a talk or a session in each place, and the best few places."""

from collections.abc import Callable, Collection
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from scheduling.programme import HARD, MeetingKey, Programme
from scheduling.timetable.editing.effects import Effect, Offence, effects
from scheduling.timetable.editing.moves import (
    EditError,
    Move,
    Place,
    SessionKey,
    dropping,
    move_session,
    move_talk,
)
from scheduling.timetable.editing.routes import FIGURES, route_changes
from scheduling.timetable.editing.seating import seat_changes
from scheduling.timetable.evaluation.assessment import Assessment
from scheduling.timetable.rules import HARD_RULES, RULES, rule_named

_SUGGESTED = 5
"""The most places that are suggested."""
_MOST_PLACES = 20_000
"""The most places that one request may price."""
_SLIGHT_BELOW, _GREAT_FROM = 100, 600
"""The costs, at the level "important", that part a slight change from a plain and a great one. A missed wish is 100."""


class Offer(NamedTuple):
    """One place where the dragged talk or session could be dropped, and what that would do."""

    place: Place
    summary: str
    """The one thing to know: "3 more missed wishes", "Lee is presenting in Hall B"."""
    details: tuple[str, ...]
    cost: int = 0
    """The change in the objective."""
    changes: tuple[tuple[str, int], ...] = ()
    """The rules whose figures change, hard ones too."""
    breaks: bool = False
    """Whether what is moved breaks a hard rule there."""
    possible: bool = True
    """False where a pin is in the way, or a session would not fit."""
    mends: int = 0
    """By how much the hard rules' figures fall."""
    rank: int = 0
    """From 1 for the suggested places."""


def talk_offers(
    assessment: Assessment,
    key: MeetingKey,
    *,
    day: date | None = None,
    rooms: Collection[str] = (),
    first_slot: int = 1,
    last_slot: int | None = None,
    brief: bool = False,
) -> list[Offer]:
    """Return an offer for every place but the meeting's own, or only for those of one day, some rooms and some slots.

    With `brief`, a place that breaks a hard rule has only that reason and no figures. Most places of a full timetable
    do, so that is several times as fast.
    """
    view, programme = assessment.view, assessment.view.programme
    move_talk(view, key, None)  # Raises EditError if there is no such meeting, or it is pinned.
    sessions = _sessions(programme, day, rooms)
    slots = {period.id: range(1, period.slot_count + 1)[first_slot - 1 : last_slot] for period in programme.periods}
    if (count := sum(len(slots[period]) for period, _ in sessions)) > _MOST_PLACES:
        raise EditError(f"{count:,} places are too many to price at once. Ask for one day, or for fewer rooms.")
    own = (current.period.id, current.placement.slot, current.room.id) if (current := view.by_key.get(key)) else None
    every = (Place(period, slot, room) for period, room in sessions for slot in slots[period])
    places = [place for place in every if place != own]
    return _offers(assessment, places, dropping(view, key), brief)


def session_offers(
    assessment: Assessment,
    source: SessionKey,
    *,
    day: date | None = None,
    rooms: Collection[str] = (),
    brief: bool = False,
) -> list[Offer]:
    """Return an offer for every other session, named by the place at its first slot. See `talk_offers`."""
    view = assessment.view
    if source not in view.sessions:
        raise EditError("That session has no talks.")
    for meeting in view.sessions[source]:
        move_talk(view, meeting.key, None)  # Raises EditError if it is pinned.
    others = _sessions(view.programme, day, rooms)
    places = [Place(period, 1, room) for period, room in others if (period, room) != source]
    return _offers(assessment, places, lambda place: move_session(view, source, (place.period, place.room)), brief)


def _sessions(programme: Programme, day: date | None, rooms: Collection[str]) -> list[SessionKey]:
    periods = [period.id for period in programme.periods if day in (None, period.start.date())]
    return [(period, room) for period in periods for room in programme.room if not rooms or room in rooms]


def _offers(assessment: Assessment, places: list[Place], make: Callable[[Place], Move], brief: bool) -> list[Offer]:
    """Price the move that `make` gives for each place, and rank the best. Impossible places come last."""
    moves, impossible = {}, []
    for place in places:
        try:
            moves[place] = make(place)
        except EditError as error:
            impossible.append(Offer(place, "Not possible", (str(error),), possible=False))
    hard_rules = {*HARD_RULES, *(rule for rule, weight in assessment.weights.items() if weight == HARD)}
    final = hard_rules if brief else set()
    priced = zip(moves.items(), _effects(assessment, list(moves.values()), final), strict=True)
    offers = [
        _refusal(assessment, hard_rules, place, move, effect)
        if effect.offends(final)
        else _offer(assessment, hard_rules, place, move, effect)
        for (place, move), effect in priced
    ]
    for rank, index in enumerate(_best(offers, list(moves.values())), 1):
        offers[index] = offers[index]._replace(rank=rank)
    return offers + impossible


def _effects(assessment: Assessment, moves: list[Move], final: set[str]) -> list[Effect]:
    """Return each move's effect on the rules in force, with that on attendance from the pricer that suits."""
    view, weights = assessment.view, assessment.weights
    totals = effects(view, moves, {*HARD_RULES, *weights, "overflow"}, final)
    if view.programme.wishes and (pending := [at for at, effect in enumerate(totals) if not effect.offends(final)]):
        price = seat_changes if view.seated else route_changes
        rows = price(view, [moves[at] for at in pending], hops="hops" in weights, clashes="clashes" in weights)
        for at, row in zip(pending, rows, strict=True):
            totals[at].changes.update(zip(FIGURES, row, strict=True))
    return totals


def _offer(assessment: Assessment, hard_rules: set[str], place: Place, move: Move, effect: Effect) -> Offer:
    """Put the effect of one move into words and a cost."""
    weights = assessment.weights
    changes = {rule: amount for rule, amount in effect.changes.items() if amount}
    hard = {rule: amount for rule, amount in changes.items() if rule in hard_rules}
    costs = {rule: amount * int(weights.get(rule, 0)) for rule, amount in changes.items() if rule not in hard}
    offences = _hard_offences(hard_rules, move, effect)
    worse = [_phrase(rule, amount) for rule, amount in hard.items() if amount > 0 and rule in RULES]
    cost, mends = sum(costs.values()), -sum(hard.values())
    # The summary must not point the other way than the cost does.
    order = sorted(costs, key=lambda rule: (changes[rule] * cost < 0, rule != "missed", -abs(costs[rule])))
    phrases = [_phrase(rule, changes[rule]) for rule in order]
    if mends > 0:
        phrases.insert(0, "Mends a broken rule")
    if offences or worse:
        summary = _briefly(assessment.view.programme, move, offences[0]) if offences else worse[0]
    else:
        summary = phrases[0] if phrases else "No change"
    details = (*dict.fromkeys(offence.finding.message for offence in offences[:4]), *worse, *phrases)
    return Offer(place, summary, details, cost, tuple(changes.items()), bool(offences or worse), mends=mends)


def _refusal(assessment: Assessment, hard_rules: set[str], place: Place, move: Move, effect: Effect) -> Offer:
    """Say only why a move breaks a hard rule."""
    first = _hard_offences(hard_rules, move, effect)[0]
    return Offer(place, _briefly(assessment.view.programme, move, first), (first.finding.message,), breaks=True)


def _hard_offences(hard_rules: set[str], move: Move, effect: Effect) -> list[Offence]:
    """Return a move's offences against hard rules: the dragged meeting's, then those of one that it swaps with."""
    offences = [each for each in effect.offences if each.rule in hard_rules]
    if len(offences) > 1:
        offences.sort(key=lambda each: all(meeting is not move.new[0] for meeting in each.finding.meetings))
    return offences


@lru_cache(maxsize=1024)
def _phrase(rule: str, amount: int) -> str:
    """Put the change in a rule's figure into words. Points mean nothing to a reader, so they become a degree."""
    declared = RULES[rule]
    if not declared.concern:
        return f"{abs(amount):,} {'more' if amount > 0 else 'fewer'} {declared.unit[abs(amount) != 1]}"
    size = abs(amount) * declared.important
    degree = "a little " if size < _SLIGHT_BELOW else "much " if size >= _GREAT_FROM else ""
    return f"{degree}{'worse' if amount > 0 else 'better'}".capitalize() + f" for {declared.concern}"


def _briefly(programme: Programme, move: Move, offence: Offence) -> str:
    """Return the few words in which the broken rule says why the place will not do."""
    brief = rule_named(offence.rule).brief
    return brief(programme, offence.finding, move.new[0]) if callable(brief) else brief or offence.finding.message


def _best(offers: list[Offer], moves: list[Move]) -> list[int]:
    """Return the positions of the offers to suggest, the best first.

    They break no hard constraint and send nothing to the tray. For variety, no two of one cost are at one time or in
    one session.
    """

    def merit(index: int) -> tuple[int, ...]:
        offer, (old, new) = offers[index], moves[index]
        distance = abs(new[0].begins - old[0].begins) if old else 0
        return -offer.mends, offer.cost, dict(offer.changes).get("missed", 0), len(old), distance

    feasible = (index for index, offer in enumerate(offers) if not offer.breaks and not _displaces(moves[index]))
    chosen, alike = list[int](), set[object]()
    for index in sorted(feasible, key=merit):
        (period, slot, room), cost = offers[index].place, offers[index].cost
        likenesses = {(period, slot, cost), (period, room, cost)}
        if len(chosen) < _SUGGESTED and alike.isdisjoint(likenesses):
            chosen.append(index)
            alike |= likenesses
    return chosen


def _displaces(move: Move) -> bool:
    """Return whether the move sends a meeting to the tray."""
    return not {meeting.key for meeting in move.new}.issuperset(meeting.key for meeting in move.old)
