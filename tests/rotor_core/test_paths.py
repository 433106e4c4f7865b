"""What the solvers take for granted about `geometry`, whatever parameters have been written into it."""

import numpy as np
import pytest

from rotor_core import Rotor
from rotor_core.exact.paths import geometry
from rotor_core.model.rotor import PARAMETERS
from tests.processes import ROOT


def test_both_states_share_two_sections_that_fill_one_step():
    rng = np.random.default_rng(1)
    rotor = Rotor(**{name: rng.uniform(*declared.limits, 200) for name, declared in PARAMETERS.items()})
    paths = geometry(rotor)
    entry = paths["d_left"].length
    assert np.all((entry > 0) & (entry < 1))
    for name, path in paths.items():
        start, end = (0, entry) if name.endswith("left") else (entry, 1)
        assert path.start == pytest.approx(start)
        assert path.start + path.length == pytest.approx(end)


def test_geometry_alone_reads_the_length_of_the_stator_section():
    readers = [
        file.relative_to(ROOT).as_posix()
        for package in ("rotor_core", "components")
        for file in (ROOT / package).rglob("*.py")
        if ".left_fraction" in file.read_text(encoding="utf-8")
    ]
    assert readers == ["rotor_core/exact/paths.py"]
