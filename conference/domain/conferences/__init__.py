"""A conference as a whole: making, copying and deleting it, its settings and its checklist."""
