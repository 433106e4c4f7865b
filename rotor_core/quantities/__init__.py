"""Every quantity by its key. Each is declared once: a parameter on its field, and the others here."""

from ..biology.units import UNIT_PARAMETERS
from ..model.parameters import Parameter
from ..model.rotor import PARAMETERS
from .combinations import MEAN_PH, PROTON_MOTIVE_FORCE, Combination
from .drag import DRAGS, Drag
from .formula_inputs import FormulaInputs
from .results import RESULTS, Result

__all__ = ["ALL_PARAMETERS", "AXES", "DRAGS", "RESULTS", "Combination", "Drag", "FormulaInputs", "Result"]

ALL_PARAMETERS = PARAMETERS | UNIT_PARAMETERS
"""The fields of `Rotor`, then those of `RealUnits`."""
_COMBINATIONS = {each.key: each for each in (PROTON_MOTIVE_FORCE, MEAN_PH)}
AXES: dict[str, Combination | Parameter] = {**_COMBINATIONS, **ALL_PARAMETERS, **DRAGS}
"""What a result can be plotted against."""
