"""Why no valid timetable exists: counting arguments, unsatisfiable cores, partial timetables and fixes."""
