"""From a link and a visitor's edits to settings, and back. A refused value changes nothing."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..languages import ENGLISH
from ..text import N_, quoted, reason_for, tr
from .lesson_start import LessonStart
from .link_parameters import ROTOR_KEYS, UNIT_KEYS, LinkParameter, Number, query_of
from .link_repair import PUNCTUATION, pairs_of
from .link_typos import meant_key
from .pins import PINS, Pinned
from .presets import ORGANISM_PRESETS, Preset, Values, in_real_units
from .real_units import read_typed
from .settings import LINK_PARAMETERS, Settings, makes_atp

MAX_QUERY = 48_000
"""The most characters of a query. Four pins and a rotor with 100 knots on every path take about 32,000."""
_SINGLE_FIGURE = "10"
"""The figure that a projector or a course page shows unless the link chooses one."""
_KEPT_BY_A_LESSON = ("theme", "mode", "lang", "pick")
_NO_PRESET = Preset()
_CHART_KEYS = ("xmin", "xmax", "ymin", "ymax", "zoomed", "hidden_curves")
_RESET_KEYS = (*ROTOR_KEYS, *UNIT_KEYS, "organism", "atp", "speed", *_CHART_KEYS)
"""The keys that Reset puts back."""
_RESET_IN_A_LESSON = (*_RESET_KEYS, "units", "formulas", "x", "y", "yscale")


def language_of(query: str) -> tuple[str, list[str]]:
    """The code of a link's language, and a message if the page lacks the one that it asks for.

    It is read ahead of the link's other values, so that a refusal of those is in that language.
    """
    text = pairs_of(query).get("lang", "") if "lang" in query else ""
    try:
        return LINK_PARAMETERS["lang"].read("lang", text.rstrip(PUNCTUATION)), []
    except ValueError as error:
        return ENGLISH.code, [str(error)]


def own_lessons_start(settings: Settings) -> Settings:
    """The settings that a lecturer's own lesson came with."""
    if not settings.start:
        return settings
    pin, units = settings.start.pin, settings.start.pin.units or settings.units
    of_the_pin = (
        vars(pin.rotor) | vars(units) | {"organism": pin.organism, "atp": makes_atp(pin.rotor, units)}
    )
    return Settings.from_values(settings.by_key | of_the_pin | dict(settings.start.others) | {"start": None})


class Links:
    """Reads and writes links with the given parameters.

    `lessons` has a preset for each step of each lesson, and `resets` names, for a key, the keys that go
    back to their defaults when it is edited. `follow` is given the settings before and after an edit, and
    adds what follows from it for the charts. `remembered` are the keys whose first value an own lesson keeps.
    """

    def __init__(
        self,
        parameters: Mapping[str, LinkParameter[Any]],
        lessons: Mapping[str, Sequence[Preset]],
        resets: Mapping[str, Sequence[str]],
        follow: Callable[[Settings, Settings], Settings],
        remembered: Sequence[str],
    ) -> None:
        self.parameters, self._lessons, self._resets = parameters, lessons, resets
        self.follow, self._remembered = follow, remembered
        self._defaults = {key: kind.default for key, kind in parameters.items()}

    def read(self, query: str) -> tuple[Settings, list[str]]:
        """The settings of a query string, and a message for each value that fell back to its default."""
        values, problems, pairs = {}, [], pairs_of(query)
        for number, (key, text) in enumerate(pairs.items()):
            try:
                if key in self.parameters:
                    values[key] = self._read_repaired(key, text)
                elif number < 2 * len(self.parameters):  # the search is slow, and no real link has more
                    self._refuse_typo(key, pairs)
            except ValueError as error:
                # Calendars and lists of results have a `start` too. Ours belongs to a lesson of one's own.
                # A course site may add a `lang` that we lack. That spoils no file, so only the page says so.
                if key != "lang" and (key != "start" or pairs.get("lesson") == "own"):
                    problems.append(reason_for(error))
        if "load" in values:
            values["atp"] = False
        return Settings.from_values(self._implied(values) | values), problems

    def write(self, settings: Settings) -> str:
        """The shortest query string that `read` turns into these settings."""
        values, implied = settings.by_key, self._implied(settings.by_key)
        if settings.atp:
            implied["load"] = settings.rotor.load
        differing = [key for key in self.parameters if values[key] != implied[key]]
        return query_of({key: self.parameters[key].write(values[key]) for key in differing})

    def edited(self, settings: Settings, key: str, text: str) -> Settings:
        """The settings once this text has been typed for this key; `ValueError` if it is refused."""
        if key not in self.parameters:
            raise ValueError(tr("There is no setting {key}", key=quoted(key)))
        kind = self.parameters[key]
        if type(kind) is Number:
            value = read_typed(kind.declared, text, settings)
            is_unchanged = value == settings.by_key[key]  # so the load of making ATP stays that
            return settings if is_unchanged else self.with_values(settings, {key: value})
        value = kind.read(key, text)
        if key == "units" and value == "real" and not settings.real:
            return self.follow(settings, in_real_units(settings))
        return self.with_values(settings, {key: value})

    def with_values(self, settings: Settings, values: Values) -> Settings:
        """The settings with new values, and with what follows from those."""
        now = settings.by_key.copy()
        if "load" in values:
            now["atp"] = False
        for edited in values:
            now |= {key: self._defaults[key] for key in self._resets.get(edited, ())}
        lesson = values.get("lesson", now["lesson"])
        if begins := lesson in self._lessons and values.keys() & {"lesson", "step"}:
            kept = {key: now[key] for key in _KEPT_BY_A_LESSON} | {"lesson": lesson, **values}
            now = {**self._implied(kept), **self._lesson(kept).chosen, **kept}
        if organism := ORGANISM_PRESETS.get(values.get("organism", "none")):
            now |= {**organism.values, **organism.chosen}
        if values.get("mode", "page") != "page" and now["figure"] == "all" and not now["show"]:
            now["figure"] = _SINGLE_FIGURE
        after = Settings.from_values({**now, **values})
        return after if begins else self.follow(settings, after)

    def opened(self, settings: Settings) -> Settings:
        """On the page, a link to a lesson is as good as choosing it, but for what the link itself sets."""
        values, lesson = settings.by_key, self._lesson(settings.by_key)
        chosen = {key: value for key, value in lesson.chosen.items() if values[key] == self._defaults[key]}
        if lesson.chosen.keys() - chosen.keys() - {"formulas"}:
            # It has been opened before, so the visitor has chosen the model's units.
            chosen.pop("units", None)
        is_staged = lesson.display.get("show") == settings.show
        return Settings.from_values(values | chosen) if is_staged and chosen else settings

    def at_start(self, settings: Settings) -> Settings:
        """The settings as the page, or the open lesson, first had them."""
        if settings.lesson == "own":
            return own_lessons_start(settings)
        place = {"lesson": settings.lesson, "step": settings.step}
        return Settings.from_values({**self._implied(place), **self._lesson(place).chosen})

    def with_start(self, before: Settings, after: Settings) -> Settings:
        """The settings after some edits. In an own lesson they keep its start, for Reset and Share."""
        if not before.lesson == after.lesson == "own" or before.start != after.start:
            return after
        first = self.at_start(before)
        changed = [key for key in self._remembered if first.by_key[key] != after.by_key[key]]
        if not changed and (first.rotor, first.units) == (after.rotor, after.units):
            return replace(after, start=None)
        others = {key: first.by_key[key] for key in ("organism", "atp", *changed)}
        return replace(after, start=LessonStart(Pinned(first.rotor, first.units), tuple(others.items())))

    def reset(self, settings: Settings) -> Settings:
        """The settings with the first rotor, and each chart as it began. A lesson gets its units back."""
        first = self.at_start(settings)
        keys = _RESET_KEYS if settings.lesson == "none" else _RESET_IN_A_LESSON
        settings = Settings.from_values(settings.by_key | {key: first.by_key[key] for key in keys})
        return in_real_units(settings) if settings.real and settings.lesson == "none" else settings

    def for_others(self, settings: Settings) -> Settings:
        """What to share. A projector's layout does not suit a phone, and each makes their own prediction."""
        if settings.mode != "page" and settings.lesson != "own":
            settings = replace(settings, controls=self._implied(settings.by_key)["controls"])
        if (lesson := self._lesson(settings.by_key).values) and settings.show:
            settings = replace(settings, figure=lesson.get("figure", "all"))
        return replace(settings, mode="page", pick="none", start=None)

    def _lesson(self, values: Values) -> Preset:
        steps = self._lessons.get(values.get("lesson", "none"), [_NO_PRESET])
        return steps[min(values.get("step", 1), len(steps)) - 1]

    def _implied(self, values: Values) -> dict[str, Any]:
        """The value of every key that a link with these values leaves out."""
        lesson, organism = self._lesson(values), ORGANISM_PRESETS.get(values.get("organism", ""), _NO_PRESET)
        figure = {} if values.get("mode", "page") == "page" else {"figure": _SINGLE_FIGURE}
        implied = {**self._defaults, **figure, **lesson.values, **organism.values}
        if all(values.get(key, implied[key]) == implied[key] for key in ("view", "figure")):
            implied |= lesson.display
        return implied

    def _read_repaired(self, key: str, text: str) -> Any:
        try:
            return self.parameters[key].read(key, text)
        except ValueError as refusal:
            try:
                return self.parameters[key].read(key, text.rstrip(PUNCTUATION) or text)
            except ValueError:
                raise refusal from None

    def _refuse_typo(self, name: str, pairs: Mapping[str, str]) -> None:
        """Refuse a key that looks like a typo of ours. Any other is somebody else's, as a newsletter's is."""
        if re.fullmatch(r"pin\d+", name):
            problem = N_("A link holds at most {count} pins, pin1 to pin{count}; got {key}")
            raise ValueError(tr(problem, count=len(PINS), key=quoted(name)))
        if nearest := meant_key(name, pairs, self.parameters):
            problem = N_("There is no setting {key}; the nearest is {nearest}")
            raise ValueError(tr(problem, key=quoted(name), nearest=nearest))
