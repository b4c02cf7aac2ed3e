"""What kind of person someone is, and whom a workshop is open to or compulsory for, in any letter case."""

from collections import defaultdict
from collections.abc import Iterable

from scheduling.common.wording import listed
from scheduling.programme import Person, Talk

CATEGORY = "category"
EVERYONE = "everyone"


def folded(text: str) -> str:
    """Return a name or value in the form in which it is compared."""
    return text.strip().casefold()


def value_of(person: Person, attribute: str) -> str:
    """Return the person's category, or their value of another attribute. It is empty if they have none."""
    if (name := folded(attribute)) == CATEGORY:
        return person.category
    return next((value for key, value in person.attributes if folded(key) == name), "")


def _conditions(open_to: Iterable[str]) -> dict[str, list[str]]:
    """Return the values that are admitted, by attribute. An item without a name is a category."""
    admitted = defaultdict(list)
    for item in open_to:
        name, value = item.split("=", 1) if "=" in item else (CATEGORY, item)
        admitted[folded(name)].append(value.strip())
    return admitted


def admitted(people: Iterable[Person], open_to: Iterable[str]) -> set[str]:
    """Return the ids of those who have one of the listed values of each attribute that `open_to` names."""
    wanted = [(name, set(map(folded, values))) for name, values in _conditions(open_to).items()]
    return {p.id for p in people if all(folded(value_of(p, name)) in values for name, values in wanted)}


def audience(open_to: Iterable[str]) -> str:
    """Return whom a workshop is open to, as in `year 9 or 10, and category member`."""
    return ", and ".join(f"{name} {listed(values, last='or')}" for name, values in _conditions(open_to).items())


def obliged(people: Iterable[Person], talk: Talk) -> set[str]:
    """Return the ids of the attendees for whom a workshop is compulsory. It never is for those who give it."""
    named = {tuple(map(folded, item.split("=", 1))) for item in talk.compulsory_for}
    if not named or talk.kind != "workshop":
        return set()

    def fits(person: Person) -> bool:
        traits = [(folded(name), folded(value)) for name, value in ((CATEGORY, person.category), *person.attributes)]
        return (EVERYONE,) in named or any(trait in named or trait[1:] in named for trait in traits)

    return {person.id for person in people if person.attends and fits(person)} - {*talk.presenters, *talk.volunteers}
