"""Many small questions answered in a few large calls, since NumPy's overhead is per call."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from .. import published
from ..exact import stall
from ..exact.steady import RESULTS, Solution
from ..model.arrays import Array
from ..model.batching import concatenated
from ..model.rotor import Rotor
from ..published.general import GeneralCase
from ..published.scope import require_scope

# The fields of `SteadyState` come from one solution. Any other result has a function of its name.
_POINT = "solution at single points"
_CURVE = "solution along curves"
_Job = tuple[Rotor, int, list[str], dict[str, Array]]
"""A rotor, its size, the names of the results wanted, and the answer to put them in."""


class Question(NamedTuple):
    """Results, by name, for a rotor whose fields are numbers or rows of `size` points."""

    rotor: Rotor
    results: Sequence[str]
    as_published: bool = False
    size: int = 1


def answer(questions: Sequence[Question]) -> list[dict[str, Array]]:
    """For each question its results, each a row of `size` numbers."""
    answers: list[dict[str, Array]] = [{} for _ in questions]
    groups: dict[tuple[str, bool, int], list[_Job]] = defaultdict(list)
    for (rotor, results, as_published, size), rows in zip(questions, answers, strict=True):
        # Single points are kept apart: they ask for many results, which the curves should not pay for.
        solution = _POINT if size == 1 else _CURVE
        names: dict[str, list[str]] = {}
        for name in results:
            names.setdefault(solution if name in RESULTS else name, []).append(name)
        for method, wanted in names.items():
            groups[method, as_published, id(rotor.shapes)].append((rotor, size, wanted, rows))
    with np.errstate(under="ignore"):
        for (method, as_published, _), jobs in groups.items():
            _solve(jobs, method, as_published)
    return answers


def _solve(jobs: list[_Job], method: str, as_published: bool) -> None:
    """Fill in the rows of jobs that one call can solve, with their rotors laid end to end."""
    rotors, sizes, wanted, answers = zip(*jobs, strict=True)
    rotor = concatenated(rotors, sizes)
    if method in (_POINT, _CURVE):
        if as_published:
            require_scope(rotor)
        solution = GeneralCase(rotor) if as_published else Solution(rotor)
        results = {name: getattr(solution, name) for name in set().union(*wanted)}
    else:
        results = {method: getattr(published if as_published else stall, method)(rotor)}
    zeros = np.zeros(sum(sizes))
    columns = {name: zeros + result for name, result in results.items()}
    for size, end, names, rows in zip(sizes, accumulate(sizes), wanted, answers, strict=True):
        for name in names:
            rows[name] = columns[name][end - size : end]
