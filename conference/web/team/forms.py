"""The form that invites an organiser to the team."""

from django import forms
from django.utils.translation import gettext_lazy as _

from conference.models import Role
from conference.web.accounts.forms import email_field


class InvitationForm(forms.Form):
    email = email_field(_("Email address"), "off")
    role = forms.ChoiceField(
        label=_("Role"),
        initial=Role.EDITOR,
        widget=forms.RadioSelect,
        choices=[
            (Role.VIEWER, _("Viewer: sees everything, changes nothing")),
            (Role.EDITOR, _("Editor: changes the data, solves and publishes")),
            (Role.OWNER, _("Owner: also manages the team, and can copy or delete the conference")),
        ],
    )
