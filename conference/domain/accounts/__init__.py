"""Organisers' accounts: signing up and in, passwords, addresses and API tokens."""
