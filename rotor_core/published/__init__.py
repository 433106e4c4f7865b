"""The closed forms of Bauer and Nadler, "Dynamics and Efficiency of Brownian Rotors" (arXiv:0811.1471).

They follow the paper's appendix with its G_ext left as printed, so they give the numbers in its captions;
under load they differ from `steady_state` (docs/model.md). Equations are named by their LaTeX labels.
Every function of a rotor raises `ValueError` outside the paper's scope.
"""

from .check_valves import (
    best_constant,
    best_tuning,
    equilibrium_constant,
    external_potential,
    fick_limit_high,
    fick_limit_low,
    flow_from_constant,
    flow_from_potentials,
    flow_under_load,
    maximum_flow,
)
from .general import (
    coupling,
    coupling_without_load,
    effective_potential,
    efficiency,
    power,
    proton_flow,
    rotation,
    stall_load,
)
from .passage import first_passage_time, occupation_number, parallel_paths

__all__ = [
    "best_constant",
    "best_tuning",
    "coupling",
    "coupling_without_load",
    "effective_potential",
    "efficiency",
    "equilibrium_constant",
    "external_potential",
    "fick_limit_high",
    "fick_limit_low",
    "first_passage_time",
    "flow_from_constant",
    "flow_from_potentials",
    "flow_under_load",
    "maximum_flow",
    "occupation_number",
    "parallel_paths",
    "power",
    "proton_flow",
    "rotation",
    "stall_load",
]
