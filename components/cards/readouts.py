"""The results above the cards. Each has its elements, and the link chooses which of them show."""

from dash import html
from dash.development.base_component import Component

from rotor_core.quantities import RESULTS, Result

from ..state.number_format import four_digits
from ..state.real_units import amount
from ..state.settings import makes_atp
from ..text import fill
from ..widgets.elements import SYMBOLS, Children
from .page_state import Content, PageState


def _item(result: Result) -> Component:
    unit = html.Span(result.unit.removeprefix("1"), className="unit")
    number: Children = [html.Strong(id=f"readout-{result.key}"), " ", unit]
    parts = [
        html.Dt(id=f"label-{result.key}"),
        html.Dd(number, className=f"model {SYMBOLS}"),
        html.Dd(id=f"exact-{result.key}", className="exact"),
        html.Dd(id=f"real-{result.key}", className=f"equivalent {SYMBOLS}"),
    ]
    return html.Div(parts, id=f"result-{result.key}", title=result.explanation)


def layout() -> Component:
    """The row of readouts, with a badge that names the formulas in use."""
    items = [_item(result) for result in RESULTS.values()]
    more = html.Details(html.Summary("More"), id="more-readouts")  # on a phone, where only three fit in a row
    return html.Div([html.Dl(items), more, html.P(id="formulas-in-use", className="badge")], id="readouts")


def content(state: PageState) -> Content:
    """The readouts' numbers. A value in real units is always the exact one, whatever stands above it."""
    settings, text = state.settings, {"formulas-in-use": "As published" if state.as_published else "Exact"}
    for key in settings.results:
        if state.dragging and settings.readouts and key not in settings.readouts:
            continue
        result, value = RESULTS[key], state.exact[key]
        shown, exact = four_digits(state.shown[key]), four_digits(value)
        remark = result.conditions or ("exact" if state.as_published and not result.published else "")
        text[f"readout-{key}"] = shown
        text[f"exact-{key}"] = remark if exact == shown else fill("exact {value}", value=exact)
        is_shown = result.real_unit and (settings.real or result.real_unit.always_shown)
        text[f"real-{key}"] = (
            amount(result, result.to_real(settings.units, value), True, 3) if is_shown else ""
        )
    if "exact-efficiency" in text and state.exact["efficiency"] > 0 > state.exact["power"]:
        text["exact-efficiency"] = "as a pump"
    if "real-rotation" in text and settings.real and makes_atp(settings.rotor, settings.units):
        rate = settings.units.atp_rate(state.exact["rotation"])
        text["real-rotation"] += f", {amount(RESULTS['atp_rate'], rate, True, 3)}"
    return Content(text, data={"asPublished": state.as_published})
