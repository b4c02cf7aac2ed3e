"""What the pages about sessions share: their frame, the way back to one, and reading what their buttons send."""

from typing import Any
from urllib.parse import urlencode

import msgspec
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.errors import Refused
from conference.models import Timetable


def render_page(request: HttpRequest, timetable: Timetable, template: str, context: dict[str, Any]) -> HttpResponse:
    """Render `sessions/<template>.html` within the frame of the timetable's pages."""
    frame = {"timetable": timetable, "in_use": timetable.conference.timetable_id == timetable.pk}
    return render(request, f"sessions/{template}.html", frame | context)


def back_to(route: str, timetable: Timetable, page: object = "", anchor: str = "") -> HttpResponse:
    """Redirect to one of these pages, for the same timetable."""
    query = urlencode({"timetable": timetable.pk} | ({"page": page} if page else {}))
    return redirect(f"{reverse(route, args=[timetable.conference.slug])}?{query}{anchor and '#'}{anchor}")


def encoded(value: object) -> str:
    """Return ids as the value of one button or option. They may hold any character, so it is JSON."""
    return msgspec.json.encode(value).decode()


def decoded(text: str, kind: Any) -> Any:
    """Read what `encoded` wrote as a value of the type `kind`, or refuse the request."""
    try:
        return msgspec.json.decode(text, type=kind)
    except (msgspec.DecodeError, RecursionError):
        raise Refused(_("The form could not be read. Reload the page and try again.")) from None


def seen(request: HttpRequest) -> int:
    """Return the timetable's `edits` at the time when the posted form was shown."""
    return min(max(decoded(request.POST.get("seen", ""), int), 0), 2**31 - 1)
