"""The heat map of how often people meet, shown one square block of the matrix at a time."""

from dataclasses import dataclass

from django.core.paginator import Page, Paginator

from scheduling.groups.check import Score

_SIDE = 40
_HOTTEST = 4


@dataclass(frozen=True, slots=True)
class HeatMap:
    down: Page
    across: Page
    columns: list[str]
    rows: list[tuple[str, int, list[tuple[int | None, int]]]]
    """Each member's name and new acquaintances, and for each column the meetings (None with themselves) and a shade."""


def heat_map(score: Score, page: str | None, across: str | None) -> HeatMap:
    problem = score.problem
    pages = Paginator(sorted(range(len(problem.members)), key=lambda member: problem.name(member).casefold()), _SIDE)
    down, columns = pages.get_page(page), pages.get_page(across)
    rows = []
    for member in down:
        times = score.met[member].tolist()
        cells = [(None if other == member else times[other], min(times[other], _HOTTEST)) for other in columns]
        rows.append((problem.name(member), score.new_acquaintances[member], cells))
    return HeatMap(down, columns, [problem.name(member) for member in columns], rows)
