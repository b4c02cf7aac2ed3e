"""Getting an account, a password and a first token. None of it needs a token."""

from django.contrib.auth import authenticate, user_logged_in
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import OpenView
from conference.api.bodies import valid
from conference.api.team import serializers as cost_model
from conference.domain.accounts import entry
from conference.domain.accounts.account import add_token
from conference.domain.accounts.links import sign_in_link_holder
from conference.domain.accounts.queries import account_address, sign_up_policy
from conference.errors import Invalid, Refused
from conference.models import Organiser


class SignInSerializer(cost_model.EmailSerializer):
    password = cost_model.password_field()
    token_name = serializers.CharField(max_length=100, default="API sign-in", help_text="What the token is for.")


class SignIn(OpenView):
    @extend_schema(request=SignInSerializer, responses={201: cost_model.NewTokenSerializer})
    def post(self, request: Request) -> Response:
        """Gives a new token, which lasts until it is revoked. Wrong passwords count as on the sign-in page."""
        given = valid(SignInSerializer, request)
        # Django's own request, on which django-axes notes a lockout for its middleware.
        user = authenticate(request._request, username=account_address(given["email"]), password=given["password"])
        if user is None:
            raise Refused(_("The address or the password is wrong."))
        user_logged_in.send(Organiser, request=request._request, user=user)
        return Response(cost_model.new_token(*add_token(user, given["token_name"])), 201)


class SignUpSerializer(cost_model.EmailSerializer):
    name = serializers.CharField(max_length=200, allow_blank=True, default="", help_text="Used only with a 201.")
    password = cost_model.password_field(required=False, help_text="Needed, and used, only where no mail can be sent.")


class SignUp(OpenView):
    @extend_schema(request=SignUpSerializer, responses={201: cost_model.AccountSerializer, 202: None})
    def post(self, request: Request) -> Response:
        """202: a link for `set-password/` is mailed. 201, on a site without mail: the account is ready.

        404 unless the site lets anyone sign up.
        """
        policy = sign_up_policy()
        if not policy.is_open:
            raise NotFound(_("This site makes accounts by invitation only."))
        given = valid(SignUpSerializer, request)
        if policy.by_mail:
            entry.mail_sign_in_link(given["email"], self.network, signing_up=True)
            return Response(status=202)
        if "password" not in given:
            raise Invalid({"password": _("This site cannot mail you a link, so choose a password now.")})
        return Response(cost_model.AccountSerializer(entry.sign_up(network=self.network, **given)).data, 201)


class ForgotPassword(OpenView):
    @extend_schema(request=cost_model.EmailSerializer, responses={202: None})
    def post(self, request: Request) -> Response:
        """Mails a link for `set-password/`. The answer is the same whether or not the address has an account."""
        entry.mail_sign_in_link(valid(cost_model.EmailSerializer, request)["email"], self.network)
        return Response(status=202)


class SetPasswordSerializer(cost_model.LinkSerializer):
    password = cost_model.password_field()
    email = serializers.EmailField(
        max_length=254, required=False, help_text="Only for the first account of a new installation."
    )


class SetPassword(OpenView):
    @extend_schema(request=SetPasswordSerializer, responses=cost_model.AccountSerializer)
    def post(self, request: Request) -> Response:
        """Chooses a password by a sign-in link. Replacing a password this way revokes the account's tokens."""
        given = valid(SetPasswordSerializer, request)
        if (holder := sign_in_link_holder(given.pop("link"))) is None:
            raise NotFound(_("This link has been used or has expired."))
        entry.choose_password(holder, **given)
        return Response(cost_model.AccountSerializer(holder).data)
