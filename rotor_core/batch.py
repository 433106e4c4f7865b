"""Many small questions answered in a few large calls, since NumPy's overhead is per call."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from . import published
from .arrays import Array, filled
from .published.general import GeneralCase
from .published.scope import require_scope
from .rotor import Rotor, concatenated
from .stall import stall_load
from .steady import steady_state

_SOLVED_TOGETHER = ("proton_flow", "rotation", "coupling", "power", "efficiency")


class Question(NamedTuple):
    """Results, by name, for a rotor whose fields are numbers or rows of `size` points."""

    rotor: Rotor
    results: Sequence[str]
    as_published: bool = False
    size: int = 1


def answer(questions: Sequence[Question]) -> list[dict[str, Array]]:
    """For each question its results, each a row of `size` numbers."""
    groups: dict[Any, list[int]] = defaultdict(list)
    for index, (rotor, results, as_published, _) in enumerate(questions):
        for solver in {"" if name in _SOLVED_TOGETHER else name for name in results}:
            groups[solver, as_published, id(rotor.shapes)].append(index)
    answers: list[dict[str, Array]] = [{} for _ in questions]
    with np.errstate(under="ignore"):
        for (solver, as_published, _), members in groups.items():
            asked = [questions[index] for index in members]
            sizes = [question.size for question in asked]
            rotor = concatenated([question.rotor for question in asked], sizes)
            names = {name for question in asked for name in question.results if name in _SOLVED_TOGETHER}
            rows = {
                name: filled(value, (sum(sizes),))
                for name, value in _solve(rotor, solver, names, as_published).items()
            }
            for index, size, end in zip(members, sizes, accumulate(sizes), strict=True):
                answers[index] |= {
                    name: rows[name][end - size : end] for name in questions[index].results if name in rows
                }
    return answers


def _solve(rotor: Rotor, solver: str, names: set[str], as_published: bool) -> dict[str, Any]:
    if solver:
        return {
            solver: (getattr(published, solver) if as_published else {"stall_load": stall_load}[solver])(
                rotor
            )
        }
    if as_published:
        require_scope(rotor)
    solution = GeneralCase(rotor) if as_published else steady_state(rotor)
    return {name: getattr(solution, name) for name in names}
