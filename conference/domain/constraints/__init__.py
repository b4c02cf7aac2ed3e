"""The organiser's own constraints on the timetable."""
