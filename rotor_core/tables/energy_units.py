"""The units of a profile's energy, and where a text states one."""

import re

from scipy import constants

_ELECTRONVOLT = constants.eV * constants.N_A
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
    "kcal/mol": (1e3 * constants.calorie, rf"{_KILO}cal(?:orie)?s?{_PER_MOLE}?"),
    "kT": (None, _KT),
    "eV": (_ELECTRONVOLT, r"(?<!\bm )(?<!milli )(?:ev|electron ?volts?)"),
    "meV": (1e-3 * _ELECTRONVOLT, r"m ?ev|milli ?electron ?volts?"),
    "J/mol": (1.0, rf"(?<!(?<![a-z])k{_GAP})(?<!kilo{_GAP})j(?:oules?)?{_PER_MOLE}"),
    "pN·nm": (1e-21 * constants.N_A, r"pn[\s_·*.-]?nm"),
    "hartree": (constants.value("Hartree energy") * constants.N_A, r"hartrees?"),
}
"""Each unit of a profile's energy → its size in J/mol, and a pattern for its spellings."""
_UNITS = {unit: re.compile(rf"(?<![a-z])(?>{way})(?![a-z])", re.I) for unit, (_, way) in ENERGY_UNITS.items()}
_PER_SOMETHING = re.compile(
    r"\)?(?:[\s_]?(?:/|per)[\s_]?|[\s_·*.])(?:nm|Å|(?-i:A|K)|ang[a-z]*|rad|deg[a-z]*|ps)(?![a-z])", re.I
)
_IN_A_FORMULA = re.compile(r"\s*(?:=|[*·]?\s*(?:ln|log))")
_AFTER_A_NUMBER = re.compile(r"(?<![\w.])[0-9.]+\s?$")

ANY_UNIT = re.compile(
    r"[(\[].*[)\]]|\S+/\S+|\S+-1|nm|Å|deg\w*|°C?|rad|[mµu]?[VMs]|Hz|rp[ms]|pN|k_?B?T|m?eV|%"
)
"""A cell that is a unit of anything, and nothing more."""


def units_in(text: str) -> set[str]:
    """The units that a text gives energies in. "kT = 2.5", "5 kJ/mol" and "kJ/mol/nm" give none."""
    text = re.sub(r"(?<=[a-z]{3})(?=K[cJT])", " ", text)  # energyKcal
    return {
        unit
        for unit, pattern in _UNITS.items()
        for found in pattern.finditer(text)
        if not _PER_SOMETHING.match(text, found.end())
        and not _IN_A_FORMULA.match(text, found.end())
        and not _AFTER_A_NUMBER.search(text[: found.start()][-20:])
    }


def unit_named(text: str) -> str:
    """The unit that a text is a spelling of, as "kT" for "kBT"; or else the text itself."""
    return next((unit for unit, pattern in _UNITS.items() if pattern.fullmatch(text.strip())), text)


def is_energy_per_something(text: str) -> bool:
    """Whether a text has the unit of a force or an entropy, such as kJ/mol/nm."""
    return any(
        _PER_SOMETHING.match(text, found.end()) for unit in _UNITS.values() for found in unit.finditer(text)
    )
