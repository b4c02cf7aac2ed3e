"""How a rank is written in files, forms and the API."""

from scheduling.programme import NEVER

NEVER_WORD = "never"


def spelt_rank(rank: int) -> int | str:
    """Return the rank as it is written: its number, or the word for `NEVER`."""
    return NEVER_WORD if rank == NEVER else rank
