"""The API for published versions, the public schedule and exports."""
