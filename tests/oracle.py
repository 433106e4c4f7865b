"""An independent solution in 600 digits: plain antiderivatives and a general linear solve."""

from itertools import pairwise

import mpmath as mp

from rotor_core.rotor import PARAMETERS


def _path(knots, length, level, load, diffusion):
    """Rates (forward, backward) and probabilities held (per density at the start, at the end)."""
    if level == mp.inf:
        return 0, 0, 0, 0
    resistance = weight = nested = 0  # ∫e^V, ∫e^−V and ∫e^−V·(∫e^V so far)
    for (f0, v0), (f1, v1) in pairwise(knots):
        width, start = (mp.mpf(f1) - f0) * length, level + v0 + load * length * f0
        if width:
            slope = ((mp.mpf(v1) - v0) / width + load) or mp.mpf("1e-70")
            piece = mp.exp(-start) * -mp.expm1(-slope * width) / slope
            nested += resistance * piece + (width - mp.exp(start) * piece) / slope
            weight += piece
            resistance += mp.exp(start) * mp.expm1(slope * width) / slope
    climb, rate = mp.exp(load * length), diffusion / resistance
    return rate, rate * climb, weight - nested / resistance, climb * nested / resistance


@mp.workdps(600)
def solve(rotor):
    """Proton flow, rotation and protonated probability of one rotor."""
    p = {name: mp.mpf(getattr(rotor, name)) for name in PARAMETERS}
    left, d_p = p["left_fraction"], p["diffusion_ratio"] / 2
    rates, held, steps = mp.zeros(4), [0] * 4, []  # cross points I, II, III, IV

    def join(a, b, forward, backward):
        rates[b, a] += forward
        rates[a, a] -= forward
        rates[a, b] += backward
        rates[b, b] -= backward

    for name, a, b, length, level, diffusion in [
        ("d_left", 3, 0, left, p["phi_d"], 0.5),
        ("p_left", 2, 1, left, p["barrier_p"], d_p),
        ("d_right", 0, 3, 1 - left, p["barrier_d"], 0.5),
        ("p_right", 1, 2, 1 - left, p["phi_p"], d_p),
    ]:
        knots = (rotor.shapes or {}).get(name, [(0, 0), (1, 0)])
        forward, backward, from_a, from_b = _path(knots, length, level, p["load"], diffusion)
        join(a, b, forward, backward)
        held[a] += from_a
        held[b] += from_b
        steps.append((a, b, forward, backward))
    k = min(p["k_off"], mp.mpf("1e200"))
    bind = p["c1"] * mp.exp(-p["g0"] - p["delta_g0"] / 2)
    join(0, 1, k * bind, k)
    join(3, 2, k * p["c2"] * mp.exp(-p["g0"] + p["delta_g0"] / 2), k)
    rates[0, :] = mp.matrix([held])
    rho = mp.lu_solve(rates, mp.matrix([1, 0, 0, 0]))
    flux = [forward * rho[a] - backward * rho[b] for a, b, forward, backward in steps]
    return float(flux[0] - flux[2]), float(flux[0] + flux[1]), float(held[1] * rho[1] + held[2] * rho[2])
