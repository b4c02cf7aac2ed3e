from dataclasses import replace

import pytest

from scheduling.common.sessions import sessions
from scheduling.programme import SessionLabel
from scheduling.sessions.exchanges import Exchanges, exchange
from scheduling.sessions.fit import Fits
from scheduling.timetable.editing.moves import EditError
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.view import TimetableView
from tests.papers import changed, paper_programme

WEST = ("AM", "West")


def moved(programme, talk, *partners):
    after, _ = exchange(TimetableView(programme), (talk, 1, 1), WEST, [(each, 1, 1) for each in partners])
    assert not assess(after).broken
    return [" ".join(f"{m.talk.id}@{m.start:%M}" for m in session.meetings) for session in sessions(after)[:2]]


def with_short_papers():
    """West has T4 and T5 of ten minutes, T6 of twenty, and twenty spare."""
    programme = changed(paper_programme(), "talks", T4={"minutes": (10,)}, T5={"minutes": (10,)})
    return changed(programme, "timetable", T5={"slot": 2}, T6={"slot": 3})


def test_talks_of_one_length_trade_places():
    assert moved(paper_programme(), "T1", "T6") == ["T6@00 T2@20 T3@40", "T4@00 T5@20 T1@40"]


def test_sessions_close_up_around_other_lengths():
    assert moved(with_short_papers(), "T1") == ["T2@00 T3@20", "T4@00 T5@10 T6@20 T1@40"]
    assert moved(with_short_papers(), "T2", "T4") == ["T1@00 T4@20 T3@30", "T2@00 T5@20 T6@30"]
    assert moved(with_short_papers(), "T2", "T4", "T5") == ["T1@00 T4@20 T5@30 T3@40", "T2@00 T6@20"]


def test_the_turnover_and_pins_are_kept():
    programme = paper_programme()
    programme = replace(changed(programme, "rooms", West={"turnover_minutes": 5}), timetable=programme.timetable[:4])
    assert moved(changed(programme, "timetable", T3={"pinned": True}), "T1") == ["T2@00 T3@40", "T4@00 T1@30"]


@pytest.mark.parametrize(
    ("talk", "partners", "message"),
    [
        ("T1", (), "would not fit into West"),
        ("T1", ("T5",), "would have to move, but it is locked"),
        ("T1", ("T9",), "no longer in that session"),
        ("T4", (), "in that session already"),
        ("T0", (), "no talk"),
    ],
)
def test_what_cannot_be_done_is_refused(talk, partners, message):
    with pytest.raises(EditError, match=message):
        moved(changed(paper_programme(), "timetable", T5={"pinned": True}), talk, *partners)


def test_a_stray_talk_is_found_and_the_swap_that_mends_both_comes_first():
    programme = changed(paper_programme(), "timetable", T3={"period": "PM"}, T9={"period": "AM"})
    programme = changed(programme, "talks", T7={"presenters": ("A6",)})
    kelp, _, beavers, _ = every = sessions(programme)
    fits = Fits(programme, every)
    stray, better = fits.misfit(kelp)
    assert (stray.talk.id, better) == ("T9", beavers)
    best, worse, clashing = Exchanges(programme, fits).options(stray.key, beavers)
    assert [option.partners[0].talk.id for option in (best, worse, clashing)] == ["T3", "T8", "T7"]
    assert best.gain > max(worse.gain, 0)
    assert "Fay Example" in clashing.warning and not best.warning


def test_a_session_beside_a_presenters_other_talk_is_listed_last_and_never_named():
    programme = changed(paper_programme(), "timetable", T3={"period": "PM"}, T9={"period": "AM"})
    programme = changed(programme, "talks", T10={"presenters": ("A9",)})
    kelp, _, beavers, _ = every = sessions(programme)
    fits = Fits(programme, every)
    stray, better = fits.misfit(kelp)
    assert stray.talk.id == "T9" and better is not beavers
    assert fits.destinations(stray, kelp)[-1] is beavers


def test_a_lone_talk_is_led_to_spare_time_before_any_swap():
    programme = changed(with_short_papers(), "timetable", T3={"period": "PM"}, T9={"period": "AM"})
    programme = replace(programme, timetable=tuple(p for p in programme.timetable if p.key[0] not in {"T1", "T2"}))
    roomy, alone, beavers, _ = every = sessions(programme)
    fits = Fits(programme, every)
    talk, better = fits.misfit(alone)
    assert (talk.talk.id, better) == ("T9", roomy)
    assert fits.destinations(talk, alone)[:2] == [roomy, beavers]
    assert Exchanges(programme, fits).options(talk.key, roomy)[0].partners == ()


def test_no_talk_is_sent_to_join_a_lone_one():
    programme = changed(paper_programme(), "timetable", T3={"period": "PM"}, T9={"period": "AM"})
    programme = replace(programme, timetable=tuple(p for p in programme.timetable if p.key[0] not in {"T3", "T8"}))
    kelp, _, alone, _ = every = sessions(programme)
    assert [meeting.talk.id for meeting in alone.meetings] == ["T7"]
    assert Fits(programme, every).misfit(kelp).better is not alone


@pytest.mark.parametrize("room", ["East", "West"])
def test_a_chair_whose_talk_moves_into_or_beside_their_session_is_replaced(room):
    chosen = SessionLabel("AM", "West", chairs=("A4",))  # It clashes already, as the organiser wishes.
    programme = replace(paper_programme(), session_labels=(SessionLabel("PM", room, "Late", ("A1",)), chosen))
    every = sessions(programme)
    offered = Exchanges(programme, Fits(programme, every)).options(("T1", 1, 1), every[2])
    assert {(option.warning, option.note[:11]) for option in offered} == {("", "Ada Example")}

    after, said = exchange(TimetableView(programme), ("T1", 1, 1), ("PM", "East"), [("T7", 1, 1)])
    (chair,) = after.session_chairs["PM", room]
    assert chair in {"A2", "A3", "A4", "A5", "A6", "A7"} and len(after.session_labels) == 2
    assert chosen in after.session_labels
    assert said.endswith(f". Ada Example can no longer chair “Late”, so {after.person[chair].name} does")


def test_a_session_for_which_no_one_else_is_free_loses_its_chair():
    programme = changed(paper_programme(), "people", A1={"can_chair": True})
    programme = replace(programme, session_labels=(SessionLabel("PM", "East", chairs=("A1",)),))
    after, said = exchange(TimetableView(programme), ("T1", 1, 1), ("PM", "East"), [("T7", 1, 1)])
    assert not after.session_chairs and said.endswith("no one else is free to")
