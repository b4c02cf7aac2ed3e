"""Publishing: versions, the check before them, notices, the public schedule and its feeds."""
