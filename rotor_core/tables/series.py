"""One series of measured points, which knows what it is a measurement of."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import checked_notes, checked_real, exactly, finite_column, quoted
from ..model.arrays import Array
from ..model.equality import ComparedByValue
from ..quantities import AXES, RESULTS


@dataclass(frozen=True, init=False, eq=False)
class Measurements(ComparedByValue):
    """A series of measured points: one result against one parameter, as on a plot of Explore.

    `read_measurements` makes them from a file, and `fit` takes them. Each argument becomes a read-only
    attribute. Two series are equal if all but their notes are.

    Parameters
    ----------
    x : list, array or Series of numbers
        What was varied, in the unit of Explore's x axis. Values may repeat, and come in any order.
    y : list, array or Series of numbers
        What was measured at each x, in the unit of Explore's y axis.
    error : number, list, array or Series of numbers, optional
        The standard error of each y, in y's unit, with 0 for a point that has none. The attribute is
        None if no point has one.
    axes : (str, str)
        The keys of x and y, as in Explore's links: a field of `Rotor` or `RealUnits`, "pmf" or "ph";
        then a result, such as "rotation", "proton_flow" or "atp_rate".
    real : bool, default False
        Whether the numbers are in real units (mV, pN·nm, rev/s, pH) or in the model's (kT, steps/τ₀).
    name : str, optional
        What tells this series from others, such as "wild type".
    notes : list of str, optional
        What was taken, converted or left out when the points were read.

    Raises
    ------
    ValueError
        If a number is not finite, an error is negative, the lengths differ, or an axis is unknown.
    """

    x: Array
    y: Array
    error: Array | None
    axes: tuple[str, str]
    real: bool
    name: str
    notes: list[str]

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        error: ArrayLike | None = None,
        *,
        axes: Sequence[str],
        real: bool = False,
        name: str = "",
        notes: Sequence[str] = (),
    ) -> None:
        x, y = finite_column("x", x), finite_column("y", y)
        error = 0.0 if error is None else error
        error = finite_column("error", [error] * len(y) if np.isscalar(error) else error)
        for key, values in ("y", y), ("error", error):
            if len(values) != len(x):
                raise ValueError(f"x and {key} must be equally long; got {len(x)} and {len(values)} numbers")
        if error.min() < 0:
            raise ValueError(f"error cannot be negative: give 0 or more; got {exactly(error.min())}")
        if not isinstance(name, str):
            raise ValueError(f"name must be a string; got {quoted(name)}")
        vars(self).update(x=x, y=y, error=error if error.any() else None, axes=checked_axes(axes))
        vars(self).update(real=checked_real(real), name=name, notes=checked_notes(notes))

    def _values(self) -> list[object]:
        return [self.x, self.y, self.error, self.axes, self.real, self.name]


def checked_axes(axes: object) -> tuple[str, str]:
    """The keys of an x and a y; `ValueError`, with the known keys, for anything else."""
    if not isinstance(axes, list | tuple) or len(axes) != 2:
        raise ValueError(f'axes must name x and y, as in ("pmf", "rotation"); got {quoted(axes)}')
    for role, key, known in ("x", axes[0], list(AXES)), ("y", axes[1], list(RESULTS)):
        if not isinstance(key, str) or key not in known:
            raise ValueError(f"The {role} of axes must be one of {', '.join(known)}; got {quoted(key)}")
    return axes[0], axes[1]
