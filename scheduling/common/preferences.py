"""Which rooms and times go against a preference."""

from scheduling.programme import Period, Preference, Room


def offends_in(preference: Preference, room: Room) -> bool:
    """Return whether a preference about rooms is violated in this room."""
    return (room.id in preference.rooms) != preference.wanted


def offends_at(preference: Preference, period: Period) -> bool:
    """Return whether a preference about times is violated in this period."""
    named = period.id in preference.times or period.start.date().isoformat() in preference.times
    return named != preference.wanted
