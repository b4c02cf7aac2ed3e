"""The API for a conference's outbox."""
