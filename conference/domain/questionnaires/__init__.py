"""Asking delegates and presenters what they want, and keeping what they say."""
