"""A solve's life: it is asked for, attempted by workers, concluded, and its answer put to use."""

from conference.domain.solves.requests import start_solve, stop_solve

__all__ = ["start_solve", "stop_solve"]
