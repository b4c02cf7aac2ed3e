"""The pages for the organiser's own constraints, which the Rules page lists."""
