"""The dashboard of a Brownian rotor; docs/python-api.md describes the names listed here.

It installs as `rotor_dashboard`, so its imports of itself are relative.
"""

from .notebook import figure, rotor_from_link
from .webapp import create_app

__all__ = ["create_app", "figure", "rotor_from_link"]
