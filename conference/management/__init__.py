"""The `slotwise` commands, and the code that they share."""
