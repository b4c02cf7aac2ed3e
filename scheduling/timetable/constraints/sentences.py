"""Puts a constraint, a `not_with`, an `after` or a preference in the organiser's words."""

from collections.abc import Sequence

from scheduling.common.wording import counted, listed, person_name, talk_name, talk_names, track_name
from scheduling.programme import HARD, Constraint, Preference, Programme
from scheduling.timetable.constraints.selectors import excepted, for_each

_MOST_NAMED = 6
_KINDS = {"talk": "ordinary talk", "plenary": "plenary talk"}
"""The nouns for those kinds whose own name would not do."""
_PREDICATES = {
    "in_order": "come in this order",
    "back_to_back": "follow straight after one another, in one room",
    "together": "start at the same time",
    "same_day": "are on the same day",
    "same_room": "are in the same room",
    "spread": "are spread evenly over the days",
}


def selector_words(programme: Programme, selector: str, *, plural: bool = True) -> str:
    """Return what a selector names, as in `talks with level beginner`, `workshops` or a talk's title."""
    if selector in programme.talk:
        return talk_name(programme, selector)
    ending = "s" if plural else ""
    name, has_value, value = selector.partition("=")
    if not has_value:
        return f"talk{ending} tagged {selector}"
    if for_each(selector):
        return f"talk{ending} of each {name}"
    if name == "kind":
        return _KINDS.get(value, value) + ending
    qualifiers = {
        "type": f"of type {value}",
        "track": f"in the track {track_name(programme, value)}",
        "presenter": f"by {person_name(programme, value)}",
    }
    return f"talk{ending} {qualifiers.get(name, f'with {name} {value}')}"


def sentence(programme: Programme, constraint: Constraint) -> str:
    """Return what the constraint asks, as in `At most 1 talk with level beginner at a time.`"""
    selectors = [selector for selector in constraint.talks if not excepted(selector)]
    exceptions = [selector_words(programme, left_out) for left_out in map(excepted, constraint.talks) if left_out]
    demand = _demand(programme, constraint, selectors)
    return f"{demand}, not counting {listed(exceptions, _MOST_NAMED)}." if exceptions else f"{demand}."


def _demand(programme: Programme, constraint: Constraint, selectors: Sequence[str]) -> str:
    """Return what the constraint asks of the talks that these selectors name, without a full stop."""
    relation, number = constraint.relation, constraint.number
    these = listed((selector_words(programme, selector) for selector in selectors), _MOST_NAMED)
    one_talk = len(selectors) == 1 and selectors[0] in programme.talk
    some = f"{number:,} of {these}"
    if len(selectors) == 1 and not one_talk:
        some = f"{number:,} {selector_words(programme, selectors[0], plural=number != 1)}"
    rooms = [programme.room[room].label if room in programme.room else room for room in constraint.rooms]
    subject = f"the runs and parts of {these}" if one_talk else these
    if relation == "reserve":
        return f"{listed(rooms, _MOST_NAMED)} {'is' if len(rooms) == 1 else 'are'} kept for {these}"
    if relation == "only_in":
        words = f"{these} {'is' if one_talk else 'are'} only in {listed(rooms, _MOST_NAMED, 'or')}"
    elif relation == "most_at_once":
        words = f"at most {some} at a time"
    elif relation == "least_at_once":
        words = f"at least {some} at any time"
    elif relation == "most_a_day":
        words = f"at most {some} a day"
    elif relation != "apart":
        words = f"{subject} {_PREDICATES[relation]}"
    elif not number:
        words = f"{subject} do not overlap"
    elif name := for_each(selectors[0]):
        words = f"each {name} has {counted(number, 'minute')} between talks"
    else:
        words = f"{subject} have {counted(number, 'minute')} between them"
    return f"{words[0].upper()}{words[1:]}"


def after_sentence(programme: Programme, talk: str, earlier: str) -> str:
    """Return what one entry of a talk's `after` asks."""
    return f"{talk_name(programme, talk)} must come after {talk_name(programme, earlier)}."


def not_with_sentence(programme: Programme, talk: str, other: str) -> str:
    """Return what one entry of a talk's `not_with` asks."""
    return f"{talk_names(programme, (talk, other))} must not overlap."


def subject_name(programme: Programme, preference: Preference) -> str:
    """Return the name of the talk, track, person or room that has the preference."""
    if preference.about == "room":
        return programme.room[preference.subject].label
    names = {"talk": talk_name, "track": track_name, "person": person_name}
    return names[preference.about](programme, preference.subject)


def preference_sentence(programme: Programme, preferences: Sequence[Preference]) -> str:
    """Return what some preferences ask, which have one subject and are all hard or all soft."""
    demands = []
    for preference in preferences:
        places = [*preference.times, *(programme.room[room].label for room in preference.rooms)]
        demands.append(f"{'keep to' if preference.wanted else 'avoid'} {listed(places, _MOST_NAMED, 'or')}")
    verb = "must" if preferences[0].penalty == HARD else "should"
    return f"{subject_name(programme, preferences[0])} {verb} {listed(demands, 4)}."
