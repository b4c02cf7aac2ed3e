"""A conference's history: who changed what and when, and undoing it."""
