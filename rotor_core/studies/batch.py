"""Many small questions answered in a few large calls, since NumPy's overhead is per call."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import published
from ..exact import stall
from ..exact.steady import steady_state
from ..model.arrays import Array, filled
from ..model.batching import concatenated
from ..model.rotor import Rotor
from ..published.general import GeneralCase
from ..published.scope import require_scope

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
        for formula in {None if name in _SOLVED_TOGETHER else name for name in results}:
            groups[formula, as_published, id(rotor.shapes)].append(index)
    answers: list[dict[str, Array]] = [{} for _ in questions]
    for (formula, *_), members in groups.items():
        asked = [questions[index] for index in members]
        rows, start = _solve(asked, formula), 0
        for index, (_, results, _, size) in zip(members, asked, strict=True):
            answers[index] |= {name: rows[name][start : start + size] for name in results if name in rows}
            start += size
    return answers


def _solve(asked: list[Question], formula: str | None) -> dict[str, Array]:
    """One formula, or else the results that come together, for questions of one kind laid end to end."""
    sizes, as_published = [question.size for question in asked], asked[0].as_published
    rotor = concatenated([question.rotor for question in asked], sizes)
    with np.errstate(under="ignore"):
        if formula:
            function = getattr(published if as_published else stall, formula)
            return {formula: np.asarray(filled(function(rotor), (sum(sizes),)))}
        if as_published:  # each formula above checks this for itself
            require_scope(rotor)
        solution = GeneralCase(rotor) if as_published else steady_state(rotor)
        names = {name for question in asked for name in question.results if name in _SOLVED_TOGETHER}
        return {name: np.asarray(filled(getattr(solution, name), (sum(sizes),))) for name in names}
