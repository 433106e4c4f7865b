"""What a type checker makes of a user's script."""

import subprocess
import sys
from pathlib import Path

import pytest

import rotor_core

PACKAGE = Path(rotor_core.__file__).parent

# With --warn-unused-ignores, each ignored line fails the test unless it is an error.
SCRIPT = """
from dataclasses import replace
from typing import assert_type

import numpy as np
from numpy.typing import NDArray

from rotor_core import RealUnits, Rotor, steady_state

Rotor(load=2)
Rotor(load=[1, 2], g0=np.linspace(-20, -12, 5)[:, None])
Rotor(shapes={"p_right": [(0, 0), (0.5, 3), (1, 0)]})
replace(Rotor(), load=(1.5, 2))
steady_state(Rotor()).rotation * 2
assert_type(Rotor(load=[1, 2]).load, float | NDArray[np.float64])
assert_type(RealUnits(subunits=8).tau0, float | NDArray[np.float64])

Rotor(load=None)  # type: ignore[arg-type]
Rotor(shapes=[(0, 0), (1, 0)])  # type: ignore[arg-type]
steady_state({"load": 2})  # type: ignore[arg-type]
steady_state(Rotor()).rotation.upper()  # type: ignore[union-attr]
"""


@pytest.mark.slow
def test_a_script_is_checked_against_real_types(tmp_path):
    assert (PACKAGE / "py.typed").exists()
    script = tmp_path / "script.py"
    script.write_text(SCRIPT, encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--warn-unused-ignores", "--follow-imports=silent", script]
    checked = subprocess.run(command, cwd=PACKAGE.parent, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr
