"""Many rotors in one call: laid end to end, or cut into blocks."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np

from .arrays import BLOCK, Value, filled, in_blocks
from .rotor import PARAMETERS, Rotor, numbers_of, shape_of, varied


def with_numbers(rotor: Rotor, numbers: Sequence[Value]) -> Rotor:
    """`varied`, with a value for every numeric field in turn."""
    return varied(rotor, **dict(zip(PARAMETERS, numbers, strict=True)))


def concatenated(rotors: Sequence[Rotor], sizes: Sequence[int]) -> Rotor:
    """Rotors of the same shapes, each of `size` points, end to end: one call then solves them all."""
    fields = {}
    for name, values in zip(PARAMETERS, zip(*map(numbers_of, rotors), strict=True), strict=True):
        if np.ndarray in map(type, values):
            fields[name] = column = np.empty(sum(sizes))
            for value, size, end in zip(values, sizes, accumulate(sizes), strict=True):
                column[end - size : end] = value
        elif len(set(values)) > 1:
            fields[name] = np.array(values).repeat(sizes)
    return varied(rotors[0], **fields)


def for_each(function: Callable[[Rotor], Sequence[Value]], rotor: Rotor) -> Sequence[Value]:
    """The results of an elementwise `function`, each with the rotor's full shape, in bounded memory."""

    def solve(block: Rotor) -> list[Value]:
        shape = shape_of(block)
        return [filled(result, shape) for result in function(block)]

    # A rate below 1e-308 is as good as zero.
    with np.errstate(under="ignore"):
        if math.prod(shape_of(rotor)) <= BLOCK:
            return solve(rotor)
        return in_blocks(lambda *fields: solve(with_numbers(rotor, fields)), numbers_of(rotor))
