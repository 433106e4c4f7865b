"""Figure 9: without a barrier, tight binding lets the load spin the ring backwards."""

from rotor_core.quantities import RESULTS

from .figure import Figure, with_and_without_barrier
from .sweeps import BINDING

FIGURE = Figure(
    number=9,
    title="Rotation against binding energy",
    conditions="your load",
    x=BINDING,
    y=RESULTS["rotation"],
    curves=with_and_without_barrier,
    equation=r"""
A protonated ring that returns over the barrier spends a proton and does no work, so only a share $f$ of
the flow is rotation:

$$
J_{rot} = f\,J = J - J_p^{(l)}
$$

A ring that binds tightly stays protonated, and without a barrier the load then spins it backwards.
""",
)
