"""A conference's outbox: reading its mail, and trying again."""

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.mail.serializers import Queued
from conference.api.results import ResultSerializer, respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.mail.outbox import send_again, send_test, set_reply_to
from conference.domain.mail.queries import Sending, readable_body, sending_of
from conference.models import Mail


class MailSerializer(serializers.ModelSerializer):
    body = serializers.SerializerMethodField(help_text="Secret links are cut out for those who may not use them.")

    class Meta:
        model = Mail
        fields = ("id", "to", "subject", "body", "status", "attempts", "error", "created", "due")

    def get_body(self, mail: Mail) -> str:
        return readable_body(mail, self.context["view"].membership)


class RetrySerializer(serializers.Serializer):
    only = serializers.IntegerField(required=False, help_text="The id of one message that is not sent yet.")


class SendingSerializer(ResultSerializer):
    paused_until = serializers.DateTimeField(allow_null=True, help_text="When a refusing server is tried again.")
    done_by = serializers.DateTimeField(allow_null=True, help_text="When the last waiting message should go.")

    class Meta:
        dataclass = Sending


class ReplyToSerializer(serializers.Serializer):
    reply_to = serializers.CharField(allow_blank=True, help_text="Where replies go; empty for the site's sender.")


@extend_schema_view(list=extend_schema(parameters=[OpenApiParameter("status", enum=Mail.Status.values)]))
class OutboxViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """The conference's mail. Without a mail server, every message is `kept`."""

    queryset = Mail.objects.none()
    serializer_class = MailSerializer

    def get_queryset(self) -> QuerySet[Mail]:
        mails, status = self.conference.mail_set.all(), self.request.query_params.get("status")
        return mails.filter(status=status) if status else mails

    @extend_schema(request=RetrySerializer, responses={202: serializer_of(Queued)})
    @action(detail=False, methods=["post"])
    def retry(self, request: Request, slug: str) -> Response:
        """Tries now what has failed or is waiting, or else one message."""
        return respond(Queued(send_again(self.conference, **validated_body(RetrySerializer, request))), 202)

    @extend_schema(responses=SendingSerializer)
    @action(detail=False, pagination_class=None)
    def sending(self, request: Request, slug: str) -> Response:
        """How the conference's mail is sent, and when what is waiting will go."""
        return Response(SendingSerializer(sending_of(self.conference)).data)

    @extend_schema(request=ReplyToSerializer, responses=SendingSerializer)
    @sending.mapping.put
    def set_sending(self, request: Request, slug: str) -> Response:
        """Sets where replies go."""
        set_reply_to(self.conference, validated_body(ReplyToSerializer, request)["reply_to"])
        return Response(SendingSerializer(sending_of(self.conference)).data)

    @extend_schema(request=None, responses={202: MailSerializer})
    @action(detail=False, methods=["post"])
    def test(self, request: Request, slug: str) -> Response:
        """Sends a test message to your own address."""
        return Response(self.get_serializer(send_test(self.conference, self.membership.organiser)).data, 202)
