"""The dialog that adds a visitor's own measurements to the plot."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from dash import Output, dcc, html, no_update, remount
from dash.development.base_component import Component

from rotor_core import Measurements
from rotor_core.biology.voltage_sign import OPPOSING_VOLTAGE, are_opposing_voltages
from rotor_core.model.quantity import Quantity
from rotor_core.quantities import AXES, DRAGS, RESULTS
from rotor_core.tables.measurements import SeriesReader
from rotor_core.tables.table import InDoubt, Table
from rotor_core.tables.uses import OPEN, USES, ProposedUses, has_known_result

from ..callbacks import Callbacks, Query, link_when_visible
from ..cards.explore import plot
from ..cards.explore.measurements import (
    axes_in_words,
    kept_axes,
    legend_name,
    points_on,
    same_points,
    series_by_key,
    study_for,
)
from ..cards.export import state_for
from ..charts.chart import Axis, Chart
from ..state.binning import binned
from ..state.measurements import LONGEST_NAME, MAX_POINTS, SERIES_KEYS, Axes, removal
from ..state.real_units import amount
from ..state.settings import LINK_PARAMETERS, Settings
from ..text import N_, in_language, listed, tr, tr_plural
from ..widgets.elements import attributes, button, dropdown, row
from .panel import Panel
from .table_dialog import MOST_COLUMNS, Form, Reading, TableDialog


def _on_axis(side: str, quantities: Mapping[str, Quantity]) -> dict[str, str]:
    labels = {side: tr("which quantity?")}
    for key, quantity in quantities.items():
        labels[key] = " / ".join(dict.fromkeys(tr(quantity.label_in(real)) for real in (False, True)))
    return {key: f"{side}: {label}" for key, label in labels.items()}


_SOME_DRAG = "drag"
"""The use of a column of drags whose heading does not say how the bead was held. `_BEADS` are the answers."""
_BEADS = {"drag_rigid": N_("Rigidly: it turns with the ring"), "drag_soft": N_("On a soft tether")}


def _uses() -> dict[str, dict[str, str]]:
    """The menu above a column: each group's title → a use → its label."""
    return {
        tr("What was varied"): _on_axis("x", AXES) | {_SOME_DRAG: tr("x: Drag of a bead")},
        tr("What was measured"): _on_axis("y", RESULTS),
        tr("Other columns"): {
            "repeat": tr("Repeat of the y before"),
            "error": tr("Error of y"),
            "lower": tr("Lower end of error bar"),
            "upper": tr("Upper end of error bar"),
            "series": tr("Name of the series"),
            "none": tr("Leave out"),
        },
    }


def _menu(column: int, heading: str, chosen: str) -> Component:
    """A plain menu: unlike Dash's, it has groups, and opens beyond the table that scrolls."""
    groups = [
        html.Optgroup(
            [html.Option(text, value=use, selected=use == chosen) for use, text in uses.items()], label=title
        )
        for title, uses in _uses().items()
    ]
    return html.Select(
        [html.Option(tr("Choose…"), value=OPEN, selected=chosen == OPEN), *groups],
        id=f"measurements-column-{column}",
        **attributes(aria_label=tr("What is in “{heading}”", heading=heading)),
    )


def _series(table: Table, form: Form) -> list[Measurements]:
    """The table's series by the menus, which start at what the headings settle."""
    proposal = ProposedUses(table)
    proposed = [
        _SOME_DRAG if use == "x" and meaning.keys == DRAGS.keys() else use
        for use, meaning in zip(proposal.uses, table.meanings, strict=True)
    ]
    shown = form.values["uses"].split(",")
    if len(shown) != len(proposed[:MOST_COLUMNS]) or not set(shown) <= {OPEN, _SOME_DRAG, *USES}:
        shown = proposed[:MOST_COLUMNS]
    form.values["uses"] = ",".join(shown)
    form.above_columns = [_menu(column, table.names[column], use) for column, use in enumerate(shown)]
    form.offered["units"] = {"real": tr("Real units"), "model": tr("Model units")}
    if any("%" in RESULTS[use].other_units for use in shown if use in RESULTS):
        form.offered["shares"] = {"percent": tr("Per cent"), "fraction": tr("Fractions")}
    if OPEN in shown:
        raise InDoubt("; ".join(proposal.doubts) or tr("A column has no use yet"), "columns=")
    uses = _with_chosen_bead(shown + proposed[MOST_COLUMNS:], form)
    real = {"real": True, "model": False}.get(form.values["units"])
    percent = {"percent": True, "fraction": False}.get(form.values["shares"])
    found = SeriesReader(table, uses, (), real, percent).all_series()
    return [_with_chosen_sign(each, form) if _opposes(each) else each for each in found]


def _with_chosen_bead(uses: list[str], form: Form) -> list[str]:
    """The uses, with the drag that the visitor has chosen; `InDoubt` until there is a choice."""
    if _SOME_DRAG in uses:
        form.offered["bead"] = {key: tr(words) for key, words in _BEADS.items()}
        if form.values["bead"] not in _BEADS:
            doubt = tr(
                "The table does not say how the bead was held. A rigidly held bead turns with the ring, "
                "while a soft tether passes on only its mean torque, and the two give different speeds"
            )
            raise InDoubt(doubt, "axes=")
    return [form.values["bead"] if use == _SOME_DRAG else use for use in uses]


def _opposes(series: Measurements) -> bool:
    return are_opposing_voltages(AXES[series.axes[0]], series.x)


def _with_chosen_sign(series: Measurements, form: Form) -> Measurements:
    """A series of negative voltages, which the visitor may turn into the model's sign."""
    form.offered["sign"] = {"kept": tr("As in the file"), "turned": tr("Turn it")}
    if form.values["sign"] != "turned":
        return series
    return replace(series, x=-series.x, notes=[*series.notes, tr("Turned the sign of the voltages.")])


def _for_a_link(series: Measurements, file_name: str) -> Measurements:
    """A series with few enough points and digits to travel in a link."""
    short, name = binned(series, MAX_POINTS), series.name or file_name
    error = np.zeros(len(short.x)) if short.error is None else short.error
    digits = 10 if short is series else 6
    x, y, error = (np.array([float(f"{n:.{digits}g}") for n in each]) for each in (short.x, short.y, error))
    name = name if short is series else tr("{name} (binned)", name=name)
    return replace(series, x=x, y=y, error=error, name=name)


def _with_short_names(series: list[Measurements]) -> list[Measurements]:
    """Series with distinct names that fit in a link. A long one loses its middle, as ends tend to differ."""
    half, named = LONGEST_NAME // 2, list[Measurements]()
    for number, each in enumerate(series, 1):
        name = each.name.strip()
        short = name if len(name) <= LONGEST_NAME else f"{name[: half - 1]}…{name[-half:]}"
        is_taken = any((other.name, other.axes) == (short, each.axes) for other in named)
        named.append(replace(each, name=f"{short[: LONGEST_NAME - 6]} ({number})" if is_taken else short))
    return named


def _link_values(key: str, series: Measurements) -> dict[str, Any]:
    error = np.zeros(len(series.x)) if series.error is None else series.error
    points = tuple(zip(series.x, series.y, error, strict=True))
    return {key: points, f"{key}_name": series.name, f"{key}_axes": Axes(*series.axes, series.real)}


def _those_that_fit(new: dict[str, Measurements], room: int, form: Form) -> dict[str, Measurements]:
    """The series to add. If there is no room for all, a menu offers them, and the first are the default."""
    if not room:
        raise ValueError(tr("The plot holds {n} series already; remove one of them", n=len(SERIES_KEYS)))
    if len(new) <= room:
        return new
    form.offered["series"] = {number: series.name for number, series in new.items()}
    chosen = [number for number in form.values["series"].split(",") if number in new] or list(new)
    return {number: new[number] for number in chosen[:room]}


def _not_on_the_plot(found: dict[str, Measurements], kept: list[Measurements]) -> dict[str, Measurements]:
    """The series that are new. Each of the plot's stands for one of the table's, even if it was renamed."""
    new = {number: series for number, series in found.items() if series not in kept}
    for renamed in (series for series in kept if series not in found.values()):
        new.pop(next((number for number, series in new.items() if same_points(series, renamed)), ""), None)
    return new


def _read(table: Table, form: Form, settings: Settings) -> Reading:
    kept = series_by_key(settings)
    found = {str(number): series for number, series in enumerate(_series(table, form))}
    short = _with_short_names([_for_a_link(series, form.file_name) for series in found.values()])
    new = _not_on_the_plot(dict(zip(found, short, strict=True)), list(kept.values()))
    if not new:
        return Reading(tr("These points are on the plot already."))
    free = [key for key in SERIES_KEYS if key not in kept]
    added = _those_that_fit(new, len(free), form)

    first = next(iter(added.values()))
    values: dict[str, Any] = {"x": first.axes[0], "y": first.axes[1]}
    values["units"] = "real" if first.real or settings.real else "model"
    values |= kept_axes(settings)
    # A new series is ticked for the fit, whatever the one that had its place was.
    values["unfitted"] = tuple(key for key in settings.unfitted if key in kept)
    for key, series in zip(free, added.values(), strict=False):
        values |= _link_values(key, series)
    edits = {key: LINK_PARAMETERS[key].write(value) for key, value in values.items()}
    for key, text in edits.items():  # so a refusal comes here, and not after the dialog has closed
        settings = form.links.edited(settings, key, text)
    notes = dict.fromkeys(note for number in added for note in found[number].notes)
    notes.pop(OPPOSING_VOLTAGE, None)  # it is a warning here, and only until the sign has been turned
    warnings = list(_beyond_the_model(added, settings))
    if any(map(_opposes, added.values())):
        warnings.append(tr(OPPOSING_VOLTAGE))
    if any(series.axes[0] in DRAGS and 0 in series.x for series in added.values()):
        warnings.append(tr("A drag of 0 counts in a fit, but has no place on the plot's logarithmic axis."))
    message = " ".join([_summary(found, new, added), *warnings])
    return Reading(message, edits, _preview(settings), list(notes))


def _preview(settings: Settings) -> Chart:
    """The plot that these settings give, with no more than the visitor's curve and the points."""
    assert plot.CARD.chart
    chart = plot.CARD.chart(state_for(plot.CARD, settings))
    traces, x = [chart.traces[0], *points_on(plot.study_of(settings), settings)], chart.x_axis
    # A second scale along the top would run into the legend.
    return replace(chart, traces=traces, x_axis=Axis(x.title, x.span, x.log, x.options))


def _beyond_the_model(added: dict[str, Measurements], settings: Settings) -> Iterator[str]:
    """A sentence on each series with points that the plot cannot show."""
    for series in added.values():
        study = study_for(series, settings)
        if not study.covers(series.x).all():
            real = series.real or settings.real
            low, high = (amount(study.x, end, real, 3) for end in replace(study, real=real).limits)
            template = N_("“{name}” goes beyond the model's range of {low} to {high}. Check the unit of x.")
            yield tr(template, name=series.name, low=low, high=high)


def _summary(
    found: dict[str, Measurements], new: dict[str, Measurements], added: dict[str, Measurements]
) -> str:
    """What would be added, what was averaged, and what has no room."""
    count = sum(len(found[number].x) for number in added)
    sentences = [tr_plural("Read {n} point.", "Read {n} points.", count)]
    if len(added) > 1:
        sentences = [
            tr_plural(
                "Read {n} point in {series} series.",
                "Read {n} points in {series} series.",
                count,
                series=len(added),
            )
        ]
    for number, series in added.items():
        if (before := len(found[number].x)) > len(series.x):
            template = N_(
                "A link carries {most} points of a series, so {before} were averaged in {n} bins along x."
            )
            sentences.append(tr(template, most=MAX_POINTS, before=before, n=len(series.x)))
    if left := [tr("“{text}”", text=series.name) for number, series in new.items() if number not in added]:
        template = N_("The plot holds {most} series, so there is no room for {names}.")
        names = listed(left) if len(left) < 7 else tr("{n} more", n=len(left))
        sentences.append(tr(template, most=len(SERIES_KEYS), names=names))
    return " ".join(dict.fromkeys(sentences))


_DIALOG = TableDialog(
    name="measurements",
    introduction=N_(
        "A text table or an .xlsx workbook. Headings such as “pmf (mV)” and “speed (rev/s)” choose the "
        "plot. The file itself is not kept."
    ),
    apply_label=N_("Lay them over the curve"),
    is_known=has_known_result,
    read=_read,
    choices=lambda: {
        "uses": ("", dcc.Input(type="hidden")),  # the browser copies the columns' menus into it
        "bead": (tr("How the bead was held"), dropdown(placeholder=tr("Choose…"))),
        "units": (tr("Units"), dropdown(placeholder=tr("As the headings say"), clearable=True)),
        "shares": (
            tr("Per cent or fractions"),
            dropdown(placeholder=tr("As the headings say"), clearable=True),
        ),
        "sign": (tr("Sign of the voltage"), dropdown(placeholder=tr("As in the file"))),
        "series": (tr("Series to add"), dropdown(placeholder=tr("The first that fit"), multi=True)),
    },
    table_menus=("bead", "units", "shares", "sign", "series"),
)


def _kept_series(key: str) -> Component:
    """The row of a series on the plot. The rows stay, so that an edit of one takes the focus from none."""
    name = dcc.Input(id=f"series-{key}-name", name=f"{key}_name", maxLength=LONGEST_NAME, debounce=True)
    label = html.Label([html.Span(id=f"series-{key}-axes", className="muted"), name], className="labelled")
    undo = tr("The series was removed.")
    remove = button(tr("Remove"), id=f"series-{key}-remove", data_set=removal(key), data_undo=undo)
    return row(label, remove, id=f"series-{key}", hidden=True)


def _layout() -> list[Component]:
    introduction, *rest = _DIALOG.layout()
    kept = html.Div([_kept_series(key) for key in SERIES_KEYS], id="measurements-kept", className="kept")
    return [introduction, kept, *rest]


def _add_callbacks(callbacks: Callbacks) -> None:
    _DIALOG.add_callbacks(callbacks)
    outputs = {
        key: {
            "hidden": Output(f"series-{key}", "hidden"),
            "axes": Output(f"series-{key}-axes", "children"),
            "name": Output(f"series-{key}-name", "value"),
            "unnamed": Output(f"series-{key}-name", "placeholder"),
            "remove": Output(f"series-{key}-remove", "aria-label"),
        }
        for key in SERIES_KEYS
    }

    @callbacks.callback(output=outputs, inputs={"link": link_when_visible("measurements")})
    def list_the_kept_series(link: Query) -> dict[str, dict[str, object]]:
        settings = callbacks.links.read(link)[0]
        rows: dict[str, dict[str, Any]] = {
            key: dict.fromkeys(parts, no_update) | {"hidden": True} for key, parts in outputs.items()
        }
        with in_language(settings.lang):
            for key, series in series_by_key(settings).items():
                words = tr("Name ({axes})", axes=axes_in_words(series, settings.real))
                rows[key] = {
                    "hidden": False,
                    "axes": remount(html.Span(words)),
                    "name": series.name,
                    "unnamed": legend_name(key, replace(series, name="")),
                    "remove": tr("Remove {name}", name=legend_name(key, series)),
                }
        return rows


PANEL = Panel(N_("Your measurements"), _layout, _add_callbacks)
