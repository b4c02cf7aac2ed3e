"""The exceptions by which an action refuses. Pages show the message; the API answers 400, 409 or 429 with it."""


class Refused(Exception):
    """The request makes no sense as it stands. The message says why, in the organiser's words."""


class Conflict(Refused):
    """Someone else changed the same thing first."""


class Unconfirmed(Conflict):
    """The change has to be confirmed first. `consequences` has a sentence and a count for each kind of loss."""

    def __init__(self, consequences: list[tuple[str, int]]) -> None:
        super().__init__(" ".join(f"{sentence}: {count:,}." for sentence, count in consequences))
        self.consequences = consequences


class TooMany(Refused):
    """A limit has been reached for now."""


class Invalid(Refused):
    """Some of the submitted fields are wrong. `errors` has a sentence for each, by the field's name."""

    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__(" ".join(errors.values()))
        self.errors = errors
