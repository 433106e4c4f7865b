"""`sweep`: a curve of Explore, for scripts and notebooks."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..biology.units import RealUnits, require_single_units
from ..model.arguments import as_numbers, checked_real
from ..model.arrays import Value, in_blocks
from ..model.rotor import Rotor, require_single
from ..quantities import AXES, RESULTS
from ..studies.exploring import Exploration
from ..tables.series import checked_axes


def sweep(
    x: ArrayLike,
    rotor: Rotor | None = None,
    units: RealUnits | None = None,
    *,
    axes: Sequence[str],
    real: bool = False,
    making_atp: bool = False,
) -> Value:
    """Compute one result of a rotor against one parameter, exactly: the curve that Explore and `fit` use.

    Besides the steady state's, these results are what a single-molecule experiment measures. With v the
    rotation, D the effective diffusion and σ the entropy production:

    - effective_diffusion: D = Var[x(t)]/2t for large t (Reimann et al., Phys. Rev. Lett. 87, 010602, 2001).
    - randomness: 2D/|v| (Schnitzer and Block, Cold Spring Harb. Symp. Quant. Biol. 60, 793, 1995).
    - uncertainty_ratio: σD/v², at least 1 (Barato and Seifert, Phys. Rev. Lett. 114, 158101, 2015).
    - back_steps: the share of steps that go against +x. `dwell_times` defines a step.
    - dwell_time: the mean time between steps.

    x may be a bead's viscous drag ξ. With drag_rigid the bead turns with the ring, and 1/D of each state
    becomes 1/D + ξ/kT. With drag_soft a soft tether adds the bead's mean torque ξ·ω to the load.

    Parameters
    ----------
    x : float or array_like
        The values of what is varied, in the unit of Explore's x axis.
    rotor : Rotor, optional
        The values of all else, as single numbers with energies in kT. By default `Rotor()`.
    units : RealUnits, optional
        The temperature (K), ring size and so on, as single numbers. By default `RealUnits()`.
    axes : (str, str)
        The keys of x and y, as for `Measurements`, such as ("pmf", "rotation").
    real : bool, default False
        Whether x and y are in real units (mV, pN·nm, rev/s, pH) or in the model's (kT, steps/τ₀).
    making_atp : bool, default False
        Whether the load is that of making ATP, whatever the rotor says, unless it is x.

    Returns
    -------
    float or ndarray
        y at each x, in the unit of Explore's y axis; NaN where x lies beyond the model's range.
    """
    rotor, units = Rotor() if rotor is None else rotor, RealUnits() if units is None else units
    require_single(rotor, "sweep")
    require_single_units(units)
    x_key, y_key = checked_axes(axes)
    study = Exploration(AXES[x_key], RESULTS[y_key], rotor, units, checked_real(real), bool(making_atp))
    (y,) = in_blocks(lambda part: [study.along(part)], [np.asarray(as_numbers("x", x))])
    return np.asarray(y)[()]
