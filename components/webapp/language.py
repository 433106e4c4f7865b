"""The index page and the layout in a visitor's language."""

from ..text import N_

TITLE = N_("Brownian Rotor")
NEEDS_SCRIPTS = N_("This page needs JavaScript.")
LOADING = N_("Loading...")
