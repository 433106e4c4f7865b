"""The settings: all that the server knows of a visitor. Each field is a parameter of the link."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from operator import attrgetter
from types import MappingProxyType
from typing import Any, Literal, TypeVar, get_args

from werkzeug.utils import cached_property

from rotor_core import ORGANISMS, RealUnits, Rotor
from rotor_core.model.parameters import MAX_ENERGY, Parameter
from rotor_core.model.quantity import RealUnit
from rotor_core.model.rotor import replace_unchecked
from rotor_core.published.scope import beyond_scope
from rotor_core.quantities import ALL_PARAMETERS, AXES, RESULTS

from ..text import N_
from .lesson_start import LessonStart
from .link_parameters import (
    ROTOR_KEYS,
    UNIT_KEYS,
    Bound,
    Choice,
    Count,
    LanguageChoice,
    LinkParameter,
    Number,
    Subset,
    Text,
)
from .measurements import LONGEST_NAME, SERIES_KEYS, Axes, MeasuredAxes, MeasuredPoints, Point
from .pins import Pin, Pinned
from .zoom import ByChart, Zoom, with_chart

T = TypeVar("T")
MAIN_CONTROLS = tuple(key for key, parameter in ALL_PARAMETERS.items() if parameter.main)
CONTROLS = {key: ALL_PARAMETERS[key] for key in ("c1", "c2", "delta_g0", *ALL_PARAMETERS)}
"""The parameters in the order of their controls: the two parts of the proton-motive force stand together."""
MAIN_READOUTS = tuple(key for key, result in RESULTS.items() if result.main)
ChoiceNumber = Literal["1", "2", "3", "4"]
CHOICE_NUMBERS: tuple[ChoiceNumber, ...] = get_args(ChoiceNumber)
RING_PARTS = ("ring", "protons", "rules", "flow", "load", "counters", "player")
PATH_NAMES = {
    "p_right": N_("Protonated, working"),
    "d_left": N_("Empty, working"),
    "p_left": N_("Protonated, barrier"),
    "d_right": N_("Empty, barrier"),
}
SPEED = Parameter(
    key="speed",
    label=N_("Speed"),
    explanation=N_("Model time played in each second."),
    unit="τ₀/s",
    default=1.0,
    limits=(0.001, 100),
    slider=(0.1, 100),
    logarithmic=True,
    real_unit=RealUnit("ms/s", lambda units, speed: 1000 * speed * units.tau0),
    real_explanation=N_("The motor's time played in each second."),
)
TYPED_CHART = "plot"
"""The card whose zoom has fields, and link keys of its own."""
_SERIES_NAME = Text(N_("Name of the measurements"), LONGEST_NAME)


def _link(kind: LinkParameter[T], key: str = "") -> T:
    """A field that the link holds, under the field's name unless a key is given."""
    return field(default=kind.default, metadata={"kind": kind, "key": key})


def _labels(quantities: Mapping[str, Any], *keys: str) -> dict[str, str]:
    return {key: quantities[key].label for key in keys}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Checked, read-only values, in the order of the link. `dataclasses.replace` makes a changed copy.

    A field with a plain default takes the names of cards or lessons, so registry.py says how it is read.
    A choice is a `str` only where its words are the keys of declarations elsewhere, such as the results.
    """

    lesson: str = "none"
    step: int = 1
    pick: Literal["none", "skip"] | ChoiceNumber = _link(Choice.of("none", *CHOICE_NUMBERS, "skip"))
    # A lecturer's own lesson:
    title: str = _link(Text(N_("Title"), 80))
    question: str = _link(Text(N_("Question"), 600))
    choice1: str = _link(Text(N_("Choice 1"), 150))
    choice2: str = _link(Text(N_("Choice 2"), 150))
    choice3: str = _link(Text(N_("Choice 3"), 150))
    choice4: str = _link(Text(N_("Choice 4"), 150))
    task: str = _link(Text(N_("Task"), 600))
    explanation: str = _link(Text(N_("Explanation"), 1000))
    answer: Literal["none"] | ChoiceNumber = _link(Choice.of("none", *CHOICE_NUMBERS))
    start: LessonStart | None = None
    """What it came with, once a student has changed that."""

    view: str = "figures"
    rotor: Rotor = Rotor()
    units: RealUnits = RealUnits()
    formulas: Literal["published", "exact"] = _link(
        Choice(N_("Formulas"), {"published": N_("As published"), "exact": N_("Exact")})
    )
    unit_system: Literal["model", "real"] = _link(
        Choice(N_("Units"), {"model": N_("Model units"), "real": N_("Real units")}), key="units"
    )
    atp: bool = _link(Choice(N_("Load"), {False: N_("Set by hand"), True: N_("Make ATP")}))
    organism: str = _link(
        Choice(N_("Organism"), {"none": N_("None")} | {k: v.name for k, v in ORGANISMS.items()})
    )
    theme: Literal["light", "dark"] = _link(Choice(N_("Theme"), {"light": N_("Light"), "dark": N_("Dark")}))
    mode: Literal["page", "projector", "embed"] = _link(
        Choice(N_("Layout"), {"page": N_("Normal"), "projector": N_("Projector"), "embed": N_("Embedded")})
    )
    lang: str = _link(LanguageChoice())
    pin1: Pinned | None = _link(Pin())
    pin2: Pinned | None = _link(Pin())
    pin3: Pinned | None = _link(Pin())
    pin4: Pinned | None = _link(Pin())
    figure: str = "all"

    # The ring:
    speed: float = _link(Number(SPEED))
    seed: int = _link(Count("seed", N_("Seed"), (0, 999_999)))
    parts: tuple[str, ...] = _link(Subset(RING_PARTS))
    # Explore:
    x: str = _link(Choice(N_("against", context="between the menus of y and x"), _labels(AXES, *AXES)))
    y: str = _link(
        Choice(N_("Plot", context="a verb, before the menu of y"), _labels(RESULTS, "rotation", *RESULTS))
    )
    xmin: float | None = _link(Bound(N_("From")))
    xmax: float | None = _link(Bound(N_("To")))
    ymin: float | None = _link(Bound(N_("From")))
    ymax: float | None = _link(Bound(N_("To")))
    yscale: Literal["linear", "log"] = _link(
        Choice(N_("Vertical axis"), {"linear": N_("Linear"), "log": N_("Log")})
    )
    data_name: str = _link(_SERIES_NAME)
    data_axes: Axes | None = _link(MeasuredAxes())
    data: tuple[Point, ...] = _link(MeasuredPoints())
    data2_name: str = _link(_SERIES_NAME)
    data2_axes: Axes | None = _link(MeasuredAxes())
    data2: tuple[Point, ...] = _link(MeasuredPoints())
    data3_name: str = _link(_SERIES_NAME)
    data3_axes: Axes | None = _link(MeasuredAxes())
    data3: tuple[Point, ...] = _link(MeasuredPoints())
    data4_name: str = _link(_SERIES_NAME)
    data4_axes: Axes | None = _link(MeasuredAxes())
    data4: tuple[Point, ...] = _link(MeasuredPoints())
    free: tuple[str, ...] = _link(Subset(ALL_PARAMETERS))
    unfitted: tuple[str, ...] = _link(Subset(SERIES_KEYS))
    # The map, and the landscape's editor:
    map: str = _link(Choice(N_("Result on the map"), _labels(RESULTS, "power", "efficiency", "coupling")))
    map_axis: Literal["tuning", "barrier"] = _link(
        Choice(
            N_("Vertical axis"), {"tuning": N_("against binding energy"), "barrier": N_("against barrier")}
        )
    )
    path: str = _link(Choice(N_("Path"), PATH_NAMES))

    show: tuple[str, ...] = ()
    controls: tuple[str, ...] = _link(Subset([*ALL_PARAMETERS, "none"]))
    readouts: tuple[str, ...] = _link(Subset([*RESULTS, "none"]))
    curves: Literal["all", "own"] = _link(Choice.of("all", "own"))
    zoomed: ByChart[Zoom] = ()
    """Of all charts but Explore's, whose zoom is its four typed ends."""
    hidden_curves: ByChart[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        if self.atp:
            load = min(float(self.units.atp_load), MAX_ENERGY)
            object.__setattr__(self, "rotor", replace_unchecked(self.rotor, load=load))

    @staticmethod
    def from_values(values: Mapping[str, Any]) -> "Settings":
        """The settings that have these values: one for every link key, each checked already."""
        rotor = replace_unchecked(Settings.rotor, **{key: values[key] for key in ROTOR_KEYS})
        units = _real_units(**{key: values[key] for key in UNIT_KEYS})
        return Settings(rotor=rotor, units=units, **{name: values[key] for key, name in _NAMES.items()})

    @cached_property
    def by_key(self) -> MappingProxyType[str, Any]:
        """Every value by its link key, for code that loops over declarations and names no setting itself."""
        own = dict(zip(_NAMES, _OWN_VALUES(self), strict=True))
        return MappingProxyType(vars(self.rotor) | vars(self.units) | own)

    @property
    def real(self) -> bool:
        """Whether the page shows real units."""
        return self.unit_system == "real"

    @property
    def main_controls(self) -> list[str]:
        """The keys of the controls that are not folded away: in real units, all that are then in one."""
        return [key for key, each in CONTROLS.items() if each.main or (self.real and each.real_slider)]

    @property
    def results(self) -> list[str]:
        """The keys of the results that are reported: the main ones, and any others among the readouts."""
        return [key for key, result in RESULTS.items() if result.main or key in self.readouts]

    @cached_property
    def pins(self) -> Mapping[int, Pinned]:
        """The pinned rotors, by their number."""
        return {n: pin for n, pin in enumerate((self.pin1, self.pin2, self.pin3, self.pin4), 1) if pin}

    @cached_property
    def zooms(self) -> Mapping[str, Zoom]:
        """The zoom of each chart that has one, by its card's name."""
        typed = Zoom((self.xmin, self.xmax), (self.ymin, self.ymax))
        return dict(self.zoomed) | ({TYPED_CHART: typed} if typed != Zoom() else {})

    def zoom_of(self, chart: str) -> Zoom:
        """A chart's zoom, with open ends if it has none."""
        return self.zooms.get(chart, Zoom())

    def with_zoom(self, chart: str, zoom: Zoom) -> "Settings":
        """A copy in which a chart has this zoom."""
        if chart == TYPED_CHART:
            return replace(self, xmin=zoom.x[0], xmax=zoom.x[1], ymin=zoom.y[0], ymax=zoom.y[1])
        return replace(self, zoomed=with_chart(self.zoomed, chart, zoom if zoom != Zoom() else None))

    @property
    def rotors(self) -> list[Rotor]:
        """The visitor's own rotor, and the pinned ones."""
        return [self.rotor, *(pin.rotor for pin in self.pins.values())]

    @property
    def knots(self) -> int:
        """The number of knots on all paths of the rotor and the pins together."""
        return sum(len(knots) for r in self.rotors if r.shapes for knots in r.shapes.arrays.values())

    @cached_property
    def in_scope(self) -> bool:
        """Whether the paper's formulas cover all the rotors: they are used for all or none, to compare."""
        return not any(map(beyond_scope, self.rotors))

    @property
    def as_published(self) -> bool:
        """Whether the paper's figures use the paper's formulas."""
        return self.formulas == "published" and self.in_scope


_real_units = lru_cache(64)(RealUnits)
_FLATTENED = {"rotor": ROTOR_KEYS, "units": UNIT_KEYS}
_NAMES = {f.metadata.get("key") or f.name: f.name for f in fields(Settings) if f.name not in _FLATTENED}
"""Link key → the name of its field."""
_OWN_VALUES = attrgetter(*_NAMES.values())
LINK_PARAMETERS: dict[str, Any] = {
    key: kind
    for f in fields(Settings)
    for key, kind in _FLATTENED.get(f.name, {f.metadata.get("key") or f.name: f.metadata.get("kind")}).items()
}
"""Link key → how its text is read and written; None where registry.py says that."""


def makes_atp(rotor: Rotor, units: RealUnits) -> bool:
    """Whether the load is that of making ATP, to the digits that a field shows. No other load makes any."""
    return math.isclose(float(rotor.load), float(units.atp_load), rel_tol=1e-5)
