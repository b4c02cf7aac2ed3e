"""Why no valid groups exist, and the fixes that would allow some."""
