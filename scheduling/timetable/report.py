"""The import path that release 1.0 gave to `assess`. New code imports it from `scheduling`."""

from scheduling.timetable.evaluation.assessment import Assessment, assess

__all__ = ["Assessment", "assess"]
