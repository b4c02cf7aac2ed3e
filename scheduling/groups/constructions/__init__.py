"""Rotations that are built directly, without search. They are the instant method and the starts of the search."""
