"""Figure 10: without a barrier, the ring stalls early."""

from rotor_core.quantities import RESULTS

from .figure import Figure, with_and_without_barrier
from .sweeps import LOAD

FIGURE = Figure(
    number=10,
    title="Rotation against load",
    conditions="your binding energy",
    x=LOAD,
    y=RESULTS["rotation"],
    curves=with_and_without_barrier,
    equation=r"""
The flow is that of figure 5, with both protonated paths taken together and an effective workload in place
of $U$. Each path counts by its rate $\kappa = \tilde n/\tau$:

$$
J_{rot} = f\,J(U^{(eff)}), \qquad e^{U^{(eff)}} = \frac{\kappa_l + \kappa_r\,e^{U}}{\kappa_l + \kappa_r}
$$
""",
)
