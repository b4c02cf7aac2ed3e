"""The pages that publish a timetable, and its public schedule, feeds and exports."""
