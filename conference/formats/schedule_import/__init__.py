"""Published schedules, read with their rooms, periods and timetable."""
