"""Sums up a solve's answer in one sentence."""

from dataclasses import replace

from django.utils.translation import gettext as _

from scheduling.programme import Programme
from scheduling.result import Result
from scheduling.timetable.evaluation.assessment import assess


def headline(programme: Programme, job: str, result: Result) -> str:
    """Return one sentence that says what the result means for people, such as how many wishes can be attended."""
    figures = result.figures
    if job == "seats":
        return _("{seats:,} seats given out; first choices: {first:,}").format(
            seats=len(result.seats), first=figures.get("first_choices", 0)
        )
    if job == "groups":
        if not result.groups:
            return _("No groups could be formed")
        return _("Each person meets {met:g} others on average").format(met=figures.get("acquaintances", 0))
    if "people_to_ask" in figures:
        return _("People who must change a choice: {people:,}").format(people=figures["people_to_ask"])
    keys = {placement.key for placement in result.timetable}
    placed, wanted = sum(keys.issuperset(talk.meetings) for talk in programme.talks), len(programme.talks)
    if placed < wanted or not programme.wishes:
        return _("{placed:,} of {wanted:,} talks have a time and a room").format(placed=placed, wanted=wanted)
    met = int(assess(replace(programme, timetable=result.timetable, seats=result.seats)).view.attendance.met.sum())
    return _("{met:,} of {wishes:,} wishes can be attended").format(met=met, wishes=len(programme.wishes))
