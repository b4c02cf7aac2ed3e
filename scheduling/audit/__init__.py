"""What an organiser should be told about a conference's data, though no solver finds fault with it."""
