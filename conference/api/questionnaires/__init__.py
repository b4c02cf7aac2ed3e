"""The API for questionnaires: what organisers ask, and what delegates answer through their links."""
