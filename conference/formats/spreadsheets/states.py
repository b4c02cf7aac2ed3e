"""Leaves out rejected proposals, cancelled tickets and add-ons."""

import re
from collections import defaultdict

from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import loose

_OUT = re.compile(
    r"reject|declin|withdr|cancel|delet|refund|expir|^not_|^no_decision|^submitted|^draft|^nominated|^transferred"
    r"|abgelehnt|zuruckgezogen|storniert|eingereicht|refus|annul"
)
_IN = re.compile(r"^(accept|confirm|approv|paid|attending|checked_in|complete|registered|angenommen|bestatigt|bezahlt)")
_UNDECIDED = re.compile(r"^(pending|unpaid|awaiting_payment|)$|queue|\?$")
_NOT_DELETED = {"", "no", "false", "0"}
_MOST_STATES = 20


def kept_rows(rows: list[Row], layout: Layout, draft: Draft) -> list[Row]:
    """Asks about each status whose meaning is not plain, and lets the organiser overrule the others."""
    by_state: dict[str, list[Row]] = defaultdict(list)
    left: set[int] = set()

    def leave(group: list[Row], role: str, reason: str) -> None:
        left.update(row.number for row in group)
        numbers = ", ".join(str(row.number) for row in group[:20]) + (", …" if len(group) > 20 else "")
        message = f"Left out, {reason}: {len(group):,} of {len(rows):,} rows ({numbers})."
        draft.warnings.add(layout.problem(message, group[0].number, layout.header(role)))

    if deleted := [row for row in rows if row["deleted"].casefold() not in _NOT_DELETED]:
        leave(deleted, "deleted", "being deleted")
    if add_ons := _add_ons(rows, layout):
        leave(add_ons, "add_on", "being add-ons to a ticket")
    for row in rows:
        if row.number not in left:
            by_state[plain(row["state"]) + "?" * row["state"].endswith("?")].append(row)
    if not 0 < len(by_state) <= _MOST_STATES or set(by_state) == {""}:
        return [row for row in rows if row.number not in left]
    for state, group in by_state.items():
        shown = quoted(group[0]["state"]) if state else "empty"
        undecided = bool(_UNDECIDED.search(state))
        plainly_out, plainly_in = _OUT.search(state), _IN.search(state) and not undecided
        doubtful = undecided and any(map(_IN.search, by_state))
        answer = draft.interview.ask(
            f"state:{layout.grid.file}:{state}",
            f"In {layout.grid.file}, should the rows whose {quoted(layout.header('state'))} is {shown} come in?",
            "no" if plainly_out or doubtful else "yes",
            [("yes", "Take them"), ("no", "Leave them out")],
            needed=not (plainly_out or plainly_in),
        )
        if answer == "no":
            leave(group, "state", f"since this is {shown}")
    return [row for row in rows if row.number not in left]


def _add_ons(rows: list[Row], layout: Layout) -> list[Row]:
    """An add-on in the name of someone who has no ticket, such as a companion, is a person all the same."""
    if "add_on" not in layout:
        return []
    holders = {"", *(loose(row.name) for row in rows if not row["add_on"])}
    return [row for row in rows if row["add_on"] and loose(row.name) in holders]
