"""Many rotors in one call: laid end to end, or cut into blocks."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np

from .arrays import BLOCK, Value, filled, in_blocks
from .rotor import PARAMETERS, Rotor, numbers_of, replace_unchecked, require_rotor, shape_of


def with_numbers(rotor: Rotor, numbers: Sequence[Value]) -> Rotor:
    """An unchecked copy of a rotor, with one of `numbers` for each numeric field, in their declared order."""
    return replace_unchecked(rotor, **dict(zip(PARAMETERS, numbers, strict=True)))


def concatenated(rotors: Sequence[Rotor], sizes: Sequence[int]) -> Rotor:
    """Rotors of the same shapes, each of `size` points, end to end: one call then solves them all."""
    if len(rotors) == 1:
        return rotors[0]
    ends = list(accumulate(sizes))
    fields = {}
    for name, values in zip(PARAMETERS, zip(*map(numbers_of, rotors), strict=True), strict=True):
        if np.ndarray in map(type, values):
            fields[name] = column = np.empty(ends[-1])
            for value, size, end in zip(values, sizes, ends, strict=True):
                column[end - size : end] = value
        elif values.count(values[0]) < len(values):
            fields[name] = np.array(values).repeat(sizes)
    return replace_unchecked(rotors[0], **fields)


def for_each(function: Callable[[Rotor], Sequence[Value]], rotor: Rotor) -> Sequence[Value]:
    """The results of an elementwise `function`, each with the rotor's full shape, in bounded memory."""

    def solve(block: Rotor, shape: tuple[int, ...]) -> list[Value]:
        return [filled(result, shape) for result in function(block)]

    def solve_block(*numbers: Value) -> list[Value]:
        block = with_numbers(rotor, numbers)
        return solve(block, shape_of(block))

    require_rotor(rotor)
    shape = shape_of(rotor)
    # A rate below 1e-308 is as good as zero.
    with np.errstate(under="ignore"):
        if math.prod(shape) <= BLOCK:
            return solve(rotor, shape)
        return in_blocks(solve_block, numbers_of(rotor))
