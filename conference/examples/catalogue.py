"""The examples that an organiser can start from."""

from collections.abc import Callable
from typing import NamedTuple

from conference.examples import board, edis, showcase, tripathy, winter_school
from scheduling.programme import Programme


class Example(NamedTuple):
    title: str
    description: str
    build: Callable[[], Programme]


EXAMPLES = {
    "showcase": Example(
        "A two-day conference",
        "42 talks in five tracks, with plenaries, breaks and the wishes of 150 delegates. Start here.",
        showcase.build,
    ),
    "edis": Example(
        "An academic programme",
        "Edis and Sancar Edis's case: 170 talks on ten topics, to go in balanced sessions.",
        edis.build,
    ),
    "tripathy": Example(
        "Electives with sections",
        "169 students choose among 14 subjects, the popular ones given more than once.",
        tripathy.build,
    ),
    "winter-school": Example(
        "Workshop seats",
        "Sinclair and Esterhuysen's winter school: 240 students rank ten companies, and visit four.",
        winter_school.build,
    ),
    "board": Example(
        "Discussion groups",
        "29 members of a board mix in seven rounds.",
        board.build,
    ),
}
