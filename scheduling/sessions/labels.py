"""Gives sessions their names and chairs: after a solve, or as an edit that the organiser asks for."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from scheduling.common.sessions import Session, carried_labels, own_labels, sessions
from scheduling.common.wording import counted, listed, moment, person_name
from scheduling.programme import Programme, SessionLabel
from scheduling.sessions.chairs import Chairing, Source, candidates, needs_chair, usual_source
from scheduling.themes.applies import shows_themes
from scheduling.themes.names import suggest_names
from scheduling.timetable.editing.moves import EditError, SessionKey
from scheduling.timetable.editing.operations import Edited
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules import weights

_MOST_TOLD = 3
"""The most replaced chairs that are named in the description of an edit."""


def is_themed(programme: Programme) -> bool:
    """Return whether a solve puts similar talks together, so that its sessions have themes to be named after."""
    return "off_theme" in weights(programme)


def key_of(session: Session) -> SessionKey:
    """Return a session's period and room."""
    return session.period.id, session.room.id


def _relabelled(
    programme: Programme,
    names: Mapping[SessionKey, str] | None = None,
    chairs: Mapping[SessionKey, Sequence[str]] | None = None,
) -> Programme:
    """Return the programme with these names and chairs set. A label that then says nothing is dropped."""
    labels = own_labels(programme)
    for key, name in (names or {}).items():
        labels[key] = replace(labels.get(key, SessionLabel(*key)), name=name)
    for key, people in (chairs or {}).items():
        labels[key] = replace(labels.get(key, SessionLabel(*key)), chairs=tuple(dict.fromkeys(people)))
    return replace(programme, session_labels=tuple(label for label in labels.values() if not label.is_empty))


def _named_after(session: Session) -> list[str]:
    """Return the talks that a session's name is made from: its public ordinary talks, if there are several."""
    talks = {m.talk.id: None for m in session.meetings if m.talk.public and m.talk.kind in ("talk", "poster")}
    return list(talks) if len(talks) > 1 else []


def name_ideas(programme: Programme, wanted: Sequence[Session], *, only_sure: bool = False) -> list[list[str]]:
    """Return a few names for each of the `wanted` sessions, the best first. None is that of another session."""
    groups, keys = [_named_after(session) for session in wanted], set(map(key_of, wanted))
    if not any(groups):
        return [[] for _ in wanted]
    taken = [session.name for session in sessions(programme) if key_of(session) not in keys]
    return suggest_names(programme, groups, taken, only_sure=only_sure)


def _with_names(programme: Programme, *, only_sure: bool = False) -> Programme:
    """Return the programme with a name for each session of several talks that has none, from a track or otherwise."""
    nameless = [session for session in sessions(programme) if not session.name]
    ideas = zip(nameless, name_ideas(programme, nameless, only_sure=only_sure), strict=True)
    return _relabelled(programme, names={key_of(session): names[0] for session, names in ideas if names})


def _without_unfit_chairs(programme: Programme, spared: Container[tuple[SessionKey, str]] = ()) -> Programme:
    """Return the programme without the sessions' own chairs who cannot chair there. Of two at once, the first stays.

    `spared` are the chairs, each with their session, who stay in any case.
    """
    chairing, labels = Chairing(programme), own_labels(programme)
    for index in reversed(range(len(chairing.sessions))):
        if chairing.obstacles(index):
            key = key_of(chairing.sessions[index])
            fit = [each for each in labels[key].chairs if (key, each) in spared or not chairing.obstacle(each, index)]
            programme = _relabelled(programme, chairs={key: fit})
            chairing = Chairing(programme)
    return programme


def _unfit_chairs(programme: Programme) -> set[tuple[SessionKey, str]]:
    """Return the chairs who cannot chair their sessions, each with the session."""
    chairing = Chairing(programme)
    clashing = ((at, session) for at, session in enumerate(chairing.sessions) if chairing.obstacles(at))
    return {
        (key_of(session), each) for at, session in clashing for each in session.chairs if chairing.obstacle(each, at)
    }


def with_valid_chairs(programme: Programme, before: Programme | None = None) -> tuple[Programme, list[str]]:
    """Replace the chairs who cannot chair their sessions, and return a sentence on each session that this changed.

    Given the programme `before` an edit, the clashes that it had already are the organiser's choice, and stay.
    """
    if not programme.session_chairs:
        return programme, []
    had, freed = programme.session_chairs, _without_unfit_chairs(programme, _unfit_chairs(before) if before else ())
    chairing = Chairing(freed)
    lost = {
        at: s for at, s in enumerate(chairing.sessions) if had.get(key_of(s)) != freed.session_chairs.get(key_of(s))
    }
    chosen, sentences = chairing.assign(usual_source(freed), lost), []
    for at, session in lost.items():
        gone = listed(person_name(freed, each) for each in had[key_of(session)] if each not in session.chairs)
        where = f"“{session.name}”" if session.name else f"{session.room.label} ({moment(session.period.start)})"
        sentence = f"{gone} can no longer chair {where}"
        if at in chosen:
            sentence += f", so {person_name(freed, chosen[at])} does"
        elif not session.chairs:
            sentence += ", and no one else is free to"
        sentences.append(sentence)
    return _relabelled(freed, chairs={key_of(lost[at]): [person] for at, person in chosen.items()}), sentences


def replace_unfit_chairs(view: TimetableView) -> Edited:
    """Replace each chair who cannot chair their session, and leave all others as they are."""
    programme, sentences = with_valid_chairs(view.programme)
    return programme, ". ".join(sentences) if len(
        sentences
    ) <= _MOST_TOLD else f"Replaced the chairs of {len(sentences)} sessions"


def _with_chairs(programme: Programme, source: Source) -> Programme:
    """Return the programme with a chair for each session that has none, or one who cannot chair there."""
    programme = _without_unfit_chairs(programme)
    chairing = Chairing(programme)
    chosen = {key_of(chairing.sessions[index]): [person] for index, person in chairing.assign(source).items()}
    return _relabelled(programme, chairs=chosen)


def labels_after_solve(before: Programme, after: Programme, source: Source | None = None) -> tuple[SessionLabel, ...]:
    """Return the names and chairs for `after`, which is `before` with a solver's timetable.

    Those of the earlier sessions follow their talks. After a themed solve of a programme that `shows_themes`, a
    session without a name gets one from its talks if they share enough, as does one that had our own suggestion and
    now holds other talks.

    Chairs are filled in from `source`. Without one, that is done only if there is a pool, or if most sessions had their
    own chair before.
    """
    if is_themed(after):
        carried = carried_labels(_without_stale_names(before, after), after)
        after = replace(after, session_labels=carried)
        if shows_themes(after):
            after = _with_names(after, only_sure=True)
    else:
        after = replace(after, session_labels=carried_labels(before, after))
    chaired = sum(bool(label.chairs) for label in before.session_labels)
    if source or usual_source(after) == "pool" or 2 * chaired > sum(map(needs_chair, sessions(before))):
        after = _with_chairs(after, source or usual_source(after))
    return after.session_labels


def _without_stale_names(before: Programme, after: Programme) -> Programme:
    """Drop the names that are our own first suggestion for a session whose talks the solve has changed."""
    labels, kept = own_labels(before), {frozenset(_named_after(session)) for session in sessions(after)}
    named = [session for session in sessions(before) if key_of(session) in labels and session.name]
    stale = {
        key_of(session): ""
        for session, ideas in zip(named, name_ideas(before, named), strict=True)
        if ideas[:1] == [session.name] and frozenset(_named_after(session)) not in kept
    }
    return _relabelled(before, names=stale)


def name_sessions(view: TimetableView, afresh: bool = False) -> Edited:
    """Name the sessions that have no name or, if `afresh`, all that do not take theirs from a track."""
    programme = view.programme
    if afresh:
        programme = _relabelled(programme, names={key_of(s): "" for s in sessions(programme) if _named_after(s)})
    named = _with_names(programme)
    return named, f"Named {counted(len(set(named.session_labels) - set(view.programme.session_labels)), 'session')}"


def assign_chairs(view: TimetableView, source: Source, afresh: bool = False) -> Edited:
    """Give a chair to each session that has none or one who cannot chair it or, if `afresh`, choose them all anew."""
    programme = view.programme
    if not candidates(programme, source):
        raise EditError("No one is in the pool of chairs." if source == "pool" else "No talk names its authors.")
    if afresh:
        programme = _relabelled(programme, chairs=dict.fromkeys(own_labels(programme), ()))
    chaired = _with_chairs(programme, source)
    changed = sum(bool(label.chairs) for label in set(chaired.session_labels) - set(view.programme.session_labels))
    description = f"Chose chairs for {counted(changed, 'session')}"
    if vacant := sum(needs_chair(session) and not session.chairs for session in sessions(chaired)):
        left = f"one of the {source} is free to chair {counted(vacant, 'session')}"
        if set(chaired.session_labels) == set(view.programme.session_labels):
            raise EditError(f"No {left}.")
        description += f", but no {left}"
    return chaired, description


def label_sessions(view: TimetableView, labels: Sequence[SessionLabel]) -> Edited:
    """Set the names and chairs of several sessions in one edit."""
    programme, given = view.programme, {(label.period, label.room): label for label in labels}
    for (period, room), label in given.items():
        if (period, room) not in view.sessions:
            raise EditError(f'There is no session in room "{room}" in period "{period}".')
        if unknown := [person for person in label.chairs if person not in programme.person]:
            raise EditError(f'There is no person "{unknown[0]}".')
    names = {key: label.name for key, label in given.items()}
    chairs = {key: label.chairs for key, label in given.items()}
    return _relabelled(programme, names, chairs), f"Changed the names and chairs of {counted(len(given), 'session')}"
