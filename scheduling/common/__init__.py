"""What several jobs use: times, wording, the CP-SAT runner, minimal subsets and compilation."""
