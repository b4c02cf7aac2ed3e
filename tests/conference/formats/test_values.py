from contextlib import suppress
from datetime import datetime, time
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conference.formats import dates, values

seeded = settings(derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize(
    ("length", "spellings"),
    [
        (45, ["45", "45.0", "45 min", "45min.", "45 Minutes", "00:45", "0:45:00", "PT45M", "45'", "0.75 h", "４５"]),
        (90, ["1h 30m", "1h30", "1:30", "01:30:00", "1.5 hours", "1,5 h", "1 hour 30 minutes", "PT1H30M", "9E+01"]),
        (1500, ["1d 1h", "P1DT1H", "25 h"]),
    ],
)
def test_lengths_in_their_usual_spellings(length, spellings):
    assert {spelling: values.minutes(spelling) for spelling in spellings} == dict.fromkeys(spellings, length)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("45:00", "hours or minutes"), ("1.5", "not a length"), ("0", "out of range"), ("h", "not a length")],
)
def test_a_doubtful_length_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        values.minutes(text)


def test_whole_numbers():
    assert {values.integer(text) for text in ("1200", "1200.0", "1,200", "1 200", "1.200,00", "1.2E+03")} == {1200}
    assert values.integer("−3", least=-5) == -3
    for text, cause in (("1.200", "thousands"), ("1.000", "thousands"), ("2.5", "whole"), ("2147483648", "range")):
        with pytest.raises(ValueError, match=cause):
            values.integer(text)


def test_yes_and_no():
    assert all(map(values.yes_no, ["yes", " Y", "TRUE", "1", "x", "Ja", "oui", "✔️"]))
    assert not any(map(values.yes_no, ["no", "", "FALSE", "0", "Nein", "-"]))
    with pytest.raises(ValueError, match="neither"):
        values.yes_no("maybe")


@pytest.mark.parametrize(
    "text",
    [
        "2027-05-14T15:30", "2027-05-14 15:30:00", "2027/5/14 3:30 PM", "14/05/2027 15:30", "5/14/27 3:30 p.m.",
        "14.05.2027 15.30", "14 May 2027 15h30", "Friday, May 14, 2027 3:30pm", "2027/05/14 3:30:00 PM EST",
        "46521.6458333333",
    ],
)  # fmt: skip
def test_moments_in_their_usual_spellings(text):
    assert dates.moment(text) == datetime(2027, 5, 14, 15, 30)


@pytest.mark.parametrize("text", ["2027-05-14T13:30Z", "2027-05-14T09:30-04:00", "2027/05/14 4:30 PM GMT+3"])
def test_an_offset_is_moved_to_the_conference_zone(text):
    assert dates.moment(text, zone=ZoneInfo("Europe/Oslo")) == datetime(2027, 5, 14, 15, 30)


def test_day_and_month_are_never_guessed():
    with pytest.raises(dates.AmbiguousDateError, match="03/04/2027"):
        dates.moment("03/04/2027 09:00")
    assert dates.moment("03/04/2027 09:00", day_first=True).month == 4
    assert dates.moment("03/04/2027 09:00", day_first=False).month == 3
    assert dates.day_order(["03/04/2027", "25/04/2027"]) is True
    assert dates.day_order(["04/25/2027", "25/04/2027"]) is None


@pytest.mark.parametrize("text", ["09:00", "3 May", "May 2027", "2027-02-30 09:00", "0001-01-01", "Monday"])
def test_an_incomplete_or_impossible_date_is_refused(text):
    with pytest.raises(ValueError, match=text):
        dates.moment(text)


def test_times_of_day():
    assert {dates.clock(text) for text in ("14:30", "2:30 PM", "14.30", "14h30", "14:30:00", "0.6041667")} == {
        time(14, 30)
    }
    assert (dates.clock("12 a.m."), dates.clock("12pm")) == (time(0), time(12))


@seeded
@given(st.lists(st.text(" ;\\ab,").map(str.strip).filter(bool)))
def test_any_list_survives_its_cell(items):
    assert values.items(values.joined(items)) == items


@seeded
@given(st.integers(1, 10_080), st.sampled_from(["{h}h {m}m", "{h} hours {m} minutes", "PT{h}H{m}M", "{t} min"]))
def test_any_length_survives_its_spelling(length, spelling):
    assert values.minutes(spelling.format(h=length // 60, m=length % 60, t=length)) == length


@seeded
@given(st.datetimes(datetime(1950, 1, 1), datetime(2199, 1, 1)), st.booleans())
def test_any_moment_survives_its_spelling(moment, day_first):
    moment = moment.replace(microsecond=0)
    assert dates.moment(dates.spelt(moment)) == moment
    assert dates.moment(f"{moment:{'%d/%m' if day_first else '%m/%d'}/%Y %I:%M:%S %p}", day_first) == moment


@settings(seeded, max_examples=400)
@given(st.text("0123456789:/.-+, TZhmpeE²٣") | st.text())
def test_any_text_gives_a_value_or_a_sentence(text):
    for read in (values.integer, values.minutes, values.yes_no, dates.moment, dates.clock):
        with suppress(ValueError):
            assert read(text) is not None
