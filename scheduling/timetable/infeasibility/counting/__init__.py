"""Proofs of infeasibility that need no solver.

`causes.count_causes` runs them all. Most are Hall's condition on the `claims` that talks make on time and rooms. Those
in `precedence` follow from the order of talks and from pins, those in `packing` from talks not being
divisible, and those in `limits` from the organiser's own constraints.
"""
