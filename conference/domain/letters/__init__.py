"""The mail that tells each presenter when and where their talks are."""
