"""The chemistry of the two channels."""

import numpy as np

from .arrays import Value
from .rotor import Rotor


def log_ratio(top: Value, bottom: Value, difference: Value) -> Value:
    """ln(top/bottom) for positive numbers, with full precision near 1, given top − bottom."""
    return np.copysign(np.log1p(abs(difference) / np.minimum(top, bottom)), difference)


def driving_energy(rotor: Rotor) -> Value:
    """−ΔG = ln(c1/c2) − delta_g0: the free energy (kT) of one proton's passage from channel 1 to 2."""
    return log_ratio(rotor.c1, rotor.c2, rotor.c1 - rotor.c2) - rotor.delta_g0


def binding_ratios(rotor: Rotor) -> tuple[Value, Value]:
    """k₊c/k₋ in channel 1 and channel 2: protonated over deprotonated density at equilibrium there."""
    half = rotor.delta_g0 / 2
    return rotor.c1 * np.exp(-rotor.g0 - half), rotor.c2 * np.exp(half - rotor.g0)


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
    return -np.log10(concentration)


def pka(g0: Value) -> Value:
    """pKa of a site whose standard free energy of protonation is g0 (kT)."""
    return -g0 / np.log(10)


def concentration_at(wanted_ph: Value) -> Value:
    """The concentration in mol/L of a pH."""
    return np.power(10.0, -wanted_ph)


def g0_at(wanted_pka: Value) -> Value:
    """The g0 of a pKa."""
    return -np.log(10) * wanted_pka
