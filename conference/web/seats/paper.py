"""The workshop seats on paper and as a spreadsheet."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from conference.domain.seats.lists import seats_workbook, sittings_of, slips_of
from conference.domain.seats.queries import current_allocation
from conference.formats.cells import xlsx
from conference.models import Conference
from conference.rendering.downloads import attachment
from conference.web.access import organiser_page


@organiser_page()
@require_safe
def slips(request: HttpRequest, conference: Conference) -> HttpResponse:
    return render(request, "seats/slips.html", {"slips": slips_of(current_allocation(conference))})


@organiser_page()
@require_safe
def class_lists(request: HttpRequest, conference: Conference) -> HttpResponse:
    allocation = current_allocation(conference)
    return render(
        request, "seats/class_lists.html", {"slips": slips_of(allocation), "sittings": sittings_of(allocation)}
    )


@organiser_page()
@require_safe
def workbook(request: HttpRequest, conference: Conference) -> HttpResponse:
    return attachment(f"{conference.slug}-seats.xlsx", xlsx.MEDIA_TYPE, seats_workbook(current_allocation(conference)))
