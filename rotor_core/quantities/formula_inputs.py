"""What a result's formula is given."""

from collections.abc import Callable

import numpy as np

from ..biology.bead import with_soft_bead
from ..biology.units import RealUnits
from ..dynamics.dispersion import diffusion_of
from ..dynamics.steps import Steps
from ..exact.steady import Solution
from ..model.arrays import Value
from ..model.rotor import Rotor
from ..published.general import GeneralCase
from ..published.scope import require_scope


class FormulaInputs:
    """What a result's formula is given: a rotor, whose fields may be arrays, its units and its solutions.

    Each solution is computed when it is first read. `functools.cached_property` would do that under one
    lock for all rotors in Python 3.11, and so make a quick request wait for a slow one.
    """

    def __init__(self, rotor: Rotor, units: RealUnits, soft_drag: Value | None = None) -> None:
        self.rotor, self.units = rotor, units
        self.soft_drag = soft_drag
        """The drag of a bead on a soft tether, whose torque the exact solutions add to the load."""
        self._exact: Solution | None = None
        self._published: GeneralCase | None = None
        self._steps: Steps | None = None
        self._diffusion: Value | None = None

    @property
    def exact(self) -> Solution:
        """The exact steady state, with the fields of `SteadyState`."""
        if self._exact is None:
            drag = self.soft_drag
            self._exact = Solution(self.rotor if drag is None else with_soft_bead(self.rotor, drag))
        return self._exact

    @property
    def steps(self) -> Steps:
        """The rates of steps, exactly."""
        self._steps = self._steps or Steps(self.exact)
        return self._steps

    @property
    def diffusion(self) -> Value:
        """The effective diffusion, exactly."""
        if self._diffusion is None:
            self._diffusion = diffusion_of(self.exact)
        return self._diffusion

    @property
    def published(self) -> GeneralCase:
        """The steady state by the paper's formulas."""
        if self._published is None:
            require_scope(self.rotor)
            self._published = GeneralCase(self.rotor)
        return self._published

    @np.errstate(under="ignore")  # a rate below 1e-308 is as good as zero
    def evaluate(self, formula: "Formula") -> Value:
        """A formula's value for this rotor."""
        return formula(self) + 0.0  # never −0


Formula = Callable[[FormulaInputs], Value]
