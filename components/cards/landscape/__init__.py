"""The cards of the Landscape view."""
