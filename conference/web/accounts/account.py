"""The pages on which an organiser changes their own name, address, password and API tokens."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from conference.domain.accounts import account as actions
from conference.domain.accounts import address
from conference.domain.accounts.links import pending_address
from conference.errors import Refused
from conference.web.access import signed_in
from conference.web.accounts.forms import NameForm, NewEmailForm, PasswordForm, TokenForm
from conference.web.forms import refusals_shown


@login_required
@never_cache
def account(request: HttpRequest) -> HttpResponse:
    organiser, secret = signed_in(request), ""
    sent = {request.POST.get("form"): request.POST}
    name = NameForm(sent.get("name"), initial={"name": organiser.name})
    email = NewEmailForm(sent.get("email"), auto_id="id_new_email_%s")
    password, token = PasswordForm(sent.get("password")), TokenForm(sent.get("token"))
    if name.is_valid():
        actions.rename(organiser, name.cleaned_data["name"])
        messages.success(request, _("Your name is saved."))
        return redirect("account")
    if email.is_valid():
        with refusals_shown(email):
            address.request_address(organiser, **email.cleaned_data)
            messages.success(request, _("Look in the mail of %s to confirm it.") % email.cleaned_data["email"])
            return redirect("account")
    if password.is_valid():
        with refusals_shown(password):
            actions.change_password(organiser, **password.cleaned_data)
            update_session_auth_hash(request, organiser)
            messages.success(request, _("Your password is changed, and you are signed out everywhere else."))
            return redirect("account")
    if token.is_valid():
        with refusals_shown(token):
            secret, token = actions.add_token(organiser, token.cleaned_data["purpose"])[1], TokenForm()
    forms = {"name_form": name, "email_form": email, "password_form": password, "token_form": token}
    shown = {"tokens": organiser.tokens.order_by("pk"), "secret": secret, "can_mail": settings.HAS_MAIL_SERVER}
    return render(request, "accounts/account.html", forms | shown)


@login_required
@never_cache
def confirm_email(request: HttpRequest, secret: str) -> HttpResponse:
    organiser = signed_in(request)
    email = pending_address(organiser, secret)
    if email is None or request.method != "POST":
        return render(request, "accounts/confirm_email.html", {"email": email}, status=200 if email else 404)
    try:
        address.confirm_address(organiser, email)
        messages.success(request, _("You now sign in as %s.") % email)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("account")


@login_required
@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    actions.revoke_token(get_object_or_404(signed_in(request).tokens, pk=pk))
    messages.success(request, _("The token no longer works."))
    return redirect("account")
