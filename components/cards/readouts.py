"""The results above the cards. Each has its elements, and the link chooses which of them show."""

import math

from dash import html
from dash.development.base_component import Component

from rotor_core.quantities import RESULTS, Result

from ..state.number_format import four_digits
from ..state.real_units import amount
from ..state.settings import makes_atp
from ..text import tr
from ..widgets.elements import SYMBOLS, Children, attributes, button
from .page_state import Content, PageState


def _item(result: Result) -> Component:
    unit = html.Span(result.unit_after_number, className="unit")
    which = html.Span(id=f"which-{result.key}", className="which")
    number: Children = [html.Strong(id=f"readout-{result.key}"), " ", unit, " ", which]
    parts = [
        html.Dt([html.Span(id=f"label-{result.key}"), " ", html.Span(id=f"which-real-{result.key}")]),
        html.Dd(number, className=f"model {SYMBOLS}"),
        html.Dd(id=f"exact-{result.key}", className="exact"),
        html.Dd(id=f"real-{result.key}", className=f"equivalent {SYMBOLS}"),
    ]
    return html.Div(parts, id=f"result-{result.key}", title=result.explanation)


def _notes() -> Component:
    """What the numbers cannot be read without. page/visibility.py says when each note shows."""
    opens_theory = attributes(data_set="view=theory", data_scroll="derivation")
    slip: Children = [
        tr("“Exact” corrects a sign slip in the paper's formulas."),
        " ",
        html.A(tr("See why."), href="?view=theory", **opens_theory),
    ]
    speed = html.P(tr("These speeds are assumed, not measured."), id="speed-note")
    offer = button(
        tr("Use the measured speed"),
        id="measured-speed",
        title=tr("Set the rotational diffusion by the proton flow that was measured in E. coli"),
        data_undo=tr("The speeds now rest on the flow measured in E. coli."),
    )
    return html.Div([html.Div([html.P(slip, id="slip-note"), speed]), offer], id="readout-notes")


def layout() -> Component:
    """The row of readouts, with a badge that names the formulas in use, and the notes under it."""
    items = [_item(result) for result in RESULTS.values()]
    # On a phone only three fit in a row.
    more = html.Details(html.Summary(tr("More")), id="more-readouts")
    row = html.Div([html.Dl(items), more, html.P(id="formulas-in-use", className="badge")], id="readouts")
    return html.Div([row, _notes()], id="results")


def content(state: PageState) -> Content:
    """The readouts' numbers. One in real units is always exact, and says so where the paper's differs."""
    settings = state.settings
    text = {"formulas-in-use": tr("As published" if state.as_published else "Exact")}
    for key in settings.results:
        if state.dragging and settings.readouts and key not in settings.readouts:
            continue
        result, value = RESULTS[key], state.exact[key]
        shown, exact = four_digits(state.shown[key]), four_digits(value)
        remark = tr(result.conditions) or (tr("exact") if state.as_published and not result.published else "")
        remark = tr("undefined") if math.isnan(value) else remark
        text[f"readout-{key}"] = shown
        text[f"exact-{key}"] = remark if exact == shown else tr("exact {value}", value=exact)
        if settings.real or not state.dragging:
            has_both = settings.real and result.real_unit and exact != shown
            text[f"which-{key}"] = tr("as published") if has_both else ""
            text[f"which-real-{key}"] = tr("(exact)") if has_both else ""
        is_shown = result.real_unit and (settings.real or result.real_unit.always_shown)
        text[f"real-{key}"] = (
            amount(result, result.to_real(settings.units, value), True, 3) if is_shown else ""
        )
    if "exact-efficiency" in text and state.exact["efficiency"] > 0 > state.exact["power"]:
        text["exact-efficiency"] = tr("as a pump")
    if "real-rotation" in text and settings.real and makes_atp(settings.rotor, settings.units):
        rate = settings.units.atp_rate(state.exact["rotation"])
        text["real-rotation"] += f", {amount(RESULTS['atp_rate'], rate, True, 3)}"
    return Content(text, data={"asPublished": state.as_published})
