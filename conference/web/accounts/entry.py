"""The pages for signing in, signing up and resetting a password."""

from typing import Any

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from conference.domain.accounts import entry
from conference.domain.accounts.links import sign_in_link_holder
from conference.domain.accounts.queries import needs_address, sign_up_policy
from conference.models import Organiser
from conference.web.access import client_address
from conference.web.accounts.forms import EmailForm, FirstPasswordForm, NewPasswordForm, SignInForm, SignUpForm
from conference.web.forms import posted, refusals_shown


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        moving = self.get_redirect_url().startswith(reverse("confirm-email", args=["-"]).removesuffix("-/"))
        return super().get_context_data(open_sign_up=sign_up_policy().is_open, moving=moving, **context)


def sign_in_organiser(request: HttpRequest, organiser: Organiser) -> None:
    """Sign in an organiser who has just chosen their password."""
    login(request, organiser, "django.contrib.auth.backends.ModelBackend")


@never_cache
def set_password(request: HttpRequest, secret: str) -> HttpResponse:
    if (holder := sign_in_link_holder(secret)) is None:
        return render(request, "accounts/set_password.html", status=404)
    form_class = FirstPasswordForm if needs_address(holder) else NewPasswordForm
    form = form_class(posted(request), initial={"email": holder.email})
    if form.is_valid():
        with refusals_shown(form):
            entry.choose_password(holder, **form.cleaned_data)
            sign_in_organiser(request, holder)
            return redirect("home")
    return render(request, "accounts/set_password.html", {"form": form, "holder": holder})


def forgot_password(request: HttpRequest) -> HttpResponse:
    title = _("Forgot your password?")
    if not settings.HAS_MAIL_SERVER:
        return render(request, "accounts/no_mail.html", {"title": title})
    return _ask_for_link(request, title, signing_up=False)


def sign_up(request: HttpRequest) -> HttpResponse:
    title = _("Make an account")
    policy = sign_up_policy()
    if not policy.is_open:
        lead = _("This site makes accounts by invitation only. Ask an owner of your conference to invite you.")
        return render(request, "forms/page.html", {"title": title, "lead": lead}, status=404)
    if policy.by_mail:
        return _ask_for_link(request, title, signing_up=True)
    form = SignUpForm(posted(request))
    if form.is_valid():
        with refusals_shown(form):
            sign_in_organiser(request, entry.sign_up(network=client_address(request), **form.cleaned_data))
            return redirect("home")
    return render(request, "forms/page.html", {"form": form, "title": title, "button": _("Make it")})


def _ask_for_link(request: HttpRequest, title: str, *, signing_up: bool) -> HttpResponse:
    form = EmailForm(posted(request))
    if form.is_valid():
        with refusals_shown(form):
            entry.mail_sign_in_link(form.cleaned_data["email"], client_address(request), signing_up=signing_up)
            sent = (
                _("A link is on its way.") if signing_up else _("If that address has an account, a link is on its way.")
            )
            return render(request, "forms/page.html", {"title": _("Look in your mail"), "lead": sent})
    lead = _("We mail you a link with which to choose a password.")
    return render(
        request, "forms/page.html", {"form": form, "title": title, "lead": lead, "button": _("Send the link")}
    )
