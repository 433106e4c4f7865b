"""Tuning a rotor for the most power or speed."""

from dataclasses import replace

import numpy as np

from ..exact.stall import stall_load
from ..exact.steady import steady_state
from ..model.arguments import at_most
from ..model.arrays import Array
from ..model.message import N_
from ..model.parameters import MAX_ENERGY
from ..model.rotor import Rotor, replace_unchecked, require_single
from .pattern_search import pattern_search

_LIMITS = (-MAX_ENERGY, MAX_ENERGY)
# A scan finds the right hill: far from it the landscape is too flat for a local search.
_G0_SCAN = np.linspace(*_LIMITS, 121)
_NO_MOTOR = N_("This rotor drives no load at any g0: give it a gradient (c1 ≠ c2) and a barrier")


def _highest(heights: Array) -> int:
    """The place of a scan's top. On a plateau it is the middle, since rounding would pick any point."""
    (level,) = np.nonzero(heights >= heights.max() * (1 - 1e-12))
    return int(level[len(level) // 2])


def tune_for_power(rotor: Rotor) -> Rotor:
    """Find the `g0` and `load` that give a rotor the most power.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Each field must be a single number.

    Returns
    -------
    Rotor
        A copy of the rotor with that `g0` and `load`, both in kT.

    Raises
    ------
    ValueError
        If the rotor drives no load at any `g0`.
    """
    require_single(rotor, "tune_for_power")
    stall = np.clip(stall_load(replace_unchecked(rotor, g0=_G0_SCAN)), *_LIMITS)
    loads = np.linspace(0.1, 0.9, 5)[:, None] * stall
    power = np.asarray(steady_state(replace_unchecked(rotor, g0=_G0_SCAN, load=loads)).power)
    if not power.max() > 0:
        raise ValueError(_NO_MOTOR)
    column = _highest(power.max(axis=0))
    row = power[:, column].argmax()
    g0, load = pattern_search(
        lambda g0, load: steady_state(replace_unchecked(rotor, g0=g0, load=load)).power,
        start=[_G0_SCAN[column], loads[row, column]],
        reach=[1, abs(loads[row, column]) / 2],
        bounds=[_LIMITS, _LIMITS],
    )
    return replace(rotor, g0=g0, load=load)


def tune_for_speed(rotor: Rotor) -> Rotor:
    """Find the `g0` that turns a rotor fastest under its own load, the way its gradient drives it.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Each field must be a single number.

    Returns
    -------
    Rotor
        A copy of the rotor with that `g0`, in kT.

    Raises
    ------
    ValueError
        If no `g0` turns the rotor against its load.
    """
    require_single(rotor, "tune_for_speed")
    stall = np.asarray(stall_load(replace_unchecked(rotor, g0=_G0_SCAN)))
    direction = np.sign(stall[np.abs(stall).argmax()])
    if direction == 0:
        raise ValueError(_NO_MOTOR)
    speed = direction * steady_state(replace_unchecked(rotor, g0=_G0_SCAN)).rotation
    if not speed.max() > 0:
        problem = N_("No g0 turns this rotor against load = {load}: keep it within {most} kT")
        raise ValueError(N_(problem, load=float(rotor.load), most=float(at_most(np.abs(stall).max()))))
    (g0,) = pattern_search(
        lambda g0: direction * steady_state(replace_unchecked(rotor, g0=g0)).rotation,
        start=[_G0_SCAN[_highest(speed)]],
        reach=[1],
        bounds=[_LIMITS],
    )
    return replace(rotor, g0=g0)
