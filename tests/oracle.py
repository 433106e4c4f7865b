"""An independent solution in 600 digits: plain antiderivatives and a general linear solve."""

from itertools import pairwise

import mpmath as mp

from rotor_core.model.rotor import PARAMETERS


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


@mp.workdps(400)
def diffusion(rotor):
    """D_eff from the growth rate λ(s) of E[e^(s·x)], with transfer matrices and numerical derivatives."""
    p = {name: mp.mpf(getattr(rotor, name)) for name in PARAMETERS}
    left, d_p, k = p["left_fraction"], p["diffusion_ratio"] / 2, min(p["k_off"], mp.mpf("1e90"))

    def transfer(name, length, level, d, growth):
        """Carries (density, flux) along a path."""
        knots = (rotor.shapes or {}).get(name, [(0, 0), (1, 0)])
        matrix = mp.diag([mp.exp(-level - knots[0][1]), 1])
        for (f0, v0), (f1, v1) in pairwise(knots):
            width = (mp.mpf(f1) - f0) * length
            matrix = (
                mp.expm(mp.matrix([[v0 - mp.mpf(v1) - p["load"] * width, -width / d], [-growth * width, 0]]))
                * matrix
            )
        return mp.diag([mp.exp(level + knots[-1][1]), 1]) * matrix

    def ports(growth):
        return [
            (a, b, wraps, transfer(name, length, level, d, growth))
            for name, a, b, wraps, length, level, d in [
                ("d_left", 3, 0, 0, left, p["phi_d"], 0.5),
                ("p_left", 2, 1, 0, left, p["barrier_p"], d_p),
                ("d_right", 0, 3, 1, 1 - left, p["barrier_d"], 0.5),
                ("p_right", 1, 2, 1, 1 - left, p["phi_p"], d_p),
            ]
            if level != mp.inf
        ]

    def determinant(s, paths):
        out = mp.zeros(4)
        for a, b, wraps, t in paths:
            out[a, a] -= t[0, 0] / t[0, 1]
            out[a, b] += mp.exp(-s * wraps) / t[0, 1]
            out[b, a] += mp.exp(s * wraps) * (t[0, 0] * t[1, 1] / t[0, 1] - t[1, 0])
            out[b, b] -= t[1, 1] / t[0, 1]
        for a, b, c, half in [(0, 1, p["c1"], p["delta_g0"] / 2), (3, 2, p["c2"], -p["delta_g0"] / 2)]:
            on = k * c * mp.exp(-p["g0"] - half)
            out[a, a] += on
            out[b, a] -= on
            out[b, b] += k
            out[a, b] -= k
        return mp.det(out)

    h = mp.mpf("1e-70")
    paths = {j: ports(j * h) for j in (-1, 0, 1)}
    f = {(i, j): determinant(i * h, paths[j]) for i in (-1, 0, 1) for j in paths}
    slope = (f[0, 1] - f[0, -1]) / 2
    speed = -(f[1, 0] - f[-1, 0]) / 2 / slope
    mixed = (f[1, 1] + f[-1, -1] - f[1, -1] - f[-1, 1]) / 4
    curvature = (
        f[1, 0] + f[-1, 0] - 2 * f[0, 0] + 2 * speed * mixed + speed**2 * (f[0, 1] + f[0, -1] - 2 * f[0, 0])
    )
    return float(-curvature / (2 * slope * h))
