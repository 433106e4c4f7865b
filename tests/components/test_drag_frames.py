"""What a drag's frames lose in precision, and what they weigh."""

from dataclasses import replace

import numpy as np
import pytest

from components.cards import CARDS, VIEWS, export
from components.charts.encoding import PackedArray, encode
from components.page.chart_data import Viewport, chart_data
from components.page.messages import Screen
from components.registry import LINKS
from components.theme import PALETTES, ChartStyle
from tests import frames

CHARTS = [name for name, card in CARDS.items() if card.chart]
PINS = "&".join(f"pin{n}=load%3D{n}%26g0%3D-{12 + 2 * n}" for n in range(1, 5))
STEEP = "c1=1e-2&c2=1e-12&barrier_p=0&load=12&phi_p=5"
OUT_OF_SIGHT = 1e4
"""Pixels from the axis' start; the browser draws no line further."""


def test_numbers_survive_packing():
    values = np.array([0, -1e-300, 1 / 3, np.nan, np.inf, 1e300, 2.26, -1e300])
    content = {
        "exact": PackedArray(values),
        "coarse": PackedArray(values, 0.5, zero=1),
        "decades": PackedArray([[1e-9, 0], [-1, 2e5]], 1, log=True),
        "words": ["τ₀", np.float64(2), np.nan],
    }
    read = frames.unpack(encode(content))
    np.testing.assert_array_equal(read["exact"], values)
    np.testing.assert_array_equal(read["coarse"], [0, 0, 0.5, np.nan, np.nan, 1 + 2**26, 2.5, 1 - 2**26])
    np.testing.assert_allclose(read["decades"], [[1e-9, np.nan], [np.nan, 1e5]], rtol=1e-15)
    assert read["words"] == ["τ₀", 2, None]


@pytest.mark.parametrize("card", CHARTS)
def test_the_frame_at_rest_has_full_precision(frame, card):
    query = f"show={card}&load=3&pin1=load%3D1"
    chart = CARDS[card].chart(export.state_for(CARDS[card], LINKS.read(query)[0]))
    for true, sent in zip(chart.traces, frame(query)["charts"][card]["data"], strict=True):
        for name in "xyz":
            if isinstance(values := getattr(true, name, None), np.ndarray):
                np.testing.assert_array_equal(sent[name], values)


def pixels(values, screen, axis):
    low, high, length = screen["axes"][axis]
    with np.errstate(all="ignore"):
        places = np.log10(np.array(values, float)) if axis in screen["logs"] else np.array(values, float)
    places = np.where(np.isfinite(places), places, np.nan)
    return ((places - low) / (high - low) * length).clip(-OUT_OF_SIGHT, OUT_OF_SIGHT)


def zoomed(screen, drawing, factor):
    """Around a point of the visitor's own curve, so that there is something to see."""
    curve = next(trace for trace in frames.traces(drawing) if "z" not in trace)
    axes = dict(screen["axes"])
    for axis in "xaxis", "yaxis":
        low, high, length = axes[axis]
        values = curve[axis[0]]
        middle = low + (high - low) * pixels(values[len(values) // 3], screen, axis) / length
        axes[axis] = [middle - (high - low) / factor / 2, middle + (high - low) / factor / 2, length]
    return screen | {"axes": axes}


def held_still(card, query, screen):
    """A chart over the ranges of a screen, at full precision."""
    x, y = ({card: span} if (span := screen.span(axis)) else {} for axis in ("xaxis", "yaxis"))
    chart = CARDS[card].chart(
        replace(export.state_for(CARDS[card], LINKS.read(query)[0]), x_ranges=x, y_ranges=y)
    )
    return frames.unpack(encode(chart_data(chart, ChartStyle(PALETTES["light"]), Viewport())))


def with_a_logarithmic_y(screen):
    return screen | {"axes": screen["axes"] | {"yaxis": [-8, 1, 900]}, "logs": [*screen["logs"], "yaxis"]}


@pytest.mark.parametrize(
    ("card", "rotor"),
    [
        *((card, rotor) for card in CHARTS for rotor in ("pin1=load%3D1", STEEP)),
        ("plot", "x=c1&y=protonated&yscale=log"),
    ],
)
def test_moving_curves_are_within_a_quarter_of_a_pixel(frame, card, rotor):
    query, edits = f"show={card}&{rotor}", [["g0", "-16.1003"]]
    start = frame(query)
    whole, drawing = frames.screens(start, 1700, 900)[card], start["charts"][card]
    for screen in whole, zoomed(whole, drawing, 30), zoomed(whole, drawing, 1e5), with_a_logarithmic_y(whole):
        exact = held_still(card, f"{query}&g0=-16.1003", Screen(**screen))
        moving = frame(query, edits=edits, screens={card: screen}, moving=True)["charts"][card]
        for true, sent in zip(frames.traces(exact), frames.traces(moving), strict=True):
            if "z" not in true:
                for name, axis in ("x", "xaxis"), ("y", "yaxis2" if true.get("yaxis") == "y2" else "yaxis"):
                    places = pixels(sent[name], screen, axis), pixels(true[name], screen, axis)
                    np.testing.assert_allclose(*places, rtol=0, atol=0.25 / np.sqrt(2))


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(
    ("rotor", "in_figures"),
    # Four pins double the curves of the figures, which then keep to the limit of the other views.
    [
        ("", 5000),
        (STEEP, 5000),
        ("organism=chloroplast", 5000),
        ("pin1=load%3D1", 5000),
        (f"{STEEP}&{PINS}", 8000),
    ],
    ids=["usual", "steep", "real", "a pin", "four pins"],
)
def test_a_frame_of_a_drag_is_light(client, frame, view, rotor, in_figures):
    query = f"view={view}&{rotor}"
    screens = frames.screens(frame(query), *((340, 220) if view == "figures" else (600, 500)))
    for edit in ["c1", "2e-5"], ["load", "6.3"], ["g0", "-21"], ["barrier_p", "1"]:
        response = frames.post(client, query, edits=[edit], screens=screens, moving=True)
        assert response.status_code == 200
        assert len(response.data) <= (in_figures if view == "figures" else 8000), edit
