"""The pages that export or erase a person's data."""
