"""Which rotors the paper's closed forms cover."""

from collections.abc import Callable
from functools import wraps

import numpy as np

from ..model.arrays import Value, equals
from ..model.batching import for_each
from ..model.rotor import PARAMETERS, Rotor, require_rotor

_ASSUMED = {name: declared.default for name, declared in PARAMETERS.items() if not declared.in_paper}


def beyond_scope(rotor: Rotor) -> list[str]:
    """The fields in which the rotor leaves the paper's assumptions."""
    fields = []
    for name, assumed in _ASSUMED.items():
        value = getattr(rotor, name)
        # Most fields are plain floats, and `np.any` takes far longer over one than `equals` does.
        if not equals(value, assumed) and np.any(value != assumed):
            fields.append(name)
    if rotor.shapes:
        fields.append("shapes")
    return fields


def require_scope(rotor: Rotor) -> None:
    """Raise `ValueError` for a rotor that the paper does not cover."""
    require_rotor(rotor)
    if fields := beyond_scope(rotor):
        needs = " and ".join(
            f"{name} = {_ASSUMED[name]:g}" if name in _ASSUMED else "no shapes" for name in fields
        )
        raise ValueError(f"The published formulas need {needs}; use steady_state for this rotor")


def in_scope(formula: Callable[[Rotor], Value]) -> Callable[[Rotor], Value]:
    """Make a formula refuse rotors outside the paper's scope, and return the rotor's full shape."""

    @wraps(formula)
    def checked(rotor: Rotor) -> Value:
        require_scope(rotor)
        return for_each(lambda block: [formula(block)], rotor)[0]

    return checked
