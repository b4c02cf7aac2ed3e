"""The exact delta evaluation of each kind of cost term. `apply_move.py` calls these modules as meetings move."""
