"""Answering a questionnaire without email: by a card, on a shared device, or on paper."""
