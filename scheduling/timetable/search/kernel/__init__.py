"""The compiled core of simulated annealing, which proposes, evaluates and applies moves.

Every function reads a `KernelModel` (`model.py`, built by `tables/`) and changes one thread's `State` (`state.py`).
Python enters through `entry.py`. One step of `steps.py` goes through three stages:

1. A neighbourhood in `moves/` writes a move into the state: some meetings, each with a new slot and room.
2. `delta_estimate.py` estimates its change in cost from tables. Most moves are rejected here.
3. `apply_move.py` makes the move, sums the exact change from `costs/`, and keeps or undoes it.

A meeting is one part of one run of a talk, and is what gets placed. A session is one room in one period. `Index`
defines slots and ticks. Everything is numbered from 0, and -1 stands for none.

A `@compiled` function cannot allocate, so its working lists are fields of `State`. With `NUMBA_DISABLE_JIT=1` the same
code runs as Python, where NumPy neither widens small integers nor counts with booleans: hence some calls of `int`.
"""
