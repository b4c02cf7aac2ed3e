"""The published schedule."""
