"""How many talks fill a session."""

from collections import Counter

from scheduling.programme import Programme


def session_size(programme: Programme) -> int:
    """Return how many talks of the usual length the usual period holds, or 4 where the periods are no guide."""
    talks = [talk for talk in programme.talks if talk.kind == "talk"]
    if not talks:
        return 4
    length = Counter((talk.minutes[:1], talk.slots) for talk in talks).most_common(1)[0][0]
    usual = next(talk for talk in talks if (talk.minutes[:1], talk.slots) == length)
    sizes = Counter(p.slot_count // -(-usual.length(1, p) // p.slot_length) for p in programme.periods)
    return max((size for size in sizes if 2 <= size <= 12), key=lambda size: size * sizes[size], default=4)
