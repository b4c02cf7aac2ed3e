"""Lets a page carry `<style>` elements, for what cannot be in a static file: a grid's places, a conference's colour."""

from typing import TypeVar

from csp.decorators import csp_update
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from conference.rendering.policy import extra_sources

_Response = TypeVar("_Response", bound=HttpResponseBase)


def allow_styles(response: _Response, *styles: str, linked_images: bool = False) -> _Response:
    """Widen the response's content security policy by `extra_sources`."""
    csp_update(extra_sources(*styles, linked_images=linked_images))(lambda _request: response)(HttpRequest())
    return response
