"""Who organises a conference, and their accounts."""
