"""Figure 9: without a barrier, tight binding lets the load spin the ring backwards."""

from rotor_core.quantities import RESULTS

from ...text import N_
from .figure import Figure, with_and_without_barrier
from .sweeps import BINDING

FIGURE = Figure(
    number=9,
    title=N_("Rotation against binding energy"),
    conditions=N_("your load"),
    x=BINDING,
    y=RESULTS["rotation"],
    curves=with_and_without_barrier,
)
