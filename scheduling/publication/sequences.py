"""The SEQUENCE numbers of iCalendar: how often each meeting and round has changed, over all published versions."""

from collections import defaultdict
from hashlib import blake2b

from scheduling.common.timeline import meetings
from scheduling.programme import MeetingKey, Programme

Ledger = dict[str, tuple[int, str]]
"""For everything that was ever published, its sequence and a digest of its time and place (empty while it is out)."""


def entry_name(key: MeetingKey | str) -> str:
    """Return the ledger's name for a meeting, or for a round given its id. Stored ledgers depend on this format."""
    if isinstance(key, str):
        return f"round/{key}"
    talk, run, part = key
    return f"{run}/{part}/{talk}"


def advance(ledger: Ledger, programme: Programme) -> Ledger:
    """Return the ledger after publishing the programme.

    What is taken out of the programme stays in the ledger, so that its sequence never starts again from 0.
    """
    now = _digests(programme)
    advanced = {name: (0, digest) for name, digest in now.items()}
    for name, (sequence, before) in ledger.items():
        digest = now.get(name, "")
        advanced[name] = sequence + (digest != before), digest
    return advanced


def _digests(programme: Programme) -> dict[str, str]:
    """Return a digest of the time and place of each meeting and round, by `entry_name`."""
    details: dict[str, object] = {
        entry_name(m.key): (m.start, m.end, m.room.id, m.room.label) for m in meetings(programme)
    }
    places = defaultdict(list)
    for place in sorted(programme.groups):
        places[place.round].append((place.group, place.person))
    for round_ in programme.rounds:
        period = programme.period.get(round_.period)
        rooms = [programme.room[room].label for room in round_.rooms]
        details[entry_name(round_.id)] = period and (period.start, period.end), rooms, round_.leaders, places[round_.id]
    zone = programme.settings.time_zone
    return {name: blake2b(repr((zone, detail)).encode(), digest_size=8).hexdigest() for name, detail in details.items()}
