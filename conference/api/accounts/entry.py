"""Getting an account, a password and a first token. None of it needs a token."""

from django.contrib.auth import authenticate, user_logged_in
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.accounts.serializers import (
    AccountSerializer,
    EmailSerializer,
    LinkSerializer,
    NewTokenSerializer,
    new_token,
    password_field,
)
from conference.api.bodies import validated_body
from conference.api.viewsets import OpenViewSet
from conference.domain.accounts import entry
from conference.domain.accounts.account import add_token
from conference.domain.accounts.links import sign_in_link_holder
from conference.domain.accounts.queries import account_address, sign_up_policy
from conference.errors import Invalid, Refused
from conference.models import Organiser


class SignInSerializer(EmailSerializer):
    password = password_field()
    token_name = serializers.CharField(max_length=100, default="API sign-in", help_text="What the token is for.")


class SignUpSerializer(EmailSerializer):
    name = serializers.CharField(max_length=200, allow_blank=True, default="", help_text="Used only with a 201.")
    password = password_field(required=False, help_text="Needed, and used, only where no mail can be sent.")


class SetPasswordSerializer(LinkSerializer):
    password = password_field()
    email = serializers.EmailField(
        max_length=254, required=False, help_text="Only for the first account of a new installation."
    )


class EntryViewSet(OpenViewSet):
    """Signing in, signing up and choosing a password."""

    @extend_schema(request=SignInSerializer, responses={201: NewTokenSerializer})
    @action(detail=False, methods=["post"], url_path="sign-in")
    def sign_in(self, request: Request) -> Response:
        """Gives a new token, which lasts until it is revoked. Wrong passwords count as on the sign-in page."""
        body = validated_body(SignInSerializer, request)
        # Django's own request, on which django-axes notes a lockout for its middleware.
        user = authenticate(request._request, username=account_address(body["email"]), password=body["password"])
        if user is None:
            raise Refused(_("The address or the password is wrong."))
        user_logged_in.send(Organiser, request=request._request, user=user)
        return Response(new_token(*add_token(user, body["token_name"])), 201)

    @extend_schema(request=SignUpSerializer, responses={201: AccountSerializer, 202: None})
    @action(detail=False, methods=["post"], url_path="sign-up")
    def sign_up(self, request: Request) -> Response:
        """202: a link for `set-password/` is mailed. 201, on a site without mail: the account is ready.

        404 unless the site lets anyone sign up.
        """
        policy = sign_up_policy()
        if not policy.is_open:
            raise NotFound(_("This site makes accounts by invitation only."))
        body = validated_body(SignUpSerializer, request)
        if policy.by_mail:
            entry.mail_sign_in_link(body["email"], self.network, signing_up=True)
            return Response(status=202)
        if "password" not in body:
            raise Invalid({"password": _("This site cannot mail you a link, so choose a password now.")})
        return Response(AccountSerializer(entry.sign_up(network=self.network, **body)).data, 201)

    @extend_schema(request=EmailSerializer, responses={202: None})
    @action(detail=False, methods=["post"], url_path="forgot-password")
    def forgot_password(self, request: Request) -> Response:
        """Mails a link for `set-password/`. The answer is the same whether or not the address has an account."""
        entry.mail_sign_in_link(validated_body(EmailSerializer, request)["email"], self.network)
        return Response(status=202)

    @extend_schema(request=SetPasswordSerializer, responses=AccountSerializer)
    @action(detail=False, methods=["post"], url_path="set-password")
    def set_password(self, request: Request) -> Response:
        """Chooses a password by a sign-in link. Replacing a password this way revokes the account's tokens."""
        body = validated_body(SetPasswordSerializer, request)
        if (holder := sign_in_link_holder(body.pop("link"))) is None:
            raise NotFound(_("This link has been used or has expired."))
        entry.choose_password(holder, **body)
        return Response(AccountSerializer(holder).data)
