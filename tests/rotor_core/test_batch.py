"""A batch gives what each question would get by itself."""

from dataclasses import replace

import numpy as np
import pytest

from rotor_core import Rotor, published, stall_load, steady_state
from rotor_core.exact.steady import RESULTS
from rotor_core.studies.batch import Question, answer
from tests.cases import close

SHAPED = Rotor(shapes={"p_right": [(0, 0), (0.5, 3), (1, 0)]}, k_off=5)
LOADS = np.array([-1, 0, 0.01, 3])


def alone(question, name):
    if question.as_published:
        return getattr(published, name)(question.rotor)
    return stall_load(question.rotor) if name == "stall_load" else getattr(steady_state(question.rotor), name)


def test_mixed_questions_get_their_own_answers():
    questions = [
        Question(Rotor(load=LOADS), ("proton_flow", "power"), True, 4),
        Question(Rotor(g0=[-20, -12], left_fraction=0.3), ("rotation",), True, 2),
        Question(Rotor(barrier_p=np.inf), ("stall_load", "fick_limit_low", "rotation"), True, 3),
        Question(Rotor(c1=1e-5), ("coupling", "efficiency", "stall_load"), True),
        Question(Rotor(load=LOADS, barrier_d=1), (*RESULTS, "stall_load"), False, 4),
        Question(Rotor(k_off=[1, np.inf]), ("protonated",), False, 2),
        Question(Rotor(load=1), RESULTS),
        Question(Rotor(load=8), ("efficiency",)),
        Question(replace(SHAPED, load=LOADS), ("rotation", "stall_load"), False, 4),
        Question(SHAPED, ("rotation", "stall_load")),
    ]
    for question, rows in zip(questions, answer(questions), strict=True):
        assert set(rows) == set(question.results)
        for name, row in rows.items():
            assert row.shape == (question.size,)
            assert row == close(np.broadcast_to(alone(question, name), question.size), rel=1e-12)


@pytest.mark.parametrize("name", ["rotation", "stall_load"])
def test_the_papers_scope_holds_in_a_batch(name):
    with pytest.raises(ValueError, match="need k_off = inf"):
        answer([Question(Rotor(), (name,), True), Question(Rotor(k_off=1), (name,), True)])
