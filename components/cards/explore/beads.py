"""What a plot against a bead's drag has besides: the other way to hold the bead, and the beads' sizes."""

from dataclasses import replace
from typing import NamedTuple

from rotor_core.biology.bead import drag_in_water
from rotor_core.quantities import DRAGS
from rotor_core.studies.exploring import Exploration

from ...text import N_, with_decimal_mark


class Hold(NamedTuple):
    """One of the two limits of how a bead is held, in words."""

    name: str
    meaning: str


HOLDS = {
    "drag_rigid": Hold(N_("bead held rigidly"), N_("the bead turns as one body with the ring")),
    "drag_soft": Hold(
        N_("bead on a soft tether"), N_("a very soft tether passes on only the bead's mean torque")
    ),
}
_DIAMETERS = {"40 nm": 0.04, "0.1 µm": 0.1, "0.3 µm": 0.3, "1 µm": 1.0, "3 µm": 3.0}


def other_limit(study: Exploration) -> Exploration | None:
    """The same plot with the bead held in the other way; None if x is no drag."""
    if study.x.key not in DRAGS:
        return None
    (other,) = (drag for key, drag in DRAGS.items() if key != study.x.key)
    return replace(study, x=other)


def size_marks(study: Exploration) -> list[tuple[float, str]]:
    """The drag of some beads in water, in the axis' unit, each with its diameter; none if x is no drag."""
    if study.x.key not in DRAGS:
        return []
    drags = {with_decimal_mark(words): drag_in_water(diameter) for words, diameter in _DIAMETERS.items()}
    return [
        (float(drag if study.real else study.x.to_model(study.units, drag)), words)
        for words, drag in drags.items()
    ]
