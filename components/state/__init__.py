"""A visitor's whole state, and the link that holds it."""
