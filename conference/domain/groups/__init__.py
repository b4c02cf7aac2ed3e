"""Discussion groups: their rounds, members, pairs and places."""
