from dataclasses import replace
from itertools import combinations

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.groups.check import Score
from scheduling.groups.problem import GroupsProblem
from scheduling.jobs import precheck, solve
from scheduling.programme import Pair, Person, Round, Settings
from tests.scheduling.groups.parties import mix, party, places

ONCE = Settings(max_meetings=1)
FEUD = tuple(Pair(a, b, "apart") for a, b in combinations(("p0", "p1", "p2"), 2))
CHAIN = (Pair("p0", "p1", "together"), Pair("p1", "p2", "together"))
CASES = {
    "groups": (party(3, 5), "Round 1 has 5 groups for 3 people", ""),
    "leaders": (party(6, 2, 2, 2, leaders="AB"), "3 led rounds with only 2 leaders", "A B"),
    "one leader": (party(6, 2, 2, 2, leaders="A"), "leads 9 people or more", "A"),
    "two tables": (replace(party(4, leaders="A"), rounds=(Round("1", 2, ("A", "A")),)), "two groups at once", "A"),
    "meetings": (party(6, *[3] * 6, settings=ONCE), "room for 15 meetings among 6 people; the rounds make 18", ""),
    "routes": (party(12, 3, 3, settings=ONCE), "only 9 ways", ""),
    "party": (party(6, 3, pairs=CHAIN), "no group of round 1 is that large", "p0 p1 p2"),
    "torn": (party(6, 2, pairs=(*CHAIN, Pair("p0", "p2", "apart"))), "but p0 and p2 apart", "p0 p1 p2"),
    "one group": (party(4, 1, pairs=FEUD[:1]), "has only one group", "p0 p1"),
    "strangers": (party(6, 3, rules=(("strangers", "hard"),)), "at least 12 pairs", ""),
    "repeats": (party(6, 2, 2, rules=(("repeats", "hard"),)), "only 4 ways", ""),
    "feud": (party(8, 2, pairs=(*FEUD, Pair("p4", "p5", "apart"))), "p1 and p2 stay apart", "p0 p1 p2"),
}


@pytest.mark.parametrize(("programme", "words", "people"), CASES.values(), ids=CASES)
def test_one_cause_no_bystanders_and_fixes_that_work(programme, words, people):
    result = mix(programme, iterations=30_000)
    (reason,) = result.reasons
    assert (result.status, reason.people) == ("impossible", tuple(people.split()))
    assert words in reason.message
    assert result.groups and not Score(GroupsProblem(programme), result.groups).broken
    assert reason.fixes and all(mix(apply_fix(programme, fix), iterations=30_000).complete for fix in reason.fixes)


def test_independent_causes_are_listed_separately_and_instantly():
    programme = party(6, 2, 2, 2, leaders="AB")
    programme = replace(programme, rounds=(*programme.rounds, Round("last", 9)))
    assert [reason.rounds for reason in precheck(programme, "groups")] == [("last",), ("1", "2", "3")]
    assert all(reason.fixes for reason in mix(programme, iterations=30_000).reasons)


def test_no_answer_in_the_time_is_not_impossible():
    programme = party(15, *[5] * 7, settings=ONCE)
    result = solve(programme, "groups", Control(cancelled=lambda: True))
    assert (result.status, result.reasons) == ("unknown", ())
    assert result.figures["unseated"] and result.figures["most_meetings"] == 1


MEMBERS = [Person(f"p{n}", category="guest" * (n < 2)) for n in range(6)]


@pytest.mark.parametrize(
    ("programme", "rounds", "rules"),
    [
        (party(MEMBERS, 2), ["023 145"], []),
        (party(MEMBERS, 2), ["0234 15"], ["sizes"]),
        (party(MEMBERS, 2), ["012 345"], ["category"]),
        (party(4, 2), ["01 230"], ["places"]),
        (party(4, 2, 2, leaders="A"), ["01 23", "02 13"], ["leaders"]),
        (party(4, 2, 2, settings=ONCE), ["01 23", "23 01"], ["max_meetings"] * 2),
        (party(4, 2, pairs=FEUD), ["01 23"], ["apart"]),
        (party(4, 2, leaders="A", pairs=(Pair("A", "p0", "apart"),)), ["01 23"], ["apart"]),
        (party(4, 2, pairs=CHAIN[1:]), ["01 23"], ["together"]),
        (replace(party(4), rounds=(Round("1", 2, absent=("p0",)),)), ["01 23"], ["absent"]),
        (replace(party(4, pairs=FEUD), rounds=(Round("1", 2, finished=True),)), ["012 3"], []),
    ],
)
def test_the_plain_check_finds_each_fault(programme, rounds, rules):
    programme = replace(programme, groups=places(*rounds))
    assert [breach.rule for breach in Score(GroupsProblem(programme), programme.groups).broken] == rules


def test_the_figures():
    score = Score(GroupsProblem(party(4, 2, 2, 2)), places("01 23", "01 23", "01 23"))
    figures = [score.figures[name] for name in ("acquaintances", "strangers", "repeats", "most_meetings")]
    assert (figures, score.cost) == ([1, 4, 4, 3], 4 * 60 + 2 * (1 + 8))
