"""The pages for signing in, and for an organiser's own account."""
