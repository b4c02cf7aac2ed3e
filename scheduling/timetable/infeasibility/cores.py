"""Finds the causes: first by counting, then as smallest sets of talks that CP-SAT proves cannot all be placed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from scheduling.common.budgets import share
from scheduling.common.subsets import minimal_subset
from scheduling.common.wording import counted, listed, talk_names, track_name
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.infeasibility.demands import limits
from scheduling.timetable.infeasibility.excerpt import (
    WHOLE_CONFERENCE_RULES,
    WHOLE_TRACK_RULES,
    excerpt,
    fragment,
    musts,
)
from scheduling.timetable.infeasibility.limits import binding, told
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.infeasibility.trials import Timetable, try_to_place
from scheduling.timetable.rules import translate

_FIRST_TRY = 8
_MOST_SEEDS = 3
_MOST_LIMITS = 60
_MOST_NEIGHBOURS = 12

_Cut = Callable[[Sequence[str]], Programme]


def find_causes(programme: Programme, control: Control, start: Timetable) -> tuple[list[Reason], Timetable]:
    """Also returns a timetable, if it came by one, of the talks that no cause names."""
    reasons = precheck(programme)
    placed = Counter(placement.talk for placement in start)
    unplaced = {talk.id for talk in programme.talks if placed[talk.id] < talk.runs * talk.parts}
    rest: Timetable = ()
    while not control.should_stop():
        pool = set(programme.talk).difference(*(reason.talks for reason in reasons))
        if pool.isdisjoint(unplaced):
            break
        core, rest = _Search(programme, control, lambda talks: fragment(programme, talks)).among(pool, unplaced)
        if not core:
            break
        reasons.append(core)
    if not reasons and set(musts(programme)) & {*WHOLE_TRACK_RULES, *WHOLE_CONFERENCE_RULES}:
        return _whole_causes(programme, control)
    return reasons, rest


def _whole_causes(programme: Programme, control: Control) -> tuple[list[Reason], Timetable]:
    """The talks fit but for the rules that judge a whole track or the whole conference."""
    whole = try_to_place(excerpt(programme), share(control, 0.6))
    if whole.status != "impossible":
        return [], whole.timetable

    def talks_of(tracks: Sequence[str]) -> list[str]:
        return [talk.id for talk in programme.talks if talk.track in tracks]

    search = _Search(programme, control, lambda tracks: excerpt(programme, talks_of(tracks), WHOLE_CONFERENCE_RULES))
    pool, reasons = sorted({talk.track for talk in programme.talks}), []
    while pool and search.impossible(pool):
        tracks = minimal_subset(pool, search.impossible)
        names = listed(track_name(programme, track) if track else "no track" for track in tracks)
        reasons.append(search.reason(f"The talks of {names} cannot all be placed.", tracks))
        pool = [track for track in pool if track not in tracks]
    everything = _Search(programme, control, lambda talks: excerpt(programme, talks))
    return reasons or [everything.reason("The talks cannot all be placed.", list(programme.talk))], ()


class _Search:
    """`cut` makes an excerpt of some units, which are talks or tracks."""

    def __init__(self, programme: Programme, control: Control, cut: _Cut) -> None:
        self._programme, self._control, self._cut = programme, control, cut
        self._sure = True

    def _proven(self, part: Programme) -> bool:
        status = try_to_place(part, share(self._control, 0.4)).status
        self._sure &= status != "unknown"
        return status == "impossible"

    def impossible(self, units: Sequence[str]) -> bool:
        return self._proven(self._cut(units))

    def among(self, pool: set[str], unplaced: set[str]) -> tuple[Reason | None, Timetable]:
        """Gives a cause, or else any timetable of the whole pool."""
        ties = _ties(self._programme)
        suspects = _by_suspicion(self._cut(sorted(pool)), ties, unplaced)
        guilty = next((talks for talks in _guesses(suspects, ties, unplaced) if self.impossible(talks)), None)
        if guilty is None:
            guilty, whole = suspects, try_to_place(self._cut(suspects), share(self._control, 0.7))
            if whole.status != "impossible":
                return None, whole.timetable
        self._sure = True
        core = minimal_subset(guilty, self.impossible)
        core += self._stand_ins(core, [talk for talk in suspects if talk not in core and ties[talk].intersection(core)])
        names = talk_names(self._programme, sorted(core))
        opening = {1: f"{names} cannot be placed.", 2: f"{names} cannot both be placed."}
        return self.reason(
            opening.get(len(core), f"{counted(len(core), 'talk')} ({names}) cannot all be placed."), core
        ), ()

    def _stand_ins(self, core: list[str], neighbours: list[str]) -> list[str]:
        """Talks that are as much to blame, since they make the same trouble in the place of one of the core."""
        sure, others = self._sure, [core[:n] + core[n + 1 :] for n in range(len(core))]
        worth_trying = neighbours[:_MOST_NEIGHBOURS] if 2 < len(core) <= _MOST_NEIGHBOURS else []
        found = [
            t for t in worth_trying if any(self.impossible([*rest, t]) and self._all_needed(rest, t) for rest in others)
        ]
        self._sure = sure
        return found

    def _all_needed(self, rest: list[str], talk: str) -> bool:
        return not any(self.impossible([*rest[:n], *rest[n + 1 :], talk]) for n in range(len(rest)))

    def reason(self, opening: str, units: Sequence[str]) -> Reason:
        part, sure = self._cut(units), self._sure
        candidates = list(limits(part))
        needed = binding(part, candidates, self._proven) if len(candidates) <= _MOST_LIMITS else []
        reason = told(Reason(opening, tuple(sorted(part.talk))), needed)
        doubt = " There was no time to check that each of these talks plays a part."
        return reason if sure else replace(reason, message=reason.message + doubt)


def _ties(programme: Programme) -> dict[str, set[str]]:
    ties, presented = defaultdict[str, set[str]](set), defaultdict(set)
    for talk in programme.talks:
        for person in (*talk.presenters, *talk.volunteers):
            presented[person].add(talk.id)
        for other in (*talk.not_with, *talk.after):
            ties[talk.id].add(other)
            ties[other].add(talk.id)
    for talks in presented.values():
        for name in talks:
            ties[name] |= talks - {name}
    return ties


def _by_suspicion(part: Programme, ties: dict[str, set[str]], unplaced: set[str]) -> list[str]:
    """Few places, many ties and having been left out all make a talk suspect."""
    cost_model = translate(part)
    near = unplaced.union(*(ties[talk] for talk in unplaced if talk in part.talk))

    def freedom(talk: str) -> float:
        places = min(cost_model.places(meeting).sum() for meeting in cost_model.index.meetings(talk))
        return places / (1 + len(ties[talk])) / (1 + 3 * (talk in near) + 12 * (talk in unplaced))

    return sorted(part.talk, key=freedom)


def _guesses(suspects: list[str], ties: dict[str, set[str]], unplaced: set[str]) -> Iterator[list[str]]:
    """Ever larger sets: the most suspect of the talks tied to one that was left out, and the most suspect of all."""
    rank = {talk: number for number, talk in enumerate(suspects)}
    seeds, size = [talk for talk in suspects if talk in unplaced][:_MOST_SEEDS], _FIRST_TRY
    tried: set[frozenset[str]] = set()
    while size * 2 < len(suspects):
        for talks in (*(_tied_to(seed, ties, rank, size) for seed in seeds), suspects[:size]):
            if len(talks) > 1 and frozenset(talks) not in tried:
                tried.add(frozenset(talks))
                yield talks
        size *= 4


def _tied_to(seed: str, ties: dict[str, set[str]], rank: dict[str, int], size: int) -> list[str]:
    found, frontier = list[str](), {seed}
    while frontier and len(found) < size:
        found.append(min(frontier, key=rank.__getitem__))
        frontier = (frontier | (ties[found[-1]] & rank.keys())).difference(found)
    return found
