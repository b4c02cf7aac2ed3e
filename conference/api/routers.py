"""Turning a viewset into URL patterns."""

from typing import Any

from rest_framework.routers import Route, SimpleRouter

from conference.api.viewsets import AnyAccept, ApiViewSet

CONFERENCE = "conferences/<slug:slug>"
"""The prefix of every route about one conference."""

_SINGLETON = Route(
    url="{prefix}{trailing_slash}",
    mapping={"get": "retrieve", "post": "create", "put": "update", "patch": "partial_update", "delete": "destroy"},
    name="{basename}",
    detail=False,
    initkwargs={},
)


def routes(prefix: str, viewset: type[ApiViewSet], name: str) -> list[Any]:
    """Return a viewset's URL patterns under `prefix`.

    A collection's are called `NAME-list` and `NAME-detail`, a singleton's `NAME`, and an action's `NAME-ACTION`.
    Several viewsets may share a prefix and a name.
    """
    router = _Router(use_regex_path=False)
    router.register(prefix, viewset, basename=name)
    return router.urls


class _Router(SimpleRouter):
    """DRF's router, with singletons, and with no slash after the name of a file."""

    def get_routes(self, viewset: Any) -> list[Route]:
        all_routes = super().get_routes(viewset)
        if viewset.singleton:
            actions = [route for route in all_routes if route.name not in ("{basename}-list", "{basename}-detail")]
            all_routes = [_SINGLETON, *actions]
        return [
            route._replace(url=route.url.removesuffix("{trailing_slash}"))
            if route.initkwargs.get("content_negotiation_class") is AnyAccept
            else route
            for route in all_routes
        ]
