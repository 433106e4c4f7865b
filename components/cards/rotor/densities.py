"""The probability densities: at rest, and relaxing after a release from one point."""

from typing import TypedDict

import numpy as np
from dash import Input, Output, dcc
from dash.development.base_component import Component

from rotor_core import Rotor, relax, steady_densities, steady_state
from rotor_core.exact.paths import entry_position

from ...callbacks import LINK, Callbacks, Query
from ...charts.chart import Axis, Chart, Line, Stroke
from ...state.number_format import pretty, with_decimals
from ...state.settings import Settings
from ...text import N_, tr
from ...widgets.elements import button, muted, row
from ..card import Card
from ..page_state import PageState

_STATES = {N_("empty site"): Stroke("red", width=2.5), N_("filled site"): Stroke("green", "7px,2px", 2.5)}
_DESCRIPTION = N_(
    "In the steady state {share}% of the rotors hold a proton. They crowd most at position {x}."
)
_TIMES = np.repeat(2.5e-4 * 2.0 ** np.arange(18), 12).cumsum()
"""Waits that double, so that one film shows both a quick spread and slow chemistry."""


class Film(TypedDict):
    """The densities at a series of times, for the browser to play."""

    times: list[float]
    x: list[float]
    states: list[list[list[float]]]
    """For each state, a density for each time."""


def _chart(state: PageState) -> Chart:
    rotor, channel = state.settings.rotor, float(entry_position(state.settings.rotor))
    x = np.unique(np.r_[np.linspace(0, 1, 241), channel - 1e-6, channel])
    densities = np.array(steady_densities(rotor, x))
    lines = [
        Line(tr(name), stroke, y, x) for (name, stroke), y in zip(_STATES.items(), densities, strict=True)
    ]
    # Thin twins stay in place while the film moves the bold ones.
    lines += [line._replace(name="", stroke=line.stroke._replace(width=1)) for line in lines]
    return Chart(
        lines,
        Axis(tr("Position (steps)"), (0, 1)),
        Axis(tr("Density (1/step)"), (-0.05 * densities.max(), 1.4 * densities.max())),
        lambda: tr(
            _DESCRIPTION,
            share=round(100 * float(steady_state(rotor).protonated)),
            x=with_decimals(x[densities.sum(axis=0).argmax()], 2),
        ),
    )


def film(rotor: Rotor) -> Film:
    """The relaxation of rotors that start empty in the middle of the stator, until they have settled."""
    result = relax(rotor, _TIMES, start=float(entry_position(rotor)) / 2)
    states = np.array([result.deprotonated, result.protonated])
    distance = np.abs(states - states[:, -1:]).sum(axis=0) @ np.diff(result.edges)
    count = int(np.argmax(distance < 0.003)) + 1
    return {
        "times": _TIMES[:count].tolist(),
        "x": ((result.edges[:-1] + result.edges[1:]) / 2).tolist(),
        "states": states[:, :count].round(3).tolist(),
    }


def _clock(settings: Settings, time: float) -> str:
    if settings.real:
        return tr("after {time} ms", time=pretty(1e3 * time * settings.units.tau0, 2))
    return tr("after {time} τ₀", time=pretty(time, 2))


def _layout() -> list[Component]:
    return [
        row(button(tr("Release all from one point"), id="release", n_clicks=0), muted(id="film-clock")),
        dcc.Store(id="film"),
    ]


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(Output("film", "data"), Input("release", "n_clicks"), LINK)
    def release(clicks: int, link: Query) -> tuple[int, Film, list[str]]:
        with callbacks.reading(link, costly=True) as settings:
            made = film(settings.rotor)
            # With the count of clicks, the same film plays again.
            return clicks, made, [_clock(settings, time) for time in made["times"]]

    callbacks.clientside("playFilm", Input("film", "data"))


CARD = Card(
    name="densities",
    label=N_("Densities"),
    title=N_("Where many rotors are"),
    above=_layout,
    chart=_chart,
    add_callbacks=_add_callbacks,
)
