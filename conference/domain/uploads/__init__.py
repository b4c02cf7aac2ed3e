"""Uploads: taken in, previewed, corrected and imported."""
