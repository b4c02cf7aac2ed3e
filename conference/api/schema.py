"""Hooks that finish the OpenAPI schema: the errors that operations share, and the order of its tags."""

from typing import Any

_ERRORS = {
    "400": "The request is invalid. The body has `detail`, or a list of messages for each bad field.",
    "401": "The token is missing or unknown.",
    "403": "Your role does not allow this.",
    "404": "It does not exist, or belongs to a conference that is not yours.",
    "409": "Someone else changed it first.",
    "429": "A limit has been reached for now.",
}
_TOPICS = (
    ("Published schedule", "schedule"),
    ("Conferences", "conferences examples overview copy history deleted-conferences"),
    ("Uploads and exports", "uploads exports"),
    ("Talks and tracks", "talks batch types tracks similar-tracks track-suggestions"),
    ("People", "people personal-data"),
    ("Rooms and times", "rooms periods breaks days layout"),
    ("Wishes and rankings", "wishes rankings conflict-matrix conflict-matrix.csv suggested-runs"),
    ("Rules", "rules constraints preferences"),
    ("Solves", "solves"),
    ("Timetables", "timetables"),
    ("Workshop seats", "seats companions quotas"),
    ("Discussion groups", "groups rounds pairs"),
    ("Questionnaires and mail", "questionnaires links links.csv presenter-mail outbox"),
    ("For delegates", "me link"),
    ("Publishing", "versions appearance website.zip"),
    ("Team and account", "sign-in sign-up forgot-password set-password account team invitations invitation"),
)
"""The topics in the order of an organiser's work, each with its tags. A tag is the first word of a route's path."""


def declare_errors(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """Add to each operation the error statuses that it can answer with."""
    result["components"]["responses"] = {
        f"Error{status}": {"description": meaning, "content": {"application/json": {"schema": {}}}}
        for status, meaning in _ERRORS.items()
    }
    for operations in result["paths"].values():
        for method, operation in operations.items():
            guarded = any(operation.get("security", ())) and {} not in operation["security"]
            statuses = ["400", "404"]
            if guarded:
                statuses += ["401", "403"]
            if method != "get":
                statuses += ["409", "429"]
            for status in statuses:
                operation["responses"].setdefault(status, {"$ref": f"#/components/responses/Error{status}"})
    return result


def order_tags(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """List the tags by topic, which is the order that the reference shows. It puts unlisted tags last."""
    result["tags"] = [{"name": tag, "description": topic} for topic, tags in _TOPICS for tag in tags.split()]
    return result
