"""Deciding what a sheet holds and what each column means, from the words of its header and from its cells."""
