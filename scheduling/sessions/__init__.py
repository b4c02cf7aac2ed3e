"""What a programme chair does with sessions once talks have places: names, chairs, and moving talks among them."""
