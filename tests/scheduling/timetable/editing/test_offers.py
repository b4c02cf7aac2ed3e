import random
from dataclasses import replace
from datetime import datetime

import pytest

from scheduling.programme import Period, Placement, Span, Wish
from scheduling.timetable.editing.moves import EditError, Place, applied, move_session, move_talk
from scheduling.timetable.editing.offers import session_offers, talk_offers
from scheduling.timetable.editing.routes import FIGURES
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import HARD_RULES, RULES
from scheduling.timetable.rules.scopes import PricedElsewhere
from tests.scheduling.timetable.conferences import random_conference, random_timetable
from tests.support import small_programme

# A hand edit is held against no earlier timetable, places a meeting once, and is followed by reseating.
UNTOUCHED = {"pins", "moved", "placed_once", "seats"}
ESTIMATED_WITH_SEATS = {*FIGURES, "overflow", "poor_periods"}
T1, T2, T3, T4 = (("T" + n, 1, 1) for n in "1234")


def offered(programme, key):
    return {offer.place: offer for offer in talk_offers(assess(programme), key)}


def test_every_rule_is_priced():
    unchecked = {name for name, rule in (HARD_RULES | RULES).items() if rule.scope is PricedElsewhere}
    assert unchecked == {*FIGURES, *UNTOUCHED}


@pytest.mark.parametrize("seed", [*range(24), 244])
def test_offers_agree_with_the_plain_check(seed):
    rng, programme = random.Random(seed), random_conference(seed, talks=7, hard_share=0.1)
    placed = [replace(p, pinned=False) for p in random_timetable(programme, seed, careful=seed % 2)]
    programme = replace(programme, timetable=tuple(placed[seed % 3 == 0 :]))
    now = assess(programme)
    view, programme = now.view, replace(programme, seats=now.seats)
    keys = [placed[0].key, rng.choice(placed).key]
    session = rng.choice(list(view.sessions))
    trials = [(offer, move_talk(view, key, offer.place)) for key in keys for offer in talk_offers(now, key)]
    trials += [
        (offer, move_session(view, session, (offer.place.period, offer.place.room)))
        for offer in session_offers(now, session)
        if offer.possible
    ]
    rules = {*HARD_RULES, *now.weights, "missed", "overflow"} - UNTOUCHED
    rules -= ESTIMATED_WITH_SEATS if view.seated else set()
    assert len(trials) > 20
    for offer, move in trials:
        then = assess(applied(programme, move))
        actual = {rule: change for rule in rules if (change := then.figure(rule) - now.figure(rule))}
        assert {rule: change for rule, change in offer.changes if rule in rules} == actual
        assert view.seated or offer.cost == then.cost - now.cost
        assert offer.breaks or not any(change > 0 for rule, change in actual.items() if rule in HARD_RULES)


@pytest.mark.parametrize("seed", range(12))
def test_brief_offers_differ_only_in_what_they_say_of_places_that_break_a_rule(seed):
    programme = random_conference(seed, talks=7, hard_share=0.1)
    placed = tuple(replace(p, pinned=False) for p in random_timetable(programme, seed, careful=True))
    now = assess(replace(programme, timetable=placed))
    full, brief = (talk_offers(now, placed[0].key, brief=brief) for brief in (False, True))
    for whole, short in zip(full, brief, strict=True):
        assert short == whole or (short.breaks and whole.breaks and short.place == whole.place and short.details)


@pytest.mark.parametrize(("first", "last"), [(2, None), (1, 1), (2, 9)])
def test_offers_for_some_slots_are_those_of_the_whole(first, last):
    now = assess(small_programme())
    whole = [offer._replace(rank=0) for offer in talk_offers(now, T1)]
    some = [offer._replace(rank=0) for offer in talk_offers(now, T1, first_slot=first, last_slot=last)]
    assert some == [offer for offer in whole if first <= offer.place.slot <= (last or 2)] != whole


def test_the_estimate_with_seats_is_exact_where_no_choice_is_left():
    base = small_programme()
    talks = tuple(replace(talk, seats=9) for talk in base.talks)
    programme = replace(base, talks=talks, rules=(("missed", 100), ("clashes", 7), ("hops", 1)))
    now = assess(programme)
    for place, offer in offered(programme, T3).items():
        then = assess(applied(replace(programme, seats=now.seats), move_talk(now.view, T3, place)))
        assert offer.cost == then.cost - now.cost


def test_places_are_described_in_peoples_terms():
    offers = offered(replace(small_programme(), rules=(("missed", 1),)), T1)
    assert offers["Afternoon", 1, "Hall A"].summary == "1 fewer missed wish"
    assert offers["Morning", 2, "Hall B"].summary == "Lee Madeup is presenting in Hall A"
    assert offers["Morning", 2, "Hall B"].breaks


def test_mending_a_broken_rule_comes_before_cost():
    base = small_programme()
    closed = replace(base, rooms=(replace(base.rooms[0], unavailable=("Morning",)), base.rooms[1]))
    best = next(offer for offer in offered(closed, T2).values() if offer.rank == 1)
    assert (best.summary, best.place.period) == ("Mends a broken rule", "Afternoon")


def test_suggestions_are_the_cheapest_that_break_nothing():
    offers = offered(small_programme(), T1).values()
    best = sorted((offer for offer in offers if offer.rank), key=lambda offer: offer.rank)
    assert best[0].cost == min(offer.cost for offer in offers if not offer.breaks)
    assert [offer.cost for offer in best] == sorted(offer.cost for offer in best)
    assert not any(offer.breaks for offer in best)


def test_back_to_back_is_no_clash_but_the_same_start_is():
    base = small_programme()
    offers = offered(replace(base, timetable=base.timetable[:1]), T2)
    assert not offers["Morning", 2, "Hall B"].breaks
    assert offers["Morning", 1, "Hall B"].breaks


def test_a_talk_may_cross_midnight_between_two_absences():
    base, at = small_programme(), lambda day, hour: datetime(2027, 5, day, hour)
    lee = replace(base.person["lee"], unavailable=(Span(at(3, 0), at(3, 23)), Span(at(4, 1), at(5, 0))))
    programme = replace(
        base,
        periods=(Period("Night", at(3, 22), at(4, 3), 60),),
        people=(*base.people[:2], lee, base.person["kim"]),
        talks=(replace(base.talks[0], minutes=(120,)),),
        wishes=(Wish("ada", "T1"),),
        timetable=(),
    )
    assert {place.slot for place, offer in offered(programme, T1).items() if not offer.breaks} == {2}


def test_too_many_places_are_refused():
    fortnight = Period("Morning", datetime(2027, 5, 3), datetime(2027, 5, 17), 1)
    with pytest.raises(EditError, match="40,320 places are too many"):
        offered(replace(small_programme(), periods=(fortnight,)), T1)


def test_pins_are_in_the_way():
    base = small_programme()
    programme = replace(base, timetable=(replace(base.timetable[0], pinned=True), *base.timetable[1:]))
    assert not offered(programme, T3)["Morning", 1, "Hall A"].possible
    with pytest.raises(EditError, match="is pinned"):
        offered(programme, T1)


def test_a_talk_from_the_tray_sends_the_one_in_its_place_there():
    base = small_programme()
    programme = replace(base, timetable=base.timetable[1:])
    moved = applied(programme, move_talk(assess(programme).view, T1, Place("Morning", 1, "Hall B")))
    assert assess(moved).unplaced == [T3]
    assert not offered(programme, T1)["Morning", 1, "Hall B"].rank


def test_a_session_keeps_its_talks_apart_on_other_slots():
    base = small_programme()
    fine = replace(base.periods[1], end=datetime(2027, 5, 3, 16), slot_minutes=20)
    programme = replace(base, periods=(base.periods[0], fine))
    move = move_session(assess(programme).view, ("Morning", "Hall A"), ("Afternoon", "Hall B"))
    assert [m.placement for m in move.new] == [
        Placement("T1", "Afternoon", 1, "Hall B"),
        Placement("T2", "Afternoon", 3, "Hall B"),
    ]
