"""The motor with check valves. These formulas take `barrier_p` to be infinite, whatever the rotor says."""

import numpy as np

from ..exact.paths import DIFFUSION, occupation_ratio, sections
from ..model.arrays import Value
from ..model.chemistry import balanced_tuning, binding_ratios, driving_energy
from ..model.rotor import Rotor, replace_unchecked
from .passage import Passage, passage
from .scope import in_scope


def working_paths(rotor: Rotor) -> tuple[Passage, Passage]:
    """The deprotonated left path and the protonated right path."""
    left, right = sections(rotor)
    return passage(rotor.left_fraction, left, rotor.phi_d), passage(
        1 - rotor.left_fraction, right, rotor.phi_p
    )


def flow_denominator(rotor: Rotor, d: Passage, p: Passage, drive: Value, work: Value) -> Value:
    """The denominator of `flowgeneralU`, for a cycle that gains `drive` = −ΔG and does the given work.

    τ̄a·cosh(A/2) + Δτ̄a·sinh(A/2) + τ̄g·cosh((G1 + G2 + U − ln(τd/τp))/2), with A = −ΔG − U.
    """
    gain = np.exp((drive - work) / 2)
    # e^(−(G1 + G2 + U)/2)·τd/τp by `freeenergyappendix`. The slip is here: ñp and ñd do not share a zero.
    favour = np.sqrt(rotor.c1 * rotor.c2) * np.exp(work / -2 - rotor.g0) * p.rate / d.rate
    # Written in the one-way times, the first two terms cannot cancel.
    times = (d.tau_with + p.tau_with) * gain + (d.tau_against + p.tau_against) / gain
    return (times + (p.tau_with + p.tau_against) * favour + (d.tau_with + d.tau_against) / favour) / 4


def cycle_flow(affinity: Value, denominator: Value) -> Value:
    """J = ½·sinh(A/2) / denominator (`flowgeneralU`)."""
    return np.sinh(affinity / 2) / (2 * denominator)


@in_scope
def flow_under_load(rotor: Rotor) -> Value:
    """J against the rotor's load (`flowgeneralU`)."""
    drive = driving_energy(rotor)
    return cycle_flow(drive - rotor.load, flow_denominator(rotor, *working_paths(rotor), drive, rotor.load))


@in_scope
def flow_from_potentials(rotor: Rotor) -> Value:
    """J with no load, in terms of G_i = −ln(K·c_i) (`flowpotentials`): `flowgeneralU` at U = 0."""
    return flow_under_load(replace_unchecked(rotor, load=0.0))


@in_scope
def equilibrium_constant(rotor: Rotor) -> Value:
    """K = e^(−g0)·n_p/n_d in L/mol, with no load (`defK`)."""
    return np.exp(-rotor.g0) * occupation_ratio(rotor)


def _unloaded(rotor: Rotor) -> tuple[Value, Value, Value, Value]:
    """K·c1, K·c2, τd and τp (`n`, `tau`). A membrane potential gives each channel its own K."""
    left, right = rotor.left_fraction, 1 - rotor.left_fraction
    ratio = occupation_ratio(rotor)
    bind_1, bind_2 = binding_ratios(rotor)
    return bind_1 * ratio, bind_2 * ratio, left**2 / (2 * DIFFUSION), right**2 / (2 * DIFFUSION)


@in_scope
def flow_from_constant(rotor: Rotor) -> Value:
    """J = ½K(c1 − c2) / (τp + K²c1c2·τd + K(c1 + c2)(τp + τd)/2), with no load (`flowmotor`, Δτ = 0)."""
    kc1, kc2, tau_d, tau_p = _unloaded(rotor)
    difference = kc2 * np.expm1(driving_energy(rotor))
    return difference / 2 / (tau_p + kc1 * kc2 * tau_d + (kc1 + kc2) * (tau_p + tau_d) / 2)


@in_scope
def fick_limit_low(rotor: Rotor) -> Value:
    """J ≈ K(c1 − c2)/(2τp) for weak binding and no load: Fick's law (`highc`)."""
    _, kc2, _, tau_p = _unloaded(rotor)
    return kc2 * np.expm1(driving_energy(rotor)) / (2 * tau_p)


@in_scope
def fick_limit_high(rotor: Rotor) -> Value:
    """J ≈ (1/c2 − 1/c1)/(2K·τd) for tight binding and no load: the inverse Fick's law (`highc`)."""
    kc1, _, tau_d, _ = _unloaded(rotor)
    return np.expm1(driving_energy(rotor)) / (2 * kc1 * tau_d)


@in_scope
def best_constant(rotor: Rotor) -> Value:
    """K_max = √(τp/τd)/√(c1·c2), which gives the largest flow with no load (`Kmax`)."""
    _, _, tau_d, tau_p = _unloaded(rotor)
    return np.sqrt(tau_p / tau_d / (rotor.c1 * rotor.c2))


@in_scope
def maximum_flow(rotor: Rotor) -> Value:
    """J at K_max: ½·sinh(−ΔG/2)/(τ̄a·cosh(ΔG/2) + τ̄g) (`flowpotential`)."""
    _, _, tau_d, tau_p = _unloaded(rotor)
    drive = driving_energy(rotor)
    return cycle_flow(drive, (tau_d + tau_p) / 2 * np.cosh(drive / 2) + np.sqrt(tau_d * tau_p))


@in_scope
def external_potential(rotor: Rotor) -> Value:
    """G_ext = −ln[(1 − e^(−Up))/(1 − e^(−Ud))] as printed (`Gext`): larger than it should be by Up."""
    d, p = working_paths(replace_unchecked(rotor, phi_p=0.0, phi_d=0.0))
    return -np.log(p.n / d.n)


@in_scope
def best_tuning(rotor: Rotor) -> Value:
    """The Φp − Φd + g0 of the largest flow: −G_ext + ½[−U + ln(c1·c2) + ln(τd/τp)] (`Phigmax`)."""
    d, p = working_paths(rotor)
    return -external_potential(rotor) + balanced_tuning(rotor) + (np.log(d.tau / p.tau) - rotor.load) / 2
