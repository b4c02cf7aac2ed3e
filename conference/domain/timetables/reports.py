"""Evaluates timetables for pages. An assessment is cached in memory, and its summary in the database."""

import hashlib
import zlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from uuid import UUID

import msgspec
from django.db import IntegrityError

from conference.models import Timetable
from conference.models.edits import StoredSummary
from conference.storage.embeddings import embeddings_stamp
from conference.storage.programmes import cached_programme, is_large, load_programme
from scheduling.programme import HARD, Programme
from scheduling.timetable.evaluation.assessment import Assessment, assess
from scheduling.timetable.evaluation.summary import Summary, summarise
from scheduling.timetable.model.view import uses_seats
from scheduling.timetable.rules import HARD_RULES, RULES, Violation


def assessment_of(timetable: Timetable) -> Assessment:
    """Return the full evaluation of a timetable, cached until the conference changes."""
    return _assessment(timetable, timetable.conference.revision)


@lru_cache(maxsize=2)
def _assessment(timetable: Timetable, revision: UUID) -> Assessment:
    return assess(cached_programme(timetable.conference, timetable))


def outline_of(timetable: Timetable) -> Programme:
    """Return the conference with this timetable, for pages that show no wishes. A large one comes without them."""
    return cached_programme(timetable.conference, timetable, wishes=not is_large(timetable.conference))


def validity_of(timetable: Timetable) -> Assessment:
    """Return an assessment that is reliable only for what is placed and what is `broken`.

    A large conference's wishes are loaded only if a hard constraint may depend on them.
    """
    if is_large(timetable.conference):
        outline = outline_of(timetable)
        if not (outline.seats or uses_seats(outline) or HARD in dict(outline.rules).values()):
            return assess(outline)
    return assessment_of(timetable)


def summary_of(timetable: Timetable) -> Summary:
    """Return the timetable's summary, working it out and storing it if the stored one is stale."""
    stamp = _stamp(timetable)
    return _stored(timetable, stamp) or _store(timetable, stamp, assessment_of(timetable))


def prepare_summary(attempt: int) -> None:
    """Store the summary of the large timetable that an attempt's solve has just made, so that no page has to wait.

    It runs on the worker, and so bypasses the caches in memory.
    """
    timetable = Timetable.objects.filter(solve__attempts=attempt).select_related("conference").first()
    if timetable and is_large(timetable.conference) and not _stored(timetable, stamp := _stamp(timetable)):
        _store(timetable, stamp, assess(load_programme(timetable.conference, timetable)))


def _store(timetable: Timetable, stamp: str, assessment: Assessment) -> Summary:
    summary = summarise(assessment)
    packed = zlib.compress(msgspec.json.encode(summary), level=1)
    with suppress(IntegrityError):  # The timetable has just been deleted.
        StoredSummary.objects.update_or_create(timetable=timetable, defaults={"stamp": stamp, "summary": packed})
    return summary


def quick_summary(timetable: Timetable) -> Summary | None:
    """Return the timetable's summary, or None if a large conference's wishes would have to be loaded for it."""
    return _stored(timetable, _stamp(timetable)) if is_large(timetable.conference) else summary_of(timetable)


def _stamp(timetable: Timetable) -> str:
    """Return a digest of everything that the timetable's summary depends on."""
    conference = timetable.conference
    seats = conference.seat_set.order_by("pk").values_list("person", "talk", "run")
    sources = [conference.input_revision, timetable.edits, list(seats), list(RULES), list(HARD_RULES)]
    return hashlib.sha256(msgspec.json.encode([*sources, embeddings_stamp(conference)])).hexdigest()


def _stored(timetable: Timetable, stamp: str) -> Summary | None:
    """Return the stored summary if it has this stamp and this release can read it."""
    packed = StoredSummary.objects.filter(timetable=timetable, stamp=stamp).values_list("summary", flat=True).first()
    try:
        return msgspec.json.decode(zlib.decompress(packed), type=Summary) if packed else None
    except msgspec.ValidationError:  # An earlier release stored it.
        return None


@dataclass(frozen=True)
class Violations(Sequence[Violation]):
    """The violations of one rule, as a lazy sequence for a paginator. The first pages come from the summary."""

    timetable: Timetable
    summary: Summary
    rule: str

    def __len__(self) -> int:
        if score := self.summary.score.get(self.rule):
            return score.count
        return 0 if self.rule in HARD_RULES else len(self._all())

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice) and self.in_summary(index.indices(len(self))[1]):
            return list(score.worst[index]) if (score := self.summary.score.get(self.rule)) else []
        return self._all()[index]

    def in_summary(self, first: int) -> bool:
        """Return whether the `first` so many violations are known without assessing the timetable."""
        score = self.summary.score.get(self.rule)
        return min(first, score.count) <= len(score.worst) if score else self.rule in HARD_RULES

    def _all(self) -> Sequence[Violation]:
        return assessment_of(self.timetable).violations(self.rule)
