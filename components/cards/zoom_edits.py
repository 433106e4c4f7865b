"""What becomes of the charts' zoom and hidden curves when the visitor edits them, or the rest of the link."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rotor_core.model.quantity import Quantity

from ..charts.plotting import curve_key
from ..state.number_format import write_number
from ..state.settings import Settings
from ..state.zoom import OPEN, Ends, Zoom, read_curves, read_zoom, with_chart
from ..text import quoted, tr
from .card import Card
from .export import state_for


def zoom_in(settings: Settings, card: Card, text: str) -> Settings:
    """The settings with a chart's new ends. An axis that the text leaves out stays; no text resets both."""
    if not text:
        return settings.with_zoom(card.name, Zoom())
    if (new := read_zoom(text)) is None:
        raise ValueError(
            tr("The chart cannot show the range {text}; zoom out, or reset it", text=quoted(text))
        )
    old = settings.zoom_of(card.name)
    return settings.with_zoom(
        card.name, Zoom(*(a if a != OPEN else b for a, b in zip(new, old, strict=True)))
    )


def hide(settings: Settings, card: Card, text: str) -> Settings:
    """The settings with just these curves of a chart switched off."""
    if (keys := read_curves(text)) is None and text:
        raise ValueError(tr("There is no curve {text} to switch off", text=quoted(text)))
    return replace(settings, hidden_curves=with_chart(settings.hidden_curves, card.name, keys))


def _converted(ends: Ends, quantity: Quantity, before: Settings, after: Settings) -> Ends:
    """The same part of an axis in the other system of units."""
    if quantity.real_unit is None:
        return ends

    def convert(value: float) -> float:
        return float(
            quantity.to_real(after.units, value) if after.real else quantity.to_model(before.units, value)
        )

    with np.errstate(all="ignore"):
        low, high = (None if end is None else float(write_number(convert(end), 6)) for end in ends)
    if not all(math.isfinite(end) for end in (low, high) if end is not None):
        return OPEN
    return (low, high) if convert(1) < convert(2) else (high, low)  # pH runs against the concentration


def _carried_over(card: Card, before: Settings, after: Settings) -> Zoom:
    zoom, keeps_units = before.zoom_of(card.name), before.real == after.real or card.figure_number
    if card.axes is None:
        return zoom if keeps_units else Zoom()
    (old_x, old_y), (x, y) = card.axes(before), card.axes(after)
    if x is not old_x:
        return Zoom()
    reaches_zero = any(end is not None and end <= 0 for end in zoom.y)
    if y is not old_y or (reaches_zero and (before.yscale, after.yscale) == ("linear", "log")):
        zoom = Zoom(zoom.x)
    if keeps_units:
        return zoom
    return Zoom(_converted(zoom.x, x, before, after), _converted(zoom.y, y, before, after))


def with_zooms_carried_over(cards: Mapping[str, Card], before: Settings, after: Settings) -> Settings:
    """The settings after an edit. A zoom follows a change of units, and ends with its axis' quantity."""
    for name, zoom in before.zooms.items():
        if after.zoom_of(name) == zoom and (new := _carried_over(cards[name], before, after)) != zoom:
            after = after.with_zoom(name, new)
    return after


def without_vanished_curves(cards: Mapping[str, Card], settings: Settings) -> Settings:
    """The settings without hidden curves that their chart no longer has, so the next pin or series shows."""
    hidden = settings.hidden_curves
    for name, keys in settings.hidden_curves:
        draw = cards[name].chart
        assert draw, name
        present = set(map(curve_key, draw(state_for(cards[name], settings)).traces))
        hidden = with_chart(hidden, name, tuple(key for key in keys if key in present) or None)
    return replace(settings, hidden_curves=hidden)
