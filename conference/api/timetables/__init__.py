"""The API for reading, editing and comparing timetables."""
