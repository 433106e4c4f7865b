"""Explore's plot as a Python script, with the visitor's points and their fit."""

from dataclasses import asdict

import numpy as np

from rotor_core import Measurements, RealUnits
from rotor_core.model.arrays import Array
from rotor_core.studies.exploring import Exploration

from ...charts.chart import Grid
from ...charts.exports import in_ascii
from ...charts.plotting import as_text
from ...charts.python_source import grid_source, literal, rotor_source
from ...state.settings import Settings
from ...text import fill
from . import measurements
from .fit_script import fit_source


def _units_source(units: RealUnits) -> str:
    return f"RealUnits({', '.join(f'{name}={literal(value)}' for name, value in asdict(units).items())})"


def _list_source(values: Array) -> str:
    return f"[{', '.join(map(literal, values.tolist()))}]"


def _series_source(series: Measurements) -> list[str]:
    columns = {"x": series.x, "y": series.y, "error": series.error}
    return [
        "    Measurements(",
        *(f"        {key}={_list_source(each)}," for key, each in columns.items() if each is not None),
        f"        axes={series.axes}, real={series.real}, name={series.name!a},",
        "    ),",
    ]


def _making_atp(study: Exploration) -> str:
    return ", making_atp=True" if study.making_atp else ""


def _curve_source(pin: Exploration) -> str:
    return f"sweep(x, {rotor_source(pin.rotor)}, {_units_source(pin.units)}, **plot{_making_atp(pin)})"


def _drawing(study: Exploration, grid: Grid, settings: Settings) -> list[str]:
    lines = ["fig = go.Figure([go.Scatter(x=x, y=y, name=name) for name, y in curves.items()])"]
    axes = study.x.key, study.y.key
    on_plot = [(n, each) for n, each in enumerate(measurements.series_of(settings)) if each.axes == axes]
    for (number, series), points in zip(on_plot, measurements.points_on(study, settings), strict=True):
        x, y, error = (f"data[{number}].{column}" for column in ("x", "y", "error"))
        if series.real != study.real:  # they are drawn converted
            x, y, error = (_list_source(np.nan_to_num(each)) for each in (points.x, points.y, points.error))
        name = ascii(as_text(points.name))
        lines.append(f"fig.add_scatter(x={x}, y={y}, error_y_array={error}, mode='markers', name={name})")
    for axis, quantity, log in ("x", study.x, grid.log), ("y", study.y, settings.yscale == "log"):
        title, scale = in_ascii(quantity.title(study.real)), "log" if log else "linear"
        lines.append(f"fig.update_{axis}axes(title={title!a}, type={scale!a})")
    return [*lines, "fig.show()"]


def as_python(study: Exploration, pins: dict[int, Exploration], grid: Grid, settings: Settings) -> str:
    """A script that leaves the plot in `x` and `curves`, the points in `data` and their fit in `result`.

    A visitor's names stand in it only as string literals.
    """
    data = measurements.series_of(settings)
    fit = fit_source(settings)
    names = ["Measurements"] * bool(data) + ["RealUnits", "Rotor", *fit.imports, "sweep"]
    titles = {"x": study.x.title(study.real), "y": study.y.title(study.real)}
    lines = [
        in_ascii(fill("# Brownian Rotor: {y} against {x}", **titles)),
        "import numpy as np",
        "from rotor_core import " + ", ".join(names) + "\n",
        f"rotor = {rotor_source(study.rotor)}",
        f"units = {_units_source(study.units)}",
        f"plot = dict(axes={study.x.key, study.y.key}, real={study.real})",
        f"x = {grid_source(grid)}",
        "curves = {",
        f"    'your rotor': sweep(x, rotor, units, **plot{_making_atp(study)}),",
        *(f"    'pin {number}': {_curve_source(pin)}," for number, pin in pins.items()),
        "}",
    ]
    if data:
        lines += ["data = [", *(line for series in data for line in _series_source(series)), "]"]
    shown = ["import plotly.graph_objects as go\n", *fit.printing]
    lines += [
        *fit.fitting,
        "\nif __name__ == '__main__':",
        *(f"    {line}" for line in shown + _drawing(study, grid, settings)),
    ]
    return "\n".join(lines) + "\n"
