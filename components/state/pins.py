"""A pinned rotor, and how a link holds it."""

import math
from typing import NamedTuple
from urllib.parse import parse_qsl

from rotor_core import ORGANISMS, RealUnits, Rotor
from rotor_core.biology.organisms import AS_FIRST_RELEASED
from rotor_core.model.parameters import Parameter
from rotor_core.model.rotor import PARAMETERS

from ..text import N_, mid_sentence, quoted, tr
from .link_parameters import ROTOR_KEYS, UNIT_KEYS, query_of, rotor_texts
from .number_format import pretty

PINS = ("pin1", "pin2", "pin3", "pin4")
_KEYS = ROTOR_KEYS | UNIT_KEYS


def _written(parameter: Parameter, value: float, units: RealUnits | None) -> str:
    """A parameter's value after its symbol, or in real units after its name: a symbol is for the model's."""
    if units is None or not parameter.real_unit or value == math.inf:
        return f"{parameter.symbol} {pretty(value, 3)}"
    if not parameter.follows_real_units:
        return f"{parameter.symbol} {tr(parameter.with_unit(pretty(value, 3), real=False))}"
    amount = tr(parameter.with_unit(pretty(parameter.to_real(units, value), 3), real=True))
    return f"{mid_sentence(parameter.label_in(real=True))} {amount}"


class Pinned(NamedTuple):
    """A rotor that stays on the charts for comparison."""

    rotor: Rotor
    units: RealUnits | None = None
    """The units are None for a rotor that was pinned in model units: it is read in the page's."""

    @property
    def organism(self) -> str:
        """The organism whose rotor this is, or "none"."""
        keys = (
            key for key in ORGANISMS if self.rotor in (ORGANISMS[key].rotor, AS_FIRST_RELEASED[key].rotor)
        )
        return next(keys, "none")

    def described(self, beside: Rotor, real_units: RealUnits | None = None) -> str:
        """A few words that tell it from another rotor: in real units, if given those of a page in them."""
        if self.organism != "none":
            return tr(ORGANISMS[self.organism].name)
        units = real_units and (self.units or real_units)
        differences = [
            _written(declared, getattr(self.rotor, name), units)
            for name, declared in PARAMETERS.items()
            if getattr(self.rotor, name) != getattr(beside, name)
        ]
        if self.rotor.shapes != beside.shapes:
            differences.append(tr("other shapes"))
        if len(differences) > 2:
            differences[2:] = ["…"]
        return ", ".join(differences) or tr("as yours")


class Pin:
    """The link parameter for a pin: a whole rotor, and perhaps its real units, as a query of its own."""

    default = None

    def read(self, name: str, text: str) -> Pinned | None:
        fields = {}
        for key, value in parse_qsl(text, keep_blank_values=True):
            if key not in _KEYS or key in fields:
                problem = N_("{name} may set each of {keys} once; got {text}")
                raise ValueError(tr(problem, name=name, keys=", ".join(_KEYS), text=quoted(key)))
            fields[key] = _KEYS[key].read(tr("{key} of {pin}", key=key, pin=name), value)
        if not fields:
            return None
        units = {key: fields.pop(key) for key in UNIT_KEYS if key in fields}
        return Pinned(Rotor(**fields), RealUnits(**units) if units else None)

    def write(self, value: Pinned | None) -> str:
        if value is None:
            return ""
        # An empty pin is no pin, and empty units are no units, so the load and the ring size always stand.
        texts = rotor_texts(value.rotor) | {"load": _KEYS["load"].write(value.rotor.load)}
        for name, key in UNIT_KEYS.items():
            if value.units and (name == "subunits" or getattr(value.units, name) != key.default):
                texts[name] = key.write(getattr(value.units, name))
        return query_of({name: texts[name] for name in _KEYS if name in texts})
