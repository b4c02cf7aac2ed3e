"""How an action says no. Pages show the message; the API answers 400, 409 or 429 with it."""


class Refused(Exception):
    """The request makes no sense as it stands. The message says why, in the organiser's words."""


class Conflict(Refused):
    """Someone else changed the same thing first."""


class TooMany(Refused):
    """A limit has been reached for now."""


class Invalid(Refused):
    """Says what is wrong, field by field."""

    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__(" ".join(errors.values()))
        self.errors = errors
