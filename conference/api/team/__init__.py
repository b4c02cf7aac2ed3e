"""The API for a conference's team and the invitations to it."""
