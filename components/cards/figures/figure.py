"""How a figure is declared. Its drawing, its live updates, its CSV and its Python all come from this."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

from rotor_core import Rotor
from rotor_core.model.arrays import Value
from rotor_core.quantities import Result

from ...charts.chart import BLUE, YOURS, Stroke
from ...state.number_format import pretty
from ...text import tr
from .sweeps import Sweep

CHECK_VALVES: dict[str, Value] = {"barrier_p": math.inf, "barrier_d": math.inf}


class Curve(NamedTuple):
    """The visitor's rotor with some fields changed."""

    label: str
    stroke: Stroke
    changes: Mapping[str, Value] = MappingProxyType({})
    limit: str = ""
    """A formula of `published` to draw in place of the figure's result. It may leave the frame."""


@dataclass(frozen=True, kw_only=True)
class Figure:
    """One of the paper's figures."""

    number: int
    title: str
    conditions: str
    x: Sweep
    y: Result
    curves: Callable[[Rotor], list[Curve]]
    """The curves for a visitor's rotor, of which their own comes first."""
    fixed: dict[str, Value] = field(default_factory=dict)
    inset: Result | None = None
    differs: bool = True
    """Whether the published curves differ from the exact ones."""

    @property
    def name(self) -> str:
        """The name of its card."""
        return f"fig-{self.number}"


def with_and_without_barrier(rotor: Rotor) -> list[Curve]:
    """The two curves of figures 9 and 10."""
    own = Curve(tr("your barrier, {value}", value=pretty(rotor.barrier_p)), YOURS)
    return [own, Curve(tr("barrier 0"), BLUE, {"barrier_p": 0.0})]
