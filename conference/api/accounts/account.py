"""Your own account and its tokens."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from conference.api.access import caller
from conference.api.bodies import valid
from conference.api.team import serializers as cost_model
from conference.domain.accounts import account, address
from conference.domain.accounts.links import pending_address
from conference.errors import Invalid
from conference.models import ApiToken


class Account(APIView):
    serializer_class = cost_model.AccountSerializer

    def get(self, request: Request) -> Response:
        """Whom the token belongs to."""
        return Response(cost_model.AccountSerializer(request.user).data)

    def patch(self, request: Request) -> Response:
        """Changes your name. A new address goes through `account/email/`."""
        organiser, given = caller(request), valid(cost_model.AccountSerializer, request, partial=True)
        if isinstance(request.data, dict) and request.data.get("email", organiser.email) != organiser.email:
            raise Invalid({"email": _("A new address must be confirmed. Ask for it at account/email/.")})
        if "name" in given:
            account.rename(organiser, given["name"])
        return self.get(request)


class EmailChangeSerializer(cost_model.EmailSerializer):
    current = cost_model.password_field(help_text="Your password.")


class Email(APIView):
    @extend_schema(request=EmailChangeSerializer, responses={202: None})
    def post(self, request: Request) -> Response:
        """Mails a link to your new address. The answer is the same whether or not that has an account."""
        address.request_address(caller(request), **valid(EmailChangeSerializer, request))
        return Response(status=202)


class ConfirmEmail(APIView):
    @extend_schema(request=cost_model.LinkSerializer, responses=cost_model.AccountSerializer)
    def post(self, request: Request) -> Response:
        """Moves your account to the address that got the link. Your password and tokens stay."""
        organiser = caller(request)
        if (email := pending_address(organiser, valid(cost_model.LinkSerializer, request)["link"])) is None:
            raise NotFound(_("This link has been used, has expired or is for another account."))
        address.confirm_address(organiser, email)
        return Response(cost_model.AccountSerializer(organiser).data)


class PasswordChangeSerializer(serializers.Serializer):
    current = cost_model.password_field()
    password = cost_model.password_field()


class Password(APIView):
    @extend_schema(request=PasswordChangeSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Changes your password, which signs you out of every browser."""
        account.change_password(caller(request), **valid(PasswordChangeSerializer, request))
        return Response(status=204)


class Tokens(mixins.ListModelMixin, viewsets.GenericViewSet):
    """Your API tokens."""

    queryset = ApiToken.objects.none()
    serializer_class = cost_model.TokenSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[ApiToken]:
        return caller(self.request).tokens.order_by("pk")

    @extend_schema(responses={201: cost_model.NewTokenSerializer})
    def create(self, request: Request) -> Response:
        """Makes a token, which is shown only in this answer."""
        made = account.add_token(caller(request), **valid(cost_model.TokenSerializer, request))
        return Response(cost_model.new_token(*made), 201)

    def destroy(self, request: Request, pk: int) -> Response:
        """Revokes a token. To sign out, revoke your own by the `id` that `sign-in/` gave."""
        account.revoke_token(self.get_object())
        return Response(status=204)
