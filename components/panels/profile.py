"""A landscape from a free-energy profile."""

from collections.abc import Sequence

import numpy as np
from dash import dcc, html
from dash.development.base_component import Component

from rotor_core import Profile
from rotor_core.model.shapes import Knots, Shapes
from rotor_core.tables.curve import TOLERANCE
from rotor_core.tables.energy_units import ENERGY_UNITS
from rotor_core.tables.profile import profile_of, suggested_unit
from rotor_core.tables.profile_columns import profile_columns
from rotor_core.tables.table import Table

from ..charts.chart import RED, Axis, Chart, Line, Stroke
from ..state.link_parameters import MAX_KNOTS, ROTOR_KEYS
from ..state.number_format import pretty, read_number
from ..state.settings import PATH_NAMES, Settings
from ..text import fill, quoted
from .panel import Panel
from .table_dialog import Reading, TableDialog


def _end(text: str, otherwise: float) -> float:
    if not text.strip():
        return otherwise
    if (number := read_number(text)) is None:
        problem = "“From” and “To” must each be a coordinate of the file, or empty; got {text}"
        raise ValueError(fill(problem, text=quoted(text)))
    return number


def _chart(profile: Profile, knots: Knots, start: float, stop: float) -> Chart:
    fraction, potential = np.transpose(knots)
    every = slice(None, None, 1 + len(profile.position) // 1000)
    lifted = potential + np.interp(start, profile.position, profile.energy)
    lines = [
        Line("your file", Stroke("blue", width=3), profile.energy[every], profile.position[every]),
        Line(fill("{n} knots", n=len(knots)), RED, lifted, start + (stop - start) * fraction),
    ]
    x_axis = Axis("Coordinate in the file", (profile.position[0], profile.position[-1]))
    return Chart(
        lines, x_axis, Axis("Free energy (kT)"), lambda: "The file's profile, and the knots that follow it."
    )


def _read(table: Table, columns: Sequence[int], options: dict[str, str], settings: Settings) -> Reading:
    usual, is_stated = suggested_unit(table, columns)
    unit = options["unit"] = options["unit"] or usual
    path = options["path"] = options["path"] or settings.path
    profile = profile_of(table, unit, float(settings.units.temperature), columns)
    start, stop = (
        _end(options["start"], profile.position[0]),
        _end(options["stop"], profile.position[-1]),
    )
    knots, deviation = profile.simplify(start, stop, max_knots=MAX_KNOTS)
    words = [fill("Read {n} rows.", n=len(profile.position)), *profile.notes]
    if not is_stated:
        words.append("The file does not state its unit: check it.")
    words.append(fill("Its {n} knots stay within {kt} kT.", n=len(knots), kt=pretty(deviation, 2)))
    if deviation > TOLERANCE:
        words.append(fill("A narrower stretch would come closer to {kt} kT.", kt=TOLERANCE))
    shapes = ROTOR_KEYS["shapes"].write(Shapes({**(settings.rotor.shapes or {}), path: knots}))
    return Reading(" ".join(words), {"path": path, "shapes": shapes}, _chart(profile, knots, start, stop))


def _menu(label: str, name: str, options: dict[str, str]) -> Component:
    return html.Label([label, dcc.Dropdown(options, id=f"profile-{name}", clearable=False, searchable=False)])


def _field(label: str, name: str, placeholder: str) -> Component:
    return html.Label([label, dcc.Input(id=f"profile-{name}", placeholder=placeholder, debounce=True)])


_DIALOG = TableDialog(
    name="profile",
    introduction=(
        "A table of coordinate and free energy: from a spreadsheet, GROMACS, PLUMED, WHAM, NAMD or Colvars. "
        "The server does not keep it."
    ),
    roles=("Coordinate", "Energy"),
    apply_label="Put it on this path",
    guess=profile_columns,
    read=_read,
    options=lambda: {
        "unit": _menu("Energy unit", "unit", {unit: unit for unit in ENERGY_UNITS}),
        "start": _field("From", "start", "first row"),
        "stop": _field("To", "stop", "last row"),
        "path": _menu("Path", "path", PATH_NAMES),
    },
)
PANEL = Panel("A landscape from a file", _DIALOG.layout, _DIALOG.add_callbacks)
