"""The groups job: who sits with whom, round by round.

This is the social golfer problem with side constraints: leaders, categories to spread evenly, absences, and pairs to
keep together or apart. A solution is called a rotation: for each round, a partition of its members into groups.
"""
