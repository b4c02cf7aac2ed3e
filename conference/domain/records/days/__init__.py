"""Setting up the days in the organiser's terms, from which periods and slots are worked out.

A `Plan` is never stored. `queries` reads it from the conference, `draft` works out what it comes to, `fit` compares
that with the talks, and `saving` writes it back.
"""
