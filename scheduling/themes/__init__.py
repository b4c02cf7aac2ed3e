"""Suggesting tracks for talks that have none."""
