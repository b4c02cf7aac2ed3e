"""The page on which the organiser writes, previews and sends the mail to presenters."""

from dataclasses import asdict

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from conference.domain.letters.queries import mailing_of
from conference.domain.letters.sending import save_template, send_letters
from conference.domain.letters.template import MAX_BODY, MAX_SUBJECT, OF_PERSON, OF_TALK, Template
from conference.domain.records.queries import named_rows
from conference.domain.timetables.reports import validity_of
from conference.errors import Invalid
from conference.models import Conference, Person, PresenterLetter, Role, Talk
from conference.web.access import organiser_page

_LISTED = 100
"""The most people or talks that a warning names."""


class _TemplateForm(forms.Form):
    recipients = forms.ChoiceField(label=_("To"), choices=PresenterLetter.Recipients.choices, widget=forms.RadioSelect)
    subject = forms.CharField(label=_("Subject"), max_length=MAX_SUBJECT)
    body = forms.CharField(
        label=_("Text"),
        help_text=_("A paragraph that mentions the talk is repeated for each of a person's talks."),
        max_length=MAX_BODY,
        widget=forms.Textarea({"rows": 15}),
    )


@organiser_page(read=Role.EDITOR)
@require_http_methods(["GET", "HEAD", "POST"])
def presenter_mail(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = _TemplateForm(request.POST) if request.method == "POST" else None
    if form and form.is_valid():
        try:
            save_template(conference, Template(**form.cleaned_data))
        except Invalid as invalid:
            for field, message in invalid.errors.items():
                form.add_error(field, message)
        else:
            if "send" not in request.POST:
                return redirect(reverse("presenter-mail", args=[conference.slug]) + "#preview")
            # Text that was changed but not previewed gives another stamp, so it is saved and not sent.
            count = send_letters(conference, request.POST["send"])
            done = ngettext("%d mail is in the outbox.", "%d mails are in the outbox.", count)
            messages.success(request, done % count)
            return redirect("outbox", conference.slug)
    mailing = mailing_of(conference)
    talks = [talk.id for talk in (*mailing.unreached[:_LISTED], *mailing.unplaced[:_LISTED])]
    talk_rows = named_rows(conference, Talk, talks)
    context = {
        "form": form or _TemplateForm(initial=asdict(mailing.template)),
        "placeholders": {f"{{{name}}}": meaning for name, meaning in (OF_PERSON | OF_TALK).items()},
        "mailing": mailing,
        "unsent": len(mailing.unsent),
        "page": Paginator(sorted(mailing.letters, key=lambda each: each.sent), 20).get_page(request.GET.get("page")),
        "without_address": named_rows(conference, Person, [p.id for p in mailing.without_address[:_LISTED]]).values(),
        "unreached": [talk_rows[talk.id] for talk in mailing.unreached[:_LISTED] if talk.id in talk_rows],
        "unplaced": [talk_rows[talk.id] for talk in mailing.unplaced[:_LISTED] if talk.id in talk_rows],
        "broken": conference.timetable and bool(validity_of(conference.timetable).broken),
        "has_mail_server": settings.HAS_MAIL_SERVER,
    }
    return render(request, "letters/presenter_mail.html", context)
