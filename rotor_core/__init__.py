"""An exact model of a Brownian rotor: the proton-driven F0 motor of ATP synthase.

The names listed here are the public interface; see docs/python-api.md.
"""

from . import published
from .paths import PathProperties, path_properties
from .rotor import Rotor
from .stall import stall_load
from .steady import SteadyState, steady_state

__version__ = "1.0.0"

__all__ = [
    "PathProperties",
    "Rotor",
    "SteadyState",
    "path_properties",
    "published",
    "stall_load",
    "steady_state",
]
