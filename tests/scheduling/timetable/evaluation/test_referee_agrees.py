"""Our figures against those of the independent referee, on random timetables for the benchmark cases."""

import json
import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from conference.formats.folder.writer import table_csv
from conference.formats.sources import read_source
from scheduling.programme import Placement
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import RULES

SHARED = Path(__file__).parents[4].parent / "shared"
CASES = ["wishes/koma92", "hops/orbel2026", "sections/tripathy", "repair/mapsp2015", "tracks/edis"]
CASES += [f"tracks/{name}.xlsx" for name in ("N2OR", "GECCO21")]

pytestmark = pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")


def shuffled_timetable(programme, seed):
    """Any place for each meeting, but one track a session and one meeting of a talk in a period."""
    rng = random.Random(seed)
    tracks = sorted({talk.track for talk in programme.talks})
    sessions = [(period, room) for period in programme.periods for room in programme.rooms]
    rng.shuffle(sessions)
    placements = []
    for talk in programme.talks:
        options = sessions[tracks.index(talk.track) :: len(tracks)]
        for _, run, part in talk.meetings:
            period, room = rng.choice(options)
            options = [session for session in options if session[0] is not period]
            slot = rng.randint(
                1, max(1, (period.end - period.start - talk.length(part, period)) // period.slot_length + 1)
            )
            placements.append(Placement(talk.id, period.id, slot, room.id, run, part))
    return tuple(placements)


@pytest.mark.parametrize("case", CASES)
def test_the_figures_are_the_referees(case, tmp_path):
    path = SHARED / "cases" / case
    given = read_source(path).programme.sorted()
    programme = replace(given, timetable=shuffled_timetable(given, 1))
    ours = assess(programme, earlier=given.timetable)
    for table in ("timetable", "seats"):
        (tmp_path / f"{table}.csv").write_bytes(table_csv(replace(programme, seats=ours.seats), table))

    command = [sys.executable, SHARED / "referee", "score", "timetable", path, tmp_path]
    theirs = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["figures"]

    assert {rule: ours.figure(rule) for rule in theirs if rule in RULES} == {r: theirs[r] for r in theirs if r in RULES}
    assert ours.cost == theirs["cost"]
