"""The exact method for seats: an integer programme, solved by column generation and then by branch and bound."""
