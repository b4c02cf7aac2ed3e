"""The compiled core of the local search, which proposes, prices and applies moves."""
