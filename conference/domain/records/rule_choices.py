"""Lists the optional rules with the weights that a conference gives them."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from conference.domain.records.kinds import PREFERENCES, Kind
from conference.models import Conference
from conference.storage.programmes import load_programme
from scheduling.groups import rules as group_rules
from scheduling.programme import HARD, Programme, Weight, Wish
from scheduling.seats import rules as seat_rules
from scheduling.timetable import rules as timetable_rules

_SAMPLE = 1000


@dataclass(frozen=True)
class ParameterChoice:
    """One of a rule's parameters, with the value that the conference has for it."""

    key: str
    """The rule's name and the parameter's, joined by a dot."""
    label: str
    value: int
    minimum: int
    maximum: int


@dataclass(frozen=True)
class RuleChoice:
    """An optional rule as the Rules page and the API offer it, with its weight in this conference."""

    name: str
    job: str
    topic: str
    sentence: str
    unit: str
    """What its weight is charged for."""
    weight: Weight
    important: int
    nice: int
    applies: bool
    """Whether the conference has the data that it looks at."""
    parameters: tuple[ParameterChoice, ...] = ()
    can_be_hard: bool = True

    @property
    def levels(self) -> dict[str, Weight]:
        """The weight that each named level stands for."""
        must: dict[str, Weight] = {"must": HARD} if self.can_be_hard else {}
        return must | {"important": self.important, "nice": self.nice, "off": 0}

    @property
    def level(self) -> str:
        """The name of the level that has the current weight, or "custom"."""
        return next((level for level, weight in self.levels.items() if weight == self.weight), "custom")


def rule_choices(conference: Conference, programme: Programme | None = None) -> list[RuleChoice]:
    """Return every optional rule of the three jobs.

    While the defaults apply, a rule that lacks its data shows the weight that it will have once the data is there.
    `programme` is the conference's `outline`, if the caller has loaded that already.
    """
    programme, choices = programme or outline(conference), []
    in_force, own = (
        timetable_rules.weights(programme),
        any(name in timetable_rules.adjustable_rules() for name, _w in programme.rules),
    )
    for rule in timetable_rules.adjustable_rules().values():
        waiting = 0 if own else {"important": rule.important, "nice": rule.nice}.get(rule.default, 0)
        weight, applies = in_force.get(rule.name, waiting), rule.applies(programme)
        arguments = rule.arguments(programme)
        parameters = tuple(
            ParameterChoice(rule.key(p), p.label, arguments[p.name], p.minimum, p.maximum) for p in rule.parameters
        )
        choices.append(
            RuleChoice(
                rule.name,
                "timetable",
                rule.topic,
                rule.worded(arguments),
                rule.unit[0],
                weight,
                rule.important,
                rule.nice,
                applies,
                parameters,
                rule.can_be_hard,
            )
        )
    weights, topic = group_rules.weights(programme), _("Discussion groups")
    for other in group_rules.RULES.values():
        choices.append(
            RuleChoice(
                other.name,
                "groups",
                topic,
                f"{other.sentence.rstrip('.')}.",
                other.unit[0],
                weights.get(other.name, 0),
                other.important,
                other.nice,
                bool(programme.rounds),
            )
        )
    return [*choices, *_seat_choices(programme)]


def _seat_choices(programme: Programme) -> list[RuleChoice]:
    weights = seat_rules.weights(programme)
    has_workshops = any(talk.kind == "workshop" for talk in programme.talks)
    return [
        RuleChoice(
            rule.name,
            "seats",
            _("Workshop seats"),
            rule.sentence,
            "period",
            weights.get(rule.name, 0),
            seat_rules.IMPORTANT,
            seat_rules.NICE,
            has_workshops and any(pair.relation == rule.relation for pair in programme.pairs),
        )
        for rule in seat_rules.RULES.values()
    ]


def outline(conference: Conference) -> Programme:
    """Load the conference with only a sample of its wishes, which is enough to tell whether a rule applies."""
    programme = load_programme(conference, without=("wishes", "rankings", "seats", "groups"))
    wishes = conference.wish_set.values_list("person__code", "talk__code", "weight")[:_SAMPLE]
    return replace(programme, wishes=tuple(map(Wish._make, wishes)))


def idle_rules(conference: Conference, kind: Kind) -> list[RuleChoice]:
    """Return the rules that are off although the conference has preferences, or similar tracks, for them to count."""
    topic = timetable_rules.RULES["talk_period"].topic
    return [
        choice
        for choice in rule_choices(conference)
        if choice.applies
        and not choice.weight
        and (choice.topic == topic if kind is PREFERENCES else choice.name == kind.name)
    ]
