"""A batch gives what each job would get by itself."""

from dataclasses import replace

import numpy as np
import pytest

from rotor_core import RealUnits, Rotor, published, stall_load, steady_state
from rotor_core.exact.steady import STEADY_FIELDS
from rotor_core.quantities import RESULTS
from rotor_core.studies.batch import Job, solve_all
from tests.cases import close

SHAPED = Rotor(shapes={"p_right": [(0, 0), (0.5, 3), (1, 0)]}, k_off=5)
LOADS = np.array([-1, 0, 0.01, 3])


def job(rotor, keys, as_published, size):
    return Job(rotor, [RESULTS[key].formula(as_published) for key in keys], size, as_published)


def alone(rotor, key, as_published):
    if as_published:
        return getattr(published, key)(rotor)
    return stall_load(rotor) if key == "stall_load" else getattr(steady_state(rotor), key)


def test_mixed_jobs_get_their_own_rows():
    cases = [
        (Rotor(load=LOADS), ("proton_flow", "power"), True, 4),
        (Rotor(g0=[-20, -12], left_fraction=0.3), ("rotation",), True, 2),
        (Rotor(barrier_p=np.inf), ("stall_load", "rotation"), True, 3),
        (Rotor(c1=1e-5), ("coupling", "efficiency", "stall_load"), True, 1),
        (Rotor(load=LOADS, barrier_d=1), (*STEADY_FIELDS, "stall_load"), False, 4),
        (Rotor(k_off=[1, np.inf]), ("protonated",), False, 2),
        (Rotor(load=1), STEADY_FIELDS, False, 1),
        (Rotor(load=8), ("efficiency",), False, 1),
        (replace(SHAPED, load=LOADS), ("rotation", "stall_load"), False, 4),
        (SHAPED, ("rotation", "stall_load"), False, 1),
    ]
    solved = solve_all([job(*case) for case in cases], RealUnits())
    for (rotor, keys, as_published, size), rows in zip(cases, solved, strict=True):
        for key, row in zip(keys, rows, strict=True):
            assert row.shape == (size,)
            assert row == close(np.broadcast_to(alone(rotor, key, as_published), size), rel=1e-12)


@pytest.mark.parametrize("key", ["rotation", "stall_load"])
def test_the_papers_scope_holds_in_a_batch(key):
    with pytest.raises(ValueError, match="need k_off = inf"):
        solve_all([job(Rotor(), [key], True, 1), job(Rotor(k_off=1), [key], True, 1)], RealUnits())
