"""The outbox page, which lists a conference's mail with its status and sends failed messages again."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from conference.domain.mail import gate
from conference.domain.mail.outbox import send_again, send_test, set_reply_to
from conference.domain.mail.queries import readable_body, sending_of
from conference.errors import Invalid, Refused, TooMany
from conference.models import Conference, Mail
from conference.web.access import organiser_page


class NoteForm(forms.Form):
    """An optional note from the organiser, put at the top of each message of a mailing."""

    note = forms.CharField(
        label=_("A note at the top of each message (optional)"),
        required=False,
        max_length=5000,
        widget=forms.Textarea({"rows": 2}),
    )

    @classmethod
    def read(cls, request: HttpRequest) -> str:
        """Return the posted note, or raise `Refused` if it is not valid."""
        form = cls(request.POST)
        if not form.is_valid():
            raise Refused(_("Nothing was sent. The note: %s") % form.errors["note"][0])
        return form.cleaned_data["note"]


def report_queued(request: HttpRequest, count: int) -> None:
    """Tell the organiser how many messages were queued, and warn if no mail server will send them."""
    if settings.HAS_MAIL_SERVER or not count:
        messages.success(request, ngettext("%d message is on its way.", "%d messages are on their way.", count) % count)
    else:
        kept = ngettext("%d message is in the outbox.", "%d messages are in the outbox.", count) % count
        messages.warning(request, f"{kept} {_('Nothing was sent, since no mail server is set up.')}")


@require_safe
@organiser_page()
def outbox(request: HttpRequest, conference: Conference) -> HttpResponse:
    everything, words = conference.mail_set.all(), request.GET.get("q", "").strip()
    counts = dict(everything.order_by().values_list("status").annotate(Count("pk")))
    mails = everything.filter(Q(to__icontains=words) | Q(subject__icontains=words)) if words else everything
    if (status := request.GET.get("status")) in Mail.Status.values:
        mails = mails.filter(status=status)
    page = Paginator(mails, 50).get_page(request.GET.get("page"))
    waiting = everything.filter(status=Mail.Status.WAITING)
    long_ago = timezone.now() - settings.LOST_AFTER
    context = {
        "sending": sending_of(conference),
        "page": page,
        "mails": [(mail, readable_body(mail, request.membership)) for mail in page],  # type: ignore[attr-defined]
        "states": [(value, label, counts[value]) for value, label in Mail.Status.choices if value in counts],
        "counts": counts,
        "put_off": waiting.exclude(error="").order_by("due").first(),
        "stalled": waiting.filter(due__lt=long_ago).exists() and gate.last_activity() < long_ago,
    }
    return render(request, "mail/outbox.html", context)


@require_POST
@organiser_page()
def retry(request: HttpRequest, conference: Conference, pk: int | None = None) -> HttpResponse:
    if pk is not None:
        get_object_or_404(conference.mail_set, pk=pk)
    report_queued(request, send_again(conference, only=pk))
    return redirect("outbox", conference.slug)


@require_POST
@organiser_page()
def sending(request: HttpRequest, conference: Conference) -> HttpResponse:
    """Save where replies go and, if asked, send a test message."""
    typed = request.POST.get("reply_to", "")
    try:
        set_reply_to(conference, typed)
        if "test" in request.POST:
            send_test(conference, request.membership.organiser)  # type: ignore[attr-defined]
            report_queued(request, 1)
        else:
            messages.success(request, _("Saved."))
    except Invalid:
        messages.error(request, _("Nothing was saved: “%s” is not an email address.") % typed[:100])
    except TooMany as refusal:
        messages.error(request, str(refusal))
    return redirect("outbox", conference.slug)
