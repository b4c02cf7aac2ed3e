"""The published schedule as pages, whether they are served, kept on a phone or downloaded as a static copy."""
