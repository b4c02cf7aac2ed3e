"""The timetable as other programs want it: frab XML and JSON, iCalendar, and a workbook with the grid."""
