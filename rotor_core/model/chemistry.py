"""The chemistry of the two channels, for the steady state, the simulation and the diffusion alike."""

from typing import NamedTuple

import numpy as np

from .arrays import Value
from .quantity import PH, PKA
from .rotor import Rotor


class Channel(NamedTuple):
    """How a site binds and releases protons in one channel."""

    concentration: Value
    """The protons that the site meets, in mol/L."""
    shift: Value
    """What the channel adds to g0, in kT."""
    k_off: Value
    """The rate of release, in steps/τ0; infinite for fast chemistry."""


def channels(rotor: Rotor) -> tuple[Channel, Channel]:
    """Channel 1 and channel 2. The exact solvers know a rotor's chemistry through this function alone."""
    first = Channel(rotor.c1, rotor.delta_g0 / 2, rotor.k_off)
    second = Channel(rotor.c2, -rotor.delta_g0 / 2, rotor.k_off)
    return first, second


def log_ratio(top: Value, bottom: Value, difference: Value) -> Value:
    """ln(top/bottom) for positive numbers, with full precision near 1, given top − bottom."""
    return np.copysign(np.log1p(abs(difference) / np.minimum(top, bottom)), difference)


def driving_energy(rotor: Rotor) -> Value:
    """−ΔG = ln(c1/c2) − delta_g0: the free energy (kT) of one proton's passage from channel 1 to 2."""
    (c1, shift_1, _), (c2, shift_2, _) = channels(rotor)
    return log_ratio(c1, c2, c1 - c2) - (shift_1 - shift_2)


def binding_ratios(rotor: Rotor) -> tuple[Value, Value]:
    """k₊c/k₋ in channel 1 and channel 2: protonated over deprotonated density at equilibrium there."""
    (c1, shift_1, _), (c2, shift_2, _) = channels(rotor)
    return c1 * np.exp(-shift_1 - rotor.g0), c2 * np.exp(-shift_2 - rotor.g0)


def tuning(rotor: Rotor) -> Value:
    """Φp − Φd + g0 (kT): with check valves and fast chemistry, the three act only through this sum."""
    return rotor.phi_p - rotor.phi_d + rotor.g0


def g0_for_tuning(rotor: Rotor, wanted: Value) -> Value:
    """The g0 that gives this rotor the tuning `wanted`."""
    return wanted - rotor.phi_p + rotor.phi_d


def balanced_tuning(rotor: Rotor) -> Value:
    """ln √(c1·c2): the best tuning of flat, equal paths with check valves, at any load."""
    return (np.log(rotor.c1) + np.log(rotor.c2)) / 2


def ph(concentration: Value) -> Value:
    """pH of a proton concentration in mol/L."""
    return PH.from_model(None, concentration)


def pka(g0: Value) -> Value:
    """pKa of a site whose standard free energy of protonation is g0 (kT)."""
    return PKA.from_model(None, g0)


def concentration_at(wanted_ph: Value) -> Value:
    """The concentration in mol/L of a pH."""
    return PH.to_model(None, wanted_ph)


def g0_at(wanted_pka: Value) -> Value:
    """The g0 of a pKa."""
    return -np.log(10) * wanted_pka
