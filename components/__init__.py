"""The dashboard of a Brownian rotor; docs/python-api.md describes the names listed here.

It installs as `rotor_dashboard`, so its imports of itself are relative.
"""

from .notebook import figure, link_to, rotor_from_link, units_from_link
from .webapp import create_app

__all__ = ["create_app", "figure", "link_to", "rotor_from_link", "units_from_link"]
