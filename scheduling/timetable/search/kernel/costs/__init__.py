"""The exact, incremental price of each kind of cost term."""
