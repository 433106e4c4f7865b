"""The speed baseline: the six figures as a Dash tutorial would write them.

One callback rebuilds six `go.Figure` objects on every slider move. The numerics are a cheap
closed form (equal paths, flat potentials), so that the comparison measures the page and not the solver.
Run: PORT=8051 python textbook_app.py
"""

import os

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, dcc, html
from waitress import serve

POINTS = 300
FIGURES = (3, 5, 6, 9, 10, 11)
SLIDERS = {
    "c1": (-12, -2, -6),
    "c2": (-12, -2, -8),
    "g0": (-30, -5, -16.1),
    "phi_p": (-10, 10, 0),
    "phi_d": (-10, 10, 0),
    "barrier_p": (-5, 25, 15),
    "load": (-5, 15, 2),
}


def flows(c1, c2, g0, phi_p, phi_d, barrier, load):
    """Proton flow and rotation of the ring with two equal halves and fast chemistry."""
    u = np.where(np.abs(load) < 1e-4, 1e-4, load) / 2
    up, down = u / np.expm1(u), u / -np.expm1(-u)
    near, far = (1 / u - 1 / np.expm1(u)) / 2, (1 / -np.expm1(-u) - 1 / u) / 2
    d, left, right = np.exp(-phi_d), np.exp(-barrier), np.exp(-phi_p)
    k1, k2 = c1 * np.exp(-g0), c2 * np.exp(-g0)
    at1 = d * up + k2 * (left * up + right * down)
    at2 = d * down + k1 * (left * down + right * up)
    total = at1 * ((d + k1 * left) * far + k1 * right * near) + at2 * (
        (d + k2 * left) * near + k2 * right * far
    )
    return d * (up * at2 - down * at1) / total, right * (k1 * up * at1 - k2 * down * at2) / total


def plot(x, curves, x_title, y_title, log=False):
    figure = go.Figure([go.Scatter(x=x, y=y, name=name, mode="lines") for name, y in curves.items()])
    figure.update_layout(
        xaxis_title=x_title,
        yaxis_title=y_title,
        xaxis_type="log" if log else "linear",
        height=300,
        margin={"l": 50, "r": 10, "t": 10, "b": 40},
    )
    return figure


app = Dash(__name__)
app.layout = html.Div(
    style={"display": "flex"},
    children=[
        html.Div(
            style={"width": 360},
            children=[
                html.Div(
                    id=f"control-{name}",
                    children=[
                        name,
                        dcc.Slider(low, high, 0.01, value=value, marks=None, updatemode="drag", id=name),
                    ],
                )
                for name, (low, high, value) in SLIDERS.items()
            ]
            + [html.Div(id="readout-rotation")],
        ),
        html.Div(
            [dcc.Graph(id=f"fig-{n}") for n in FIGURES],
            style={"flex": 1, "display": "grid", "gridTemplateColumns": "repeat(3, 1fr)"},
        ),
    ],
)


@app.callback(
    [Output(f"fig-{n}", "figure") for n in FIGURES] + [Output("readout-rotation", "children")],
    [Input(name, "value") for name in SLIDERS],
)
def redraw(log_c1, log_c2, g0, phi_p, phi_d, barrier, load):
    c1, c2 = 10.0**log_c1, 10.0**log_c2
    k, g = np.logspace(2, 12, POINTS), np.linspace(-26, -8, POINTS)
    u, b = np.linspace(0, 6, POINTS), np.linspace(-5, 15, POINTS)
    weight = np.exp(b - phi_d + g0)
    return (
        plot(
            k,
            {f"{w}": flows(c1 * w, c2 / w, -np.log(k), 0, 0, np.inf, 0)[0] for w in (1, 10)},
            "K",
            "J",
            log=True,
        ),
        plot(g, {f"U={w:.2f}": flows(c1, c2, g, 0, 0, np.inf, w)[0] for w in (0, load, 4)}, "tuning", "J"),
        plot(
            u,
            {f"{g0 - s:.2f}": flows(c1, c2, g0 - s, phi_p, phi_d, np.inf, u)[0] for s in (0, 1, 2)},
            "U",
            "J",
        ),
        plot(
            g, {f"{w}": flows(c1, c2, g, phi_p, phi_d, w, load)[1] for w in (barrier, 0.0)}, "g0", "rotation"
        ),
        plot(u, {f"{w}": flows(c1, c2, g0, phi_p, phi_d, w, u)[1] for w in (barrier, 0.0)}, "U", "rotation"),
        plot(b, {"stall": np.log((1 + weight / c2) / (1 + weight / c1))}, "barrier", "stall load"),
        f"{flows(c1, c2, g0, phi_p, phi_d, barrier, load)[1]:.4f}",
    )


if __name__ == "__main__":
    serve(app.server, host="127.0.0.1", port=int(os.environ.get("PORT", "8051")))
