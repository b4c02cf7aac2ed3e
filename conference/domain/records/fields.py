"""Describes a field once, for pages to build their forms from and the API its serializers."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from django.db.models import Model

from conference.formats.limits import MAX_INTEGER, MAX_NAME

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Values = dict[str, Any]
"""A row's values by field name. Other rows are named by their ids, and spans of time as the folder writes them."""

FieldType = Literal[
    "text", "prose", "email", "zone", "number", "numbers", "weight", "flag", "choice", "moment", "clock",
    "words", "attributes", "row", "rows", "times", "unavailable", "rank", "importance",
]  # fmt: skip


@dataclass(frozen=True)
class Field:
    """One field that an organiser can edit: its type, wording and limits."""

    name: str
    type: FieldType
    label: "StrOrPromise"
    help: "StrOrPromise" = ""
    required: bool = False
    least: int = 0
    most: int = MAX_INTEGER
    longest: int = MAX_NAME
    target: Any = None
    """The model whose rows it names, or the choices."""
    creates: bool = False
    """Whether a page may add the row that it names, from a name alone."""
    section: "StrOrPromise" = ""
    """The heading that a page folds it under."""


class NewName(str):
    """The name of a person or track to add, given where the id of an existing one is expected."""


def stored_field(model: type[Model], name: str) -> Any:
    """Return the model's field for a `Field`'s name. The field `id` is stored as `code`."""
    return model._meta.get_field("code" if name == "id" else name)
