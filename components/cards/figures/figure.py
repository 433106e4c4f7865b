"""How a figure is declared. Its drawing, its live updates, its CSV and its Python all come from this."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from rotor_core import Rotor
from rotor_core.model.arrays import Value

from ...charts.chart import BLUE, YOURS, Stroke
from ...state.number_format import pretty
from .sweeps import Sweep

CHECK_VALVES: dict[str, Value] = {"barrier_p": math.inf, "barrier_d": math.inf}


class Quantity(NamedTuple):
    result: str
    name: str
    unit: str

    @property
    def title(self) -> str:
        return f"{self.name} ({self.unit})"


FLOW = Quantity("proton_flow", "Proton flow J", "1/τ₀")
ROTATION = Quantity("rotation", "Rotation", "steps/τ₀")
POWER = Quantity("power", "Power", "kT/τ₀")


@dataclass(frozen=True)
class Curve:
    """The visitor's rotor with some fields changed."""

    label: str
    stroke: Stroke
    changes: dict[str, Value] = field(default_factory=dict)
    limit: str = ""
    """A formula of `published` to draw in place of the figure's result. It may leave the frame."""


@dataclass(frozen=True, kw_only=True)
class Figure:
    number: int
    title: str
    conditions: str
    x: Sweep
    y: Quantity
    curves: Callable[[Rotor], list[Curve]]
    """The visitor's own comes first."""
    equation: str
    """For the Theory view: Markdown with LaTeX."""
    fixed: dict[str, Value] = field(default_factory=dict)
    inset: Quantity | None = None
    differs: bool = True
    """Whether the published curves differ from the exact ones."""


def with_and_without_barrier(rotor: Rotor) -> list[Curve]:
    return [
        Curve(f"your barrier, {pretty(rotor.barrier_p)}", YOURS),
        Curve("barrier 0", BLUE, {"barrier_p": 0.0}),
    ]
