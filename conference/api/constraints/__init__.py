"""The API for the organiser's own constraints."""
