import csv
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from conference.formats.folder.writer import folder_zip
from conference.management.commands import benchmark
from scheduling.benchmark.textbook import solve_textbook
from scheduling.benchmark.trials import Trial, measure, run_trial
from scheduling.control import Control
from scheduling.programme import Person, Programme, Ranking, Round
from tests.scheduling.timetable.sketch import PERIODS, conference, talk, wishes

TIMETABLE = conference(
    [talk(name) for name in "uvwx"], periods=PERIODS[:1], wishes=wishes(ann="u v w x"), rules=(("missed", 1),)
)
SEATS = conference(
    [talk(name, kind="workshop", seats=1) for name in "xy"],
    "x P1 1 A, y P1 1 B",
    people=(Person("ann"), Person("bo")),
    rankings=(Ranking("ann", "x", 1), Ranking("ann", "y", 2), Ranking("bo", "x", 1), Ranking("bo", "y", 3)),
)
GROUPS = Programme(
    people=tuple(map(Person, "abcd")),
    rounds=(Round("1", 2), Round("2", 2)),
    rules=(("strangers", 1), ("repeats", 1)),
)


@pytest.mark.parametrize(
    ("programme", "job", "cost"), [(TIMETABLE, "timetable", 1), (SEATS, "seats", 3), (GROUPS, "groups", 2)]
)
def test_the_textbook_models_find_known_optima(programme, job, cost):
    result = solve_textbook(programme, job, Control(iterations=100_000))

    assert (result.status, result.cost) == ("optimal", cost)


def test_every_case_is_run_on_every_seed_beside_its_baselines(tmp_path, monkeypatch):
    monkeypatch.setattr(benchmark, "run_trial", measure)
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "talks.zip").write_bytes(folder_zip(TIMETABLE))
    (tmp_path / "workshops.zip").write_bytes(folder_zip(SEATS))

    call_command("benchmark", tmp_path, "--seeds", "1", "2", "--csv", tmp_path / "out.csv", stdout=StringIO())

    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert [(row["case"], row["method"], row["cost"]) for row in rows if row["seed"] == "2"] == [
        *(("inner/talks.zip", method, "1") for method in ("textbook", "cpsat-penalty", "construct", "auto")),
        *(("workshops.zip", method, "3") for method in ("textbook", "regret", "regret-worst", "exact")),
    ]
    assert len(rows) == 16
    assert all(float(row["textbook_cost_s"]) <= float(row["total_s"]) for row in rows)


def test_a_trial_comes_back_from_a_process_of_its_own():
    trial = run_trial(SEATS, "seats", "regret", 60, 1)

    assert (trial.cost, trial.peak_mb > 0) == (3, True)


def test_the_time_to_a_cost_is_that_of_the_first_answer_as_good():
    trial = Trial("feasible", 5, 9.0, 1, ((1.0, 20), (2.0, 8), (7.0, 5)))

    assert [trial.seconds_to(cost) for cost in (8, 6, 4, None)] == [2.0, 7.0, None, None]


def test_an_unreadable_case_or_an_empty_folder_is_named(tmp_path):
    with pytest.raises(CommandError, match="holds no conference"):
        call_command("benchmark", tmp_path)
    (tmp_path / "broken.xlsx").write_bytes(b"PK")
    with pytest.raises(CommandError, match=r"broken\.xlsx cannot be read"):
        call_command("benchmark", tmp_path, stdout=StringIO())
