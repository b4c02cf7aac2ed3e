"""Finds the causes of infeasibility: first by counting, and then as unsatisfiable cores.

A core is a minimal set of talks that CP-SAT proves cannot all be placed. Once found, its talks are set aside and the
rest are searched again, so that independent causes are reported together.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from scheduling.common.budgets import share
from scheduling.common.subsets import minimal_subset
from scheduling.common.wording import listed, talk_names, track_name
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Detail, Reason
from scheduling.timetable.constraints.relations import RELATIONS
from scheduling.timetable.constraints.selections import Selections
from scheduling.timetable.infeasibility.catalogue import list_requirements
from scheduling.timetable.infeasibility.excerpt import (
    excerpt,
    hard_rules,
    relaxation,
    rules_needing,
)
from scheduling.timetable.infeasibility.params import CORES
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.infeasibility.requirements import binding_requirements, counted_talks, with_requirements
from scheduling.timetable.infeasibility.trials import Timetable, try_to_place
from scheduling.timetable.rules import translate
from scheduling.timetable.rules.rule import Extent

_Cut = Callable[[Sequence[str]], Programme]
"""A function that makes the excerpt of some units, which are ids of talks or of tracks."""


def find_causes(programme: Programme, control: Control, start: Timetable) -> tuple[list[Reason], Timetable]:
    """Return the causes, and a timetable of the talks that none of them names if one was found on the way.

    `start` is a feasible partial timetable. The talks that it leaves out are suspected first.
    """
    reasons = precheck(programme)
    placed = Counter(placement.talk for placement in start)
    unplaced = {talk.id for talk in programme.talks if placed[talk.id] < talk.runs * talk.parts}
    rest: Timetable = ()
    while not control.should_stop():
        pool = set(programme.talk).difference(*(reason.talks for reason in reasons))
        if pool.isdisjoint(unplaced):
            break
        core, rest = _CoreSearch(programme, control, lambda talks: relaxation(programme, talks)).find_core(
            pool, unplaced
        )
        if not core:
            break
        reasons.append(core)
    if not reasons and set(hard_rules(programme)) & set(rules_needing(Extent.WHOLE_TRACKS, Extent.WHOLE_CONFERENCE)):
        return _causes_among_tracks(programme, control)
    return reasons, rest


def _causes_among_tracks(programme: Programme, control: Control) -> tuple[list[Reason], Timetable]:
    """Return the causes when the talks fit but for rules that judge a whole track or the whole conference.

    Single talks cannot be dropped under those rules, so the cores are sets of tracks, or else everything.
    """
    whole = try_to_place(excerpt(programme), share(control, 0.6))
    if whole.status != "impossible":
        return [], whole.timetable

    def talks_of(tracks: Sequence[str]) -> list[str]:
        return [talk.id for talk in programme.talks if talk.track in tracks]

    search = _CoreSearch(
        programme, control, lambda tracks: excerpt(programme, talks_of(tracks), rules_needing(Extent.WHOLE_CONFERENCE))
    )
    pool, reasons = sorted({talk.track for talk in programme.talks}), []
    while pool and search.impossible(pool):
        tracks = minimal_subset(pool, search.impossible)
        names = listed(track_name(programme, track) if track else "no track" for track in tracks)
        reasons.append(search.reason(f"The talks of {names} cannot all be placed.", tracks))
        pool = [track for track in pool if track not in tracks]
    everything = _CoreSearch(programme, control, lambda talks: excerpt(programme, talks))
    return reasons or [everything.reason("The talks cannot all be placed.", list(programme.talk))], ()


class _CoreSearch:
    """A search for cores among units, which are talks or tracks. `cut` makes the excerpt of some of them."""

    def __init__(self, programme: Programme, control: Control, cut: _Cut) -> None:
        self._programme, self._control, self._cut = programme, control, cut
        self._all_decided = True
        """Whether every trial was decided in time, so that the core is known to be minimal."""

    def _proven(self, part: Programme) -> bool:
        status = try_to_place(part, share(self._control, 0.4)).status
        self._all_decided &= status != "unknown"
        return status == "impossible"

    def impossible(self, units: Sequence[str]) -> bool:
        return self._proven(self._cut(units))

    def find_core(self, pool: set[str], unplaced: set[str]) -> tuple[Reason | None, Timetable]:
        """Return a core among the talks of `pool`, or else a timetable of them all if one is found.

        Small sets of suspects are tried before the whole pool, since they are much quicker to prove infeasible.
        """
        links = _links(self._programme)
        suspects = _by_suspicion(self._cut(sorted(pool)), links, unplaced)
        infeasible = next((talks for talks in _guesses(suspects, links, unplaced) if self.impossible(talks)), None)
        if infeasible is None:
            infeasible, whole = suspects, try_to_place(self._cut(suspects), share(self._control, 0.7))
            if whole.status != "impossible":
                return None, whole.timetable
        self._all_decided = True
        core = minimal_subset(infeasible, self.impossible)
        core += self._substitutes(
            core, [talk for talk in suspects if talk not in core and links[talk].intersection(core)]
        )
        names = talk_names(self._programme, sorted(core))
        opening = {1: f"{names} cannot be placed.", 2: f"{names} cannot both be placed."}
        return self.reason(
            opening.get(len(core), f"{counted_talks(self._programme, sorted(core))} cannot all be placed."), core
        ), ()

    def _substitutes(self, core: list[str], neighbours: list[str]) -> list[str]:
        """Return the neighbours that form a core too when they replace one talk of this core.

        They are as much to blame, so the reason names them as well.
        """
        all_decided, others = self._all_decided, [core[:n] + core[n + 1 :] for n in range(len(core))]
        worth_trying = neighbours[: CORES.max_substitutes] if 2 < len(core) <= CORES.max_substitutes else []
        substitutes = [
            t for t in worth_trying if any(self.impossible([*rest, t]) and self._all_needed(rest, t) for rest in others)
        ]
        self._all_decided = all_decided
        return substitutes

    def _all_needed(self, rest: list[str], talk: str) -> bool:
        """Return whether `talk` stops being infeasible with `rest` when any one of those is dropped."""
        return not any(self.impossible([*rest[:n], *rest[n + 1 :], talk]) for n in range(len(rest)))

    def reason(self, opening: str, units: Sequence[str]) -> Reason:
        """Return the reason for a core: the `opening` headline, and then the requirements that bind."""
        part, all_decided = self._cut(units), self._all_decided
        candidates = list(list_requirements(part))
        needed = (
            binding_requirements(part, candidates, self._proven)
            if len(candidates) <= CORES.max_requirements_tested
            else []
        )
        reason = with_requirements(self._programme, Reason(opening, tuple(sorted(part.talk))), needed)
        doubt = Detail("There was no time to check that each of these talks plays a part.")
        doubted = replace(reason, message=f"{reason.message} {doubt.message}", details=(*reason.details, doubt))
        return reason if all_decided else doubted


def _links(programme: Programme) -> dict[str, set[str]]:
    """Return for each talk those that it shares a presenter or volunteer with, or is tied to by a constraint."""
    links, presented = defaultdict[str, set[str]](set), defaultdict(set)
    for talk in programme.talks:
        for person in (*talk.presenters, *talk.volunteers):
            presented[person].add(talk.id)
        for other in (*talk.not_with, *talk.after):
            links[talk.id].add(other)
            links[other].add(talk.id)
    tied = (set(each.talks) for each in Selections(programme).all if RELATIONS[each.constraint.relation].between)
    for talks in (*presented.values(), *(talks for talks in tied if len(talks) <= CORES.first_guess_size)):
        for name in talks:
            links[name] |= talks - {name}
    return links


def _by_suspicion(part: Programme, links: dict[str, set[str]], unplaced: set[str]) -> list[str]:
    """Sort the talks, the likeliest to be in a core first: few places, many links, or having been left out."""
    cost_model = translate(part)
    near = unplaced.union(*(links[talk] for talk in unplaced if talk in part.talk))

    def freedom(talk: str) -> float:
        places = min(cost_model.places(meeting).sum() for meeting in cost_model.index.meetings(talk))
        suspicion = 1 + CORES.suspicion_near_unplaced * (talk in near) + CORES.suspicion_unplaced * (talk in unplaced)
        return places / (1 + len(links[talk])) / suspicion

    return sorted(part.talk, key=freedom)


def _guesses(suspects: list[str], links: dict[str, set[str]], unplaced: set[str]) -> Iterator[list[str]]:
    """Yield ever larger sets that may be infeasible: those grown around an unplaced talk, and the top suspects."""
    rank = {talk: number for number, talk in enumerate(suspects)}
    seeds, size = [talk for talk in suspects if talk in unplaced][: CORES.max_seeds], CORES.first_guess_size
    tried: set[frozenset[str]] = set()
    while size * 2 < len(suspects):
        for talks in (*(_grown_around(seed, links, rank, size) for seed in seeds), suspects[:size]):
            if len(talks) > 1 and frozenset(talks) not in tried:
                tried.add(frozenset(talks))
                yield talks
        size *= CORES.guess_growth


def _grown_around(seed: str, links: dict[str, set[str]], rank: dict[str, int], size: int) -> list[str]:
    """Return up to `size` talks connected to `seed`, adding the most suspect neighbour each time."""
    grown, frontier = list[str](), {seed}
    while frontier and len(grown) < size:
        grown.append(min(frontier, key=rank.__getitem__))
        frontier = (frontier | (links[grown[-1]] & rank.keys())).difference(grown)
    return grown
