"""The forms for signing in, signing up and changing an account."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from conference.domain.accounts.account import MAX_PASSWORD
from conference.models import Organiser


def _password_field(label: Any, autocomplete: str, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, help_text=help_text, strip=False, max_length=MAX_PASSWORD, widget=widget)


def email_field(label: Any, autocomplete: str, help_text: Any = "") -> forms.EmailField:
    widget = forms.EmailInput({"autocomplete": autocomplete})
    return forms.EmailField(label=label, help_text=help_text, max_length=254, widget=widget)


class SignInForm(AuthenticationForm):
    error_messages = {**AuthenticationForm.error_messages, "invalid_login": _("The address or the password is wrong.")}

    def clean_username(self) -> str:
        """Normalise the address, since failed attempts are counted for each spelling of it."""
        return Organiser.objects.normalize_email(self.cleaned_data["username"])


class EmailForm(forms.Form):
    email = email_field(_("Email address"), "username")


class NewEmailForm(forms.Form):
    email = email_field(_("New address"), "email", _("We mail it a link with which you confirm it."))
    current = _password_field(_("Your password"), "current-password")


class NameForm(forms.Form):
    name = forms.CharField(
        label=_("Your name"), max_length=200, required=False, widget=forms.TextInput({"autocomplete": "name"})
    )


class NewPasswordForm(forms.Form):
    password = _password_field(
        _("New password"), "new-password", _("At least eight characters, and not a common password.")
    )
    again = _password_field(_("The same again"), "new-password")

    def clean(self) -> None:
        if self.cleaned_data.pop("again", None) != self.cleaned_data.get("password") and not self.errors:
            self.add_error("again", _("The two passwords differ."))


class FirstPasswordForm(NewPasswordForm):
    email = email_field(_("Your email address"), "username", _("You sign in with it."))
    field_order = ["email"]


class PasswordForm(NewPasswordForm):
    current = _password_field(_("Current password"), "current-password")
    field_order = ["current"]


class NewcomerForm(NewPasswordForm, NameForm):
    """The name and password of someone who accepts an invitation without having an account."""


class SignUpForm(NewcomerForm, EmailForm):
    """The address, name and password of a new account."""


class TokenForm(forms.Form):
    purpose = forms.CharField(label=_("What it is for"), max_length=100)
