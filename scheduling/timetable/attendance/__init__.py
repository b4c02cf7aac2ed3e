"""What delegates attend in a given timetable: itineraries, clashes, seats and alternatives."""
