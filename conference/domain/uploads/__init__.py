"""Uploads: receiving files, previewing and correcting how they are read, and importing them."""
