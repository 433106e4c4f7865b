"""The motor with check valves. These formulas take `barrier_p` to be infinite, whatever the rotor says."""

from functools import partial

import numpy as np

from ..exact.paths import DIFFUSION, entry_position, occupation_ratio, paths_of, sections
from ..model.arrays import Value
from ..model.chemistry import balanced_tuning, binding_ratios, driving_energy
from ..model.rotor import Rotor, replace_unchecked
from .passage import Passage, passage
from .scope import in_scope


def working_paths(rotor: Rotor) -> tuple[Passage, Passage]:
    """The deprotonated left path and the protonated right path."""
    length = entry_position(rotor)
    left, right = sections(length, rotor.load)
    return passage(length, left, rotor.phi_d), passage(1 - length, right, rotor.phi_p)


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
    """The proton flow of a motor with check valves under its load, as printed (`flowgeneralU`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    drive = driving_energy(rotor)
    return cycle_flow(drive - rotor.load, flow_denominator(rotor, *working_paths(rotor), drive, rotor.load))


@in_scope
def flow_from_potentials(rotor: Rotor) -> Value:
    """The proton flow with check valves and no load, in terms of G_i = −ln(K·c_i) (`flowpotentials`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite, and
        `load` to be 0.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    return flow_under_load(replace_unchecked(rotor, load=0.0))


@in_scope
def equilibrium_constant(rotor: Rotor) -> Value:
    """The generalized equilibrium constant K = e^(−g0)·n_p/n_d of the working paths (`defK`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite, and
        `load` to be 0.

    Returns
    -------
    float or ndarray
        K, in L/mol.
    """
    return np.exp(-rotor.g0) * occupation_ratio(rotor)


def _flat_terms(rotor: Rotor) -> tuple[Value, Value, Value, Value]:
    """K·c1, K·c2, τd and τp of flat paths with no load (`n`, `tau`). Each channel has its own K."""
    left, ratio = entry_position(rotor), occupation_ratio(rotor)
    bind_1, bind_2 = binding_ratios(rotor)
    return bind_1 * ratio, bind_2 * ratio, left**2 / (2 * DIFFUSION), (1 - left) ** 2 / (2 * DIFFUSION)


@partial(in_scope, also=("shapes", "diffusion_ratio"))
def flow_from_constant(rotor: Rotor) -> Value:
    """The proton flow with check valves and no load, for any shapes and diffusion ratio (`flowmotor`).

    J = ½K(c1 − c2) / [τp + K²c1c2·τd + K(c1 + c2)(τp + τd)/2 + K(c1 − c2)(Δτp + Δτd)/2].
    A membrane potential gives each channel its own K.

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf; any other raises `ValueError`. Energies are in kT, and arrays
        broadcast. `barrier_p` is taken to be infinite, and `load` to be 0.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    d, _, _, p = paths_of(replace_unchecked(rotor, load=0.0)).values()
    tau_d, tau_p = (d.time_forward + d.time_backward) / 2, (p.time_forward + p.time_backward) / 2
    kc1, kc2 = (bind * (p.forward * tau_p) / (d.forward * tau_d) for bind in binding_ratios(rotor))
    # The last two terms, written in the one-way times τ ± Δτ so that they cannot cancel.
    one_way = kc1 * (d.time_forward + p.time_forward) + kc2 * (d.time_backward + p.time_backward)
    return kc2 * np.expm1(driving_energy(rotor)) / 2 / (tau_p + kc1 * kc2 * tau_d + one_way / 2)


@in_scope
def fick_limit_low(rotor: Rotor) -> Value:
    """The proton flow in the limit of weak binding: Fick's law, J ≈ K(c1 − c2)/(2τp) (`highc`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite, and
        `load` to be 0.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    _, kc2, _, tau_p = _flat_terms(rotor)
    return kc2 * np.expm1(driving_energy(rotor)) / (2 * tau_p)


@in_scope
def fick_limit_high(rotor: Rotor) -> Value:
    """The proton flow in the limit of tight binding: J ≈ (1/c2 − 1/c1)/(2K·τd) (`highc`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite, and
        `load` to be 0.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    kc1, _, tau_d, _ = _flat_terms(rotor)
    return np.expm1(driving_energy(rotor)) / (2 * kc1 * tau_d)


@in_scope
def best_constant(rotor: Rotor) -> Value:
    """The equilibrium constant that gives the largest flow: K_max = √(τp/τd)/√(c1·c2) (`Kmax`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite, and
        `load` to be 0.

    Returns
    -------
    float or ndarray
        K_max, in L/mol.
    """
    _, _, tau_d, tau_p = _flat_terms(rotor)
    return np.sqrt(tau_p / tau_d / (rotor.c1 * rotor.c2))


@in_scope
def maximum_flow(rotor: Rotor) -> Value:
    """The proton flow at K_max: ½·sinh(−ΔG/2)/(τ̄a·cosh(ΔG/2) + τ̄g) (`flowpotential`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite, and
        `load` to be 0.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    _, _, tau_d, tau_p = _flat_terms(rotor)
    drive = driving_energy(rotor)
    return cycle_flow(drive, (tau_d + tau_p) / 2 * np.cosh(drive / 2) + np.sqrt(tau_d * tau_p))


@in_scope
def external_potential(rotor: Rotor) -> Value:
    """The load's part of the binding free energy, as printed (`Gext`).

    G_ext = −ln[(1 − e^(−Up))/(1 − e^(−Ud))], which is larger than it should be by Up.

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite.

    Returns
    -------
    float or ndarray
        G_ext, in kT.
    """
    d, p = working_paths(replace_unchecked(rotor, phi_p=0.0, phi_d=0.0))
    return -np.log(p.n / d.n)


@in_scope
def best_tuning(rotor: Rotor) -> Value:
    """The tuning that gives the largest flow under the rotor's load, as printed (`Phigmax`).

    Φp − Φd + g0 = −G_ext + ½[−U + ln(c1·c2) + ln(τd/τp)].

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast. `barrier_p` is taken to be infinite.

    Returns
    -------
    float or ndarray
        Φp − Φd + g0, in kT.
    """
    d, p = working_paths(rotor)
    return -external_potential(rotor) + balanced_tuning(rotor) + (np.log(d.tau / p.tau) - rotor.load) / 2
