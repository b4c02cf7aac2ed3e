"""Renders what both the site and the API hand out: the grid, the pages of the public schedule, and files."""
