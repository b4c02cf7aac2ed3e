"""The API for creating, changing, copying and deleting conferences."""
