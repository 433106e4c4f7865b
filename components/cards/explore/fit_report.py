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
from ...languages import ENGLISH
from ...state.number_format import pretty
from ...state.real_units import amount, shows_real_unit
from ...state.settings import Settings
from ...text import N_, english, in_language, listed, mid_sentence, tr, tr_plural
from ...widgets.elements import button, in_its_language, muted, row, table
from .fit_outcome import Outcome, edits_for, has_same_points, series_to_fit, why_out_of_date
from .measurements import axes_in_words, in_units, legend_name


def _number(value: float, estimate: ShownEstimate) -> str:
    return pretty(value, digits_for(value, estimate.low, estimate.high))


def _interval(estimate: ShownEstimate) -> str:
    low, high = _number(estimate.low, estimate), _number(estimate.high, estimate)
    template = {
        (False, False): N_("{low} at both ends" if low == high else "{low} to {high}"),
        (False, True): N_("at least {low}"),
        (True, False): N_("at most {high}"),
        (True, True): tr("these data cannot tell"),
    }[math.isinf(estimate.low), math.isinf(estimate.high)]
    return tr(template, low=low, high=high)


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
    return f"Fitted to: {name} ({axes})"


def _as_csv(outcome: Outcome, rows: list[ShownEstimate], remarks: list[str]) -> str:
    """The table as a file. An open end is an empty cell, and every text begins with our own words."""
    alternatives = [f"Alternative {n}" for n in range(1, len(outcome.candidates))]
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
        tr(
            "{name} {value}",
            name=mid_sentence(each.parameter.label_in(each.real)),
            value=amount(each.parameter, each.values[number], each.real, 3),
        )
        for each in rows
    ]
    template = N_("The best fit has {values}{chi2}." if number == 0 else "Also fits: {values}{chi2}.")
    chi2 = f" (χ² = {pretty(candidate.chi2, 3)})" if outcome.has_errors else ""
    words = tr(template, values=listed(values), chi2=chi2)
    use = button(tr("Use it"), data_set=edits_for(outcome.fitted[number]), data_undo="")
    return html.Li([html.Span(words), use])


def _undo(outcome: Outcome, settings: Settings) -> Component:
    own = {key: each.own for key, each in outcome.replaced.items()}
    edits = edits_for(own) + ("&atp=on" if any(each.made_atp for each in outcome.replaced.values()) else "")
    is_undone = all(settings.by_key[key] == value for key, value in own.items())
    return button(tr("Undo the fit"), id="fit-undo", data_set=edits, data_undo="", hidden=is_undone)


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
        parts.append(html.P([out_of_date, " ", tr("Press Fit again.")], id="fit-stale", className="warning"))
    elif now not in outcome.fitted:
        undo = tr("The sliders are back at the fit.")
        back = button(tr("Go back to it"), data_set=edits_for(outcome.fitted[0]), data_undo=undo)
        parts.append(
            html.P(
                [tr("The sliders are no longer at this fit."), " ", back], id="fit-stale", className="warning"
            )
        )
    cells = [
        (
            tr(each.parameter.title(each.real)),
            "–" if math.isinf(each.low) and math.isinf(each.high) else _number(each.values[shown], each),
            _interval(each),
        )
        for each in rows
    ]
    parts.append(
        table([tr("Parameter"), tr("Alternative" if shown else "Best fit"), tr("95% interval")], cells)
    )
    if outcome.has_errors:
        chi2 = pretty(outcome.candidates[shown].chi2, 3)
        parts.append(
            html.P(
                tr_plural(
                    "χ² is {chi2}, with one degree of freedom.",
                    "χ² is {chi2}, with {n} degrees of freedom.",
                    outcome.dof,
                    chi2=chi2,
                )
            )
        )
    # The warning that the model misses the points is the first note.
    parts += [html.P(in_its_language(note), className="warning") for note in notes[: outcome.misses]]
    if others := [_alternative(outcome, rows, n) for n in range(len(outcome.candidates)) if n != shown]:
        parts += [] if out_of_date else [html.Ul(others, id="fit-alternatives")]
    parts += [muted(in_its_language(note)) for note in notes[outcome.misses :]]

    with in_language(ENGLISH.code):  # a file is the same in every language
        remarks = [
            *filter(None, [english(out_of_date)]),
            *(_series_line(key, series) for key, series in data.items()),
            *(f"Note: {note}" for note in notes),
            f"Started from: {parameters(asked.rotor, units=asked.units)}",
        ]
        file = f"data:text/csv;charset=utf-8,{quote(_as_csv(outcome, rows, remarks))}"
    save = html.A(tr("Save the table as CSV"), id="fit-save", href=file, download="fit.csv")
    return [*parts, row(_undo(outcome, settings), save)]
