"""The Python side of simulated annealing: temperatures, rounds and recombination."""
