"""The API for exporting and erasing a person's data."""
