"""The cards of the Efficiency view."""
