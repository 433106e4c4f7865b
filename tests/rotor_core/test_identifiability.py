"""The changes that no data can show, as docs/python-api.md lists them."""

from dataclasses import astuple, replace

import numpy as np
import pytest

from rotor_core import RealUnits, Rotor, effective_diffusion, steady_state
from rotor_core.model.rotor import PARAMETERS
from tests.cases import close, random_rotors

CHANGES_THAT_NO_DATA_SHOW = {
    "deprotonated levels": lambda r, a: replace(r, phi_d=r.phi_d + a, barrier_d=r.barrier_d + a, g0=r.g0 + a),
    "protonated levels": lambda r, a: replace(
        r, phi_p=r.phi_p + a, barrier_p=r.barrier_p + a, g0=r.g0 - a, k_off=r.k_off * np.exp(-a)
    ),
    "concentrations": lambda r, a: replace(r, c1=r.c1 * np.exp(a), c2=r.c2 * np.exp(a), g0=r.g0 + a),
    "gradient": lambda r, a: replace(
        r, c1=r.c1 * np.exp(a), c2=r.c2 * np.exp(-a), delta_g0=r.delta_g0 + 2 * a
    ),
}


@pytest.mark.parametrize("change", CHANGES_THAT_NO_DATA_SHOW.values(), ids=CHANGES_THAT_NO_DATA_SHOW)
def test_a_listed_change_alters_no_result(change):
    for rotor in random_rotors(50, 20, size=5):
        changed = change(rotor, 1.3)
        assert astuple(steady_state(changed)) == close(astuple(steady_state(rotor)))
        assert effective_diffusion(changed) == close(effective_diffusion(rotor))


def test_no_other_change_is_hidden():
    rotor = Rotor(
        load=np.linspace(-8, 8, 41),
        barrier_p=1,
        barrier_d=2,
        k_off=5,
        left_fraction=0.3,
        delta_g0=1,
        phi_p=-1,
        phi_d=0.5,
    )

    def results(name, factor):
        state = steady_state(replace(rotor, **{name: getattr(rotor, name) * factor}))
        return np.concatenate([state.rotation, state.proton_flow, state.protonated])

    names = [name for name in PARAMETERS if name != "load"]
    slopes = [(results(name, 1 + 1e-6) - results(name, 1 - 1e-6)) / 2e-6 for name in names]
    assert np.linalg.matrix_rank(slopes, tol=1e-6) == len(names) - len(CHANGES_THAT_NO_DATA_SHOW)


def test_a_flow_in_real_units_shows_only_the_size_of_tau0():
    small = RealUnits(subunits=8, rotational_diffusion=400)
    large = RealUnits(subunits=16, rotational_diffusion=100)
    assert small.per_second(1) == close(large.per_second(1))
