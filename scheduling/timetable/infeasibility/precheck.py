"""Checks a conference before a solve, for the causes of infeasibility that counting alone can find."""

from itertools import islice

from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.infeasibility.catalogue import list_requirements
from scheduling.timetable.infeasibility.counting.causes import count_causes
from scheduling.timetable.infeasibility.excerpt import relaxation
from scheduling.timetable.infeasibility.params import PRECHECK
from scheduling.timetable.infeasibility.requirements import binding_requirements, with_requirements


def precheck(programme: Programme) -> list[Reason]:
    """Return the causes that counting proves.

    Each is certain, but finding none does not prove that a timetable exists.
    """
    causes = list(count_causes(programme))
    return [_detailed(programme, reason) for reason in causes[: PRECHECK.max_detailed_causes]] + causes[
        PRECHECK.max_detailed_causes :
    ]


def _detailed(programme: Programme, reason: Reason) -> Reason:
    """Return the reason with the requirements behind its count, if they are quick to find and few enough to read."""
    if len(reason.talks) > PRECHECK.max_talks or not (programme.periods and programme.rooms):
        return reason
    part = relaxation(programme, reason.talks)
    candidates = [
        requirement
        for requirement in islice(list_requirements(part), PRECHECK.max_requirements_tested)
        if not requirement.in_headline or len(reason.talks) == 1
    ]
    headlines = {cause.message for cause in count_causes(part) if cause.talks == reason.talks}
    needed = (
        binding_requirements(
            part, candidates, lambda loosened: any(r.message in headlines for r in count_causes(loosened))
        )
        if headlines
        else []
    )
    return with_requirements(programme, reason, needed[: PRECHECK.max_requirements_named])
