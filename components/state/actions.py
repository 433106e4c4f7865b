"""What the buttons do that takes more than setting one value. Each gives the values to set."""

from collections.abc import Callable
from typing import Any

from rotor_core import RealUnits, Rotor
from rotor_core.model.shapes import Shapes

from .link_parameters import ROTOR_KEYS
from .pins import PINS, UNIT_KEYS, Pinned
from .settings import Settings, Values, makes_atp

Action = Callable[[Settings], Values]


def adopting(find: Callable[[Rotor], Rotor], *fields: str) -> Action:
    """Take some fields from the rotor that `find` makes of the visitor's."""

    def adopt(settings: Settings) -> Values:
        found = find(settings.rotor)
        return {name: rounded(getattr(found, name)) for name in fields}

    return adopt


def rounded(value: Any) -> Any:
    """Six digits are enough, and keep the link short."""
    if isinstance(value, Shapes):
        return Shapes({path: [(f, rounded(v)) for f, v in knots] for path, knots in value.items()})
    return float(f"{value:.6g}")


def _pin(settings: Settings) -> Values:
    free = [key for key in PINS if not settings[key]]
    if not free:
        raise ValueError(f"At most {len(PINS)} rotors can be pinned; remove one first")
    has_units = settings.real or settings.units != RealUnits()
    return {free[0]: Pinned(settings.rotor, settings.units if has_units else None)}


def _restoring(key: str) -> Action:
    def restore(settings: Settings) -> Values:
        if not (pin := settings[key]):
            raise ValueError(f"There is no {key} to go back to")
        values = {name: getattr(pin.rotor, name) for name in ROTOR_KEYS} | {"organism": pin.organism}
        if pin.units:
            values |= {name: getattr(pin.units, name) for name in UNIT_KEYS}
        return values | {"atp": "on" if makes_atp(pin.rotor, pin.units or settings.units) else "off"}

    return restore


PIN_ACTIONS: dict[str, Action] = {"pin": _pin, **{f"restore-{key}": _restoring(key) for key in PINS}}
