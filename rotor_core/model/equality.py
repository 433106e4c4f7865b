"""`==` for rotors and results, whose fields may be arrays."""

import dataclasses
from collections.abc import Sequence
from typing import Any, ClassVar

import numpy as np


def all_same(first: Sequence[object], second: Sequence[object]) -> bool:
    """Whether two rows of values agree in shape and in every number, with NaN equal to NaN."""
    return len(first) == len(second) and all(map(_same, first, second))


def _same(first: Any, second: Any) -> bool:
    if np.ndarray in (type(first), type(second)):
        try:
            return np.array_equal(first, second, equal_nan=True)
        except TypeError:  # the other one holds no numbers
            return False
    return bool(first == second) or (_is_nan(first) and _is_nan(second))


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and value != value


def hash_of(values: Sequence[object]) -> int:
    """A hash that agrees with `all_same`. A row that holds an array is unhashable, as the array is."""
    # Python hashes each NaN by its identity.
    return hash(tuple(None if _is_nan(value) else value for value in values))


class ComparedByValue:
    """A base for dataclasses with `eq=False`: their own `==` cannot compare arrays."""

    __dataclass_fields__: ClassVar[dict[str, dataclasses.Field[Any]]]

    def _values(self) -> list[object]:
        return [getattr(self, name) for name in self.__dataclass_fields__]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ComparedByValue) or type(other) is not type(self):
            return NotImplemented
        return all_same(self._values(), other._values())

    def __hash__(self) -> int:
        return hash_of(self._values())
