"""The pages that list, create, set up, copy and delete conferences."""
