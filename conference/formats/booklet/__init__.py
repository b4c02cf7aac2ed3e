"""The programme booklet: its contents, and the writers of its PDF and Word files."""
