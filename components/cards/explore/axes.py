"""The plot's two axes: what they are called, and what range shows the curve's features."""

import math

import numpy as np

from rotor_core.studies.exploring import X_NAMES, Y_NAMES, Exploration

from ...charts.chart import Grid, Span, covering
from ...state.number_format import pretty
from ...state.settings import CONTROLS
from ..alt_text import sign_changes
from ..readouts import READOUTS

_OTHERS = {
    "pmf": ("Proton-motive force", "kT"),
    "ph": ("pH of both sides", "pH"),
    "atp_rate": ("ATP made", "ATP/τ₀"),
    "protonated": ("Share protonated", ""),
    "entropy_production": ("Entropy production", "k/τ₀"),
}
_NAMES = _OTHERS | {name: (each.label, each.unit) for name, each in (CONTROLS | READOUTS).items()}
_NAMES["proton_flow"] = ("Proton flow", "1/τ₀")
_REAL_NAMES = {
    "load": "Torque",
    "stall_load": "Stall torque",
    "c1": "Entry side",
    "c2": "Exit side",
    "g0": "Binding site",
}
X_LABELS = {name: _NAMES[name][0] for name in X_NAMES}
Y_LABELS = {name: _NAMES[name][0] for name in ("rotation", *Y_NAMES)}
_USUAL = {"pmf": (0.0, 10.0), "ph": (5.0, 10.0), "load": (0.0, 4.0), "delta_g0": (-6.0, 0.0)}
"""In model units, where the slider's range would be too wide."""


def name_of(study: Exploration, quantity: str) -> str:
    if quantity == "ph" and study.rotor.c1 != study.rotor.c2:
        return "pH midway between the sides"
    return _REAL_NAMES[quantity] if study.real and quantity in _REAL_NAMES else _NAMES[quantity][0]


def unit_of(study: Exploration, quantity: str) -> str:
    return study.scale(quantity).unit or _NAMES[quantity][1]


def title_of(study: Exploration, quantity: str) -> str:
    name, unit = name_of(study, quantity), unit_of(study, quantity)
    return f"{name} ({unit})" if unit and quantity != "ph" else name


def amount(study: Exploration, quantity: str, value: float, digits: int = 4) -> str:
    """A value with its unit."""
    unit, number = unit_of(study, quantity), pretty(value, digits)
    return f"{unit} {number}" if unit in ("pH", "pKa") else f"{number} {unit.removeprefix('1')}".rstrip()


def is_logarithmic(study: Exploration) -> bool:
    return study.x in CONTROLS and CONTROLS[study.x].logarithmic and unit_of(study, study.x) != "pH"


def grid_over(study: Exploration, span: Span) -> Grid:
    """A ring has a whole number of subunits."""
    if study.x == "subunits":
        least, most = study.limits
        low = min(max(math.ceil(span[0]), least), most - 1)
        high = max(min(math.floor(span[1]), most), low + 1)
        return Grid(low, high, int(high - low) + 1)
    return Grid(*span, log=is_logarithmic(study))


def _features(study: Exploration) -> list[float]:
    """Where, within the model's limits, the curve changes sign, turns or steps between plateaus."""
    x = grid_over(study, study.limits).points
    y = np.nan_to_num(study.along(x))
    size = np.abs(y).max()
    places = sign_changes(x, y, is_logarithmic(study))[:3]
    if y.max() - max(y[0], y[-1]) > 0.01 * size:
        places.append(x[y.argmax()])
    if min(y[0], y[-1]) - y.min() > 0.01 * size:
        places.append(x[y.argmin()])
    steps = np.abs(np.diff(y))
    if steps.max() > 1e-3 * size > 0 and max(steps[0], steps[-1]) < 1e-3 * steps.max():
        places.append(x[steps.argmax()])
    return places


def natural_span(study: Exploration, *others: float) -> Span:
    """The usual range, widened to round numbers until it holds the rotor, the features and `others`."""
    ends = _USUAL.get(study.x) or CONTROLS[study.x].slider
    first, last = sorted(float(study.scale(study.x).to_real(study.units, end)) for end in ends)
    if study.x in ("temperature", "subunits", "rotational_diffusion", "atp_energy", "left_fraction"):
        features = []  # far beyond their sliders these describe nothing real
    else:
        features = _features(study)
    log, (least, most) = is_logarithmic(study), study.limits
    points = [first, last, *(x for x in (study.own_x, *others) if least <= x <= most)]
    if log:
        points, features = np.log10(points).tolist(), np.log10(features).tolist()
    room = 0.15 * (max(points + features) - min(points + features))
    points += [place + side * room for place in features for side in (-1, 1)]
    rough = (max(points) - min(points)) / 10
    step = min(s for s in (m * 10 ** math.floor(math.log10(rough)) for m in (1, 2, 5, 10)) if s >= rough)
    low, high = covering((math.inf, -math.inf), 1 if study.x == "subunits" else step, *points)
    low, high = (10.0**low, 10.0**high) if log else (round(low, 12), round(high, 12))
    low, high = max(low, least), min(high, most)
    return (low, high) if low < high else (first, last)
