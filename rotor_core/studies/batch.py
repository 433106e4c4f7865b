"""Many short curves solved in a few large calls, since NumPy's overhead is per call."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..biology.units import RealUnits
from ..model.arrays import Array
from ..model.batching import concatenated
from ..model.rotor import Rotor
from ..quantities.formula_inputs import Formula, FormulaInputs


class Job(NamedTuple):
    """Formulas to evaluate for a rotor whose fields are numbers, or rows of `size` points."""

    rotor: Rotor
    formulas: Sequence[Formula]
    size: int
    batch: Hashable = None
    """Jobs of one batch are laid end to end, and the formulas of each are evaluated for them all."""


def solve_all(jobs: Sequence[Job], units: RealUnits) -> list[list[Array]]:
    """For each job, a row of `size` numbers for each of its formulas."""
    batches: dict[Hashable, dict[int, Job]] = defaultdict(dict)
    for index, job in enumerate(jobs):
        batches[job.batch, id(job.rotor.shapes)][index] = job
    rows: list[list[Array]] = [[] for _ in jobs]
    for batch in batches.values():
        rotors, formulas, sizes, _ = zip(*batch.values(), strict=True)
        inputs, zeros, start = FormulaInputs(concatenated(rotors, sizes), units), np.zeros(sum(sizes)), 0
        columns = {formula: zeros + inputs.evaluate(formula) for formula in set().union(*formulas)}
        for index, job in batch.items():
            rows[index] = [columns[formula][start : start + job.size] for formula in job.formulas]
            start += job.size
    return rows
