"""Pinned rotors beside the visitor's own."""

from collections.abc import Iterator
from dataclasses import asdict

from dash import Output, html
from dash.development.base_component import Component

from rotor_core.biology.scales import SCALES

from ..callbacks import Callbacks, Query, link_when_visible
from ..cards.page_state import Frame
from ..cards.readouts import READOUTS
from ..charts.chart import PINNED
from ..registry import shows_the_paper
from ..state.captions import shaped_paths
from ..state.link_parameters import ROTOR_KEYS
from ..state.number_format import four_digits, pretty
from ..state.pins import PINS, Pinned
from ..state.real_units import equivalent
from ..state.settings import CONTROLS, Settings, makes_atp
from ..widgets.elements import button, muted, remounted, row, table
from .panel import Panel

Row = list[object]


def _layout() -> list[Component]:
    return [
        html.P(f"A pinned rotor stays on the figures as a thin, numbered curve. You can pin {len(PINS)}."),
        row(button("Pin this rotor", data_action="pin", className="primary")),
        html.Div(id="comparison"),
    ]


def _as_own(pin: Pinned, settings: Settings) -> Settings:
    values = {name: getattr(pin.rotor, name) for name in ROTOR_KEYS}
    return settings.changed(**values, **asdict(pin.units or settings.units), atp="off")


def _differences(columns: list[Settings]) -> Iterator[Row]:
    for name, declared in CONTROLS.items():
        if len({column[name] for column in columns}) > 1:
            cells = [equivalent(name, c) if c.real else "" for c in columns]
            if all(cells):
                yield [declared.label, *cells]
            else:
                yield [f"{declared.label} {declared.symbol}", *(pretty(c[name]) for c in columns)]
    if len({column.rotor.shapes for column in columns}) > 1:
        yield ["Shaped paths", *(shaped_paths(column.rotor) or "none" for column in columns)]


def _results(columns: list[Settings], as_published: bool) -> Iterator[Row]:
    """In real units, each rotor is read in its own."""
    frames, real = [Frame(column, as_published) for column in columns], columns[0].real
    for name, readout in READOUTS.items():
        if real and (scale := SCALES.get(name)):
            values = [scale.to_real(f.settings.units, f.exact[name]) for f in frames]
            yield [f"{readout.label} ({scale.unit})", *(pretty(value, 3) for value in values)]
            continue
        label = f"{readout.label} ({readout.unit})" if readout.unit else readout.label
        yield [label, *(pretty(f.exact[name]) for f in frames)]
        if any(four_digits(f.shown[name]) != four_digits(f.exact[name]) for f in frames):
            yield ["… as published", *(pretty(f.shown[name]) for f in frames)]
    making = [makes_atp(column.rotor, column.units) for column in columns]
    if real and any(making):
        rates = [pretty(f.settings.units.atp_rate(f.exact["rotation"]), 3) for f in frames]
        yield [
            "ATP a second",
            *(rate if makes else "other load" for rate, makes in zip(rates, making, strict=True)),
        ]


def comparison(settings: Settings) -> list[Component]:
    pins = settings.pins
    if not pins:
        return []
    if any(pin.units and pin.units != settings.units for pin in pins.values()):
        settings = settings.changed(units="real")  # rates per τ0 do not compare when τ0 differs
    columns = [settings, *(_as_own(pin, settings) for pin in pins.values())]
    headings = [
        [html.Strong(f"Pin {n}", className=f"pin {PINNED[n].colour}"), muted(pin.described(settings.rotor))]
        for n, pin in pins.items()
    ]
    buttons = [
        [
            button("Go back", data_action=f"restore-pin{n}", aria_label=f"Go back to pin {n}"),
            button("×", data_set=f"pin{n}=", aria_label=f"Remove pin {n}"),
        ]
        for n in pins
    ]
    results = _results(columns, settings.as_published and shows_the_paper(settings))
    rows: list[Row] = [*_differences(columns), *results, ["Restore or remove", "", *buttons]]
    return [table(["What differs, and exact results", "Yours", *headings], rows)]


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(Output("comparison", "children"), link_when_visible("compare"))
    def compare(link: Query) -> Component | None:
        with callbacks.reading(link) as settings:
            return remounted(comparison(settings))


PANEL = Panel("Compare", _layout, _add_callbacks)
