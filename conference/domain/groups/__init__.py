"""Changes to the rounds, members, pairs and places of the discussion groups."""
