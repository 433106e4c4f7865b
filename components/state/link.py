"""From a link and a visitor's edits to settings, and back. A refused value changes nothing."""

import difflib
import re
from collections.abc import Mapping, Sequence
from typing import Any

from .link_parameters import ROTOR_KEYS, Key, query_of, quoted
from .link_repair import PUNCTUATION, pairs_of
from .pins import PINS, UNIT_KEYS
from .presets import ORGANISM_PRESETS, Preset
from .real_units import in_model_units
from .settings import Settings, Values

MAX_QUERY = 48_000
"""Characters. Four pins and a rotor with 100 knots on every path take about 32,000."""
_ON_ITS_OWN = "10"
"""The figure that a projector or a course page shows unless the link chooses one."""
_KEPT_BY_A_LESSON = ("theme", "mode")
_NO_PRESET = Preset()


class Links:
    """Reads and writes links with the given keys.

    `lessons` has a preset for each step of each lesson, and `resets` names, for a key, the keys that go
    back to their defaults when it is edited.
    """

    def __init__(
        self,
        keys: Mapping[str, Key],
        lessons: Mapping[str, Sequence[Preset]],
        resets: Mapping[str, Sequence[str]],
    ) -> None:
        self.keys, self._lessons, self._resets = keys, lessons, resets
        self.defaults = {name: key.default for name, key in keys.items()}

    def read(self, query: str) -> tuple[Settings, list[str]]:
        """The settings of a query string, and a message for each value that fell back to its default."""
        values, problems, pairs = {}, [], pairs_of(query)
        for number, (name, text) in enumerate(pairs.items()):
            try:
                if name in self.keys:
                    values[name] = self._read_mended(name, text)
                elif number < 2 * len(self.keys):  # looking for typos is slow, and no real link has more
                    self._refuse_typo(name)
            except ValueError as error:
                problems.append(str(error))
        if "load" in values:
            values["atp"] = "off"
        return Settings(self._baseline(values) | values), problems

    def write(self, settings: Settings) -> str:
        """The shortest query string that `read` turns into these settings."""
        values, silent = settings.values, self._baseline(settings.values)
        if values["atp"] == "on":
            silent["load"] = values["load"]
        return query_of(
            {name: key.write(values[name]) for name, key in self.keys.items() if values[name] != silent[name]}
        )

    def edited(self, settings: Settings, name: str, text: str) -> Settings:
        """The settings once this text has been typed for this key; `ValueError` if it is refused."""
        if name not in self.keys:
            raise ValueError(f"There is no setting {quoted(name)}")
        return self.with_values(
            settings, {name: self.keys[name].read(name, in_model_units(name, text, settings))}
        )

    def with_values(self, settings: Settings, values: Values) -> Settings:
        """New values, with what follows from them."""
        now = dict(settings.values)
        if settings["atp"] == "on" and ("load" in values or values.get("atp") == "off"):
            now |= {"atp": "off", "load": settings.rotor.load}
        for name in values:
            now |= {key: self.defaults[key] for key in self._resets.get(name, ())}
        lesson = values.get("lesson", now["lesson"])
        if lesson in self._lessons and values.keys() & {"lesson", "step"}:
            kept = {key: now[key] for key in _KEPT_BY_A_LESSON} | {"lesson": lesson} | values
            now = self._baseline(kept) | self._lesson(kept).chosen | kept
        if organism := ORGANISM_PRESETS.get(values.get("organism", "none")):
            now |= organism.values | organism.chosen
        if values.get("mode", "page") != "page" and now["figure"] == "all" and not now["show"]:
            now["figure"] = _ON_ITS_OWN
        return Settings(now | values)

    def opened(self, settings: Settings) -> Settings:
        """On the page, a link to a lesson is as good as choosing it, but for what the link itself sets."""
        lesson = self._lesson(settings.values)
        if lesson.display.get("show") != settings["show"]:
            return settings
        return settings.changed(**{k: v for k, v in lesson.chosen.items() if settings[k] == self.defaults[k]})

    def first_rotor(self, settings: Settings) -> Values:
        """The rotor as the page, or the lesson, first had it."""
        start = self._baseline({key: settings[key] for key in ("lesson", "step")})
        return {key: start[key] for key in (*ROTOR_KEYS, *UNIT_KEYS, "organism", "atp")}

    def for_others(self, settings: Settings) -> Settings:
        """What to share. A projector's layout does not suit a phone, and each makes their own prediction."""
        if settings["mode"] != "page" and settings["lesson"] != "own":
            settings = settings.changed(controls=self._baseline(settings.values)["controls"])
        if lesson := self._lesson(settings.values).values:
            settings = settings.changed(figure=lesson.get("figure", "all")) if settings["show"] else settings
        return settings.changed(mode="page", pick=self.defaults["pick"])

    def _lesson(self, values: Values) -> Preset:
        steps = self._lessons.get(values.get("lesson", "none"), [_NO_PRESET])
        return steps[min(int(values.get("step", 1)), len(steps)) - 1]

    def _baseline(self, values: Values) -> Values:
        """What the link means where it is silent."""
        lesson, organism = self._lesson(values), ORGANISM_PRESETS.get(values.get("organism", ""), _NO_PRESET)
        alone = {} if values.get("mode", "page") == "page" else {"figure": _ON_ITS_OWN}
        baseline = self.defaults | alone | lesson.values | organism.values
        if all(values.get(key, baseline[key]) == baseline[key] for key in ("view", "figure")):
            baseline |= lesson.display
        return baseline

    def _read_mended(self, name: str, text: str) -> Any:
        try:
            return self.keys[name].read(name, text)
        except ValueError as refusal:
            try:
                return self.keys[name].read(name, text.rstrip(PUNCTUATION) or text)
            except ValueError:
                raise refusal from None

    def _refuse_typo(self, name: str) -> None:
        """Other keys are somebody else's, such as a newsletter's."""
        if re.fullmatch(r"pin\d+", name):
            raise ValueError(f"A link holds at most {len(PINS)} pins, pin1 to {PINS[-1]}; got {quoted(name)}")
        bare = re.sub(r"[\W_]", "", name[:40].lower())
        ours = {key.replace("_", ""): key for key in self.keys}
        alike = difflib.get_close_matches(bare, ours, 1, 0.75)
        if re.fullmatch(r"[cg][\do]?", bare):  # too short for a measure of likeness
            alike = alike or ["c1" if bare[0] == "c" else "g0"]
        if alike:
            raise ValueError(f"There is no setting {quoted(name)}; the nearest is {ours[alike[0]]}")
