"""Works out what delegates attend in a given timetable.

Where talks meet once and have no seat limits, everyone follows their best route:

- `itineraries` finds it for one person, and `routes` for many people and timetables at once.
- `clashes` finds the pairs of talks that someone wishes for and that overlap.

Otherwise delegates are given seats in runs:

- `reseating` assigns them after an edit by hand, and `rosters` lists them by run.
- `min_affected_people` assigns them so that the fewest people miss a wish.

In either case, `alternatives` says why a wish is missed and what the person could attend instead.
"""
