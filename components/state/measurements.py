"""The link keys of the plot."""

import math
from typing import NamedTuple

from ..cards.explore.axes import X_LABELS, Y_LABELS
from .link_parameters import Bound, Choice, Key, Text, quoted, rows_of_numbers
from .number_format import write_number

MAX_POINTS = 100
LARGEST = 1e100
Point = tuple[float, float, float]
"""x, y and the error, which is 0 where there is none."""
X = Choice("against", X_LABELS)
Y = Choice("Plot", Y_LABELS)
Y_SCALE = Choice("Vertical axis", {"linear": "Linear", "log": "Log"})


class Measured:
    """Points, as `1_2,3_4_0.5`."""

    default: tuple[Point, ...] = ()

    def read(self, name: str, text: str) -> tuple[Point, ...]:
        if (count := text.count(",") + 1) > MAX_POINTS:
            raise ValueError(f"{name} may have {MAX_POINTS} points; got {count}")
        rows = (
            [[*row, 0.0][:3] if len(row) in (2, 3) else [] for row in rows_of_numbers(text)] if text else []
        )
        if not all(row and row[2] >= 0 and max(map(math.fabs, row)) <= LARGEST for row in rows):
            raise ValueError(
                f"{name} must be points x_y or x_y_error between commas, each number within ±1e100 and no "
                f"error negative; got {quoted(text)}"
            )
        return tuple((x, y, error) for x, y, error in rows)

    def write(self, value: tuple[Point, ...]) -> str:
        return ",".join("_".join(map(write_number, point if point[2] else point[:2])) for point in value)


class Axes(NamedTuple):
    x: str
    y: str
    real: bool


class MeasuredAxes:
    """What the points are values of, as `pmf,atp_rate,real`. Without it, they are of the plot's axes."""

    default = None

    def read(self, name: str, text: str) -> Axes | None:
        if not text:
            return None
        x, y, units, *more = *text.split(","), "", ""
        if x not in X.options or y not in Y.options or units not in ("model", "real") or any(more):
            raise ValueError(
                f"{name} must be an x, a y and model or real, as pmf,atp_rate,real; got {quoted(text)}"
            )
        return Axes(x, y, units == "real")

    def write(self, value: Axes | None) -> str:
        return f"{value.x},{value.y},{'real' if value.real else 'model'}" if value else ""


NAME = Text("The measurements' name", 40)
KEYS: dict[str, Key] = {
    "x": X,
    "y": Y,
    "xmin": Bound("From"),
    "xmax": Bound("To"),
    "yscale": Y_SCALE,
    "data_name": NAME,
    "data_axes": MeasuredAxes(),
    "data": Measured(),
}
