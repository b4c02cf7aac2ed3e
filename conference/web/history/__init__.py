"""The pages of a conference's history, and of deleted conferences."""
