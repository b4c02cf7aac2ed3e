"""The base classes of the API's viewsets, which decide who may call them and on which conference."""

from contextlib import ExitStack
from typing import Any, cast

from axes.helpers import get_client_ip_address
from django.shortcuts import get_object_or_404
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.metadata import SimpleMetadata
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import GenericViewSet

from conference.domain.history.recording import acting
from conference.models import Conference, Membership, Organiser, Role

_MAX_SEARCH_LENGTH = 200


class AnyAccept(DefaultContentNegotiation):
    """Content negotiation for a file: whatever the client says it accepts, errors are JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


def download(*, detail: bool, url_path: str, **options: Any) -> Any:
    """Mark a method as an `@action` that answers GET with a file. Its path has no trailing slash."""
    return action(detail=detail, url_path=url_path, content_negotiation_class=AnyAccept, **options)


class _Metadata(SimpleMetadata):
    """The answer to OPTIONS. DRF can describe a body only with a `serializer_class`, and a PUT only with a queryset."""

    def determine_actions(self, request: Request, view: Any) -> dict[str, Any]:
        if view.serializer_class is None or "PUT" in view.allowed_methods:
            return {}
        return super().determine_actions(request, view)


class ApiViewSet(GenericViewSet):
    """The base of every viewset. Used directly, it admits any signed-in organiser."""

    metadata_class = _Metadata
    lookup_value_converter = "int"
    singleton = False
    """Whether it is one resource and not a collection: `retrieve` and the others then answer at its own path."""

    @property
    def organiser(self) -> Organiser:
        """The organiser who made the request."""
        return cast(Organiser, self.request.user)

    @property
    def search_text(self) -> str:
        """The `search` parameter of the query string."""
        return self.request.query_params.get("search", "")[:_MAX_SEARCH_LENGTH]

    def page_of(self, rows: Any) -> list[Any]:
        """Return the requested page of a queryset or a sequence."""
        return list(self.paginate_queryset(rows) or ())

    def paginated(self, serializer: type[Serializer], rows: Any) -> Response:
        """Answer with the requested page of a queryset or a sequence."""
        return self.get_paginated_response(serializer(self.page_of(rows), many=True).data)


class OpenViewSet(ApiViewSet):
    """The base of viewsets that need no token. Their paths or bodies may hold secrets, so nothing is cached."""

    authentication_classes = ()
    permission_classes = ()

    @property
    def network(self) -> str:
        """The client's address, as rate limits count it."""
        return get_client_ip_address(self.request) or ""

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        add_never_cache_headers(response)
        return super().finalize_response(request, response, *args, **kwargs)


class ConferenceViewSet(ApiViewSet):
    """The base of viewsets under `conferences/<slug>/`, which need a role in that conference.

    Anyone outside its team gets 404. One action can need another role: `@action(..., write_role=Role.OWNER)`.
    """

    read_role = Role.VIEWER
    write_role = Role.EDITOR
    delete_role: Role | None = None
    """The role that `destroy` needs, where that is not `write_role`."""
    conference: Conference
    membership: Membership

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        with ExitStack() as self._until_answered:
            return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        memberships = Membership.objects.select_related("conference__timetable")
        membership = get_object_or_404(memberships, conference__slug=kwargs["slug"], organiser=request.user)
        if not membership.allows(self._needed_role()):
            raise PermissionDenied(_("Your role in this conference does not allow this."))
        self.conference, self.membership = membership.conference, membership
        self._until_answered.enter_context(acting(membership.organiser_id))

    def _needed_role(self) -> Role:
        if self.request.method in SAFE_METHODS:
            return self.read_role
        if self.action == "destroy" and self.delete_role:
            return self.delete_role
        return self.write_role
