"""Other people's results, cited in docs/model.md."""

import numpy as np
import pytest
from scipy.special import i0

from rotor_core import Rotor, effective_diffusion, steady_state
from tests.cases import close, random_rotors

FREE_DIFFUSION = 0.5


def washboard(amplitude, force):
    """A particle in V = amplitude·(1 − cos 2πx): both states have this potential, so protons play no part."""
    fraction = np.linspace(0, 1, 2000)
    shapes = {
        f"{state}_{side}": np.column_stack([fraction, amplitude * (1 - np.cos(np.pi * (fraction + half)))])
        for state in "dp"
        for half, side in enumerate(("left", "right"))
    }
    return Rotor(c2=1e-6, barrier_p=0, barrier_d=0, load=-force, shapes=shapes)


def reimann(amplitude, force):
    """v and D/D0 from the quadratures of Reimann et al., which share no code with the model."""
    x = np.arange(400)[:, None] / 400  # even points integrate a smooth periodic function to rounding error
    nodes, weights = np.polynomial.legendre.leggauss(200)
    y = (nodes + 1) / 2

    def tilted(x):
        return amplitude * (1 - np.cos(2 * np.pi * x)) - force * x

    plus = np.exp(tilted(x) - tilted(x - y)) @ weights / 2
    minus = np.exp(tilted(x + y) - tilted(x)) @ weights / 2
    velocity = FREE_DIFFUSION * -np.expm1(-force) / plus.mean()
    return velocity, (plus**2 * minus).mean() / plus.mean() ** 3


def test_the_giant_diffusion_at_the_critical_tilt():
    rotor = washboard(9, 18 * np.pi)
    found = steady_state(rotor).rotation, effective_diffusion(rotor) / FREE_DIFFUSION
    assert found == close((10.80357, 3.849922), rel=1e-6)
    assert found == close(reimann(9, 18 * np.pi), rel=1e-6)


@pytest.mark.parametrize(("amplitude", "force"), [(1, 2), (2, -8), (2, 40)])
def test_velocity_and_diffusion_on_a_tilted_washboard(amplitude, force):
    rotor = washboard(amplitude, force)
    found = steady_state(rotor).rotation, effective_diffusion(rotor) / FREE_DIFFUSION
    assert found == close(reimann(amplitude, force), rel=1e-6)


@pytest.mark.parametrize("amplitude", [0.5, 1, 2])
def test_lifson_and_jacksons_diffusion_with_no_force(amplitude):
    assert effective_diffusion(washboard(amplitude, 0)) / FREE_DIFFUSION == close(
        i0(amplitude) ** -2, rel=1e-6
    )


def uncertainty_product(rotor):
    state = steady_state(rotor)
    return state.entropy_production * effective_diffusion(rotor) / state.rotation**2


def test_the_thermodynamic_uncertainty_relation():
    assert round(uncertainty_product(Rotor()), 4) == 1.0368
    assert min(map(uncertainty_product, random_rotors(40, 150, size=6))) >= 1


def test_a_free_ring_meets_the_uncertainty_relations_bound():
    assert uncertainty_product(Rotor(c2=1e-6, barrier_p=0, barrier_d=0, load=3)) == close(1)
