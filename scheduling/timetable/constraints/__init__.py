"""The language of the organiser's own constraints: which talks, a relation, and perhaps a value.

`relations` declares the relations, `selectors` finds the talks, and `sentences` puts a constraint in words. The checks
and the cost terms are in `rules/constraints/`.
"""
