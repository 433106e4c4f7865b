"""A landscape from a free-energy profile."""

import numpy as np
from dash import Input, dcc

from rotor_core import Profile
from rotor_core.model.shapes import TOLERANCE, Knots, Shapes
from rotor_core.tables.profile import profile_of, suggested_unit
from rotor_core.tables.profile_columns import has_known_energy, profile_columns
from rotor_core.tables.table import Table
from rotor_core.tables.units import ENERGY_UNITS

from ..callbacks import Callbacks
from ..charts.chart import RED, Axis, Chart, Line, Stroke
from ..state.link_parameters import MAX_KNOTS, ROTOR_KEYS
from ..state.number_format import pretty, read_number
from ..state.settings import PATH_NAMES, Settings
from ..text import N_, quoted, tr, tr_plural
from ..widgets.elements import dropdown
from .panel import Panel
from .table_dialog import MOST_COLUMNS, Form, Reading, TableDialog

_COLUMNS = {"column-0": N_("Coordinate"), "column-1": N_("Energy")}


def _end(text: str, otherwise: float) -> float:
    if not text.strip():
        return otherwise
    if (number := read_number(text)) is None:
        problem = N_("“From” and “To” must each be a coordinate of the file, or empty; got {text}")
        raise ValueError(tr(problem, text=quoted(text)))
    return number


def _chart(profile: Profile, knots: Knots, start: float, stop: float) -> Chart:
    fraction, potential = np.transpose(knots)
    every = slice(None, None, 1 + len(profile.position) // 1000)
    lifted = potential + np.interp(start, profile.position, profile.energy)
    lines = [
        Line(tr("your file"), Stroke("blue", width=3), profile.energy[every], profile.position[every]),
        Line(tr_plural("{n} knot", "{n} knots", len(knots)), RED, lifted, start + (stop - start) * fraction),
    ]
    x_axis = Axis(tr("Coordinate in the file"), (profile.position[0], profile.position[-1]))
    return Chart(
        lines,
        x_axis,
        Axis(tr("Free energy (kT)")),
        lambda: tr("The file's profile, and the knots that follow it."),
    )


def _columns(table: Table, form: Form) -> list[int]:
    """The columns of the coordinate and the energy: those that were chosen, or else those of the headings."""
    offered = {str(column): name for column, name in enumerate(table.names[:MOST_COLUMNS])}
    form.offered |= dict.fromkeys(_COLUMNS, offered)
    chosen = [form.values[key] for key in _COLUMNS]
    numbers = list(map(str, range(len(table.names))))
    if not set(chosen) <= set(numbers):  # a doubt is raised again, and so stays until both are chosen
        chosen = [
            own if own in numbers else str(n) for own, n in zip(chosen, profile_columns(table), strict=True)
        ]
    offered |= {number: table.names[int(number)] for number in chosen}
    form.values |= zip(_COLUMNS, chosen, strict=True)
    marks = dict(zip(chosen, _COLUMNS.values(), strict=True))
    form.above_columns = [f"↓ {tr(marks[number])}" if number in marks else "" for number in numbers]
    return list(map(int, chosen))


def _read(table: Table, form: Form, settings: Settings) -> Reading:
    columns, options = _columns(table, form), form.values
    usual, is_stated = suggested_unit(table, columns)
    unit = options["unit"] = options["unit"] or usual
    path = options["path"] = options["path"] or settings.path
    profile = profile_of(table, unit, float(settings.units.temperature), columns)
    start, stop = (
        _end(options["start"], profile.position[0]),
        _end(options["stop"], profile.position[-1]),
    )
    knots, deviation = profile.simplify(start, stop, max_knots=MAX_KNOTS)
    words = [tr_plural("Read {n} row.", "Read {n} rows.", len(profile.position))]
    if not is_stated:
        words.append(tr("The file does not state its unit: check it."))
    words.append(
        tr_plural(
            "Its {n} knot stays within {kt} kT.",
            "Its {n} knots stay within {kt} kT.",
            len(knots),
            kt=pretty(deviation, 2),
        )
    )
    if deviation > TOLERANCE:
        words.append(tr("A narrower stretch would come closer to {kt} kT.", kt=TOLERANCE))
    shapes = ROTOR_KEYS["shapes"].write(Shapes({**(settings.rotor.shapes or {}), path: knots}))
    return Reading(
        " ".join(words), {"path": path, "shapes": shapes}, _chart(profile, knots, start, stop), profile.notes
    )


_DIALOG = TableDialog(
    name="profile",
    introduction=N_(
        "A table of coordinate and free energy: from a spreadsheet, GROMACS, PLUMED, WHAM, NAMD or "
        "Colvars. The file itself is not kept."
    ),
    apply_label=N_("Put it on this path"),
    undo=N_("The profile is on the path."),
    is_known=has_known_energy,
    read=_read,
    choices=lambda: {
        **{key: (label, dropdown(placeholder=tr("Choose a column"))) for key, label in _COLUMNS.items()},
        "unit": (tr("Energy unit"), dropdown({unit: unit for unit in ENERGY_UNITS})),
        "start": (tr("From"), dcc.Input(placeholder=tr("first row"), debounce=True)),
        "stop": (tr("To"), dcc.Input(placeholder=tr("last row"), debounce=True)),
        "path": (tr("Path"), dropdown(PATH_NAMES)),
    },
    table_menus=tuple(_COLUMNS),
)


def _add_callbacks(callbacks: Callbacks) -> None:
    _DIALOG.add_callbacks(callbacks)
    # A new file starts on the link's path. So that is the last one chosen, be it here or in the editor.
    callbacks.clientside("choosePath", Input("profile-path", "value"))


PANEL = Panel(N_("A landscape from a file"), _DIALOG.layout, _add_callbacks)
