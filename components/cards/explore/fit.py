"""The card that fits the rotor to the visitor's measurements, and plots what the curve leaves over."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from dash import Input, Output, State, ctx, dcc, html, no_update, set_props
from dash.development.base_component import Component

from rotor_core import Measurements
from rotor_core.model.quantity import Quantity
from rotor_core.quantities import ALL_PARAMETERS, AXES, DRAGS, RESULTS
from rotor_core.studies.exploring import Exploration

from ...callbacks import LINK, Callbacks, Query, link_when_visible
from ...charts.chart import YOURS, Axis, Chart, Line, Points, Span
from ...state.measurements import MAX_POINTS, SERIES_KEYS
from ...state.real_units import amount
from ...state.settings import Settings
from ...text import N_, in_language, mid_sentence, reason_for, tr, tr_plural
from ...widgets.elements import button, muted, refusal, remounted, row
from ..card import Card
from ..page_state import Content, PageState
from . import axes, plot
from .fit_outcome import (
    MAX_FREE,
    MAX_SECONDS,
    TOO_MANY,
    Outcome,
    fitted,
    obstacle,
    question_of,
    series_to_fit,
)
from .fit_report import report
from .measurements import in_units, legend_name, points_by_key, series_by_key

_ONE_POINT = {
    1: N_("Your point lies {distance} above the curve."),
    0: N_("Your point lies on the curve."),
    -1: N_("Your point lies {distance} below the curve."),
}


def _toggle_parameter(key: str, settings: Settings) -> Settings:
    free = set(settings.free) ^ {key}
    if key in free and len(free) > MAX_FREE:
        raise ValueError(tr(TOO_MANY, most=MAX_FREE))
    return replace(settings, free=tuple(each for each in ALL_PARAMETERS if each in free))


def _toggle_series(key: str, settings: Settings) -> Settings:
    return replace(settings, unfitted=tuple(sorted(set(settings.unfitted) ^ {key})))


def _residual_axes(settings: Settings) -> tuple[str, str]:
    """The plot's axes, unless all of the ticked series are on others."""
    ticked, plotted = [each.axes for each in series_to_fit(settings).values()], (settings.x, settings.y)
    return ticked[0] if ticked and plotted not in ticked else plotted


def _quantities(settings: Settings) -> tuple[Quantity, Quantity]:
    x, y = _residual_axes(settings)
    return AXES[x], RESULTS[y]


def _span(state: PageState, study: Exploration) -> Span:
    """The chart's own zoom, or else the plot's range with room for the points at its ends."""
    log, settings = axes.is_logarithmic(study), state.settings
    if zoom := state.x_range("fit", log):
        return zoom
    if study.x.key == settings.x:
        low, high = plot.plot_of(state).span
    else:
        along_x = [each for each in series_to_fit(settings).values() if each.axes[0] == study.x.key]
        places = [x for each in along_x for x in in_units(each, study.real, settings)[0]]
        low, high = axes.natural_span(study, *places)
    margin = (high / low) ** 0.02 if log else 0.02 * (high - low)
    return (low / margin, high * margin) if log else (low - margin, high + margin)


def _residuals(points: Points, study: Exploration) -> Points:
    """The points less the curve; NaN where that has no finite value, as the randomness at a stall."""
    curve = study.along(points.x)
    return points._replace(y=points.y - np.where(np.isfinite(curve), curve, np.nan))


def _chart(state: PageState) -> Chart:
    """The residuals of the ticked series, from the curve that the sliders give."""
    settings = state.settings
    x, y = _residual_axes(settings)
    study = plot.study_of(replace(settings, x=x, y=y))
    residuals = [
        _residuals(each, study)
        for key, each in points_by_key(study, settings).items()
        if key not in settings.unfitted
    ]

    def sentence() -> str:
        values = np.concatenate([[], *(each.y for each in residuals)])
        if not len(values := values[np.isfinite(values)]):
            if residuals:
                return tr("The model has no value at your points, so there are no residuals to show.")
            return tr("There are no points to fit, and so no residuals to show.")
        above, count = int(np.count_nonzero(values > 0)), len(values)
        distance = amount(study.y, np.abs(values).max(), study.real, 3)
        if count == 1:
            return tr(_ONE_POINT[np.sign(values[0])], distance=distance)
        how_many = tr_plural(
            "One of your {count} points lies above the curve.",
            "{n} of your {count} points lie above the curve.",
            above,
            count=count,
        )
        if above in (0, count):
            how_many = tr(
                "All your points lie above the curve."
                if above
                else "None of your points lies above the curve."
            )
        return " ".join([how_many, tr("The furthest is {distance} from it.", distance=distance)])

    span, unit = _span(state, study), study.y.unit_in(study.real)
    return Chart(
        [Line(tr("your rotor"), YOURS._replace(width=1.5), np.zeros(2), np.array(span)), *residuals],
        Axis(study.x.title(study.real), span, axes.is_logarithmic(study)),
        Axis(tr("Residual ({unit})", unit=unit) if unit else tr("Residual")),
        sentence,
    )


def _name_of(key: str, series: Measurements) -> str:
    """What a series' tick says. The series of one file may differ in nothing but what they measure."""
    result = RESULTS[series.axes[1]].label_in(series.real)
    return tr("{result}: {name}", result=result, name=series.name or legend_name(key, series))


def _conditions(settings: Settings) -> str:
    """What is fitted, and which of it the chart shows."""
    data, (x, y) = list(series_to_fit(settings).values()), _residual_axes(settings)
    if not data:
        return tr(
            "no series is ticked" if series_by_key(settings) else "no points yet: add your measurements"
        )
    count = sum(len(each.x) for each in data)
    parts = [tr_plural("one point", "{n} points", count)]
    if len(data) > 1:
        parts = [
            tr_plural(
                "{n} point in {series} series", "{n} points in {series} series", count, series=len(data)
            )
        ]
    if count > 1 and (x, y) != (settings.x, settings.y):
        x_name, y_name = (mid_sentence(each.label_in(settings.real)) for each in _quantities(settings))
        parts.append(tr("the residuals below are of {y} against {x}", x=x_name, y=y_name))
    elif any(each.axes != (x, y) for each in data):
        parts.append(tr("the residuals below are of those on the plot"))
    if x in DRAGS and any(each.axes == (x, y) and 0 in each.x for each in data):
        parts.append(tr("a drag of 0 counts in the fit, but has no place on this axis"))
    return "; ".join(parts)


def _content(state: PageState) -> Content:
    settings, held = state.settings, series_by_key(state.settings)
    data, text = list(series_to_fit(settings).values()), {"conditions-fit": _conditions(settings)}
    attributes: dict[str, dict[str, str | bool]] = {"fit-series": {"hidden": len(held) == len(data) < 2}}
    for key, parameter in ALL_PARAMETERS.items():
        is_free, is_x = key in settings.free, {each.axes[0] for each in data} == {key}
        text[f"free-{key}"] = tr(parameter.label_in(settings.real))
        attributes[f"free-{key}"] = {"aria-checked": str(is_free).lower(), "hidden": is_x and not is_free}
    for key in SERIES_KEYS:
        text[f"fit-{key}"] = _name_of(key, held[key]) if key in held else ""
        is_fitted = key not in settings.unfitted
        attributes[f"fit-{key}"] = {"aria-checked": str(is_fitted).lower(), "hidden": key not in held}
    return Content(text, attributes)


def _tick(action: str) -> Component:
    """A check box that the server toggles and labels, so that quick clicks stay in order."""
    return button(None, id=action, role="checkbox", aria_checked="false", data_action=action)


def _above() -> list[Component]:
    ticks = [_tick(f"free-{key}") for key in ALL_PARAMETERS]
    legend = html.Legend(
        tr("Tick the parameters to fit. The others stay as you have set them."), className="muted"
    )
    shared = html.Legend(tr("The ticked series share one rotor. Fit a mutant by itself."), className="muted")
    limits = tr(
        "Up to {free} parameters, {points} points and {seconds} seconds.",
        free=MAX_FREE,
        points=MAX_POINTS * len(SERIES_KEYS),
        seconds=MAX_SECONDS,
    )
    return [
        html.Fieldset([legend, *ticks], id="fit-free"),
        html.Fieldset([shared, *(_tick(f"fit-{key}") for key in SERIES_KEYS)], id="fit-series"),
        row(
            button(tr("Fit", context="a verb, on the button"), id="fit-run", n_clicks=0, className="primary"),
            html.Span(
                html.Span(tr("Fitting…"), id="fit-busy-words", hidden=True), id="fit-busy", role="status"
            ),
            muted(limits, id="fit-limits"),
            button(tr("Python…"), id="fit-script", data_panel="share", data_card="plot"),
        ),
        html.P(id="fit-problem", className="warning", role="alert"),
        html.Div(id="fit-result", role="status"),
        dcc.Store(id="fit-outcome"),
        dcc.Store(id="fit-refused"),  # the last question, while the message on why it has no answer stands
    ]


def _is_still_refused(refused: Settings, settings: Settings) -> bool:
    """Whether the same obstacle stands, or, after a fit that was tried in vain, the same question."""
    if reason := obstacle(refused):
        return obstacle(settings) == reason
    return question_of(settings) == refused


def _add_callbacks(callbacks: Callbacks) -> None:
    links = callbacks.links

    @callbacks.callback(
        Output("fit-outcome", "data"),
        Output("fit-problem", "children"),
        Output("fit-refused", "data"),
        Input("fit-run", "n_clicks"),
        LINK,
        State("fit-outcome", "data"),
        running=[(Output("fit-busy-words", "hidden"), False, True)],
    )
    def run(clicks: int, link: Query, last: Outcome | None) -> tuple[Any, str | Component, str | None]:
        with callbacks.reading(link) as settings:
            question = links.write(question_of(settings))
        with in_language(settings.lang):
            try:
                # With the count, the same outcome moves the sliders again.
                return fitted(settings, question, last).model_dump() | {"clicks": clicks}, "", None
            except ValueError as error:
                return no_update, refusal(reason_for(error)), question

    callbacks.clientside("applyFit", Input("fit-outcome", "data"))

    @callbacks.callback(
        Output("fit-result", "children"),
        link_when_visible("fit"),
        Input("fit-outcome", "data"),
        Input("fit-refused", "data"),
    )
    def show(link: Query | None, outcome: Outcome | None, refused: Query | None) -> Any:
        if link is None:
            return no_update
        changed = set(ctx.triggered_prop_ids.values())
        with callbacks.reading(link) as settings:
            if refused is not None and not _is_still_refused(links.read(refused)[0], settings):
                set_props("fit-problem", {"children": ""})
                set_props("fit-refused", {"data": None})
            if outcome is None:
                return no_update
            if "fit-outcome" in changed and "fit-link" not in changed:  # the sliders are on their way to it
                settings = links.with_values(settings, outcome.fitted[0])
            return remounted(report(outcome, settings, links.read(outcome.question)[0]))


CARD = Card(
    name="fit",
    label=N_("Fit"),
    title=N_("Fit to your measurements"),
    above=_above,
    content=_content,
    chart=_chart,
    axes=_quantities,
    file_name="residuals",
    script=plot.CARD.script,
    actions={f"free-{key}": partial(_toggle_parameter, key) for key in ALL_PARAMETERS}
    | {f"fit-{key}": partial(_toggle_series, key) for key in SERIES_KEYS},
    add_callbacks=_add_callbacks,
)
