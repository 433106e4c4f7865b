"""From a link and a visitor's edits to settings, and back. A refused value changes nothing."""

import re
from collections.abc import Iterable
from typing import Any
from urllib.parse import parse_qsl

from rotor_core import ORGANISMS
from rotor_core.biology.units import UNIT_PARAMETERS

from ..cards import VIEWS
from ..lessons import LESSONS
from ..page.controls import CONTROLS
from .equivalents import in_model_units
from .keys import ROTOR_KEYS, Choice, Key, Subset, query_of, quoted
from .settings import COMMON_KEYS, PINS, Settings

KEYS: dict[str, Key] = {
    "lesson": Choice("Lesson", {"none": "None"} | {name: lesson.title for name, lesson in LESSONS.items()}),
    "view": Choice("View", {name: view.title for name, view in VIEWS.items()}),
    **COMMON_KEYS,
    **{name: key for view in VIEWS.values() for name, key in view.keys.items()},
    "controls": Subset(CONTROLS),
}
DEFAULTS = {name: key.default for name, key in KEYS.items()}
MAX_QUERY = 48_000
"""Characters. Four pins and a rotor with 100 knots on every path take about 32,000."""
_TRACKING = re.compile(r"utm_\w+|fbclid|gclid|_")
_ON_ITS_OWN = "10"
"""The figure that a projector or a course page shows unless the link chooses one."""
_KEPT_BY_A_LESSON = ("theme", "mode")


def _preset(name: str, chosen: str) -> dict[str, Any]:
    """The values that a lesson or an organism stands for."""
    if name == "lesson" and chosen in LESSONS:
        return LESSONS[chosen].settings
    if name == "organism" and chosen in ORGANISMS:
        rotor, units = ORGANISMS[chosen].rotor, ORGANISMS[chosen].units
        fields = {key: getattr(rotor, key) for key in ROTOR_KEYS}
        return fields | {key: getattr(units, key) for key in UNIT_PARAMETERS} | {"units": "real", "atp": "on"}
    return {}


def _baseline(values: dict[str, Any]) -> dict[str, Any]:
    """What the link means where it is silent."""
    lesson, organism = (_preset(name, values.get(name, "none")) for name in ("lesson", "organism"))
    alone = {} if values.get("mode", "page") == "page" else {"figure": _ON_ITS_OWN}
    return DEFAULTS | alone | lesson | organism


def _read(name: str, text: str) -> Any:
    if name in KEYS:
        return KEYS[name].read(name, text)
    if re.fullmatch(r"pin\d+", name):
        raise ValueError(
            f"A link holds at most {len(PINS)} pins, {PINS[0]} to {PINS[-1]}; got {quoted(name)}"
        )
    raise ValueError(f"There is no setting {quoted(name)}; a rotor has {', '.join(ROTOR_KEYS)}")


def read_link(query: str) -> tuple[Settings, list[str]]:
    """The settings of a query string, and a message for each value that fell back to its default."""
    values, problems = {}, []
    for name, text in dict(parse_qsl(query, keep_blank_values=True)).items():
        try:
            if not _TRACKING.fullmatch(name):
                values[name] = _read(name, text)
        except ValueError as error:
            problems.append(str(error))
    if "load" in values:
        values["atp"] = "off"
    return Settings(_baseline(values) | values), problems


def edited(settings: Settings, edits: Iterable[tuple[str, str]]) -> tuple[Settings, dict[str, str]]:
    """The settings after each edit in turn, and a message for each key whose last edit was refused."""
    refused: dict[str, str] = {}
    for name, text in edits:
        try:
            settings = with_values(settings, {name: _read(name, in_model_units(name, text, settings))})
            refused.pop(name, None)
        except ValueError as error:
            refused[name] = str(error)
    return settings, refused


def with_values(settings: Settings, values: dict[str, Any]) -> Settings:
    """New values, with what follows from them."""
    if values.get("lesson") in LESSONS:
        settings = Settings(DEFAULTS | {key: settings[key] for key in _KEPT_BY_A_LESSON})
    elif "lesson" in values:
        settings = settings.changed(controls=())
    for name in ("lesson", "organism"):
        settings = settings.changed(**_preset(name, values.get(name, "none")))
    if settings["atp"] == "on" and ("load" in values or values.get("atp") == "off"):
        settings = settings.changed(atp="off", load=settings.rotor.load)
    settings = settings.changed(**values)
    if settings["mode"] != "page" and settings["figure"] == "all" and values.keys() & {"mode", "lesson"}:
        return settings.changed(figure=_ON_ITS_OWN)
    return settings


def restored(settings: Settings) -> Settings:
    """The rotor as the page, or the lesson, first had it."""
    start = _baseline({"lesson": settings["lesson"]})
    return settings.changed(**{key: start[key] for key in (*ROTOR_KEYS, *UNIT_PARAMETERS, "organism", "atp")})


def on_the_plain_page(settings: Settings) -> Settings:
    return settings.changed(mode="page", controls=_baseline(settings.values)["controls"])


def write_link(settings: Settings) -> str:
    """The shortest query string that `read_link` turns into these settings."""
    silent = _baseline(settings.values)
    if settings["atp"] == "on":
        silent["load"] = settings.values["load"]
    return query_of(
        {
            name: key.write(value)
            for name, key in KEYS.items()
            if (value := settings.values[name]) != silent[name]
        }
    )
