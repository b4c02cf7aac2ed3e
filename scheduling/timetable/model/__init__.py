"""The timetable problem in numbers: the index, the cost model and a solution."""
