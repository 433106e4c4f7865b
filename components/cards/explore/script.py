"""Explore's plot as a Python script, with the visitor's points and their fit."""

from dataclasses import asdict

from rotor_core import Measurements, RealUnits
from rotor_core.studies.exploring import Exploration

from ...charts.chart import Chart
from ...charts.exports import in_ascii
from ...charts.python_source import (
    drawing_source,
    grid_source,
    list_source,
    literal,
    rotor_source,
    shown_on_the_grid,
)
from . import measurements
from .beads import HOLDS
from .curves import Curves
from .fit_script import fit_source


def _units_source(units: RealUnits) -> str:
    return f"RealUnits({', '.join(f'{name}={literal(value)}' for name, value in asdict(units).items())})"


def _series_source(series: Measurements) -> list[str]:
    columns = {"x": series.x, "y": series.y, "error": series.error}
    return [
        "    Measurements(",
        *(f"        {key}={list_source(each)}," for key, each in columns.items() if each is not None),
        f"        axes={series.axes}, real={series.real}, name={series.name!a},",
        "    ),",
    ]


def _making_atp(study: Exploration) -> str:
    return ", making_atp=True" if study.making_atp else ""


def _curve_source(pin: Exploration) -> str:
    return f"sweep(x, {rotor_source(pin.rotor)}, {_units_source(pin.units)}, **plot{_making_atp(pin)})"


def _sources(plot: Curves) -> list[tuple[str, str]]:
    """The name and the source of each curve, in the chart's order."""
    sources = [("your rotor", f"sweep(x, rotor, units, **plot{_making_atp(plot.study)})")]
    if plot.other_limit:
        other = plot.other_limit.study
        arguments = f"axes={other.x.key, other.y.key}, real={other.real}{_making_atp(other)}"
        sources.append((HOLDS[other.x.key].name, f"sweep(x, rotor, units, {arguments})"))
    sources += [(f"pin {n}", _curve_source(pin.study)) for n, pin in plot.pins.items()]
    if plot.guide:
        sources.append((plot.guide, "np.ones_like(x)"))
    return sources


def as_python(plot: Curves, chart: Chart) -> str:
    """A script that leaves the plot in `x` and `curves`, the points in `data` and their fit in `result`.

    A visitor's names stand in it only as string literals.
    """
    study, data, fit = plot.study, measurements.series_of(plot.settings), fit_source(plot.settings)
    curves = shown_on_the_grid(chart, _sources(plot))
    assert chart.x
    names = ["Measurements"] * bool(data) + ["RealUnits", "Rotor", *fit.imports, "sweep"]
    lines = [
        in_ascii(f"# Brownian Rotor: {study.y.title(study.real)} against {study.x.title(study.real)}"),
        "import numpy as np",
        "from rotor_core import " + ", ".join(names) + "\n",
        f"rotor = {rotor_source(study.rotor)}",
        f"units = {_units_source(study.units)}",
        f"plot = dict(axes={study.x.key, study.y.key}, real={study.real})",
        f"x = {grid_source(chart.x)}",
        "curves = {",
        *(f"    {name!a}: {source}," for name, source in curves.items()),
        "}",
    ]
    if data:
        lines += ["data = [", *(line for series in data for line in _series_source(series)), "]"]
    lines += [
        *fit.fitting,
        "\nif __name__ == '__main__':",
        *(f"    {line}" for line in [*fit.printing, *drawing_source(chart, curves)]),
    ]
    return "\n".join(lines) + "\n"
