"""Array types, and evaluation of large broadcasts in blocks."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Value = float | Array
"""One number, or an array of them where a rotor's fields are arrays."""
Mask = bool | np.bool_ | NDArray[np.bool_]
"""The answer to a comparison of `Value`s."""

TINY = float(np.finfo(float).tiny)
"""Added to a sum of rates, it turns the 0/0 behind a wall into 0."""
BLOCK = 16_384
"""The number of points evaluated at a time: few enough that the temporaries stay in the processor's cache."""


def in_blocks(
    function: Callable[..., Sequence[Value]], inputs: Sequence[Value], block: int = BLOCK
) -> Sequence[Value]:
    """Call an elementwise `function(*inputs)` on at most about `block` points at a time.

    Inputs are sliced but not broadcast, so what depends on one axis alone is still computed once.
    """
    shape = np.broadcast(*inputs).shape
    size = math.prod(shape)
    if size <= block:
        return function(*inputs)
    axis = next(i for i, length in enumerate(shape) if length > 1) - len(shape)
    step = max(1, block * shape[axis] // size)
    outputs: list[Array] = []
    for start in range(0, shape[axis], step):
        index = (..., slice(start, start + step)) + (slice(None),) * (-1 - axis)
        parts = [
            x[index] if isinstance(x, np.ndarray) and x.ndim >= -axis and x.shape[axis] > 1 else x
            for x in inputs
        ]
        results = in_blocks(function, parts, block)
        if not outputs:
            outputs = [np.empty(shape) for _ in results]
        for output, result in zip(outputs, results, strict=True):
            output[index] = result
    return outputs


def equals(value: Value, number: float) -> bool:
    """Whether `value` is that one number, and not an array: the test for taking a short cut."""
    return not isinstance(value, np.ndarray) and value == number


def filled(value: Value, shape: tuple[int, ...]) -> Value:
    """`value` with the given shape: a plain number for (), and never −0."""
    if getattr(value, "shape", ()) == shape:
        return value + 0.0
    return np.zeros(shape) + value
