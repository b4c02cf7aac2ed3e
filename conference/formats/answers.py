"""A solver's answer as the CSV files of the folder format."""

from dataclasses import replace

from conference.formats.folder.writer import table_csv
from scheduling.programme import Programme
from scheduling.result import Result
from scheduling.timetable.model.view import uses_seats


def answer_files(programme: Programme, job: str, result: Result) -> dict[str, bytes]:
    """Return the CSV files of a job's result, by file name."""
    tables = [job, "seats"] if job == "timetable" and uses_seats(programme) else [job]
    answered = replace(programme, **{table: getattr(result, table) for table in tables})
    return {f"{table}.csv": table_csv(answered, table) for table in tables}
