"""The board of sessions, and the table of their names and chairs."""
