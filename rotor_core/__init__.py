"""An exact model of a Brownian rotor: the proton-driven F0 motor of ATP synthase.

The names listed here are the public interface; see docs/python-api.md.
"""

from . import published
from .biology.organisms import ORGANISMS
from .biology.units import RealUnits
from .dynamics.dispersion import effective_diffusion
from .dynamics.dwells import DwellTimes, dwell_times
from .dynamics.relaxation import Relaxation, relax
from .dynamics.trajectories import Run, simulate
from .exact.distribution import path_fluxes, steady_densities
from .exact.paths import PathProperties, path_properties
from .exact.stall import stall_load
from .exact.steady import SteadyState, steady_state
from .fitting.fit import fit
from .fitting.result import Estimate, Fit
from .fitting.sweep import sweep
from .model.rotor import Rotor
from .studies.optimum import tune_for_power, tune_for_speed
from .tables.measurements import read_measurements
from .tables.profile import Profile, read_profile
from .tables.series import Measurements

__version__ = "3.0.0"

__all__ = [
    "ORGANISMS",
    "DwellTimes",
    "Estimate",
    "Fit",
    "Measurements",
    "PathProperties",
    "Profile",
    "RealUnits",
    "Relaxation",
    "Rotor",
    "Run",
    "SteadyState",
    "dwell_times",
    "effective_diffusion",
    "fit",
    "path_fluxes",
    "path_properties",
    "published",
    "read_measurements",
    "read_profile",
    "relax",
    "simulate",
    "stall_load",
    "steady_densities",
    "steady_state",
    "sweep",
    "tune_for_power",
    "tune_for_speed",
]
