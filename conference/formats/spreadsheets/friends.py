"""The friends whom people name, as companions for their workshops."""

from collections import defaultdict

from conference.formats.cells.grids import Grid
from conference.formats.problems import Problem, quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.identities import Directory
from conference.formats.spreadsheets.names import people_in


def read_friends(draft: Draft) -> None:
    """Add a companion for each friend who is named. This comes last, since a friend may be in any later row or sheet.

    Of two people with the friend's name, the one in the same class or category is meant.
    """
    if not draft.friends:
        return
    directory, people = Directory(draft.whole.people), draft.whole.person
    pairs = {frozenset((each.person, each.other)) for each in draft.whole.companions}
    rows: dict[str, list[tuple[int, list[str]]]] = defaultdict(list)
    for person, cell, file, number, column in draft.friends:
        listed = [each.name or each.address for each in people_in(cell, surname_first=False)]
        for name in [cell] if directory.named(cell) else listed:
            found = [other for other in directory.named(name) if other != person]
            if len(found) > 1:
                found = [other for other in found if people[other].category == people[person].category] or found
            if len(found) != 1:
                message = f"{'Several people are' if found else 'No one else is'} {quoted(name)}, so this friend"
                draft.warnings.add(Problem(f"{message} is left out.", file, number, column))
            elif (pair := frozenset((person, found[0]))) not in pairs:
                pairs.add(pair)
                rows[file].append((number, [person, found[0]]))
    for file, numbered in rows.items():
        numbers, cells = zip(*numbered, strict=True)
        draft.read({"companions": Grid(file, ["person", "other"], cells, numbers)})
