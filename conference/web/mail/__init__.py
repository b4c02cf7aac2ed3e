"""The pages of a conference's outgoing mail."""
