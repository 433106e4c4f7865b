"""A visitor's measurements, as a link holds them."""

import math
from typing import NamedTuple

from rotor_core.quantities import AXES, RESULTS

from ..text import N_, quoted, tr
from .link_parameters import rows_of_numbers
from .number_format import write_number

SERIES_KEYS = ("data", "data2", "data3", "data4")
"""The link key of each series' points. Its name is under `<key>_name`, and its axes under `<key>_axes`."""
MAX_POINTS = 100
LONGEST_NAME = 40
LARGEST = 1e100
Point = tuple[float, float, float]
"""x, y and the error, which is 0 where there is none."""


def removal(*keys: str) -> str:
    """The edits that remove these series, as a button's `data_set` holds them."""
    edits = [f"{key}=&{key}_name=&{key}_axes=" for key in keys]
    return "&".join([*edits, "unfitted="] if set(keys) == set(SERIES_KEYS) else edits)


class MeasuredPoints:
    """The link parameter for points, written as `1_2,3_4_0.5`."""

    default: tuple[Point, ...] = ()

    def read(self, name: str, text: str) -> tuple[Point, ...]:
        if (count := text.count(",") + 1) > MAX_POINTS:
            raise ValueError(tr("{name} may have {n} points; got {got}", name=name, n=MAX_POINTS, got=count))
        rows = [[*row, 0.0][:3] if len(row) in (2, 3) else [] for row in rows_of_numbers(text) if text]
        if not all(row and row[2] >= 0 and max(map(math.fabs, row)) <= LARGEST for row in rows):
            problem = N_(
                "{name} must be points x_y or x_y_error between commas, each number within ±1e100 and no "
                "error negative; got {text}"
            )
            raise ValueError(tr(problem, name=name, text=quoted(text)))
        return tuple((x, y, error) for x, y, error in rows)

    def write(self, value: tuple[Point, ...]) -> str:
        return ",".join("_".join(map(write_number, point if point[2] else point[:2])) for point in value)


class Axes(NamedTuple):
    """The keys of the two quantities that points are values of, and whether those are in real units."""

    x: str
    y: str
    real: bool


class MeasuredAxes:
    """The link parameter for `Axes`, written as `pmf,atp_rate,real`. Without it, the plot's axes apply."""

    default = None

    def read(self, name: str, text: str) -> Axes | None:
        if not text:
            return None
        x, y, units, *more = *text.split(","), "", ""
        if x not in AXES or y not in RESULTS or units not in ("model", "real") or any(more):
            problem = N_("{name} must be an x, a y and model or real, as pmf,atp_rate,real; got {text}")
            raise ValueError(tr(problem, name=name, text=quoted(text)))
        return Axes(x, y, units == "real")

    def write(self, value: Axes | None) -> str:
        return f"{value.x},{value.y},{'real' if value.real else 'model'}" if value else ""
