"""A solver's answer as the CSV files of the folder format."""

from dataclasses import replace

from conference.formats.folder.writer import table_csv
from scheduling.programme import Programme
from scheduling.result import Result
from scheduling.seats.planning.offer import with_offer
from scheduling.sessions.chairs import Source
from scheduling.sessions.labels import labels_after_solve
from scheduling.timetable.model.view import uses_seats


def answer_files(programme: Programme, job: str, result: Result) -> dict[str, bytes]:
    """Return the CSV files of a job's result, by file name."""
    if job == "seats" and result.timetable:  # A plan, which also decides how many runs each workshop has.
        planned = replace(with_offer(programme, result.timetable), seats=result.seats)
        return {f"{table}.csv": table_csv(planned, table) for table in ("seats", "timetable", "talks", "rankings")}
    tables = [job, "seats"] if job == "timetable" and uses_seats(programme) else [job]
    answered = replace(programme, **{table: getattr(result, table) for table in tables})
    return {f"{table}.csv": table_csv(answered, table) for table in tables}


def session_files(programme: Programme, result: Result, chairs: Source | None = None) -> dict[str, bytes]:
    """Return `session_labels.csv` with the names and chairs for a timetable's result, unless there are none."""
    answered = replace(programme, timetable=result.timetable)
    answered = replace(answered, session_labels=labels_after_solve(programme, answered, chairs))
    return {"session_labels.csv": table_csv(answered, "session_labels")} if answered.session_labels else {}
