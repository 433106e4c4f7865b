"""What the buttons do that takes more than setting one value. Each gives the new settings."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from rotor_core import RealUnits, Rotor
from rotor_core.model.shapes import Shapes

from ..text import tr
from .pins import PINS, Pinned
from .presets import ORGANISM_PRESETS
from .settings import Settings, makes_atp

Action = Callable[[Settings], Settings]


def adopting(find: Callable[[Rotor], Rotor], *fields: str) -> Action:
    """An action that takes some fields from the rotor that `find` makes of the visitor's."""

    def adopt(settings: Settings) -> Settings:
        found = find(settings.rotor)
        rotor = replace(settings.rotor, **{name: rounded(getattr(found, name)) for name in fields})
        return replace(settings, rotor=rotor, atp=settings.atp and "load" not in fields)

    return adopt


def rounded(value: Any) -> Any:
    """A number or shapes to six digits, which are enough and keep the link short."""
    if isinstance(value, Shapes):
        return Shapes({path: [(f, rounded(v)) for f, v in knots] for path, knots in value.items()})
    return float(f"{value:.6g}") + 0.0


def _pin(settings: Settings) -> Settings:
    """Pin the rotor. If it is pinned already, that pin stays, and at most gains the real units."""
    units = settings.units if settings.real or settings.units != RealUnits() else None
    for key in PINS:
        pin = settings.by_key[key]
        if pin and (pin.rotor, pin.units or settings.units) == (settings.rotor, settings.units):
            return Settings.from_values({**settings.by_key, key: Pinned(pin.rotor, pin.units or units)})
    free = [key for key in PINS if not settings.by_key[key]]
    if not free:
        raise ValueError(tr("At most {count} rotors can be pinned; remove one first", count=len(PINS)))
    return Settings.from_values({**settings.by_key, free[0]: Pinned(settings.rotor, units)})


def restore(key: str, settings: Settings) -> Settings:
    """Go back to the rotor that the link holds under this key."""
    if not (pin := settings.by_key[key]):
        raise ValueError(tr("There is no {pin} to go back to", pin=key))
    units = pin.units or settings.units
    atp = makes_atp(pin.rotor, units)
    speed = ORGANISM_PRESETS[pin.organism].chosen["speed"] if pin.organism != "none" else settings.speed
    return replace(settings, rotor=pin.rotor, units=units, organism=pin.organism, atp=atp, speed=speed)


def show_enzyme(settings: Settings) -> Settings:
    """The settings with the whole enzyme in sight. A lesson keeps its own cards."""
    if settings.lesson != "none":
        return settings
    if "ring" in settings.show:
        return replace(settings, parts=())
    return replace(settings, view="rotor", show=(), parts=())


PIN_ACTIONS: dict[str, Action] = {"pin": _pin, **{f"restore-{key}": partial(restore, key) for key in PINS}}
