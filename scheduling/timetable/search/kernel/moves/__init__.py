"""The neighbourhoods of the local search.

A function here builds a move in the state and leaves the timetable as it is. It returns False if it finds no move,
and what it has built so far is then discarded.
"""
