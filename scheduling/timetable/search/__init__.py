"""The timetable's local search: simulated annealing on the cost model, which knows cost terms and no rules.

`parallel.py` is the way in. It runs an annealer (`annealing/`) on each core, over the compiled moves and costs in
`kernel/`, or over the cheaper model in `colouring/` where that fits. `params.py` has the tuning constants, and
`docs/solver.md` describes how the parts fit.
"""
