"""The pages that receive an upload, preview it and import it."""

from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from conference.domain.uploads import requests
from conference.domain.uploads.previews import preview_of, replies_of
from conference.errors import Refused
from conference.formats.folder.writer import template_workbook, template_zip
from conference.formats.limits import MAX_FILE_BYTES, MEGABYTE
from conference.formats.problems import UNUSED
from conference.models import Conference
from conference.models.uploads import Upload
from conference.web.access import organiser_page
from conference.web.forms import posted
from conference.web.uploads.forms import RepliesForm

_TEMPLATES = {"xlsx": template_workbook, "zip": template_zip}


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page()
def upload(request: HttpRequest, conference: Conference) -> HttpResponse:
    context = {
        "uploads": conference.upload_set.defer("preview", "replies")[: 2 * requests.MOST_PENDING],
        "megabytes": MAX_FILE_BYTES // MEGABYTE,
        "text": request.POST.get("text", ""),
    }
    if request.method == "POST":
        try:
            received = requests.receive(conference, request.FILES.getlist("file"), request.POST.get("text", ""))
            return redirect("upload-preview", conference.slug, received.pk)
        except Refused as refusal:
            messages.error(request, str(refusal))
    return render(request, "uploads/upload.html", context, status=400 if request.method == "POST" else 200)


@require_safe
@organiser_page()
def template(request: HttpRequest, conference: Conference, ending: str) -> FileResponse:
    name = f"slotwise-template.{ending}"
    return FileResponse(BytesIO(_TEMPLATES[ending]()), as_attachment=True, filename=name)


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page()
def preview(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    upload = get_object_or_404(conference.upload_set, pk=pk)
    if request.headers.get("HX-Request"):
        return (
            render(request, "uploads/progress.html", {"upload": upload})
            if upload.is_busy
            else HttpResponseClientRefresh()
        )
    shown = preview_of(upload)
    form = RepliesForm(shown, posted(request))
    if form.is_valid():
        # The address says this, since a message would be gone by the time that a large upload has been read again.
        query = {"changed": ""} if _act(request, upload, form) else None
        return redirect(reverse("upload-preview", args=[conference.slug, pk], query=query))
    context = {
        "upload": upload,
        "preview": shown,
        "form": form,
        "import_put_off": "changed" in request.GET,
        "has_open": any(question.open for question in shown.questions),
        "has_answers": bool(replies_of(upload).answers),
        "warnings": [warning for warning in shown.warnings if not warning.option.startswith(UNUSED)],
        "changes_anything": any(change.matters for change in shown.changes),
    }
    return render(request, "uploads/preview.html", context, status=400 if form.errors else 200)


def _act(request: HttpRequest, upload: Upload, form: RepliesForm) -> bool:
    """Import the upload or read it again, and return whether an import was put off for another preview.

    Answers to its open questions go straight into the import. Any other change is previewed first.
    """
    replies, asked = form.replies(), {question.key for question in preview_of(upload).questions if question.open}
    if "import" in request.POST and not replies.sheets and replies.answers.keys() <= asked:
        upload = requests.apply_upload(upload, accepting=True, answers=replies.answers)
        if not upload.is_busy and upload.status != Upload.Status.DONE and not replies.answers:
            messages.warning(request, _("Nothing was imported. The conference may have changed; see what is below."))
        return bool(replies.answers)
    requests.reply(upload, replies)
    return "import" in request.POST


@require_POST
@organiser_page()
def discard(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    requests.discard(get_object_or_404(conference.upload_set, pk=pk))
    messages.success(request, _("The upload was discarded. Nothing was changed."))
    return redirect("upload", conference.slug)
