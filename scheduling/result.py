"""What a solver hands back: an answer with its status, and for an infeasible conference the reasons and fixes."""

from dataclasses import dataclass, field
from typing import Literal

from scheduling.programme import GroupPlace, Placement, Seat

Status = Literal["optimal", "feasible", "impossible", "unknown"]
"""How a solve ended. `Result.status` explains each value."""


@dataclass(frozen=True, slots=True)
class Fix:
    """One change to the conference that has been checked to remove a cause of infeasibility. `apply_fix` makes it."""

    message: str
    """The change, as a sentence for the organiser."""
    action: str
    """What to do, such as `free_person`, `open_room` or `unpin`."""
    subject: str = ""
    """The id of the person, room, talk or round that changes."""
    values: tuple[str, ...] = ()
    """The action's arguments, such as the periods in which a room is opened."""


@dataclass(frozen=True, slots=True)
class Detail:
    """One thing that the organiser has required and that plays a part in a cause, with the place where it is set."""

    message: str
    """What is required, as a sentence."""
    place: str = ""
    """`talk`, `person`, `room`, `talks`, `rules`, `settings`, `breaks` or `timetable`; empty for none."""
    subject: str = ""
    """The id of that talk, person or room."""


@dataclass(frozen=True, slots=True)
class Reason:
    """One cause of an infeasible conference, in the organiser's words, with the ids that it is about."""

    message: str
    """The cause in full: its `headline`, and then the sentences of its `details`."""
    talks: tuple[str, ...] = ()
    """The ids of the talks involved."""
    people: tuple[str, ...] = ()
    """The ids of the people involved."""
    rooms: tuple[str, ...] = ()
    """The ids of the rooms involved."""
    periods: tuple[str, ...] = ()
    """The ids of the periods involved."""
    rounds: tuple[str, ...] = ()
    """The ids of the rounds involved."""
    fixes: tuple[Fix, ...] = ()
    """Alternative changes, each of which removes this cause. Other causes may remain."""
    certain: bool = True
    """False for a warning, which proves nothing."""
    cause: str = ""
    """The first sentence of a message that goes on with details. Read it through `headline`."""
    details: tuple[Detail, ...] = ()
    """What has been required that makes it so."""

    @property
    def headline(self) -> str:
        """The cause without its details."""
        return self.cause or self.message


@dataclass(frozen=True, slots=True)
class Forecast:
    """What to expect for the people who gave no wishes, measured on some who did.

    A short trial solve was made without their wishes, which were then held against its timetable.
    """

    unanswered: int
    """The people who attend and gave no wishes."""
    people: int
    """The people whose wishes were held back from the trial."""
    wishes: int
    """The number of those wishes."""
    attended: int
    """How many of them can be attended in the trial's timetable."""


@dataclass(frozen=True, slots=True)
class Result:
    """The answer of one solve, checked against the rules independently of the solver that found it.

    When the status is `impossible` or `unknown`, it is the best partial answer. To go on from it, copy its `timetable`,
    `seats` or `groups` into the programme with `dataclasses.replace`.
    """

    status: Status
    """How the solve ended.

    `optimal`: complete, and proven best. `feasible`: complete, without that proof. `impossible`: proven to have no
    complete answer. `unknown`: no complete answer was found in the time.
    """
    timetable: tuple[Placement, ...] = ()
    """The timetable job's answer: a placement for each meeting. The seats job gives one in its mode `plan`."""
    seats: tuple[Seat, ...] = ()
    """The seats job's answer. The timetable job also gives seats, where talks have runs, parts or `seats`."""
    groups: tuple[GroupPlace, ...] = ()
    """The groups job's answer."""
    figures: dict[str, int | float] = field(default_factory=dict)
    """Measures of the answer by name, such as `missed` or `total_rank`. Each job's manual page lists them."""
    cost: int = 0
    """The value of the objective, which the solver minimises."""
    bound: int | None = None
    """A lower bound: no answer costs less. None if none is known."""
    reasons: tuple[Reason, ...] = ()
    """Why there is no complete answer."""
    forecast: Forecast | None = None
    """What to expect for those who gave no wishes. Only a full solve of a timetable under `unanswered` has one."""

    @property
    def complete(self) -> bool:
        """Whether the answer leaves nothing out and keeps every hard constraint."""
        return self.status in ("optimal", "feasible")
