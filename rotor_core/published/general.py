"""The appendix's general case: a finite barrier, so that the protonated ring can turn either way."""

from functools import partial

import numpy as np

from ..exact import steady
from ..exact.paths import entry_position, paths_of
from ..model.arrays import Value
from ..model.chemistry import driving_energy, log_ratio
from ..model.rotor import Rotor, replace_unchecked
from .check_valves import cycle_flow, flow_denominator, working_paths
from .scope import in_scope


class GeneralCase:
    """The published steady state, with the two protonated paths merged under an effective workload."""

    def __init__(self, rotor: Rotor) -> None:
        self.rotor = rotor
        self.drive = driving_energy(rotor)
        climb, excess_climb = np.exp(rotor.load), np.expm1(rotor.load)
        d, right = working_paths(rotor)
        left = d.backwards(rotor.phi_d - rotor.barrier_p)
        both = left.beside(right)
        self.right_share = right.rate / both.rate
        # U_eff = U_d + φ_III^(eff), in a form that keeps its digits when it is small.
        self.work = log_ratio(left.rate + right.rate * climb, both.rate, right.rate * excess_climb)
        denominator = flow_denominator(rotor, d, both, self.drive, self.work)
        self.proton_flow = cycle_flow(self.drive - self.work, denominator)
        # f·J. The denominator of f is a multiple of J's sinh; with that cancelled, J = 0 is no pole.
        spare = climb * np.expm1(self.drive - rotor.load) - _slip_odds(rotor) * excess_climb
        self.rotation = self.right_share * spare * np.exp((self.drive + self.work) / -2) / (4 * denominator)

    @property
    def coupling(self) -> Value:
        return steady.coupling(self.proton_flow, self.rotation, lambda: self.right_share)

    @property
    def power(self) -> Value:
        return self.rotor.load * self.rotation

    @property
    def efficiency(self) -> Value:
        return steady.efficiency(self.power, self.drive * self.proton_flow)


def _slip_odds(rotor: Rotor) -> Value:
    """e^(Φd − Φp^(l) − g0)·c1: how much likelier the left section is to hold a proton than not."""
    return rotor.c1 * np.exp(rotor.phi_d - rotor.delta_g0 / 2 - rotor.barrier_p - rotor.g0)


@in_scope
def effective_potential(rotor: Rotor) -> Value:
    """The work of the protonated passage, averaged over its two paths by their rates.

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        φ_III^(eff), in kT.
    """
    return GeneralCase(rotor).work - rotor.load * entry_position(rotor)


@in_scope
def proton_flow(rotor: Rotor) -> Value:
    """The proton flow as published: `flowgeneralU` with both protonated paths, and U_eff in place of U.

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        The proton flow J, in protons per τ0.
    """
    return GeneralCase(rotor).proton_flow


@in_scope
def rotation(rotor: Rotor) -> Value:
    """The rotation as published: J_rot = f·J (`efficiency`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        J_rot, in steps per τ0.
    """
    return GeneralCase(rotor).rotation


@partial(in_scope, also=("shapes", "diffusion_ratio", "barrier_d"))
def coupling_without_load(rotor: Rotor) -> Value:
    """The coupling with no load, for any barriers, shapes and diffusion ratio (`re`).

    f = 1/(1 + r_d) − 1/(1 + r_p), where r = L^(l)·⟨e^(Φ^(l))⟩/(L^(r)·⟨e^(Φ^(r))⟩) in each state.

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = inf; any other raises `ValueError`. Energies are in kT, and arrays broadcast.
        `load` is taken to be 0.

    Returns
    -------
    float or ndarray
        f = J_rot/J, in steps per proton, from −1 to 1.
    """
    paths = paths_of(replace_unchecked(rotor, load=0.0))
    d_left, d_right, p_left, p_right = (path.forward for path in paths.values())  # each path's n/τ
    # Over one denominator, two fractions that are both near 1 need not be subtracted.
    return (d_left * p_right - d_right * p_left) / ((d_left + d_right) * (p_left + p_right))


@in_scope
def coupling(rotor: Rotor) -> Value:
    """The coupling f = J_rot/J by the appendix's closing formula.

    Its misprinted (c2 − c1) is replaced by (1/c1 − 1/c2).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        f, in steps per proton.
    """
    return GeneralCase(rotor).coupling


@in_scope
def power(rotor: Rotor) -> Value:
    """The power as published: P = U·J_rot (`performance`).

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        P, in kT/τ0.
    """
    return GeneralCase(rotor).power


@in_scope
def efficiency(rotor: Rotor) -> Value:
    """The efficiency of a motor or a pump, from the published flows.

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        Output over input, from 0 to 1; 0 for a rotor that is neither a motor nor a pump.
    """
    return GeneralCase(rotor).efficiency


@in_scope
def stall_load(rotor: Rotor) -> Value:
    """The load that stops the ring (`th`).

    U0 = ln[(1 + e^(Φp^(l) − Φd + g0)/c2)/(1 + e^(Φp^(l) − Φd + g0)/c1)].

    Parameters
    ----------
    rotor : Rotor
        A rotor with k_off = barrier_d = inf, diffusion_ratio = 1 and no shapes; any other raises
        `ValueError`. Energies are in kT, and arrays broadcast.

    Returns
    -------
    float or ndarray
        U0, in kT per step.
    """
    drive = driving_energy(rotor)
    odds = _slip_odds(rotor)
    return log_ratio(np.exp(drive) + odds, 1 + odds, np.expm1(drive))
