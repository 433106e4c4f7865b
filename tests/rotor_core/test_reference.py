"""The rows of tests/reference. This file also runs inside Pyodide, so it imports no SciPy."""

import pytest

from rotor_core import RealUnits, effective_diffusion, published, stall_load, steady_state, sweep
from tests.cases import close, reference


@pytest.mark.parametrize(("rotor", "expected"), reference("exact") + reference("shaped"))
def test_the_steady_state(rotor, expected):
    state = steady_state(rotor)
    for name in ("proton_flow", "rotation", "protonated"):
        assert getattr(state, name) == close(expected[name])
    if "stall_load" in expected:
        assert stall_load(rotor) == pytest.approx(expected["stall_load"], abs=1e-9)


@pytest.mark.parametrize(("rotor", "expected"), reference("published"))
def test_the_published_formulas(rotor, expected):
    assert published.proton_flow(rotor) == close(expected["proton_flow"])
    assert published.rotation(rotor) == close(expected["rotation"])


@pytest.mark.parametrize(("rotor", "expected"), reference("dispersion"))
def test_the_effective_diffusion(rotor, expected):
    assert effective_diffusion(rotor) == close(expected["effective_diffusion"])


@pytest.mark.parametrize(("rotor", "expected"), reference("fluctuations"))
def test_noise_steps_and_dwells(rotor, expected):
    assert {key: sweep(rotor.load, rotor, axes=("load", key)) for key in expected} == close(expected)


@pytest.mark.parametrize(("rotor", "expected"), reference("bead"))
def test_the_speed_with_a_bead(rotor, expected):
    drag, units = expected["drag"], RealUnits(**expected["units"])
    for held in "rigid", "soft":
        assert sweep(drag, rotor, units, axes=(f"drag_{held}", "rotation"), real=True) == close(
            expected[held]
        )
