"""Gives talks the length of their type."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace

from scheduling.programme import Programme, Talk, TalkType


def with_length(talk: Talk, types: Iterable[TalkType]) -> Talk:
    """Return the talk with its type's length if it has none of its own. Case does not matter in a type."""
    if talk.minutes or talk.slots:
        return talk
    return replace(talk, minutes=tuple(each.minutes for each in types if _is_of(talk, each.id))[:1])


def followers(talks: Iterable[Talk], talk_type: str, minutes: int | None) -> list[str]:
    """Return the ids of the talks that change when their type's length, now `minutes`, does.

    They are those of that length or, while the type has none, of the commonest. The others have a length of their own.
    """
    of_type = [talk for talk in talks if _is_of(talk, talk_type) and len(talk.minutes) == 1]
    lengths = Counter(talk.minutes[0] for talk in of_type)
    usual = minutes or max(lengths, key=lengths.__getitem__, default=None)
    return [talk.id for talk in of_type if talk.minutes[0] == usual]


def following_types(before: Programme, after: Programme, settled: Collection[str]) -> Programme:
    """Return `after` with each change to a type's length passed on to its talks, other than the `settled` ones."""
    earlier = {each.id: each.minutes for each in before.types}
    lengths = {
        talk: each.minutes
        for each in after.types
        if each.minutes != earlier.get(each.id)
        for talk in followers(before.talks, each.id, earlier.get(each.id))
        if talk not in settled
    }
    talks = (replace(talk, minutes=(lengths[talk.id],)) if talk.id in lengths else talk for talk in after.talks)
    return replace(after, talks=tuple(talks)) if lengths else after


def _is_of(talk: Talk, talk_type: str) -> bool:
    return talk.type.casefold() == talk_type.casefold()
