"""Keeps the lengths of stored talks in step with those of their types."""

from collections import Counter
from typing import NamedTuple

from conference.formats.type_lengths import followers, with_length
from conference.models import Conference
from scheduling.programme import Talk, TalkType


class TypeInUse(NamedTuple):
    """A type of talk, with its stated length or else the commonest among its talks, and the number of those."""

    name: str
    minutes: int | None
    talks: int


def length_of_type(conference: Conference, talk_type: str) -> list[int]:
    """Return the `minutes` of a talk of this type that has no length of its own: one number, or none."""
    types = (TalkType(*row) for row in conference.talktype_set.values_list("code", "minutes"))
    return list(with_length(Talk("", type=talk_type), types).minutes)


def pass_on_length(conference: Conference, talk_type: str, before: int | None, minutes: int) -> None:
    """Give a type's new length to the talks that follow it."""
    following = followers(_typed_talks(conference), talk_type, before)
    conference.talk_set.filter(code__in=following).update(minutes=[minutes])


def types_in_use(conference: Conference) -> list[TypeInUse]:
    """Return the types that have a length, and then those that only talks name."""
    talks = {talk.id: talk for talk in _typed_talks(conference)}
    counts = Counter(talk.type.casefold() for talk in talks.values())
    stated = conference.talktype_set.values_list("code", "minutes")
    types = {name.casefold(): TypeInUse(name, minutes, counts[name.casefold()]) for name, minutes in stated}
    for talk in talks.values():
        if (key := talk.type.casefold()) not in types:
            usual = followers(talks.values(), talk.type, None)
            types[key] = TypeInUse(talk.type, talks[usual[0]].minutes[0] if usual else None, counts[key])
    return list(types.values())


def _typed_talks(conference: Conference) -> list[Talk]:
    rows = conference.talk_set.exclude(type="").values_list("code", "minutes", "type")
    return [Talk(code, minutes=tuple(minutes), type=talk_type) for code, minutes, talk_type in rows]
