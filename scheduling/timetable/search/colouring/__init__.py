"""Simulated annealing for timetables that reduce to graph colouring."""
