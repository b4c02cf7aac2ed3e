"""Renders what both the site and the API hand out as HTML: the grid, and the pages of the public schedule."""
