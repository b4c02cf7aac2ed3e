"""Simulated annealing on one thread: the Python that steers the compiled kernel.

From the outside in: an `Annealer` plans rounds, a `Cooling` runs the temperature schedule of each and keeps the
thread's incumbent, and a `SearchThread` holds the kernel's state.
"""
