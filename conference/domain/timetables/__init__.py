"""Keeping timetables, editing them by hand, and reporting on them."""
