"""The exact steady state, from the integrals of one path up to the stall load."""
