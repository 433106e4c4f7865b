"""The rotor: every parameter of the model, declared once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from operator import attrgetter

import numpy as np

from .arrays import Value
from .equality import ComparedByValue
from .message import N_
from .parameters import Numeric, check_fields, documented, optional, parameter, parameters_of
from .quantity import ENERGY, PH, PKA, TORQUE, VOLTAGE, per_second
from .shapes import OptionalShapes, Shapes

_concentration = partial(
    parameter,
    unit="mol/L",
    limits=(1e-30, 100),
    slider=(1e-12, 1e-2),
    logarithmic=True,
    real_unit=PH,
    real_slider=(2, 12),
    main=True,
    in_paper=True,
)
_level = partial(parameter, default=0.0, slider=(-10, 10), real_unit=ENERGY, main=True, in_paper=True)
_barrier = partial(parameter, slider=(-5, 25), real_unit=ENERGY, infinity=N_("a wall"))


@documented
@dataclass(frozen=True, kw_only=True, eq=False)
class Rotor(ComparedByValue):
    """A Brownian rotor after Bauer and Nadler. Numeric fields may be lists or arrays, which broadcast.

    Energies are in kT, lengths in protomer steps and times in τ0 = 1/(2 D_d).

    Parameters
    ----------
    shapes : dict of str to array_like, optional
        Maps a path's name (d_left, d_right, p_left or p_right) to 2 to 2,000 knots `(fraction, potential)`,
        which are joined by straight lines and added to the path's level. Fractions run from 0 to 1
        along +x, and potentials from -60 to 60 kT. By default all paths are flat.
    """

    c1: Numeric = _concentration(
        label=N_("Entry side"),
        file_label="Protons in",
        symbol="c₁",
        explanation=N_("The concentration of protons where they enter."),
        real_explanation=N_("A lower pH means more protons waiting to enter."),
        default=1e-6,
    )
    c2: Numeric = _concentration(
        label=N_("Exit side"),
        file_label="Protons out",
        symbol="c₂",
        explanation=N_("The concentration of protons where they leave."),
        real_explanation=N_("A higher pH makes it easier for protons to leave."),
        default=1e-8,
    )
    g0: Numeric = parameter(
        label=N_("Binding energy"),
        real_label=N_("Binding site"),
        symbol="g₀",
        explanation=N_("Lower values hold the proton more tightly."),
        real_explanation=N_("A higher pKa holds the proton more tightly."),
        default=-16.1,
        slider=(-30, -5),
        real_unit=PKA,
        real_slider=(2, 13),
        main=True,
        in_paper=True,
    )
    phi_p: Numeric = _level(
        label=N_("Protonated level"),
        symbol="Φp",
        explanation=N_("Energy of the working path with a proton bound."),
    )
    phi_d: Numeric = _level(
        label=N_("Deprotonated level"),
        symbol="Φd",
        explanation=N_("Energy of the working path with the site empty."),
    )
    barrier_p: Numeric = _barrier(
        label=N_("Barrier"),
        symbol="Φp⁽ˡ⁾",
        explanation=N_("Keeps a filled site from slipping back; ∞ is a wall."),
        default=15.0,
        main=True,
        in_paper=True,
    )
    load: Numeric = parameter(
        label=N_("Load"),
        file_label="Workload",
        real_label=N_("Torque"),
        other_names=("load torque", "external torque", "motor torque"),
        symbol="U",
        explanation=N_("The work that the ring must do in each step."),
        real_explanation=N_("The load, as a torque against the ring's turning."),
        default=2.0,
        slider=(-5, 15),
        plot_range=(0, 4),
        real_unit=TORQUE,
        real_slider=(-20, 100),
        main=True,
        in_paper=True,
    )
    barrier_d: Numeric = _barrier(
        label=N_("Second barrier"),
        symbol="Φd⁽ʳ⁾",
        explanation=N_("Keeps an empty site out of the lipid; ∞ is a wall."),
        default=math.inf,
    )
    delta_g0: Numeric = parameter(
        label=N_("Membrane potential"),
        other_names=("voltage", "membrane voltage", "Δψ", "delta psi", "dpsi", "Vm", "diffusion potential"),
        symbol="Δg₀",
        explanation=N_("g₀ at the entry less g₀ at the exit; negative drives."),
        real_explanation=N_("A positive entry side pushes protons across."),
        default=0.0,
        slider=(-12, 12),
        plot_range=(-6, 0),
        real_unit=VOLTAGE,
        real_slider=(-100, 300),
        in_paper=True,
    )
    left_fraction: Numeric = parameter(
        label=N_("Stator section"),
        symbol="L⁽ˡ⁾",
        explanation=N_("The way from the exit to the entry half-channel."),
        unit=N_("steps"),
        default=0.5,
        limits=(0.001, 0.999),
        slider=(0.05, 0.95),
        plot_widens=False,
        in_paper=True,
    )
    k_off: Numeric = parameter(
        label=N_("Release rate"),
        symbol="k₋",
        explanation=N_("How fast a proton unbinds; the paper takes ∞."),
        unit=N_("steps/τ₀"),
        real_unit=per_second(N_("steps/s")),
        default=math.inf,
        limits=(1e-12, 1e18),
        slider=(1e-2, 1e4),
        logarithmic=True,
        infinity=N_("fast chemistry"),
    )
    diffusion_ratio: Numeric = parameter(
        label=N_("Diffusion ratio"),
        symbol="Dp/Dd",
        explanation=N_("How much faster the ring diffuses with a proton."),
        unit="",
        default=1.0,
        limits=(1e-6, 1e6),
        slider=(1e-2, 1e2),
        logarithmic=True,
    )
    shapes: OptionalShapes = optional()
    """Path name → knots `(fraction, potential)` along +x, added to the path's level."""

    def __post_init__(self) -> None:
        check_fields(self, PARAMETERS)
        if self.shapes is not None and not isinstance(self.shapes, Shapes):
            object.__setattr__(self, "shapes", Shapes(self.shapes) or None)
        try:
            shape_of(self)
        except ValueError:
            sizes = {name: np.shape(getattr(self, name)) for name in PARAMETERS}
            listed = ", ".join(f"{name} {size}" for name, size in sizes.items() if size)
            raise ValueError(f"Rotor's arrays must broadcast together; got {listed}") from None


PARAMETERS = parameters_of(Rotor)
numbers_of = attrgetter(*PARAMETERS)


def shape_of(rotor: Rotor) -> tuple[int, ...]:
    """The shape that the rotor's fields broadcast to."""
    arrays = [value for value in numbers_of(rotor) if not isinstance(value, float)]
    return np.broadcast(*arrays).shape if arrays else ()


def replace_unchecked(rotor: Rotor, **changes: Value) -> Rotor:
    """A copy with some fields changed, unchecked: sweeps and root searches may pass the limits."""
    copy = object.__new__(Rotor)
    copy.__dict__.update(rotor.__dict__, **changes)
    return copy


def require_rotor(rotor: object) -> None:
    """Raise `ValueError` for anything but a `Rotor`, and say how to get one from it."""
    if isinstance(rotor, Rotor):
        return
    if isinstance(getattr(rotor, "rotor", None), Rotor):
        remedy = "Pass its .rotor"
    elif isinstance(rotor, Mapping):
        remedy = "Make one from the fields with Rotor(**fields)"
    elif isinstance(rotor, list | tuple):
        remedy = "For many rotors, give one Rotor lists as its fields, as in Rotor(load=[1, 2])"
    else:
        remedy = "Make one, as in Rotor(load=2)"
    given = f"the class {rotor.__name__}" if isinstance(rotor, type) else type(rotor).__name__
    raise ValueError(f"rotor must be a Rotor; got {given}. {remedy}")


def require_single(rotor: Rotor, caller: str) -> None:
    """Raise `ValueError` for anything but a `Rotor` whose every field is one number."""
    require_rotor(rotor)
    if arrays := [name for name in PARAMETERS if np.ndim(getattr(rotor, name))]:
        raise ValueError(f"{caller} takes one rotor at a time; give a single number for {', '.join(arrays)}")
