"""What a rule declares about itself is true, and is in the manual."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import HARD_RULES, RULES, parameters
from scheduling.timetable.rules.rule import Extent, set_price
from tests.scheduling.timetable.conferences import random_conference, random_timetable

MANUAL = Path(__file__).parents[4] / "docs" / "rules.md"


def test_the_manual_names_every_rule_and_parameter():
    named = set(re.findall(r"`([\w.]+)`", MANUAL.read_text(encoding="utf-8")))
    assert {*RULES, *HARD_RULES, *parameters()} <= named


def test_every_sentence_shows_all_its_parameters():
    for rule in RULES.values():
        assert set(re.findall(r"{(\w+)}", rule.sentence)) == {parameter.name for parameter in rule.parameters}


def test_only_rules_with_a_wider_extent_are_broken_by_leaving_a_talk_out():
    broken = set()
    for seed in range(40):
        whole = replace(random_conference(seed, talks=8), wishes=())
        whole = replace(whole, timetable=random_timetable(whole, seed))
        before = assess(whole)
        kept = [rule for rule in RULES if not before.figure(rule)]
        for talk in whole.talks:
            after = assess(replace(whole, timetable=tuple(p for p in whole.timetable if p.talk != talk.id)))
            broken.update(rule for rule in kept if after.figure(rule))
    assert len(broken) >= 3
    assert [rule for rule in broken if RULES[rule].extent is Extent.ANY_TALKS] == []


def test_a_rule_cannot_set_a_price_that_is_not_declared():
    with pytest.raises(ValueError, match="mixxed"):
        set_price("mixxed")


def test_a_rule_that_counts_points_says_what_it_concerns():
    assert [rule.name for rule in RULES.values() if rule.unit[0].startswith("point") != bool(rule.concern)] == []
