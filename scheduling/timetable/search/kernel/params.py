"""The tuning constants of the compiled search.

They change how fast it finds a good timetable, never what a timetable costs. numba builds them into the machine code,
so they are a named tuple with one instance, and an edit compiles the kernel again. How often each kind of move is
drawn is in `moves/mixes.py`; the odds between the variants of one move stand in that move.
"""

from typing import NamedTuple


class KernelParams(NamedTuple):
    """The values that the kernel and its tables are tuned by. "Odds of n" means one time in n."""

    # Choosing the meeting to move.
    unplaced_odds: int = 4
    """While meetings are unplaced, the odds that a step looks for one of them."""
    unplaced_scan: int = 64
    """How many meetings it then looks at."""
    violator_odds: int = 16
    """While hard constraints are violated, the odds that a step looks for a meeting that breaks a tie or a limit."""
    violator_tries: int = 8
    """How many meetings it then looks at."""

    # Filtering moves by their delta estimate, a quick approximation of their change in cost. The slack is how far the
    # estimate may exceed the threshold of acceptance and the move still be evaluated; see `State.slack`.
    unfiltered_odds: int = 64
    """The odds that a move is evaluated whatever its estimate, which reveals a slack that is too small."""
    slack_growth: float = 1.1
    """The factor on the slack after an accepted move that needed more than half of it."""
    slack_decay: float = 0.995
    """The factor after any other accepted move. The two balance when one move in twenty makes it grow."""
    slack_catch_up: float = 0.25
    """When the slack grows, it becomes at least this share of what the move needed."""

    # The sizes of neighbourhoods. The modules of `moves/` describe each kind of move.
    max_ejection_chain: int = 8
    """The most meetings in one ejection chain."""
    max_kempe_chain: int = 24
    """The most meetings in one Kempe chain."""
    max_exchanged: int = 6
    """The most talks that change session in one exchange."""
    close_up_odds: int = 3
    """The odds that an exchange also closes the gaps of both sessions."""
    max_partners_chain: int = 12
    """The most meetings that are added to a move so that tied ones stay together."""
    lone_move_odds: int = 8
    """The odds that a move leaves tied meetings behind, which may pay if the tie is soft or already broken."""
    max_seat_chain: int = 4
    """The most wishes of one person that change run in turn, to seat one more."""
    displaced_tries: int = 32
    """The draws to find a meeting that is away from its earlier place."""
    vacant_session_tries: int = 12
    """The draws to find an empty session for a track."""
    adjacent_session_tries: int = 2
    """How many of those go to the periods before and after the track's sessions."""
    preferred_room_tries: int = 3
    """The draws to find a room that costs a track less."""
    sweep_candidates_per_step: int = 32
    """How many candidates count as one step of work in a sweep, which scans all of one meeting's swaps and slots."""

    # How many violations of hard constraints some faults count as.
    unplaced_pin_violations: int = 3
    """Added for an unplaced meeting that is pinned, so that a partial timetable keeps the pins first."""
    plenary_violations_per_room: int = 3
    """Added for an unplaced plenary, for each room. It could otherwise never displace the talks in its way."""
    max_plenary_violations: int = 200
    """The limit on that, which keeps sums of `FORBIDDEN` within 64 bits."""
    mixed_session_violations: int = 8
    """For a session that mixes tracks where that is forbidden. Leaving a few talks out is nearer to feasible."""

    # The tables of the delta estimate.
    wish_weight_levels: int = 4
    """Wish weights are rounded down to this many levels, each of which takes one sparse matrix product."""
    hop_probability: float = 0.6
    """About how often two of a person's wishes in one period follow one another."""
    max_estimate_scale: float = 64.0
    """Estimate units for one unit of cost, where costs are small enough to allow it."""


PARAMS = KernelParams()
