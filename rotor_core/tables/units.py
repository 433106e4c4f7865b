"""The units that a table may state, however they are spelt: of the model's quantities, and of an energy."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..model.constants import AVOGADRO, CALORIE, ELEMENTARY_CHARGE, HARTREE
from ..model.quantity import Quantity
from ..quantities import AXES, RESULTS

QUANTITIES: dict[str, Quantity] = {**AXES, **RESULTS}
_PREFIXED = r"[fpnuµμmk](?:A|V|M|m|s|N|Nm|W|J|Hz|mol|rp[ms])"
LIKE_A_UNIT = re.compile(
    rf"{_PREFIXED}(?![^\W_])|(?i:\w+\W?(?:/|per\W) ?(?:s|sec|min|h)(?![\w+⁺])|\w+\W(?:s|min)\^?(?:-1|⁻¹))|%"
)
"""The start of a text that has the form of a unit, known or not."""
_ELECTRONVOLT = ELEMENTARY_CHARGE * AVOGADRO
_GAP = r"[\s_·*.-]"
_KILO = rf"k(?:ilo)?{_GAP}?"
_PER_MOLE = r"(?:[\s_/·*.]{0,3}(?:per[\s_])?mole?(?:\W{0,3}S?-1(?:\\N|\}|\))?|⁻¹)?)"
# RT alone is as often room temperature.
_KT = (
    r"k(?:[\W_]{0,3}(?:(?:mathrm|rm|text|s)\W?)?b(?:\\N)?[\W_]{0,3})?t"
    r"|(?:(?<=[(\[/_])|(?<=of ))RT|(?:β|beta)[ _*]?Δ?(?-i:[FGUW])"
)
ENERGY_UNITS = {
    "kJ/mol": (1e3, rf"{_KILO}j(?:oules?)?{_PER_MOLE}?"),
    "kcal/mol": (1e3 * CALORIE, rf"{_KILO}cal(?:orie)?s?{_PER_MOLE}?"),
    "kT": (None, _KT),
    "eV": (_ELECTRONVOLT, r"(?<!\bm )(?<!milli )(?:ev|electron ?volts?)"),
    "meV": (1e-3 * _ELECTRONVOLT, r"m ?ev|milli ?electron ?volts?"),
    "J/mol": (1.0, rf"(?<!(?<![a-z])k{_GAP})(?<!kilo{_GAP})j(?:oules?)?{_PER_MOLE}"),
    "pN·nm": (1e-21 * AVOGADRO, r"pn[\s_·*.-]?nm"),
    "hartree": (HARTREE * AVOGADRO, r"hartrees?"),
}
"""Each unit of a profile's energy → its size in J/mol, and a pattern for its spellings."""
_UNITS = {unit: re.compile(rf"(?<![a-z])(?>{way})(?![a-z])", re.I) for unit, (_, way) in ENERGY_UNITS.items()}
_PER = re.compile(
    r"\)?(?:[\s_]?(?:/|per)[\s_]?|[\s_·*.])(?:nm|Å|(?-i:A|K)|ang[a-z]*|rad|deg[a-z]*|ps)(?![a-z])", re.I
)
_NO_ENERGY = re.compile(rf"(?i:{_PER.pattern})|\s*(?:=|[*·]?\s*(?:ln|log))")
_AFTER_A_NUMBER = re.compile(r"(?<![\w.])[0-9.]+\s?$")


class Unit(NamedTuple):
    """A unit in a heading, as against that of the quantity's axis in Explore."""

    size: float = 1.0
    zero: float = 0.0
    real: bool | None = None
    """Whether that is the axis in real units or in the model's; None if the two are the same."""


def folded(text: str) -> str:
    """A text without the differences of letter case and encoding that typing brings."""
    return unicodedata.normalize("NFKC", text).casefold()


def _plain(text: str) -> str:
    """One spelling for many: "rad s⁻¹", "rad_per_sec" and "Rad/s" are all "rad/s"."""
    text = re.sub(r"[$\\{}^()]", "", folded(text).replace("−", "-").replace("μ", "u").replace("τ", "tau"))
    text = re.sub(r"(?<![a-z])(?:deg(?:rees?)?|o(?=c$))|˚", "°", text)
    text = re.sub(r"sec(?:ond)?s?", "s", re.sub(r"minutes?", "min", text)).strip(" ._")
    text = re.sub(r"(?<![a-z])per(?![a-z])|(?<=[a-z]{2})[_.](?=s$)", "/", text)
    text = re.sub(r"(?<![a-z])(m?s|min|h) ?-1$", r"/\1", text)
    text = re.sub(r"[\s·⋅∙•×*._-]", "", text).replace("kbt", "kt")
    return text.removeprefix("1") if text.startswith("1/") else text.removesuffix("/rad")


_SPELLINGS: dict[str, list[tuple[str, str, Unit]]] = {}
for _key, _quantity in QUANTITIES.items():
    for _text, _unit in _quantity.units_in_tables().items():
        _SPELLINGS.setdefault(_plain(_text), []).append((_text, _key, Unit(*_unit)))


@lru_cache(maxsize=1024)
def units_spelt(text: str, heading: str | None = None) -> dict[str, Unit]:
    """Each quantity that has this unit → what it is for it; none if the `heading` lacks a needed name."""
    readings = {_plain(text), _plain(re.sub("[._]", "·", text))} - {""}  # pN.nm.s is a power or a drag
    found = [each for plain in sorted(readings) for each in _SPELLINGS.get(plain, [])]
    is_meant = heading is None or any(QUANTITIES[key].may_be_in(heading) for _, key, _ in found)
    # Letter case counts only where a product without its dot would read as a prefix: nm is not N·m.
    if re.fullmatch(_PREFIXED, text.strip(" ._"), re.I):
        found = [each for each in found if "·" not in each[0] or each[0].replace("·", "") == text]
    return {key: unit for _, key, unit in found if is_meant}


def mentioned_units(text: str) -> list[str]:
    """The known units in a title. One that follows a number, as in "at 150 mV", is a condition."""
    pattern = r"(?<![\w°/])(?<![0-9] )(?:1?/\w+|(?![0-9])[\w°]+(?:[·/]\w+| ?\w+(?:-1|⁻¹)| µm)?)"
    volts = re.findall(r"(?:[(\[]|\bin )(V)\b", text[:500])  # else a lone letter is a name, as in complex V
    return [word for word in re.findall(pattern, text[:500]) if len(word) > 1 and units_spelt(word)] + volts


def energy_units_in(text: str) -> set[str]:
    """The units that a text gives energies in. "kT = 2.5", "5 kJ/mol" and "kJ/mol/nm" give none."""
    text = re.sub(r"(?<=[a-z]{3})(?=K[cJT])", " ", text)  # energyKcal
    return {
        unit
        for unit, pattern in _UNITS.items()
        for found in pattern.finditer(text)
        if not _NO_ENERGY.match(text, found.end()) and not _AFTER_A_NUMBER.search(text[: found.start()][-20:])
    }


def is_force(heading: str) -> bool:
    """Whether a heading has the unit of a force or an entropy, such as pN or kJ/mol/nm."""
    ends = [found.end() for unit in _UNITS.values() for found in unit.finditer(heading)]
    return bool(re.search(r"[(\[/_] ?[pn]N[)\]]?$", heading)) or any(_PER.match(heading, end) for end in ends)
