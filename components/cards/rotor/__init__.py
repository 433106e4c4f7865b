"""The Rotor view: one motor, alive. The server sends jump rates, and the browser plays them."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import Rotor, effective_diffusion
from rotor_core.dynamics.chain import Chain, jump_chain
from rotor_core.model.chemistry import ph
from rotor_core.model.parameters import Parameter

from ...blocks.charts import BLUE, GUIDE, Json, Stroke, axis, chart, line
from ...blocks.theme import Look
from ...blocks.widgets import attributes, button, card, field, graph, table
from ...page.controls import control
from ...state.keys import Number
from ...state.notation import pretty
from .. import readouts
from ..frame import Frame, Part
from . import densities, diagram

SPEED = Parameter(
    label="Speed",
    symbol="",
    explanation="Model time played in each second.",
    unit="τ₀/s",
    default=1.0,
    limits=(0.001, 100),
    slider=(0.1, 10),
    logarithmic=True,
)
SEED = Parameter(
    label="Seed",
    symbol="",
    explanation="The same seed plays the same run.",
    unit="",
    default=1.0,
    limits=(0, 999_999),
    slider=(0, 999_999),
    whole=True,
)


def layout() -> list[Component]:
    playback = [
        button("Pause", id="play", className="primary"),
        button("Step", id="step", title="Pause, and go on by a twentieth of τ₀"),
        button("Restart", id="restart"),
        html.Label([SEED.label, field("seed-field")], id="control-seed", title=SEED.explanation),
    ]
    counters = [
        (text, html.Span(id=f"count-{name}"), html.Span(id=f"mean-{name}"))
        for name, text in (("steps", "Steps"), ("protons", "Protons"))
    ]
    ring = html.Div(
        html.Canvas(id="ring", role="img", **attributes(aria_labelledby="ring-summary")), id="ring-area"
    )
    return [
        card(
            "One motor, shaken by heat",
            ring,
            html.P(id="ring-summary", className="summary"),
            html.Div(playback, className="row"),
            control("speed", SPEED),
            table([html.Span(id="clock"), "This motor", "Exact average"], counters),
            id="ring-card",
        ),
        card(
            "Free energy along one step; arrows show the flux",
            html.Div([graph("energy"), html.Div(id="marker")], id="energy-area"),
            id="energy-card",
        ),
        card(
            "Where many rotors are",
            button("Release all from one point", id="release"),
            graph("densities"),
            id="densities-card",
        ),
        card("This motor's progress", graph("progress"), id="progress-card"),
    ]


def jump_table(chain: Chain) -> Json:
    """The chain for assets/js/rotor/player.mjs. The jumps out of state i are first[i] to first[i + 1]."""
    return {
        "place": chain.position.tolist(),
        "group": chain.protonated.tolist(),
        "start": chain.probability.tolist(),
        "first": np.searchsorted(chain.source, np.arange(len(chain.cell) + 1)).tolist(),
        "target": chain.target.tolist(),
        "rate": chain.rate.tolist(),
        "counts": {name: getattr(chain, name).tolist() for name in ("turns", "uptake", "release")},
    }


def _scene(rotor: Rotor, subunits: float) -> Json:
    """What the drawing shows. Each pH unit adds six protons to a crowd."""
    acidity = [ph(rotor.c1), ph(rotor.c2)]
    return {
        "subunits": subunits,
        "gap": rotor.left_fraction,
        "crowds": [round(float(np.clip(6 * (9 - value) + 2, 1, 70))) for value in acidity],
        "labels": [
            f"{side} side, pH {pretty(value, 3)}"
            for side, value in zip(("Entry", "Exit"), acidity, strict=True)
        ],
    }


def _progress(look: Look) -> Json:
    """An empty chart, which the browser fills as it plays."""
    band = {"fill": "toself", "fillcolor": look.colours["tint"], "hoverinfo": "skip"}
    traces = [
        line(look, "± one s.d., √(2Dt)", GUIDE, [0], [0], **band),
        line(look, "exact mean", BLUE, [0], [0]),
        line(look, "this motor", Stroke("ink"), [0], [0]),
    ]
    return chart(
        look,
        traces,
        xaxis=axis(look, "Time (τ₀)", (0, 1), fixedrange=True),
        yaxis=axis(look, "Steps", (0, 1), fixedrange=True),
    )


def fill(frame: Frame) -> None:
    rotor, look = frame.settings.rotor, Look.of(frame.settings)
    results, chain, spread = readouts.results(rotor), jump_chain(rotor), effective_diffusion(rotor)
    readouts.show(frame, results)
    frame.data |= {
        "table": jump_table(chain),
        "growth": {"steps": results["rotation"], "protons": results["proton_flow"], "variance": 2 * spread},
        "scene": _scene(rotor, frame.settings["subunits"]),
        "heights": diagram.fill(frame, look, chain),
        "progress": _progress(look),
    }
    densities.fill(frame, look)
    frame.text["ring-summary"] = (
        f"A ring of {frame.settings['subunits']:g} subunits jitters beside its stator. On average it makes "
        f"{pretty(results['rotation'], 3)} steps and carries {pretty(results['proton_flow'], 3)} "
        "protons in each τ₀."
    )
    frame.text["progress-summary"] = (
        f"Position against time. The mean grows by {pretty(results['rotation'], 3)} steps in each τ₀, "
        f"and the variance by {pretty(2 * spread, 3)}."
    )


VIEW = Part("Rotor", layout, fill, {"speed": Number(SPEED), "seed": Number(SEED)}, "rotor/view.mjs")
