"""The rotor: every parameter of the model, declared once."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .arrays import Value, filled, in_blocks
from .parameters import parameter, parameters_of
from .shapes import Shapes

_CONCENTRATION = {"unit": "mol/L", "limits": (1e-30, 100), "slider": (1e-12, 1e-2), "logarithmic": True}
_BARRIER = {"slider": (-5, 25), "infinity": "a check valve"}


@dataclass(frozen=True, kw_only=True)
class Rotor:
    """A Brownian rotor after Bauer and Nadler. Numeric fields may be arrays, which broadcast.

    Energies are in kT, lengths in protomer steps and times in τ0 = 1/(2 D_d).
    """

    c1: Value = parameter(
        label="Protons, entry side",
        symbol="c₁",
        explanation="Proton concentration in channel 1, where a motor takes protons up.",
        default=1e-6,
        **_CONCENTRATION,
    )
    c2: Value = parameter(
        label="Protons, exit side",
        symbol="c₂",
        explanation="Proton concentration in channel 2, where a motor lets protons go.",
        default=1e-8,
        **_CONCENTRATION,
    )
    g0: Value = parameter(
        label="Binding energy",
        symbol="g₀",
        explanation="Standard free energy of protonation; lower binds more tightly.",
        default=-16.1,
        slider=(-30, -5),
    )
    phi_p: Value = parameter(
        label="Protonated level",
        symbol="Φp",
        explanation="Energy of the working path while the ring carries a proton.",
        default=0.0,
        slider=(-10, 10),
    )
    phi_d: Value = parameter(
        label="Deprotonated level",
        symbol="Φd",
        explanation="Energy of the working path while the binding site is empty.",
        default=0.0,
        slider=(-10, 10),
    )
    barrier_p: Value = parameter(
        label="Barrier",
        symbol="Φp⁽ˡ⁾",
        explanation="Keeps the protonated ring from slipping back; ∞ is a check valve.",
        default=15.0,
        **_BARRIER,
    )
    load: Value = parameter(
        label="Workload",
        symbol="U",
        explanation="Work done against the load in each forward step.",
        default=2.0,
        slider=(-5, 15),
    )
    barrier_d: Value = parameter(
        label="Second barrier",
        symbol="Φd⁽ʳ⁾",
        explanation="Keeps the empty site out of the membrane; ∞ is a check valve.",
        default=math.inf,
        **_BARRIER,
    )
    delta_g0: Value = parameter(
        label="Membrane potential",
        symbol="Δg₀",
        explanation="Binding energy in channel 1 less that in channel 2; negative drives the motor.",
        default=0.0,
        slider=(-12, 12),
    )
    left_fraction: Value = parameter(
        label="Stator section",
        symbol="L⁽ˡ⁾",
        explanation="Length of the left section, from channel 2 to channel 1.",
        unit="steps",
        default=0.5,
        limits=(0.001, 0.999),
        slider=(0.05, 0.95),
    )
    k_off: Value = parameter(
        label="Release rate",
        symbol="k₋",
        explanation="How fast a proton leaves its site in a channel; ∞ is the paper's limit.",
        unit="steps/τ₀",
        default=math.inf,
        limits=(1e-12, 1e18),
        slider=(1e-2, 1e4),
        logarithmic=True,
        infinity="fast chemistry",
    )
    diffusion_ratio: Value = parameter(
        label="Diffusion ratio",
        symbol="Dp/Dd",
        explanation="How much faster the ring diffuses with a proton than without.",
        unit="",
        default=1.0,
        limits=(1e-6, 1e6),
        slider=(1e-2, 1e2),
        logarithmic=True,
    )
    shapes: Any = None
    """Path name → knots `(fraction, potential)` along +x, added to the path's level."""

    def __post_init__(self) -> None:
        for name, declared in PARAMETERS.items():
            value = getattr(self, name)
            if value is not declared.default:
                object.__setattr__(self, name, declared.check(name, value))
        if self.shapes is not None and not isinstance(self.shapes, Shapes):
            object.__setattr__(self, "shapes", Shapes(self.shapes) or None)
        try:
            shape_of(self)
        except ValueError:
            sizes = {name: np.shape(getattr(self, name)) for name in PARAMETERS}
            listed = ", ".join(f"{name} {size}" for name, size in sizes.items() if size)
            raise ValueError(f"Rotor's arrays must broadcast together; got {listed}") from None


PARAMETERS = parameters_of(Rotor)


def shape_of(rotor: Rotor) -> tuple[int, ...]:
    """The shape that the rotor's fields broadcast to."""
    return np.broadcast(*(getattr(rotor, name) for name in PARAMETERS)).shape


def varied(rotor: Rotor, **changes: Value) -> Rotor:
    """A copy with some fields changed, unchecked: sweeps and root searches may pass the limits."""
    copy = object.__new__(Rotor)
    copy.__dict__.update(rotor.__dict__, **changes)
    return copy


def require_single(rotor: Rotor, caller: str) -> None:
    """Raise `ValueError` unless every field is one number."""
    if arrays := [name for name in PARAMETERS if np.ndim(getattr(rotor, name))]:
        raise ValueError(f"{caller} takes one rotor at a time; give a single number for {', '.join(arrays)}")


def for_each(function: Callable[[Rotor], Sequence[Value]], rotor: Rotor) -> Sequence[Value]:
    """The results of an elementwise `function`, each with the rotor's full shape, in bounded memory."""

    def on_block(*fields: Value) -> list[Value]:
        shape = np.broadcast(*fields).shape
        results = function(varied(rotor, **dict(zip(PARAMETERS, fields, strict=True))))
        return [filled(result, shape) for result in results]

    # A rate below 1e-308 is as good as zero.
    with np.errstate(under="ignore"):
        return in_blocks(on_block, [getattr(rotor, name) for name in PARAMETERS])
