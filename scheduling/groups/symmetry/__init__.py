"""The search among rotations with a prescribed symmetry, for problems in which all people and rounds are alike."""
