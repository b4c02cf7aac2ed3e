"""A conference's team: its members, their roles, and invitations to join."""
