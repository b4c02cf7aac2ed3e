"""How long a solve takes when no one has chosen a time limit.

A timetable is improved for its usual length, which follows the conference's size. The default limit is longer for a
small conference, since a first valid timetable, or the reason that there is none, is worth waiting for.
"""

import math

from scheduling.programme import Programme

DEFAULT_SECONDS = 30
"""The default limit, unless the usual length is longer."""
_SMALL_MEETINGS, _SMALL_SECONDS = 60, 2.4
"""The size of a small conference, and the usual length for any up to that size."""
_GROWTH = 1.3
"""The power of the size by which the usual length grows from there."""
_WISHES_PER_SECOND = 4000
"""Each step of the search is slower where there are many wishes. So many add one second."""
_LONGEST_SECONDS = 120


def usual_seconds(programme: Programme) -> float:
    """Return for how long a valid timetable of this conference is worth improving."""
    size = max(1, sum(talk.runs * talk.parts for talk in programme.talks) / _SMALL_MEETINGS)
    return min(_LONGEST_SECONDS, _SMALL_SECONDS * math.pow(size, _GROWTH) + len(programme.wishes) / _WISHES_PER_SECOND)


def default_seconds(programme: Programme, job: str) -> int:
    """Return the time limit for a job of this conference."""
    return max(DEFAULT_SECONDS, math.ceil(usual_seconds(programme))) if job == "timetable" else DEFAULT_SECONDS
