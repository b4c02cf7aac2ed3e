"""Reads and checks the environment variables from which `conference.settings` is made."""
