"""Keeps the pages and actions whose work grows like a solve's from a conference that is too large to solve."""

from django.conf import settings

from conference.errors import Refused
from conference.models import Conference
from conference.storage.programmes import cached_programme
from scheduling.limits import size_refusal


def require_solvable_size(conference: Conference, job: str) -> None:
    """Raise `Refused`, naming the size, if the conference is too large for this job even without its wishes."""
    if too_large := size_refusal(cached_programme(conference, wishes=False), job, settings.MAX_SOLVE_MEGABYTES):
        raise Refused(too_large)
