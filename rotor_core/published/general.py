"""The appendix's general case: a finite barrier, so that the protonated ring can turn either way."""

from functools import cached_property

import numpy as np

from ..exact import steady
from ..model.arrays import Value
from ..model.chemistry import driving_energy, log_ratio
from ..model.rotor import Rotor
from .check_valves import cycle_flow, flow_denominator, working_paths
from .scope import in_scope


class GeneralCase:
    """The two protonated paths, merged into one with an effective workload."""

    def __init__(self, rotor: Rotor) -> None:
        self.rotor = rotor
        self.drive = driving_energy(rotor)
        self.climb = np.exp(rotor.load)
        self.excess_climb = np.expm1(rotor.load)
        d, right = working_paths(rotor)
        left = d.backwards(rotor.phi_d - rotor.barrier_p)
        both = left.beside(right)
        self.right_share = right.rate / both.rate
        # U_eff = U_d + φ_III^(eff), in a form that keeps its digits when it is small.
        self.work = log_ratio(left.rate + right.rate * self.climb, both.rate, right.rate * self.excess_climb)
        self.denominator = flow_denominator(rotor, d, both, self.drive, self.work)

    @cached_property
    def proton_flow(self) -> Value:
        return cycle_flow(self.drive - self.work, self.denominator)

    @cached_property
    def rotation(self) -> Value:
        # f·J. The denominator of f is a multiple of J's sinh; with that cancelled, J = 0 is no pole.
        load = self.rotor.load
        spare = self.climb * np.expm1(self.drive - load) - _escape(self.rotor) * self.excess_climb
        return self.right_share * spare * np.exp((self.drive + self.work) / -2) / (4 * self.denominator)

    @property
    def coupling(self) -> Value:
        return steady.coupling(self.proton_flow, self.rotation, lambda: self.right_share)

    @property
    def power(self) -> Value:
        return self.rotor.load * self.rotation

    @property
    def efficiency(self) -> Value:
        return steady.efficiency(self.power, self.drive * self.proton_flow)


def _escape(rotor: Rotor) -> Value:
    """e^(Φd − Φp^(l) − g0)·c1: how much likelier the left section is to hold a proton than not."""
    return rotor.c1 * np.exp(rotor.phi_d - rotor.delta_g0 / 2 - rotor.barrier_p - rotor.g0)


@in_scope
def effective_potential(rotor: Rotor) -> Value:
    """φ_III^(eff): the work of the protonated passage, averaged over its two paths by their rates."""
    return GeneralCase(rotor).work - rotor.load * rotor.left_fraction


@in_scope
def proton_flow(rotor: Rotor) -> Value:
    """J per τ0: `flowgeneralU` with both protonated paths, and U_eff in place of U."""
    return GeneralCase(rotor).proton_flow


@in_scope
def rotation(rotor: Rotor) -> Value:
    """J_rot = f·J, in steps per τ0 (`efficiency`)."""
    return GeneralCase(rotor).rotation


@in_scope
def coupling_without_load(rotor: Rotor) -> Value:
    """f = 1 − 1/(1 + L^(l)·e^(Φp^(l))/(L^(r)·e^(Φp^(r)))) (`re`, with the deprotonated check valve)."""
    left, right = rotor.left_fraction, 1 - rotor.left_fraction
    return 1 / (1 + right / left * np.exp(rotor.phi_p - rotor.barrier_p))


@in_scope
def coupling(rotor: Rotor) -> Value:
    """f = J_rot/J: the appendix's closing formula, with (1/c1 − 1/c2) for its misprinted (c2 − c1)."""
    return GeneralCase(rotor).coupling


@in_scope
def power(rotor: Rotor) -> Value:
    """P = U·J_rot in kT/τ0 (`performance`)."""
    return GeneralCase(rotor).power


@in_scope
def efficiency(rotor: Rotor) -> Value:
    """Output over input, defined as for `steady_state`, from the published flows."""
    return GeneralCase(rotor).efficiency


@in_scope
def stall_load(rotor: Rotor) -> Value:
    """U0 = ln[(1 + e^(Φp^(l) − Φd + g0)/c2)/(1 + e^(Φp^(l) − Φd + g0)/c1)], in kT (`th`)."""
    drive = driving_energy(rotor)
    escape = _escape(rotor)
    return log_ratio(np.exp(drive) + escape, 1 + escape, np.expm1(drive))
