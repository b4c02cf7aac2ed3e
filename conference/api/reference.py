"""The OpenAPI schema as a page to browse. It is drawn on the server, within the content security policy."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator

Schema = dict[str, Any]

_TOPICS = (
    (_("Published schedule"), "schedule"),
    (_("Conferences"), "conferences examples overview copy"),
    (_("Uploads and exports"), "uploads exports"),
    (_("Talks and tracks"), "talks tracks similar-tracks track-suggestions"),
    (_("People"), "people personal-data"),
    (_("Rooms and times"), "rooms periods breaks layout"),
    (_("Wishes and rankings"), "wishes rankings conflict-matrix conflict-matrix.csv suggested-runs"),
    (_("Rules"), "rules preferences"),
    (_("Solves"), "solves"),
    (_("Timetables"), "timetables"),
    (_("Workshop seats"), "seats"),
    (_("Discussion groups"), "groups rounds pairs"),
    (_("Questionnaires and mail"), "questionnaires links links.csv outbox"),
    (_("For delegates"), "me link"),
    (_("Publishing"), "versions"),
    (_("Team and account"), "sign-in sign-up forgot-password set-password account team invitations invitation"),
)
"""In the order of the work, each with its tags. A tag that is not named here is a topic of its own, at the end."""


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    kind: str
    link: str
    """The named shape that its kind refers to, if any."""
    required: bool
    description: str


@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    feeds = [reverse(name, args=["SLUG"]) for name in ("feed-xml", "feed-json", "feed-ical")]
    return render(request, "api/reference.html", {**_contents(), "site": settings.SITE_URL, "feeds": feeds})


@cache
def _contents() -> dict[str, Any]:
    schema = SchemaGenerator().get_schema(public=True)
    cost_model = schema["components"]["schemas"]
    tagged = defaultdict(list)
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            tagged[operation["tags"][0]].append(_operation(path, method, operation))
    topics = [(title, [op for tag in tags.split() for op in tagged.pop(tag, ())]) for title, tags in _TOPICS]
    return {
        "topics": [*topics, *sorted(tagged.items())],
        "shapes": [(name, _fields(shape)) for name, shape in cost_model.items()],
        "errors": [(name[-3:], error["description"]) for name, error in schema["components"]["responses"].items()],
    }


def _operation(path: str, method: str, operation: Schema) -> dict[str, Any]:
    parameters = [p for p in operation.get("parameters", ()) if p["in"] != "path" or "enum" in p["schema"]]
    return {
        "method": method.upper(),
        "path": path.removeprefix("/api/v1"),
        "description": operation.get("description", ""),
        "public": not any(operation.get("security", ())) or {} in operation["security"],
        "parameters": [_field(p["name"], p["schema"] | p, p.get("required", False)) for p in parameters],
        "sends": _bodies("", operation.get("requestBody", {})),
        "answers": [
            body for status, a in operation["responses"].items() if "$ref" not in a for body in _bodies(status, a)
        ],
    }


def _bodies(status: str, message: Schema) -> list[Field]:
    bodies = [_field(f"{status} {media}", body.get("schema", {})) for media, body in message.get("content", {}).items()]
    return bodies or ([Field(status, "", "", False, message.get("description", ""))] if status else [])


def _fields(shape: Schema) -> list[Field]:
    return [_field(name, part, name in shape.get("required", ())) for name, part in shape.get("properties", {}).items()]


def _field(name: str, schema: Schema, required: bool = False) -> Field:
    kind, link = _kind(schema)
    description = schema.get("description", "").split("\n\n* ")[0]
    description = "" if description.startswith("* ") else description
    if "default" in schema:
        description += f" Default: {str(schema['default']).lower()}."
    return Field(name, kind + " or null" * schema.get("nullable", False), link, required, description)


def _kind(schema: Schema) -> tuple[str, str]:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return name, name
    if options := schema.get("allOf") or schema.get("oneOf"):
        kinds = [_kind(option) for option in options]
        return " or ".join(kind for kind, _link in kinds), kinds[0][1]
    if "enum" in schema:
        return " | ".join(f'"{value}"' for value in schema["enum"] if value is not None), ""
    if schema.get("type") == "array":
        kind, link = _kind(schema.get("items", {}))
        return f"list of {kind}", link
    return schema.get("format") or schema.get("type", "any"), ""
