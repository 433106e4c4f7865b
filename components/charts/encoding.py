"""The bytes of a frame, which assets/js/packing.mjs reads.

Two lengths come first, then JSON, then the arrays that it refers to. An exact array is doubles. A coarse one
is counted in grains and differenced twice, which leaves a smooth curve as little more than 0 and ±1; with the
bytes of those numbers sorted by rank, gzip takes it to a few bits a point.
"""

import struct

import numpy as np
from numpy.typing import ArrayLike
from pydantic_core import to_json

from rotor_core.model.arrays import Array

FARTHEST = 2**27
"""In grains. A point beyond it is drawn there, thousands of screens away."""
MISSING = -(2**28)


class Numbers:
    """An array rounded to `grain` (0 keeps it exact), counted from `zero`; with `log`, both in decades."""

    def __init__(self, values: ArrayLike, grain: float = 0, zero: float = 0, log: bool = False) -> None:
        self.values: Array = np.asarray(values, float)
        self.grain, self.zero, self.log = grain, zero, log


class _Shelf:
    """Arrays end to end."""

    def __init__(self) -> None:
        self.arrays: list[Numbers] = []
        self.size = 0

    def put(self, numbers: Numbers) -> int:
        self.arrays.append(numbers)
        self.size += numbers.values.size
        return self.size - numbers.values.size


def pack(content: object) -> bytes:
    """`content` is JSON, but for the `Numbers` in it."""
    exact, coarse = _Shelf(), _Shelf()

    def refer(numbers: Numbers | np.generic) -> object:
        if isinstance(numbers, np.generic):
            return numbers.item()
        if not numbers.grain:
            return {"$": [exact.put(numbers), numbers.values.shape]}
        return {"$": [coarse.put(numbers), numbers.values.shape, numbers.grain, numbers.zero, numbers.log]}

    text = to_json(content, inf_nan_mode="null", fallback=refer)
    doubles = [numbers.values.astype("<f8").tobytes() for numbers in exact.arrays]
    return b"".join([struct.pack("<II", len(text), coarse.size), text, _in_grains(coarse.arrays), *doubles])


def _in_grains(arrays: list[Numbers]) -> bytes:
    if not arrays:
        return b""
    sizes = [numbers.values.size for numbers in arrays]
    zero, grain = np.repeat([(numbers.zero, numbers.grain) for numbers in arrays], sizes, axis=0).T
    with np.errstate(all="ignore"):
        values = np.concatenate([np.log10(a.values) if a.log else a.values for a in arrays], axis=None)
        grains = np.rint((values - zero) / grain).clip(-FARTHEST, FARTHEST)
    grains[~np.isfinite(values)] = MISSING
    steps = np.diff(np.concatenate([[0, 0], grains]), 2).astype("<i4")
    folded = (steps << 1) ^ (steps >> 31)  # 0, −1, 1, −2 … as 0, 1, 2, 3 …, so that the high bytes are 0
    return folded.view(np.uint8).reshape(-1, 4).T.tobytes()
