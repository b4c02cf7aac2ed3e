"""What several jobs use. Nothing here imports from a job.

- Time: `timeline`, `sessions` and `zones`.
- Data and words: `wishes`, `grouping` and `wording`.
- Solving: `budgets`, `prices`, `cpsat_builder` and `cpsat_runner`.
- Explaining infeasibility: `subsets` and `hall`.
- Compiling with numba: `compiled`, `compile_pipeline` and `compile_cache`.
"""
