"""Simulated annealing on swaps between groups, which handles every constraint of the groups job."""
