"""Which rotors the paper's closed forms cover."""

from collections.abc import Callable, Collection
from functools import wraps

import numpy as np

from ..model.arrays import Value, equals
from ..model.batching import for_each
from ..model.rotor import PARAMETERS, Rotor, require_rotor

_ASSUMED = {name: declared.default for name, declared in PARAMETERS.items() if not declared.in_paper}


def beyond_scope(rotor: Rotor) -> list[str]:
    """The fields in which the rotor leaves the paper's assumptions."""
    # Most fields are plain floats, and `np.any` takes far longer over one than `equals` does.
    unusual = [name for name, assumed in _ASSUMED.items() if not equals(getattr(rotor, name), assumed)]
    fields = [name for name in unusual if np.any(getattr(rotor, name) != _ASSUMED[name])]
    return [*fields, "shapes"] if rotor.shapes else fields


def require_scope(rotor: Rotor, also: Collection[str] = ()) -> None:
    """Raise `ValueError` for a rotor that the paper does not cover. The fields in `also` are not checked."""
    require_rotor(rotor)
    if fields := [name for name in beyond_scope(rotor) if name not in also]:
        needs = " and ".join(
            f"{name} = {_ASSUMED[name]:g}" if name in _ASSUMED else "no shapes" for name in fields
        )
        raise ValueError(f"The published formulas need {needs}; use steady_state for this rotor")


def in_scope(formula: Callable[[Rotor], Value], also: Collection[str] = ()) -> Callable[[Rotor], Value]:
    """Make a formula refuse rotors outside the paper's scope, and return the rotor's full shape.

    `also` names the further fields for which this one formula holds.
    """

    @wraps(formula)
    def checked(rotor: Rotor) -> Value:
        require_scope(rotor, also)
        return for_each(lambda block: [formula(block)], rotor)[0]

    return checked
