"""The programme chair's work on sessions: the board, names, chairs and their pool."""
