"""The class that a person is in, by which printed cards, slips and lists are sorted."""

import re
from collections.abc import Iterable

_CLASS_WORDS = ("class", "form", "homeroom", "tutor group", "klasse", "klas", "classe", "clase", "turma", "group")


def class_within(category: str, attributes: Iterable[tuple[str, str]]) -> str:
    """Return a person's attribute that is called "class" or the like, or else their category."""
    values = {name.casefold(): value for name, value in attributes}
    return next((values[word] for word in _CLASS_WORDS if values.get(word)), category)


def class_order(name: str) -> tuple[bool, list[tuple[int, str]]]:
    """Return a sort key that puts 7B before 10A, and people without a class last."""
    return not name, [(int(digits or 0), text) for digits, text in re.findall(r"([0-9]{0,9})(\D*)", name.casefold())]
