"""Judges a finished timetable against the rules, with no solver involved."""
