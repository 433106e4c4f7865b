"""The card of the Explore view."""
