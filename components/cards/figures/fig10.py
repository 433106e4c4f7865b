"""Figure 10: without a barrier, the ring stalls early."""

from rotor_core.quantities import RESULTS

from ...text import N_
from .figure import Figure, with_and_without_barrier
from .sweeps import LOAD

FIGURE = Figure(
    number=10,
    title=N_("Rotation against load"),
    conditions=N_("your binding energy"),
    x=LOAD,
    y=RESULTS["rotation"],
    curves=with_and_without_barrier,
)
