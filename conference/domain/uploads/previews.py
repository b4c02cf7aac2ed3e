"""Works out what an upload would do to a conference, given the organiser's replies so far.

`Replies` and `Preview` are stored as JSON, so their fields must keep their names.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import msgspec
from django.utils.translation import gettext as _

from conference.domain.uploads.availability import keep_availability
from conference.domain.uploads.matching import match
from conference.domain.uploads.samples import Sample, samples
from conference.formats.cells.encodings import CODE_PAGES
from conference.formats.cells.files import File
from conference.formats.differences import Difference, differences
from conference.formats.folder.tables import TABLES
from conference.formats.merge import Answered, key_of, merge
from conference.formats.problems import FormatError, Problem, quoted
from conference.formats.reading import Options, Reading
from conference.formats.sources import read_files
from conference.formats.spreadsheets.interview import Correction, Guess, ImportQuestions, Question
from conference.models import Conference, Participation, Upload
from scheduling.common.zones import zone
from scheduling.programme import Programme

_ORDERS = {"day": True, "month": False}


@dataclass(frozen=True)
class Replies:
    """The organiser's corrections, by sheet, and answers, by question."""

    sheets: Mapping[str, Correction] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Preview:
    """How an upload was read, what is unclear or wrong in it, and what importing it would change."""

    sheets: tuple[Guess, ...] = ()
    questions: tuple[Question, ...] = ()
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    changes: tuple[Difference, ...] = ()
    samples: tuple[Sample, ...] = ()
    removed_talks: tuple[str, ...] = ()
    """The ids of stored talks that importing removes, as the organiser chose."""
    replaced_people: tuple[str, ...] = ()
    """The ids that importing gives to other people."""

    @property
    def status(self) -> Upload.Status:
        """The upload's status with this preview.

        A problem that an open question can settle does not make it invalid.
        """
        asked = {question.key for question in self.questions if question.open}
        if any(problem.option not in asked for problem in self.problems):
            return Upload.Status.INVALID
        return Upload.Status.QUESTIONS if asked else Upload.Status.READY


def replies_of(upload: Upload) -> Replies:
    """Decode the upload's stored replies."""
    return msgspec.json.decode(upload.replies, type=Replies)


def preview_of(upload: Upload) -> Preview:
    """Decode the upload's stored preview."""
    return msgspec.json.decode(upload.preview, type=Preview)


class Examination:
    """An upload's files, read against the conference as it was at one moment."""

    def __init__(self, files: Sequence[File], replies: Replies, base: Programme) -> None:
        self._base, self._interview = base, ImportQuestions(replies.sheets, replies.answers)
        self._reading: Reading | None = None
        self._problems: tuple[Problem, ...] = ()
        try:
            self._reading = read_files(files, base, _options(replies.answers), interview=self._interview)
        except FormatError as error:
            self._problems = tuple(error.problems)
        self._ask_for_options(self._reading.warnings if self._reading else self._problems)

    def compare(self, conference: Conference) -> tuple[Preview, Programme | None]:
        """Return the preview and, unless there are problems, the conference with the upload merged in."""
        interview, reading = self._interview, self._reading
        if reading is None:
            return Preview(tuple(interview.guesses), tuple(interview.questions.values()), self._problems), None
        matching = match(self._base, reading, interview.ask)
        reading = matching.reading
        answers = {table: self._answered(conference, table, reading) for table in ("wishes", "rankings")}
        merged = keep_availability(conference, self._base, merge(self._base, reading, answers), interview.ask)
        changes = tuple(differences(self._base, merged, reading))
        return Preview(
            tuple(interview.guesses),
            tuple(interview.questions.values()),
            (),
            (*_overlaps(self._base, merged), *reading.warnings),
            changes,
            tuple(samples(reading.programme, merged)),
            matching.removed_talks,
            matching.replaced_people,
        ), merged

    def _answered(self, conference: Conference, table: str, reading: Reading) -> Answered:
        """Decide how uploaded wishes or rankings combine with earlier ones, asking where it matters."""
        rows, whole = getattr(reading.programme, table), self._interview.respondents.get(table, set())
        named = {row.person for row in rows} | whole
        if not named:
            return Answered()
        rule, noun = (
            Answered(protected=named & _answered_online(conference, table)),
            {"wishes": _("wishes"), "rankings": _("rankings")}[table],
        )
        if rule.protected:
            text = _("%(count)s of these people gave their %(table)s online, and those are kept. And the upload's?")
            options = [("leave", _("Leave out the upload's")), ("add", _("Add those that they did not give online"))]
            text %= {"count": len(rule.protected), "table": noun}
            if self._interview.ask(f"online:{table}", text, "leave", options, needed=False) == "leave":
                rule = replace(rule, closed=rule.protected)
        key, others = key_of(TABLES[table]), named - set(rule.protected)
        uploaded = set(map(key, rows))
        if lacking := sum(row.person in others and key(row) not in uploaded for row in getattr(self._base, table)):
            text = _("These people have other %(table)s already, %(count)s in all. What should become of them?")
            options = [("remove", _("Remove them: the upload is their whole answer")), ("keep", _("Keep them as well"))]
            proposal = "remove" if whole or table == "rankings" else "keep"
            text %= {"count": lacking, "table": noun}
            if (
                self._interview.ask(f"earlier:{table}", text, proposal, options, needed=proposal == "remove")
                == "remove"
            ):
                rule = replace(rule, replaced=others)
        return rule

    def _ask_for_options(self, remarks: Sequence[Problem]) -> None:
        """Ask about the encoding, the order of dates and the time zone, where reading raised them or they have an
        answer.
        """
        ask, raised = self._interview.ask, {remark.option for remark in remarks} | self._interview.answers.keys()
        if "encoding" in raised:
            pages = [("guess", _("As guessed")), *CODE_PAGES.items()]
            ask("encoding", _("A file is not in Unicode. Which encoding shows its letters rightly?"), "guess", pages)
        if "day_first" in raised:
            orders = [("day", _("Day first: 3 April")), ("month", _("Month first: 4 March"))]
            ask("day_first", _("What does a date such as 03/04 mean?"), "", orders)
        if "time_zone" in raised:
            text = _("Which time zone is the schedule in? For example Europe/Oslo.")
            ask("time_zone", text, (self._reading.programme if self._reading else self._base).settings.time_zone)


def _options(answers: Mapping[str, str]) -> Options:
    """Turn the organiser's answers into the readers' options."""
    if name := answers.get("time_zone", ""):
        try:
            zone(name)
        except ValueError as error:
            raise FormatError([Problem(str(error), option="time_zone")]) from None
    encoding = answers.get("encoding", "")
    return Options(encoding if encoding in CODE_PAGES else "", _ORDERS.get(answers.get("day_first", "")), name)


def _overlaps(base: Programme, merged: Programme) -> list[Problem]:
    """Warn of the first new period that overlaps a stored one. An uploaded schedule brings periods of its own."""
    stored = [period for period in merged.periods if period.id in base.period]
    for new in (period for period in merged.periods if period.id not in base.period):
        if old := next((old for old in stored if old.start < new.end and new.start < old.end), None):
            message = _("The new period %(new)s overlaps %(old)s. Delete those that you do not need afterwards.")
            return [Problem(message % {"new": quoted(new.id), "old": quoted(old.id)})]
    return []


def _answered_online(conference: Conference, table: str) -> set[str]:
    """Return the ids of those who answered online, even if they took back every wish and so have no rows."""
    rows = conference.wish_set if table == "wishes" else conference.ranking_set
    answered = Participation.objects.filter(
        questionnaire__conference=conference, questionnaire__kind=table, answered__isnull=False
    )
    return {
        *rows.filter(online=True).values_list("person__code", flat=True).distinct(),
        *answered.values_list("person__code", flat=True),
    }
