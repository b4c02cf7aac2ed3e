"""The board of sessions, their names and their chairs."""
