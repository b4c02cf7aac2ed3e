"""The mail to presenters."""

from dataclasses import asdict, dataclass, replace
from typing import Annotated

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.letters.queries import mailing_of, template_of
from conference.domain.letters.sending import save_template, send_letters
from conference.domain.letters.template import MAX_BODY, MAX_SUBJECT, OF_PERSON, OF_TALK
from conference.models import PresenterLetter, Role


@dataclass
class PresenterMessage:
    person: str
    to: str
    subject: str
    body: str
    sent: Annotated[bool, "Whether they have had exactly this mail, so that it will not be sent again."]


@dataclass
class PresenterMailing:
    subject: str
    body: str
    recipients: str
    messages: list[PresenterMessage]
    without_address: Annotated[list[str], "Those who get no mail, having no address or having unsubscribed."]
    unreached: Annotated[list[str], "The placed talks about which no one gets a mail."]
    unplaced: list[str]
    stamp: Annotated[str, "For `send`."]


@dataclass
class PresenterMailQueued:
    queued: int


class PresenterTemplateSerializer(serializers.Serializer):
    subject = serializers.CharField(max_length=MAX_SUBJECT)
    body = serializers.CharField(
        max_length=MAX_BODY, help_text=f"With these in braces: {', '.join([*OF_PERSON, *OF_TALK])}."
    )
    recipients = serializers.ChoiceField(PresenterLetter.Recipients.choices)


class SendPresenterMailSerializer(serializers.Serializer):
    stamp = serializers.CharField(max_length=64, help_text="That of the preview. 409 if the mails have changed since.")


class PresenterMailViewSet(ConferenceViewSet):
    """The mail that tells each presenter or contact author when and where their talks are."""

    singleton = True
    read_role = Role.EDITOR
    serializer_class = PresenterTemplateSerializer

    @extend_schema(summary="Preview the mails to presenters", responses=serializer_of(PresenterMailing))
    def retrieve(self, request: Request, slug: str) -> Response:
        mailing = mailing_of(self.conference)
        preview = PresenterMailing(
            **asdict(mailing.template),
            messages=[
                PresenterMessage(each.person.id, each.person.email, each.subject, each.body, each.sent)
                for each in mailing.letters
            ],
            without_address=[person.id for person in mailing.without_address],
            unreached=[talk.id for talk in mailing.unreached],
            unplaced=[talk.id for talk in mailing.unplaced],
            stamp=mailing.stamp,
        )
        return respond(preview)

    @extend_schema(summary="Change their template", responses=serializer_of(PresenterMailing))
    def partial_update(self, request: Request, slug: str) -> Response:
        changes = validated_body(PresenterTemplateSerializer, request, partial=True)
        save_template(self.conference, replace(template_of(self.conference), **changes))
        return self.retrieve(request, slug)

    @extend_schema(responses=serializer_of(PresenterMailQueued))
    @action(detail=False, methods=["post"], serializer_class=SendPresenterMailSerializer)
    def send(self, request: Request, slug: str) -> Response:
        """Queues the previewed mails that their people have not had yet."""
        stamp = validated_body(SendPresenterMailSerializer, request)["stamp"]
        return respond(PresenterMailQueued(send_letters(self.conference, stamp)))
