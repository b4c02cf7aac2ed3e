"""The neighbourhoods of the local search."""
