"""What several jobs use. Nothing here imports from a job.

- Time and place: `timeline`, `retiming`, `sessions`, `floors` and `zones`.
- Data and words: `wishes`, `ranks`, `classes`, `grouping` and `wording`.
- Solving: `budgets`, `stages` and `prices`; the `cpsat_` modules; `matrix` and `highs`.
- Explaining infeasibility: `subsets` and `hall`.
- Compiling with numba: `compiled`, `compile_pipeline` and `compile_cache`.
"""
