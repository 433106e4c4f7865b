"""A fit's outcome in the units that the page shows: as a table with its buttons, and as a CSV file."""

import math
from dataclasses import replace
from urllib.parse import quote

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import Measurements
from rotor_core.fitting.notes import notes_on
from rotor_core.fitting.result import digits_for
from rotor_core.fitting.shown import ShownEstimate, shown_estimate
from rotor_core.quantities import ALL_PARAMETERS

from ...charts.exports import csv_text, in_ascii, parameters
from ...state.number_format import pretty
from ...state.real_units import amount, shows_real_unit
from ...state.settings import Settings
from ...text import fill, listed, mid_sentence
from ...widgets.elements import button, muted, row, table
from .fit_outcome import Outcome, edits_for, has_same_points, series_to_fit, why_out_of_date
from .measurements import axes_in_words, in_units, legend_name


def _number(value: float, estimate: ShownEstimate) -> str:
    return pretty(value, digits_for(value, estimate.low, estimate.high))


def _interval(estimate: ShownEstimate) -> str:
    low, high = _number(estimate.low, estimate), _number(estimate.high, estimate)
    template = {
        (False, False): "{low} at both ends" if low == high else "{low} to {high}",
        (False, True): "at least {low}",
        (True, False): "at most {high}",
        (True, True): "these data cannot tell",
    }[math.isinf(estimate.low), math.isinf(estimate.high)]
    return fill(template, low=low, high=high)


def _notes(outcome: Outcome, data: list[Measurements], settings: Settings, real: bool) -> list[str]:
    """The fit's notes. On a page in real units, they give a series in the model's units in real ones too."""
    shown, errors = [], []
    for series, largest in zip(data, outcome.largest_errors, strict=False):
        given = np.zeros(len(series.x)) if series.error is None else series.error
        is_real = real or series.real
        x, y, used = in_units(replace(series, error=np.where(given > 0, given, largest)), is_real, settings)
        shown.append(replace(series, x=x, y=y, real=is_real))
        errors.append(used)
    return notes_on(shown, errors, outcome.misses, len(outcome.candidates) > 1)


def _series_line(key: str, series: Measurements) -> str:
    name, axes = series.name or legend_name(key, series), axes_in_words(series, series.real)
    return fill("Fitted to: {name} ({axes})", name=name, axes=axes)


def _as_csv(outcome: Outcome, rows: list[ShownEstimate], remarks: list[str]) -> str:
    """The table as a file. An open end is an empty cell, and every text begins with our own words."""
    alternatives = [fill("Alternative {n}", n=n) for n in range(1, len(outcome.candidates))]
    lines: list[list[object]] = [
        ["Parameter", "Unit", "Best fit", "95% low", "95% high", "Interval", *alternatives]
    ]
    for each in rows:
        names = map(in_ascii, (each.parameter.label_in(each.real), each.parameter.unit_in(each.real)))
        ends = (end if math.isfinite(end) else "" for end in (each.low, each.high))
        verdict = in_ascii(_interval(each)) if math.isinf(each.high - each.low) else "bounded"
        lines.append([*names, each.values[0], *ends, verdict, *each.values[1:]])
    if outcome.has_errors:
        best, *others = (each.chi2 for each in outcome.candidates)
        lines += [["Chi-squared", "", best, "", "", "", *others], ["Degrees of freedom", "", outcome.dof]]
    lines += [[remark] for remark in remarks]
    return csv_text(line + [""] * (len(lines[0]) - len(line)) for line in lines)


def _alternative(outcome: Outcome, rows: list[ShownEstimate], number: int) -> Component:
    candidate = outcome.candidates[number]
    values = [
        fill(
            "{name} {value}",
            name=mid_sentence(each.parameter.label_in(each.real)),
            value=amount(each.parameter, each.values[number], each.real, 3),
        )
        for each in rows
    ]
    template = "The best fit has {values}{chi2}." if number == 0 else "Also fits: {values}{chi2}."
    chi2 = f" (χ² = {pretty(candidate.chi2, 3)})" if outcome.has_errors else ""
    words = fill(template, values=listed(values), chi2=chi2)
    use = button("Use it", data_set=edits_for(outcome.fitted[number]), data_undo="")
    return html.Li([html.Span(words), use])


def _undo(outcome: Outcome, settings: Settings) -> Component:
    own = {key: each.own for key, each in outcome.replaced.items()}
    edits = edits_for(own) + ("&atp=on" if any(each.made_atp for each in outcome.replaced.values()) else "")
    is_undone = all(settings.by_key[key] == value for key, value in own.items())
    return button("Undo the fit", id="fit-undo", data_set=edits, data_undo="", hidden=is_undone)


def report(outcome: Outcome, settings: Settings, asked: Settings) -> list[Component]:
    """The fit as the page shows it under these settings. `asked` are the settings that were fitted."""
    out_of_date = why_out_of_date(outcome, asked, settings)
    # While the fit holds, it converts to real units as the controls do. A series may have a new name.
    converting = asked if out_of_date else settings
    data = series_to_fit(settings if has_same_points(asked, settings) else asked)
    rows = []
    for key, ends in zip(outcome.free, outcome.intervals, strict=True):
        real = settings.real or shows_real_unit(ALL_PARAMETERS[key], settings)
        rows.append(shown_estimate(ALL_PARAMETERS[key], outcome.fitted, ends, converting.units, real))
    now = {key: settings.by_key[key] for key in outcome.free}
    shown = outcome.fitted.index(now) if now in outcome.fitted else 0
    as_fitted = Settings.from_values(converting.by_key | outcome.fitted[0])
    notes = _notes(outcome, list(data.values()), as_fitted, settings.real)
    notes += [note for each in rows for note in each.notes]

    parts: list[Component] = []
    if out_of_date:
        parts.append(html.P(f"{out_of_date} Press Fit again.", id="fit-stale", className="warning"))
    elif now not in outcome.fitted:
        undo = "The sliders are back at the fit."
        back = button("Go back to it", data_set=edits_for(outcome.fitted[0]), data_undo=undo)
        parts.append(
            html.P(["The sliders are no longer at this fit. ", back], id="fit-stale", className="warning")
        )
    cells = [
        (
            each.parameter.title(each.real),
            "–" if math.isinf(each.low) and math.isinf(each.high) else _number(each.values[shown], each),
            _interval(each),
        )
        for each in rows
    ]
    parts.append(table(["Parameter", "Alternative" if shown else "Best fit", "95% interval"], cells))
    if outcome.has_errors:
        template = "χ² is {chi2}, with {dof} degrees of freedom."
        if outcome.dof == 1:
            template = "χ² is {chi2}, with one degree of freedom."
        parts.append(html.P(fill(template, chi2=pretty(outcome.candidates[shown].chi2, 3), dof=outcome.dof)))
    # The warning that the model misses the points is the first note.
    parts += [html.P(note, className="warning") for note in notes[: outcome.misses]]
    if others := [_alternative(outcome, rows, n) for n in range(len(outcome.candidates)) if n != shown]:
        parts += [] if out_of_date else [html.Ul(others, id="fit-alternatives")]
    parts += map(muted, notes[outcome.misses :])

    remarks = [
        *filter(None, [out_of_date]),
        *(_series_line(key, series) for key, series in data.items()),
        *(fill("Note: {note}", note=note) for note in notes),
        fill("Started from: {values}", values=parameters(asked.rotor, units=asked.units)),
    ]
    file = f"data:text/csv;charset=utf-8,{quote(_as_csv(outcome, rows, remarks))}"
    save = html.A("Save the table as CSV", id="fit-save", href=file, download="fit.csv")
    return [*parts, row(_undo(outcome, settings), save)]
