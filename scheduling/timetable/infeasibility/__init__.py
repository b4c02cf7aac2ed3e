"""Explains why a conference has no feasible timetable, and what would give it one.

Three entry points run no solver and import none, so that pages can call them:

- `precheck` returns the causes that the arguments of `counting/` can prove.
- `quick_fixes` adds the changes after which that counting no longer finds them.
- `quick_test` is Tripathy's estimate of whether every wish can be met. It uses nothing else here.

The fourth, `explain`, is called when a solve fails. It has three stages:

- `cores` finds the causes: the precheck's, and then unsatisfiable cores of talks.
- `partial` finds the timetable that leaves out the fewest meetings, and `least_wanted` chooses them by wishes.
- `fixes` finds and verifies changes that remove each cause. `fix_actions` applies the one that is chosen.

They are built from these parts:

- `excerpt` cuts a conference down to some talks and their hard constraints.
- `trials` asks CP-SAT whether an excerpt is feasible.
- `requirements` defines a requirement: any hard constraint, as something that can be worded, relaxed and fixed.
  `catalogue` lists those of an excerpt, with the help of `own_constraints` and `real_days`.
- `candidates` lists the changes that are worth trying for a cause.
- `params` has the tuning constants.

A cause is a set of talks that provably cannot all be placed. It reaches the organiser as a `Reason`: a headline,
followed by a `Detail` for each requirement that plays a part.
"""
