"""Pinned rotors beside the visitor's own."""

from collections.abc import Iterator
from dataclasses import replace

from dash import Output, html
from dash.development.base_component import Component

from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..callbacks import Callbacks, Query, link_when_visible
from ..cards.page_state import PageState
from ..charts.chart import PINNED
from ..lessons import stage_of
from ..registry import cards_of
from ..state.captions import shaped_paths
from ..state.number_format import four_digits, pretty, told_apart, without_a_number
from ..state.pins import PINS
from ..state.settings import Settings, makes_atp
from ..text import N_, tr
from ..widgets.elements import button, muted, remounted, row, table
from .lessons import PREDICT_FIRST
from .panel import Panel

Row = list[object]


def _layout() -> list[Component]:
    template = N_("A pinned rotor stays on the figures as a thin, numbered curve. You can pin {n}.")
    return [
        html.P(tr(template, n=len(PINS))),
        row(button(tr("Pin this rotor"), data_action="pin", className="primary")),
        html.Div(id="comparison"),
    ]


def _differences(columns: list[Settings]) -> Iterator[Row]:
    real = columns[0].real
    for key, parameter in ALL_PARAMETERS.items():
        name, values = parameter.name, [column.by_key[key] for column in columns]
        if real and parameter.follows_real_units:
            name, values = parameter.title(real), [parameter.to_real(c.units, c.by_key[key]) for c in columns]
        elif real and parameter.real_unit:
            name = parameter.title()
        if len(set(values)) > 1:
            yield [tr(name), *told_apart(*values)]
    if len({column.rotor.shapes for column in columns}) > 1:
        yield [
            tr("Shaped paths"),
            *(html.Span(shaped_paths(column.rotor) or tr("none")) for column in columns),
        ]


def _results(columns: list[Settings], as_published: bool) -> Iterator[Row]:
    """A row for each readout, and one for the paper's value if that differs. Each rotor has its own units."""
    states, real = [PageState(column, as_published) for column in columns], columns[0].real
    for key in columns[0].results:
        result = RESULTS[key]
        rows = {tr(result.title(real)): [state.exact[key] for state in states]}
        if any(four_digits(state.shown[key]) != four_digits(state.exact[key]) for state in states):
            rows[tr("… as published")] = [state.shown[key] for state in states]
        for name, values in rows.items():
            digits = 4
            if real and result.real_unit:
                values = [float(result.to_real(c.units, v)) for c, v in zip(columns, values, strict=True)]
                digits = 3
            yield [name, *(without_a_number(value) or pretty(value, digits) for value in values)]
    making = [makes_atp(column.rotor, column.units) for column in columns]
    if real and any(making):
        rates = [pretty(s.settings.units.atp_rate(s.exact["rotation"]), 3) for s in states]
        yield [tr("ATP a second"), *(rate if making[i] else tr("other load") for i, rate in enumerate(rates))]


def _buttons(n: int) -> list[Component]:
    back, remove = tr("Go back to pin {n}", n=n), tr("Remove pin {n}", n=n)
    went_back, removed = tr("Your rotor is now that of pin {n}.", n=n), tr("Pin {n} was removed.", n=n)
    return [
        button(tr("Go back"), data_action=f"restore-pin{n}", aria_label=back, data_undo=went_back),
        button("×", data_set=f"pin{n}=", aria_label=remove, data_undo=removed),
    ]


def _comparison(settings: Settings) -> list[Component]:
    pins = settings.pins
    if any(pin.units and pin.units != settings.units for pin in pins.values()):
        settings = replace(settings, unit_system="real")  # rates per τ0 do not compare when τ0 differs
    columns, headings, buttons = [settings], [], []
    for n, pin in pins.items():
        columns.append(replace(settings, rotor=pin.rotor, units=pin.units or settings.units, atp=False))
        name = html.Strong(tr("Pin {n}", n=n), className=f"pin {PINNED[n].colour}")
        headings.append(
            [name, muted(pin.described(settings.rotor, settings.units if settings.real else None))]
        )
        buttons.append(_buttons(n))
    has_figure = any(card.figure_number for card in cards_of(settings))
    results = _results(columns, has_figure and settings.as_published)
    exact: Row = [html.Strong(tr("Exact results")), *[""] * len(columns)]
    rows: list[Row] = [*_differences(columns), exact, *results, [tr("Restore or remove"), "", *buttons]]
    return [table([html.Strong(tr("What differs")), tr("Yours"), *headings], rows)]


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(Output("comparison", "children"), link_when_visible("compare"))
    def compare(link: Query) -> Component | None:
        with callbacks.reading(link) as settings:
            if settings.pins and stage_of(settings) == "predict":
                return remounted([html.P(tr(PREDICT_FIRST))])
            return remounted(_comparison(settings) if settings.pins else [])


PANEL = Panel(N_("Compare"), _layout, _add_callbacks)
