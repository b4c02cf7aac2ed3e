"""iCalendar's SEQUENCE: how often each meeting and round has changed, over all versions."""

from collections import defaultdict
from hashlib import blake2b

from scheduling.common.timeline import meetings
from scheduling.programme import MeetingKey, Programme

Ledger = dict[str, tuple[int, str]]
"""For everything that was ever published, its sequence and a digest of its time and place (empty while it is out)."""


def entry_name(key: MeetingKey | str) -> str:
    """Of a meeting, or of a round by its id."""
    return f"round/{key}" if isinstance(key, str) else f"{key[1]}/{key[2]}/{key[0]}"


def advance(ledger: Ledger, programme: Programme) -> Ledger:
    """The ledger after publishing the programme. What is taken out stays in it, so that it can never start afresh."""
    now = _digests(programme)
    advanced = {name: (0, digest) for name, digest in now.items()}
    for name, (sequence, before) in ledger.items():
        digest = now.get(name, "")
        advanced[name] = sequence + (digest != before), digest
    return advanced


def _digests(programme: Programme) -> dict[str, str]:
    view: dict[str, object] = {
        entry_name(m.key): (m.start, m.end, m.room.id, m.room.label) for m in meetings(programme)
    }
    places = defaultdict(list)
    for place in sorted(programme.groups):
        places[place.round].append(place[1:])
    for held in programme.rounds:
        period = programme.period.get(held.period)
        rooms = [programme.room[room].label for room in held.rooms]
        view[entry_name(held.id)] = period and (period.start, period.end), rooms, held.leaders, places[held.id]
    zone = programme.settings.time_zone
    return {name: blake2b(repr((zone, fact)).encode(), digest_size=8).hexdigest() for name, fact in view.items()}
