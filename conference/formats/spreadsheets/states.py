"""Leaving out rejected proposals, cancelled tickets, add-ons and those on a waiting list."""

import re
from collections import defaultdict

from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.talk_types import is_format
from conference.formats.spreadsheets.vocabulary import is_refusal, plain
from conference.formats.values import loose

_OUT = re.compile(
    r"reject|declin|withdr|cancel|delet|refund|expir|^not_|^no_decision|^submitted|^draft|^nominated|^transferred"
    r"|abgelehnt|zuruckgezogen|storniert|eingereicht|refus|annul|afgewezen|rechaz|rejeit|recusad|rifiut|^(no?|false)$"
)
_IN = re.compile(
    r"^(accept|confirm|approv|paid|attending|checked_in|complete|registered|angenommen|bestatigt|bezahlt|acept|aceit"
    r"|aprova|accett|geaccepteerd|(y|yes|true)$)"
)
_WAITING = re.compile(r"wait_?(ing_?)?list|^waiting$|warteliste|wachtlijst|attente|espera|attesa|venteliste")
_UNDECIDED = re.compile(r"^(pending|unpaid|awaiting_payment|)$|queue|\?$")
_MOST_STATES = 20
_MOST_NAMED = 5


def kept_rows(rows: list[Row], layout: Layout, draft: Draft) -> list[Row]:
    """Return the rows that come in. A status whose meaning is not plain is asked about, and any may be overruled."""
    left: set[Row] = set()

    def leave(group: list[Row], role: str, reason: str) -> None:
        left.update(group)
        numbers = ", ".join(str(row.number) for row in group[:20]) + (", …" if len(group) > 20 else "")
        message = f"Left out, {reason}: {len(group):,} of {len(rows):,} rows ({numbers})."
        draft.warnings.add(layout.problem(message, group[0].number, layout.header(role, "state")))

    if not {"deleted", "add_on", "waitlisted", "state"} & set(layout.roles):
        return rows
    if deleted := [row for row in rows if not is_refusal(row["deleted"])]:
        leave(deleted, "deleted", "being deleted")
    if add_ons := _add_ons(rows, layout):
        leave(add_ons, "add_on", "being add-ons to a ticket")
    waiting = [row for row in rows if row not in left and _is_waiting(row)]
    if waiting and not _takes_waiting(waiting, layout, draft):
        leave(waiting, "waitlisted", "being on the waiting list")
    by_state: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        if row not in left and not _is_waiting(row):
            by_state[plain(row["state"]) + "?" * row["state"].endswith("?")].append(row)
    if len(by_state) <= _MOST_STATES and set(by_state) != {""}:
        for state, group in by_state.items():
            shown = quoted(group[0]["state"]) if state else "empty"
            if not _takes_state(state, shown, any(map(_IN.search, by_state)), layout, draft):
                leave(group, "state", f"since this is {shown}")
    return [row for row in rows if row not in left]


def _is_waiting(row: Row) -> bool:
    return not is_refusal(row["waitlisted"]) or bool(_WAITING.search(plain(row["state"])))


def _takes_waiting(rows: list[Row], layout: Layout, draft: Draft) -> bool:
    file = layout.grid.file
    names = ", ".join(quoted(row["title"] or row.name or row["email"] or row["id"]) for row in rows[:_MOST_NAMED])
    more = f" and {len(rows) - _MOST_NAMED:,} more" if len(rows) > _MOST_NAMED else ""
    text = f"{file} has a waiting list: {names}{more}. Should they come in?"
    return draft.interview.ask(f"waiting:{file}", text, "no", [("yes", "Take them"), ("no", "Leave them out")]) == "yes"


def _takes_state(state: str, shown: str, some_are_accepted: bool, layout: Layout, draft: Draft) -> bool:
    undecided = bool(_UNDECIDED.search(state))
    plainly_out = bool(_OUT.search(state))
    plainly_in = bool(_IN.search(state) or is_format(state)) and not undecided
    answer = draft.interview.ask(
        f"state:{layout.grid.file}:{state}",
        f"In {layout.grid.file}, should the rows whose {quoted(layout.header('state'))} is {shown} come in?",
        "no" if plainly_out or (undecided and some_are_accepted) else "yes",
        [("yes", "Take them"), ("no", "Leave them out")],
        needed=not (plainly_out or plainly_in),
    )
    return answer == "yes"


def _add_ons(rows: list[Row], layout: Layout) -> list[Row]:
    """Return the add-ons. One in the name of someone who has no ticket, such as a companion, is a person."""
    if "add_on" not in layout:
        return []
    holders = {"", *(loose(row.name) for row in rows if not row["add_on"])}
    return [row for row in rows if row["add_on"] and loose(row.name) in holders]
