"""The rule that docs/extending.md adds as its example. It is not part of the product."""

from collections.abc import Iterator

from scheduling.common.grouping import grouped
from scheduling.common.wording import counted, person_name
from scheduling.programme import Weight
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Parameter, Rule, Topic
from scheduling.timetable.rules.scopes import SamePresenter


def _talks_a_day(view: TimetableView, most: int) -> Iterator[Finding]:
    for person, presented in view.by_presenter.items():
        for day, meetings in grouped(presented, lambda meeting: meeting.start.date()).items():
            if len(meetings) > most:
                who, talks = person_name(view.programme, person), counted(len(meetings), "talk")
                yield Finding(f"{who} gives {talks} on {day:%A}.", meetings, len(meetings) - most, [person])


def _translate_talks_a_day(cost_model: CostModel, weight: Weight, most: int) -> None:
    days = cost_model.index.day_windows
    for person in cost_model.index.person.values():
        cost_model.add_count_limit(cost_model.duties.get(person, ()), days, most, weight, volunteer=person)


TALKS_A_DAY = Rule(
    name="talks_a_day",
    sentence="A presenter gives at most {most} a day.",
    parameters=(Parameter(name="most", label="Most talks a day", unit=("talk", "talks"), default=2),),
    topic=Topic.PRESENTERS,
    unit=("talk too many in a day", "talks too many in a day"),
    important=500,
    nice=50,
    applies=lambda programme: any(talk.presenters or talk.volunteers for talk in programme.talks),
    check=_talks_a_day,
    translate=_translate_talks_a_day,
    scope=SamePresenter,
)
