"""The bytes of a frame, which assets/js/live-updates/encoding.mjs reads.

Three lengths come first, then JSON, then the arrays that it refers to. An exact array is doubles. A coarse
one is counted in quanta and differenced twice, which leaves a smooth curve as little more than 0 and ±1; with
the bytes of those numbers sorted by rank, gzip takes it to a few bits a point.
"""

import struct

import numpy as np
from numpy.typing import ArrayLike
from pydantic_core import to_json

from rotor_core.model.arrays import Array

FARTHEST = 2**27
"""In quanta. A point beyond it is drawn there, thousands of screens away."""
MISSING = -(2**28)


class PackedArray:
    """An array rounded to `quantum` (0 keeps it exact), counted from `zero`; with `log`, both in decades."""

    def __init__(self, values: ArrayLike, quantum: float = 0, zero: float = 0, log: bool = False) -> None:
        self.values: Array = np.asarray(values, float)
        self.quantum, self.zero, self.log = quantum, zero, log


class _Buffer:
    """Arrays end to end."""

    def __init__(self) -> None:
        self.arrays: list[PackedArray] = []
        self.size = 0

    def put(self, numbers: PackedArray) -> int:
        self.arrays.append(numbers)
        self.size += numbers.values.size
        return self.size - numbers.values.size


def encode(content: object) -> bytes:
    """The bytes of `content`, which is JSON but for each `PackedArray` in it."""
    exact, coarse = _Buffer(), _Buffer()

    def refer(numbers: PackedArray | np.generic) -> object:
        if isinstance(numbers, np.generic):
            return numbers.item()
        if not numbers.quantum:
            return {"$": [exact.put(numbers), numbers.values.shape]}
        return {"$": [coarse.put(numbers), numbers.values.shape, numbers.quantum, numbers.zero, numbers.log]}

    text = to_json(content, inf_nan_mode="null", fallback=refer)
    doubles = [numbers.values.astype("<f8").tobytes() for numbers in exact.arrays]
    lengths = struct.pack("<III", len(text), coarse.size, exact.size)
    return b"".join([lengths, text, _quantized(coarse.arrays), *doubles])


def _quantized(arrays: list[PackedArray]) -> bytes:
    if not arrays:
        return b""
    sizes = [numbers.values.size for numbers in arrays]
    zero, quantum = np.array([(numbers.zero, numbers.quantum) for numbers in arrays]).T.repeat(sizes, axis=1)
    with np.errstate(all="ignore"):
        values = np.concatenate([np.log10(a.values) if a.log else a.values for a in arrays], axis=None)
        quanta = np.rint((values - zero) / quantum).clip(-FARTHEST, FARTHEST)
    quanta[~np.isfinite(values)] = MISSING
    steps = np.diff(np.concatenate([[0, 0], quanta], dtype="<i4", casting="unsafe"), 2)
    folded = ((steps << 1) ^ (steps >> 31)).tobytes()  # 0, −1, 1, −2 … as 0, 1, 2, 3 …, so high bytes are 0
    return b"".join(folded[rank::4] for rank in range(4))
