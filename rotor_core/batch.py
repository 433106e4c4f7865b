"""Many small questions answered in a few large calls, since NumPy's overhead is per call."""

from collections import defaultdict
from collections.abc import Sequence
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
    """One result, by name, for a rotor whose fields are numbers or rows of `size` points."""

    rotor: Rotor
    result: str
    as_published: bool = False
    size: int = 1


def answer(questions: Sequence[Question]) -> list[Array]:
    """The answers in order, each a row of `size` numbers."""
    groups: dict[Any, list[int]] = defaultdict(list)
    for index, (rotor, result, as_published, _) in enumerate(questions):
        groups[None if result in _SOLVED_TOGETHER else result, as_published, id(rotor.shapes)].append(index)
    answers = {}
    for (alone, as_published, _), members in groups.items():
        sizes = [questions[index].size for index in members]
        rotor = concatenated([questions[index].rotor for index in members], sizes)
        results = _solve(rotor, {questions[index].result for index in members}, alone, as_published)
        rows = {name: filled(value, (sum(sizes),)) for name, value in results.items()}
        start = 0
        for index, size in zip(members, sizes, strict=True):
            answers[index] = rows[questions[index].result][start : start + size]
            start += size
    return [answers[index] for index in range(len(questions))]


def _solve(rotor: Rotor, names: set[str], alone: str | None, as_published: bool) -> dict[str, Any]:
    if alone:
        return {
            alone: (getattr(published, alone) if as_published else {"stall_load": stall_load}[alone])(rotor)
        }
    if as_published:
        require_scope(rotor)
    with np.errstate(under="ignore"):
        solution = GeneralCase(rotor) if as_published else steady_state(rotor)
        return {name: getattr(solution, name) for name in names}
