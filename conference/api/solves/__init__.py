"""The API for starting solves and reading their results."""
