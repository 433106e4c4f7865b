"""Settings in words, for captions and for paper."""

import math

from rotor_core import Rotor
from rotor_core.model.parameters import Parameter
from rotor_core.quantities import ALL_PARAMETERS

from ..text import N_, listed, mid_sentence, tr, tr_plural
from .link_parameters import UNIT_KEYS
from .real_units import amount, equivalent
from .settings import PATH_NAMES, Settings


def _parameter_in_words(parameter: Parameter, settings: Settings) -> str:
    value = settings.by_key[parameter.key]
    if value == math.inf:
        return f"{mid_sentence(parameter.label)} {tr(parameter.infinity)}"
    label, number = parameter.label, amount(parameter, value, digits=6)
    other = equivalent(parameter, value, settings)
    if settings.real and parameter.follows_real_units:
        label = parameter.label_in(real=True)
        number = amount(parameter, parameter.to_real(settings.units, value), real=True)
        other = "" if parameter.is_rate else amount(parameter, value)  # the paper's figures have that unit
    elif settings.real and parameter.real_unit:
        other = ""  # an energy level stays in kT
    return f"{mid_sentence(label)} {number}" + (f" ({other})" if other else "")


def shaped_paths(rotor: Rotor) -> str:
    """The names of a rotor's shaped paths, each with its number of knots."""
    counts = [(PATH_NAMES[path], len(knots)) for path, knots in (rotor.shapes or {}).items()]
    return listed(
        [tr_plural("“{path}” ({n} knot)", "“{path}” ({n} knots)", n, path=path) for path, n in counts]
    )


def rotor_in_words(settings: Settings) -> str:
    """A caption with the main parameters, and the others where they matter."""
    parameters = ", ".join(
        _parameter_in_words(parameter, settings)
        for key, parameter in ALL_PARAMETERS.items()
        if parameter.main or settings.by_key[key] != parameter.default or (settings.real and key in UNIT_KEYS)
    )
    shapes = shaped_paths(settings.rotor)
    template = N_(
        "The rotor: {parameters}. Shaped paths: {shapes}." if shapes else "The rotor: {parameters}."
    )
    return tr(template, parameters=parameters, shapes=shapes)
