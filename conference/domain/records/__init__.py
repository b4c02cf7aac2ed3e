"""What the organiser puts in. Pages and the API share these descriptions, checks and changes."""
