"""Rotors to test with: the reference rows, and seeded random ones."""

import json
from pathlib import Path

import numpy as np
import pytest

from rotor_core import RealUnits, Rotor
from rotor_core.model.shapes import PATHS
from rotor_core.quantities import RESULTS, FormulaInputs


def reference(name):
    """The rows of a reference file, as parameters (rotor, expected)."""
    rows = map(json.loads, (Path(__file__).parent / "reference" / f"{name}.jsonl").read_text().splitlines())
    return [
        pytest.param(
            Rotor(**{key: np.inf if value == "inf" else value for key, value in row.pop("rotor").items()}),
            row,
            id=f"{name}-{line}",
        )
        for line, row in enumerate(rows, 1)
    ]


def result(rotor, key):
    """A declared result, exactly and in the model's units. The rotor's fields may be arrays."""
    return FormulaInputs(rotor, RealUnits()).evaluate(RESULTS[key].exact)


def random_fields(seed, count, size=60):
    """Fields of `count` rotors with energies up to `size` kT, with check valves and tiny loads among them."""
    rng = np.random.default_rng(seed)

    def sometimes(special, values):
        return np.where(rng.random(count) < 0.3, special, values)

    def energy():
        return rng.uniform(-size, size, count)

    return {
        "c1": 10 ** rng.uniform(-12, -2, count),
        "c2": 10 ** rng.uniform(-12, -2, count),
        "g0": np.clip(energy() - 16, -60, 60),
        "phi_p": energy(),
        "phi_d": energy(),
        "barrier_p": sometimes(np.inf, energy()),
        "barrier_d": sometimes(np.inf, energy()),
        "load": energy() * sometimes(10 ** rng.uniform(-14, 0, count), 1),
        "left_fraction": rng.uniform(0.001, 0.999, count),
        "delta_g0": sometimes(0, energy()),
        "k_off": sometimes(np.inf, 10 ** rng.uniform(-6, 9, count)),
        "diffusion_ratio": sometimes(1, 10 ** rng.uniform(-3, 3, count)),
    }


PAPER_SCOPE = {"k_off": np.inf, "barrier_d": np.inf, "diffusion_ratio": 1}


def close(expected, rel=1e-9):
    """A purely relative comparison: pytest's default would accept any number below 1e-12."""
    return pytest.approx(expected, rel=rel, abs=0)


def random_rotors(seed, count, size=60):
    """Single rotors, of which every third has rough paths with a step."""
    fields, rng = random_fields(seed, count, size), np.random.default_rng(seed)
    for i in range(count):
        shapes = {
            path: np.column_stack([[0, *np.sort(rng.random(2))[[0, 0, 1]], 1], rng.uniform(-size, size, 5)])
            for path in PATHS
            if i % 3 == 0 and rng.random() < 0.6
        }
        yield Rotor(**{name: values[i] for name, values in fields.items()}, shapes=shapes)


KINDS = {
    "motor": {},
    "leaking": {"barrier_p": 0},
    "pump": {"load": 8},
    "slow chemistry": {"k_off": 2},
}


def assert_agrees(samples, exact):
    """Within four standard errors plus 1%."""
    assert abs(samples.mean() - exact) <= 4 * samples.std() / np.sqrt(len(samples)) + 0.01 * abs(exact)


def rough_shapes(paths, height=2, seed=0):
    """A link's `shapes` with 100 knots on each path."""
    heights = np.random.default_rng(seed).uniform(-height, height, (len(paths), 100))
    return ";".join(
        f"{path}:" + ",".join(f"{i / 99:.5f}_{v:.3f}" for i, v in enumerate(line))
        for path, line in zip(paths, heights, strict=True)
    )
