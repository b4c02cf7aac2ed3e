"""Which rooms suit a talk, and which rooms and times go against a preference."""

from scheduling.programme import Period, Preference, Room, Talk


def suits(room: Room, talk: Talk) -> bool:
    """Return whether the room is among the talk's rooms, and has the features that it needs."""
    return (not talk.rooms or room.id in talk.rooms) and set(talk.needs) <= set(room.features)


def offends_in(preference: Preference, room: Room) -> bool:
    """Return whether a preference about rooms is violated in this room."""
    return (room.id in preference.rooms) != preference.wanted


def offends_at(preference: Preference, period: Period) -> bool:
    """Return whether a preference about times is violated in this period."""
    named = period.id in preference.times or period.start.date().isoformat() in preference.times
    return named != preference.wanted
