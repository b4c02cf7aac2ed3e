"""Why not everyone can be seated, and the fixes that would seat them."""
