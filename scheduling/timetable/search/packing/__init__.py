"""Annealing of which talks share a session, as bin packing with prices on pairs. Their order is decided afterwards."""
