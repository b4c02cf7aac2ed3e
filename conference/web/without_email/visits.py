"""Ends a visit on a shared device."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from conference.domain.questionnaires.visits import end_visit


def hand_on(token: str, *, is_done: bool = False) -> HttpResponse:
    """End the visit, and go to the entry for the next person. `is_done` thanks the last one for their answer."""
    end_visit(token)
    return redirect(reverse("enter-code") + ("?done" if is_done else ""))
