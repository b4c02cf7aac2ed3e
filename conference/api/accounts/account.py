"""Your own account and its tokens."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.accounts.serializers import (
    AccountSerializer,
    EmailSerializer,
    LinkSerializer,
    NewTokenSerializer,
    TokenSerializer,
    new_token,
    password_field,
)
from conference.api.bodies import validated_body
from conference.api.viewsets import ApiViewSet
from conference.domain.accounts import account, address
from conference.domain.accounts.links import pending_address
from conference.errors import Invalid
from conference.models import ApiToken


class EmailChangeSerializer(EmailSerializer):
    current = password_field(help_text="Your password.")


class PasswordChangeSerializer(serializers.Serializer):
    current = password_field()
    password = password_field()


class AccountViewSet(ApiViewSet):
    """Your own account."""

    singleton = True
    serializer_class = AccountSerializer

    def retrieve(self, request: Request) -> Response:
        """Whom the token belongs to."""
        return Response(AccountSerializer(request.user).data)

    def partial_update(self, request: Request) -> Response:
        """Changes your name. A new address goes through `account/email/`."""
        organiser, body = self.organiser, validated_body(AccountSerializer, request, partial=True)
        if isinstance(request.data, dict) and request.data.get("email", organiser.email) != organiser.email:
            raise Invalid({"email": _("A new address must be confirmed. Ask for it at account/email/.")})
        if "name" in body:
            account.rename(organiser, body["name"])
        return self.retrieve(request)

    @extend_schema(responses={202: None})
    @action(detail=False, methods=["post"], serializer_class=EmailChangeSerializer)
    def email(self, request: Request) -> Response:
        """Mails a link to your new address. The answer is the same whether or not that has an account."""
        address.request_address(self.organiser, **validated_body(EmailChangeSerializer, request))
        return Response(status=202)

    @extend_schema(responses=AccountSerializer)
    @action(detail=False, methods=["post"], url_path="email/confirm", serializer_class=LinkSerializer)
    def confirm_email(self, request: Request) -> Response:
        """Moves your account to the address that got the link. Your password and tokens stay."""
        organiser = self.organiser
        if (email := pending_address(organiser, validated_body(LinkSerializer, request)["link"])) is None:
            raise NotFound(_("This link has been used, has expired or is for another account."))
        address.confirm_address(organiser, email)
        return Response(AccountSerializer(organiser).data)

    @extend_schema(responses={204: None})
    @action(detail=False, methods=["post"], serializer_class=PasswordChangeSerializer)
    def password(self, request: Request) -> Response:
        """Changes your password, which signs you out of every browser."""
        account.change_password(self.organiser, **validated_body(PasswordChangeSerializer, request))
        return Response(status=204)


class TokenViewSet(mixins.ListModelMixin, ApiViewSet):
    """Your API tokens."""

    queryset = ApiToken.objects.none()
    serializer_class = TokenSerializer

    def get_queryset(self) -> QuerySet[ApiToken]:
        return self.organiser.tokens.order_by("pk")

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        """Makes a token, which is shown only in this answer."""
        token, secret = account.add_token(self.organiser, **validated_body(TokenSerializer, request))
        return Response(new_token(token, secret), 201)

    def destroy(self, request: Request, pk: int) -> Response:
        """Revokes a token. To sign out, revoke your own by the `id` that `sign-in/` gave."""
        account.revoke_token(self.get_object())
        return Response(status=204)
