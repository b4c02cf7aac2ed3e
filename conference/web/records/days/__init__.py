"""The page for setting up the days."""
