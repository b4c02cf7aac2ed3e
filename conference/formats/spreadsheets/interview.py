"""What was guessed about an upload, what is asked about it, and what the organiser has said."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from conference.formats.problems import Problem, quoted


@dataclass(frozen=True)
class Correction:
    """The organiser's corrections to one sheet. Whatever they leave open is guessed."""

    holds: str = ""
    header_row: int | None = None
    """0 where there is no header."""
    columns: Mapping[int, str] = field(default_factory=dict)
    """Roles by position, from 0. An empty role leaves the column out."""


@dataclass(frozen=True)
class GuessedColumn:
    """One column of a sheet, with its role and its first cells."""

    header: str
    role: str
    samples: tuple[str, ...]


@dataclass(frozen=True)
class Guess:
    """How one sheet was read."""

    file: str
    holds: str
    """One of `roles.HOLDS`."""
    table: str
    """Which of the folder's tables, where it holds one."""
    header_row: int
    rows: int
    columns: tuple[GuessedColumn, ...]


@dataclass(frozen=True)
class Option:
    """One answer that a question offers."""

    value: str
    label: str


@dataclass(frozen=True)
class Question:
    """Something that a file leaves open."""

    key: str
    text: str
    options: tuple[Option, ...]
    """None where the answer is typed."""
    value: str
    """The answer, or else the proposal on which the preview rests."""
    open: bool
    """Whether the upload waits for an answer."""

    @property
    def warning(self) -> Problem:
        """The question and its proposal as a warning, for when no one was there to answer."""
        label = next((option.label for option in self.options if option.value == self.value), self.value)
        return Problem(f"{self.text} Assumed: {quoted(label)}.", option=self.key)


@dataclass
class ImportQuestions:
    """The organiser's replies to a reading, and what that guessed and asked. They are kept even if it fails."""

    corrections: Mapping[str, Correction] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)
    guesses: list[Guess] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    respondents: dict[str, set[str]] = field(default_factory=dict)
    """For wishes and rankings, the people whose whole answer a row gives, even if it is empty."""
    unattended: bool = False
    """Whether no one can answer, as on the command line."""

    def assumptions(self) -> list[Problem]:
        """Return a warning for each open question whose proposal was taken."""
        return [question.warning for question in self.questions.values() if question.open]

    def ask(
        self, key: str, text: str, proposal: str, options: Iterable[tuple[str, str]] = (), *, needed: bool = True
    ) -> str:
        """Return the organiser's answer, or else the proposal. A question that is not `needed` holds nothing up."""
        if key not in self.questions:
            offered = tuple(Option(*pair) for pair in options)
            answer = self.answers.get(key, "")
            if offered and all(option.value != answer for option in offered):
                answer = ""
            self.questions[key] = Question(key, text, offered, answer or proposal, needed and not answer)
        return self.questions[key].value
