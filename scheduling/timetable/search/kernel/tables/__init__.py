"""Builds the read-only arrays of the kernel from a cost model."""
