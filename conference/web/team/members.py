"""The team page, and the page that an invitation opens."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from conference.domain.accounts.queries import account_at
from conference.domain.team import invitations
from conference.domain.team.members import remove_member, set_role
from conference.domain.team.queries import invitation_at, open_invitations
from conference.errors import Refused
from conference.models import Conference, Role
from conference.web.access import organiser_page, signed_in
from conference.web.accounts.entry import sign_in_organiser
from conference.web.accounts.forms import NewcomerForm
from conference.web.forms import posted, refusals_shown
from conference.web.team.forms import InvitationForm


@organiser_page(write=Role.OWNER)
def team(request: HttpRequest, conference: Conference) -> HttpResponse:
    form, invited, link = InvitationForm(posted(request)), None, ""
    if form.is_valid():
        with refusals_shown(form):
            invited, link = invitations.invite(conference, signed_in(request), **form.cleaned_data)
            form = InvitationForm()
    context = {
        "members": conference.membership_set.select_related("organiser").order_by("pk"),
        "invitations": open_invitations().filter(conference=conference),
        "roles": Role.choices,
        "mailed": settings.HAS_MAIL_SERVER,
    }
    return render(request, "team/team.html", context | {"form": form, "invited": invited, "link": link})


@organiser_page(write=Role.OWNER)
@require_POST
def change_member(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    member = get_object_or_404(conference.membership_set, pk=pk)
    if "remove" in request.POST:
        remove_member(conference, member)
        messages.success(request, _("%s is no longer in the team.") % member.organiser)
        return redirect("home") if member.organiser == request.user else redirect("team", conference.slug)
    if (role := request.POST.get("role", "")) not in Role.values:
        raise Refused(_("Choose a role."))
    set_role(conference, member, role)
    messages.success(request, _("The role of %s is saved.") % member.organiser)
    return redirect("team", conference.slug)


@organiser_page(write=Role.VIEWER)
@require_POST
def leave(request: HttpRequest, conference: Conference) -> HttpResponse:
    remove_member(conference, conference.membership_set.get(organiser=signed_in(request)))
    messages.success(request, _("You have left “%s”.") % conference.name)
    return redirect("home")


@organiser_page(write=Role.OWNER)
@require_POST
def withdraw(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    invitations.withdraw(get_object_or_404(conference.invitation_set, pk=pk))
    messages.success(request, _("The invitation is withdrawn."))
    return redirect("team", conference.slug)


@never_cache
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    found = invitation_at(secret)
    if found is None:
        return render(request, "team/invitation.html", status=404)
    known = account_at(found.email)
    form = NewcomerForm(posted(request))
    if request.method == "POST":
        with refusals_shown(form):
            if known and known == request.user:
                invitations.accept(found, known)
                return redirect("overview", found.conference.slug)
            if not known and form.is_valid():
                sign_in_organiser(request, invitations.accept_as_newcomer(found, **form.cleaned_data))
                return redirect("overview", found.conference.slug)
    return render(request, "team/invitation.html", {"invitation": found, "known": known, "form": form})
