"""The pages of the questionnaires, for organisers and for those who answer, and each person's own page."""
