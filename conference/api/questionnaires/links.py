"""Personal links, for organisers: listing, sending, reissuing and revoking them."""

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.viewsets import ConferenceViewSet, download
from conference.domain.questionnaires import invitations, links
from conference.domain.questionnaires.invitations import reissue_link, revoke_link
from conference.domain.questionnaires.links import links_csv
from conference.models import Person, Questionnaire, Role
from conference.rendering.downloads import csv_attachment


class PersonalLinkSerializer(serializers.Serializer):
    person = serializers.CharField(source="code")
    name = serializers.CharField()
    email = serializers.CharField()
    link = serializers.SerializerMethodField(help_text="Empty while it is revoked.")

    def get_link(self, person: Person) -> str:
        return links.personal_link(person)


_LINK_ACTIONS = {"send": invitations.send_link, "reissue": reissue_link, "revoke": revoke_link}


class LinkActionSerializer(serializers.Serializer):
    person = serializers.CharField(trim_whitespace=False)
    action = serializers.ChoiceField(list(_LINK_ACTIONS))


class PersonalLinkViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """Everyone's personal link. Not for viewers."""

    read_role = Role.EDITOR
    queryset = Person.objects.none()
    serializer_class = PersonalLinkSerializer

    def get_queryset(self) -> QuerySet[Person]:
        return self.conference.person_set.select_related("link")

    @extend_schema(request=LinkActionSerializer, responses={200: PersonalLinkSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Sends, reissues or revokes one person's link."""
        body = validated_body(LinkActionSerializer, request)
        person = get_object_or_404(self.get_queryset(), code=body["person"])
        _LINK_ACTIONS[body["action"]](person)
        return Response(PersonalLinkSerializer(person).data)


class MailMergeViewSet(ConferenceViewSet):
    """The personal links as a file. Not for viewers."""

    read_role = Role.EDITOR

    @extend_schema(
        operation_id="links_file",
        parameters=[OpenApiParameter("for", enum=Questionnaire.Kind.values, description="Only those whom it asks.")],
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    @download(detail=False, url_path="links.csv")
    def file(self, request: Request, slug: str) -> HttpResponse:
        """The links as a file for a mail merge."""
        return csv_attachment(f"{slug}-links.csv", links_csv(self.conference, request.query_params.get("for", "")))
