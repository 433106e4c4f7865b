"""Shaped potentials: knots joined by straight lines, checked once."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from .arguments import quoted
from .arrays import Array
from .message import N_
from .parameters import MAX_ENERGY, Converted

PATHS = ("d_left", "d_right", "p_left", "p_right")
MAX_KNOTS = 2000
TOLERANCE = 0.05
"""How closely, in kT, knots try to follow a profile."""
Knots = tuple[tuple[float, float], ...]
GivenShapes = Mapping[str, ArrayLike]
"""A path's name → its knots, as pairs or as an array of two columns."""
FLAT: Knots = ((0.0, 0.0), (1.0, 0.0))


class Shapes(Mapping[str, Knots]):
    """An immutable map from a path's name to its knots `(fraction, potential)`."""

    def __init__(self, shapes: GivenShapes) -> None:
        if not isinstance(shapes, Mapping):
            raise ValueError(f"shapes must map a path's name to its knots; got {quoted(shapes)}")
        for path in shapes:
            if path not in PATHS:
                raise ValueError(
                    N_(
                        "shapes has no path {path}; choose from {paths}",
                        path=quoted(path),
                        paths=", ".join(PATHS),
                    )
                )
        self.arrays = {path: _checked(path, shapes[path]) for path in PATHS if path in shapes}

    def __getitem__(self, path: str) -> Knots:
        return tuple((fraction, potential) for fraction, potential in self.arrays[path].tolist())

    def __iter__(self) -> Iterator[str]:
        return iter(self.arrays)

    def __len__(self) -> int:
        return len(self.arrays)

    def __hash__(self) -> int:
        return hash(tuple(self.items()))

    def __repr__(self) -> str:
        return repr(dict(self))


class OptionalShapes(Converted[GivenShapes | None, Shapes | None]):
    """A field that takes any map of knots, and keeps `Shapes`, or None where all paths are flat."""


def _checked(path: str, knots: ArrayLike) -> Array:
    name = f"shapes[{path!r}]"
    try:
        array = np.array(knots, dtype=float)
    except (TypeError, ValueError, OverflowError):
        array = np.empty(0)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"{name} must be pairs of numbers (fraction, potential); got {quoted(knots)}")
    if not 2 <= len(array) <= MAX_KNOTS:
        raise ValueError(
            N_("{name} must have 2 to {most} knots; got {count}", name=name, most=MAX_KNOTS, count=len(array))
        )
    fraction, potential = array.T
    if fraction[0] != 0 or fraction[-1] != 1:
        problem = N_("{name} must run from fraction 0 to 1; got {first} to {last}")
        raise ValueError(N_(problem, name=name, first=fraction[0], last=fraction[-1]))
    if (falls := ~(fraction[1:] >= fraction[:-1])).any():
        before, after = fraction[falls.argmax() :][:2]
        problem = N_("{name} must have fractions in order from 0 to 1; got {after} after {before}")
        raise ValueError(N_(problem, name=name, before=before, after=after))
    if (beyond := ~(np.abs(potential) <= MAX_ENERGY)).any():
        problem = N_("{name} must have potentials from {low} to {high} kT; got {value}")
        raise ValueError(N_(problem, name=name, low=-MAX_ENERGY, high=MAX_ENERGY, value=potential[beyond][0]))
    array.flags.writeable = False
    return array


def corners(x: Array, y: Array, limit: int) -> list[int]:
    """Indices of a curve's points to keep as knots: each new one is the farthest from the line so far."""
    kept, miss = [0, len(x) - 1], np.abs(np.interp(x, x[[0, -1]], y[[0, -1]]) - y)
    while len(kept) < limit and miss[worst := int(miss.argmax())] > 0.9 * TOLERANCE:
        place = int(np.searchsorted(kept, worst))
        kept.insert(place, worst)
        around = kept[place - 1 : place + 2]
        span = slice(around[0], around[-1] + 1)
        miss[span] = np.abs(np.interp(x[span], x[around], y[around]) - y[span])
        miss[around] = 0
    return kept
