"""Naming the columns that have no role, and offering to keep them as tags or attributes."""

from conference.formats.problems import UNUSED, quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.interview import Correction
from conference.formats.spreadsheets.layout import Layout
from conference.formats.spreadsheets.roles import ROLES

_KEPT_AS = {"tag": "Keep them as tags of the talks", "attribute": "Keep them as attributes of the people"}
_MOST_NAMED = 12
_LONGEST_VALUE = 100


def keep_or_name_unused(layout: Layout, correction: Correction, draft: Draft) -> list[str]:
    """Return the layout's roles, with those of the unused columns that the organiser keeps, and warn of the rest.

    A column that is empty, or that the organiser has left out, is not mentioned. Long text cannot be kept.
    """
    grid, roles = layout.grid, list(layout.roles)
    unused = {
        at: max((len(row[at]) for row in grid.rows), default=0)
        for at, role in enumerate(roles)
        if not role and at not in correction.columns
    }
    unused = {at: longest for at, longest in unused.items() if longest}
    role = next((role for role in _KEPT_AS if role in ROLES[layout.holds]), "")
    keepable = [at for at, longest in unused.items() if longest <= _LONGEST_VALUE and grid.header[at]]
    if role and keepable:
        is_all_left = len(keepable) == len(unused) and UNUSED + grid.file not in draft.interview.answers
        which = "its unused columns" if is_all_left else _named(layout, keepable)
        text = f"In {grid.file}, what should become of {which}?"
        options = [("leave", "Leave them out"), ("keep", _KEPT_AS[role])]
        if draft.interview.ask(UNUSED + grid.file, text, "leave", options, needed=False) == "keep":
            for at in keepable:
                roles[at] = role
                del unused[at]
    if unused:
        message = f"Not used: {_named(layout, list(unused))}."
        draft.warnings.add(layout.problem(message, option=UNUSED + grid.file))
    return roles


def _named(layout: Layout, positions: list[int]) -> str:
    header = layout.grid.header
    names = [quoted(header[at]) if header[at] else f"no. {at + 1}" for at in positions[:_MOST_NAMED]]
    more = f" and {len(positions) - _MOST_NAMED:,} more" if len(positions) > _MOST_NAMED else ""
    return f"the column{'s' * (len(positions) > 1)} {', '.join(names)}{more}"
