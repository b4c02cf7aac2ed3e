"""Next year's conference, made from this year's."""

from dataclasses import replace
from datetime import date, timedelta

from scheduling.programme import Programme, Span, Unavailable
from scheduling.timetable.constraints.selectors import pruned


def next_edition(last: Programme, name: str, shift: timedelta, *, people: bool, talks: bool) -> Programme:
    """Return a new conference with the rooms, times, tracks and rules of `last`, with its times moved by `shift`.

    `people` and `talks` say whether those are copied too. Wishes, rankings, answers and people's absences never are.
    """

    def moved(unavailable: Unavailable) -> Unavailable:
        return tuple(
            item if isinstance(item, str) else Span(item.start + shift, item.end + shift) for item in unavailable
        )

    def moved_time(time: str) -> str:
        return time if time in last.period else (date.fromisoformat(time) + shift).isoformat()

    def named(ids: tuple[str, ...]) -> tuple[str, ...]:
        return ids if people else ()

    def is_copied(selector: str) -> bool:
        if selector in last.talk:
            return talks
        return people or selector == "presenter=*" or not selector.startswith("presenter=")

    subjects = {"track", "room", "talk"} if talks else {"track", "room"}
    return Programme(
        settings=replace(last.settings, name=name),
        periods=tuple(replace(period, start=period.start + shift, end=period.end + shift) for period in last.periods),
        breaks=tuple(replace(pause, start=pause.start + shift, end=pause.end + shift) for pause in last.breaks),
        rooms=tuple(replace(room, unavailable=moved(room.unavailable)) for room in last.rooms),
        tracks=tuple(replace(track, chairs=named(track.chairs)) for track in last.tracks),
        people=tuple(replace(person, unavailable=()) for person in last.people if people),
        talks=tuple(
            replace(
                t,
                presenters=named(t.presenters),
                volunteers=named(t.volunteers),
                authors=named(t.authors),
                unavailable=moved(t.unavailable),
            )
            for t in last.talks
            if talks
        ),
        preferences=tuple(
            replace(preference, times=tuple(map(moved_time, preference.times)))
            for preference in last.preferences
            if preference.about in subjects
        ),
        constraints=pruned(last.constraints, is_copied),
        similarities=last.similarities,
        rounds=tuple(replace(each, leaders=named(each.leaders), absent=(), finished=False) for each in last.rounds),
        pairs=last.pairs if people else (),
        rules=last.rules,
        types=last.types,
        companions=last.companions if people else (),
        quotas=tuple(quota for quota in last.quotas if talks or not quota.talk),
    )
