"""What the buttons do that takes more than setting one value."""

from collections.abc import Callable
from typing import Any

from rotor_core import Rotor, tune_for_power, tune_for_speed
from rotor_core.model.shapes import Knots, Shapes
from rotor_core.studies.landscapes import STARTING_SHAPES, downhill_ramp

from .link import restored, with_values
from .settings import PINS, Settings

Action = Callable[[Settings], Settings]


def _pin(settings: Settings) -> Settings:
    free = [key for key in PINS if not settings[key]]
    if not free:
        raise ValueError(f"At most {len(PINS)} rotors can be pinned; remove one first")
    return settings.changed(**{free[0]: settings.rotor})


def _adopting(find: Callable[[Rotor], Rotor], *fields: str) -> Action:
    def adopt(settings: Settings) -> Settings:
        found = find(settings.rotor)
        return with_values(settings, {name: _rounded(getattr(found, name)) for name in fields})

    return adopt


def _rounded(value: Any) -> Any:
    """Six digits are enough, and keep the link short."""
    if isinstance(value, Shapes):
        return Shapes({path: [(f, _rounded(v)) for f, v in knots] for path, knots in value.items()})
    return float(f"{value:.6g}")


def _shaping(knots: Knots | None) -> Action:
    def shape(settings: Settings) -> Settings:
        shapes = {**(settings["shapes"] or {}), settings["path"]: knots}
        return settings.changed(shapes=Shapes({path: k for path, k in shapes.items() if k}) or None)

    return shape


TUNING = {
    "tune-power": _adopting(tune_for_power, "g0", "load"),
    "tune-speed": _adopting(tune_for_speed, "g0"),
}
ACTIONS: dict[str, Action] = {
    "reset": restored,
    "pin": _pin,
    **TUNING,
    **{name: _shaping(knots) for name, knots in STARTING_SHAPES.items()},
    "flat": _shaping(None),
    "ramp": _adopting(downhill_ramp, "g0", "shapes"),
}
