"""How the public pages look, speakers' profiles, and a delegate's stars."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.publishing.schedule import PublicLinkSerializer
from conference.api.questionnaires.me import holder
from conference.api.viewsets import ConferenceViewSet, OpenViewSet
from conference.domain.publishing.appearance import is_speaker, save_appearance, save_profile
from conference.domain.publishing.published import appearance_of
from conference.domain.publishing.stars import save_stars, stars_of
from conference.models import Appearance, Person

_PICTURE = "A link, which the server never fetches, or the address of an uploaded image."


def _text(help_text: str = "") -> serializers.CharField:
    return serializers.CharField(allow_blank=True, help_text=help_text)


class AppearanceSerializer(serializers.Serializer):
    colour = _text("Such as #0b6b66; empty for the default.")
    logo = _text(_PICTURE)
    introduction = _text("Markdown.")
    links = PublicLinkSerializer(many=True)
    hidden_tags = serializers.ListField(
        child=serializers.CharField(), help_text="Tags, or their names, to keep private."
    )
    website = _text("The address of the folder in which the static copy will be put.")

    def validate_links(self, links: list[dict[str, str]]) -> list[tuple[str, str]]:
        return [(link.get("label", ""), link.get("url", "")) for link in links]

    def to_representation(self, instance: Appearance) -> dict[str, Any]:
        links = [{"label": label, "url": url} for label, url in instance.links]
        return {name: getattr(instance, name) for name in map(str, self.fields)} | {"links": links}


class ProfileSerializer(serializers.Serializer):
    affiliation = _text()
    bio = _text("Markdown.")
    photo = _text(_PICTURE)
    links = serializers.ListField(child=serializers.CharField())


class PictureSerializer(serializers.Serializer):
    file = serializers.FileField(help_text="JPEG, PNG, WebP or GIF.")


class PhotoSerializer(PictureSerializer):
    person = serializers.CharField(help_text="The person's id.")


class StarsSerializer(serializers.Serializer):
    name = serializers.CharField()
    talks = serializers.ListField(child=serializers.CharField(), help_text="As in the addresses of their public pages.")
    unwishable = serializers.ListField(child=serializers.CharField(), help_text="Stars for these are not saved.")
    is_open = serializers.BooleanField(help_text="False once the questionnaire for wishes has closed.")


class StarChangesSerializer(serializers.Serializer):
    stars = serializers.DictField(
        child=serializers.BooleanField(), help_text="True to star a talk, false to unstar it."
    )


class AppearanceViewSet(ConferenceViewSet):
    """The logo, colour, introduction and links of the public pages. A change shows at once."""

    singleton = True

    @extend_schema(responses=AppearanceSerializer)
    def retrieve(self, request: Request, slug: str) -> Response:
        return Response(AppearanceSerializer(appearance_of(self.conference)).data)

    @extend_schema(request=AppearanceSerializer, responses=AppearanceSerializer)
    def partial_update(self, request: Request, slug: str) -> Response:
        values = validated_body(AppearanceSerializer, request, partial=True)
        return Response(AppearanceSerializer(save_appearance(self.conference, values)).data)

    @extend_schema(request=PictureSerializer, responses=AppearanceSerializer)
    @action(detail=False, methods=["post"], parser_classes=[MultiPartParser])
    def logo(self, request: Request, slug: str) -> Response:
        """Uploads the logo."""
        file = validated_body(PictureSerializer, request)["file"]
        return Response(AppearanceSerializer(save_appearance(self.conference, {}, file)).data)

    @extend_schema(request=PhotoSerializer, responses=ProfileSerializer)
    @action(detail=False, methods=["post"], parser_classes=[MultiPartParser])
    def photo(self, request: Request, slug: str) -> Response:
        """Uploads a speaker's photo, for the next version."""
        body = validated_body(PhotoSerializer, request)
        person = get_object_or_404(self.conference.person_set, code=body["person"])
        save_profile(person, {}, body["file"])
        return Response(ProfileSerializer(person).data)


def _speaker(token: str) -> Person:
    if not is_speaker(person := holder(token)):
        raise Http404
    return person


class OwnPublicViewSet(OpenViewSet):
    """What the holder of a personal link gives to the public schedule, and takes from it."""

    singleton = True

    @extend_schema(methods=["GET"], responses=ProfileSerializer)
    @extend_schema(methods=["PATCH"], request=ProfileSerializer, responses=ProfileSerializer)
    @action(detail=False, methods=["get", "patch"])
    def profile(self, request: Request, token: str) -> Response:
        """A speaker's own profile, which the next version publishes."""
        person = _speaker(token)
        if request.method == "PATCH":
            save_profile(person, validated_body(ProfileSerializer, request, partial=True))
        return Response(ProfileSerializer(person).data)

    @extend_schema(request=PictureSerializer, responses=ProfileSerializer)
    @action(detail=False, methods=["post"], parser_classes=[MultiPartParser])
    def photo(self, request: Request, token: str) -> Response:
        """Uploads a speaker's own photo."""
        person = _speaker(token)
        save_profile(person, {}, validated_body(PictureSerializer, request)["file"])
        return Response(ProfileSerializer(person).data)

    @extend_schema(methods=["GET"], responses=StarsSerializer)
    @extend_schema(methods=["POST"], request=StarChangesSerializer, responses=StarsSerializer)
    @action(detail=False, methods=["get", "post"])
    def stars(self, request: Request, token: str) -> Response:
        """The person's wishes, as stars in the published schedule."""
        person = holder(token)
        if request.method == "POST":
            save_stars(person, validated_body(StarChangesSerializer, request)["stars"])
        return Response(StarsSerializer(stars_of(person)).data)
