"""Outgoing mail: the outbox, and delivery to the mail server."""
