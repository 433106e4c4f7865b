"""What a heading in a table of measurements means: a quantity, its unit, and the name of a series.

Quantities and units are known from their declarations alone. The words here tell only how a table is built.
"""

import re
import unicodedata
from typing import NamedTuple

from ..model.quantity import Quantity
from ..quantities import AXES, RESULTS
from .column_roles import Role, role_of

QUANTITIES: dict[str, Quantity] = {**AXES, **RESULTS}


class Unit(NamedTuple):
    """A unit in a heading, as against that of the quantity's axis in Explore."""

    size: float = 1.0
    zero: float = 0.0
    real: bool | None = None
    """Whether that is the axis in real units or in the model's; None if the two are the same."""


class Meaning(NamedTuple):
    """What one heading says."""

    keys: frozenset[str] = frozenset()
    """The quantities that it may stand for."""
    is_named: bool = False
    """Whether it names them, and does not only have their unit."""
    unit: str = ""
    """Its unit as written, known or not."""
    marks: frozenset[str] = frozenset()
    """The kinds of `_MARKS` among its words."""
    rest: str = ""
    """Its other words, which name a series."""


_MARKS = {
    "x": r"x|dx|xerr\w*|x\d+",
    "y": r"y|dy|yerr\w*|y\d+",
    "mean": r"mean|average|avg|ave|median",
    "lower": r"lower|low|lo|bottom|min|minimum|lcl",
    "upper": r"upper|high|hi|top|max|maximum|ucl",
    "interval": r"ci\d*|confidence|interval|[lu]cl",
    "repeat": r"(?:rep|repl|replicate|repeat|run|trial|exp|expt|experiment|measurement)\d*",
    "series": r"series|group|strain|genotype|construct|variant|mutation|condition|treatment|organism|species",
    "remark": r"(?:remark|comment|note|date|file|filename|operator)s?",
    "filler": r"value|measured|observed|applied|standard|bars?|bound|limit",
}
_WORD = re.compile(r"[^\W_](?:(?!(?<=[a-z]{2})[A-Z])[^\W_])*|±")
_BRACKETS = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)(?:[)\]]|$)")
_SI_UNIT = r"[fpnuµμmk](?:A|V|M|m|s|N|Nm|W|J|Hz|mol)(?![^\W_])"
_LIKE_A_UNIT = re.compile(
    rf"{_SI_UNIT}|(?i:\w+\W?(?:/|per\W) ?(?:s|sec|min|h)\b|\w+\W(?:s|min)\^?(?:-1|⁻¹))|%"
)
_TRANSFORMED = re.compile(
    r"^1 ?/ ?(?!s\b|min\b|τ|tau)\w+"
    r"|(?<![a-z])(?:log\d*|ln|inverse|rel|relative|norm|normali[sz]ed|hydrolysis)(?![a-z])"
    r"|(?:(?<![a-z])x|[×*/]) ?10[\d^⁰-⁹¹²³⁻-]+|10[\^⁰-⁹¹²³⁻]\S*|\b1e[+-]?\d+",
    re.I,
)
"""With one of these, a column holds another number than the quantity that it names."""


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def _words(text: str) -> tuple[str, ...]:
    return tuple(_folded(word) for word in _WORD.findall(text))


def _plain_unit(text: str) -> str:
    """One spelling for many: "rad s⁻¹", "rad_per_sec" and "Rad/s" are all "rad/s"."""
    text = re.sub(r"[$\\{}^()]", "", _folded(text).replace("−", "-").replace("μ", "u").replace("τ", "tau"))
    text = re.sub(r"(?<![a-z])(?:deg(?:rees?)?|o(?=c$))|˚", "°", text)
    text = re.sub(r"sec(?:ond)?s?", "s", re.sub(r"minutes?", "min", text)).strip(" ._")
    text = re.sub(r"(?<![a-z])per(?![a-z])|(?<=[a-z]{2})[_.](?=s$)", "/", text)
    text = re.sub(r"(?<![a-z])(m?s|min|h) ?-1$", r"/\1", text)
    text = re.sub(r"[\s·⋅∙•×*._-]", "", text).replace("kbt", "kt")
    return text.removeprefix("1") if text.startswith("1/") else text.removesuffix("/rad")


def _units_of(quantity: Quantity) -> dict[str, Unit]:
    units = {text: Unit(*place) for text, place in {quantity.unit: (1, 0), **quantity.other_units}.items()}
    if (real := quantity.real_unit) and real.symbol != quantity.unit:
        units = {quantity.unit: Unit(real=False)}
        units |= {text: Unit(size, real=True) for text, size in {real.symbol: 1, **real.spellings}.items()}
    return {_plain_unit(text): unit for text, unit in units.items() if text}


_UNITS = {key: _units_of(quantity) for key, quantity in QUANTITIES.items()}
_NAMES = {
    key: {
        _words(name)
        for name in (key, each.label, each.real_label, each.file_label, *each.other_names)
        if name
    }
    for key, each in QUANTITIES.items()
}
_LAST_WORDS = {name[-1] for names in _NAMES.values() for name in names}


def unit_of(key: str, text: str) -> Unit | None:
    """What a heading's unit is for this quantity; None if it is none of its units."""
    return _UNITS[key].get(_plain_unit(text))


def measured_in(text: str) -> frozenset[str]:
    """The keys of the quantities that have this unit."""
    plain = _plain_unit(text)
    return frozenset(key for key, units in _UNITS.items() if plain in units)


def misfit(text: str, wanted: str) -> str:
    """Why a heading's unit does not serve for what is wanted, such as "a result"."""
    if _TRANSFORMED.fullmatch(text):
        return f'"{text:.40}" makes it another quantity'
    return f'"{text:.40}" is no unit of {wanted}'


def names_real_axis(key: str, heading: str) -> bool:
    """Whether a heading has the label that a quantity bears in real units alone, as "torque"."""
    label = set(_words(QUANTITIES[key].real_label))
    return bool(label) and label <= set(_words(heading))


def meanings_of(headings: list[str]) -> list[Meaning]:
    """The meaning of each heading among the others: "speed (WT)" names a series beside "speed (mutant)"."""
    stems = [_BRACKETS.sub("", heading).strip() for heading in headings]
    pairs = list(zip(stems, headings, strict=True))
    return [meaning_of(own, any(s == stem and h != own for s, h in pairs)) for stem, own in pairs]


def meaning_of(heading: str, has_sibling: bool = False) -> Meaning:
    """The meaning of a heading. With a sibling, which differs only in brackets, those may hold a name."""
    text, unit = _without_unit(heading[:200], has_sibling)
    if transformed := _TRANSFORMED.search(text):
        unit = transformed[0]
    found = list(_WORD.finditer(text))
    words = [_folded(word[0]) for word in found]
    fitting = measured_in(unit)
    places = {key: _places(key, words, key in fitting) for key in QUANTITIES}
    # The longest name counts, as "stall torque" over "torque"; and of equals, those that have the unit.
    ranks = {key: (len(found), key in fitting) for key, found in places.items() if found}
    named = frozenset(key for key, rank in ranks.items() if rank == max(ranks.values()))
    used = {place for key in named for place in places[key]}
    marks = set()
    for place, word in enumerate(words):
        kinds = {
            kind for kind, pattern in _MARKS.items() if place not in used and re.fullmatch(pattern, word)
        }
        if "repeat" in kinds and re.fullmatch(r"\d+|[a-z]", "".join(words[place + 1 : place + 2])):
            used.add(place + 1)
        elif "repeat" in kinds and not word[-1].isdigit():
            kinds = {"remark"}  # it heads the numbers of the runs, and is not one of them
        if kinds - {"series"} or role_of(word) is Role.ERROR or (unit and word == "in" and place):
            used.add(place)
        marks |= kinds
    for place in sorted(used, reverse=True):
        text = f"{text[: found[place].start()]} {text[found[place].end() :]}"
    rest = " ".join(word for word in text.split() if word.strip(",;:_/#.-")).strip(" ,;:_") if used else text
    return Meaning(named or fitting, bool(named), unit, frozenset(marks), rest.strip(" ,;:_"))


def _places(key: str, words: list[str], has_its_unit: bool) -> set[int]:
    """Which words name a quantity. A symbol counts only beside its unit, and "pH 7" is a condition."""
    names = _NAMES[key] | ({_words(QUANTITIES[key].symbol)} if has_its_unit else set())
    return {
        start + offset
        for name in names
        for start in range(len(words))
        if tuple(words[start : start + len(name)]) == name
        and not (name == ("ph",) and "".join(words[start + 1 : start + 2]).isdigit())
        for offset in range(len(name))
    }


def _without_unit(heading: str, has_sibling: bool) -> tuple[str, str]:
    """A heading without its unit or its brackets, and that unit."""
    bracketed = [part.strip() for text in _BRACKETS.findall(heading) for part in re.split("[,;]", text)]
    bracketed = [part for part in bracketed if part not in ("", "-", "1") and "=" not in part]
    text, unit = _without_suffix(_BRACKETS.sub(" ", heading).strip())
    like_units = [part for part in bracketed if measured_in(part)] + [unit] * bool(unit)
    like_units += [part for part in bracketed if not _is_remark(part) and _may_be_unit(part, has_sibling)]
    unit = like_units[0] if like_units else ""
    return " ".join([text, *(part for part in bracketed if part != unit)]), unit


def _is_remark(text: str) -> bool:
    """Whether words in brackets only say what kind of number a column holds, as in "(mean ± SD)"."""
    words = [word for word in _words(text) if not word.isdigit()]
    is_marked = any(re.fullmatch(pattern, word) for word in words[:1] for pattern in _MARKS.values())
    return (is_marked and not _LIKE_A_UNIT.match(text) and text[:3] != "min") or role_of(text) is Role.ERROR


def _may_be_unit(text: str, has_sibling: bool) -> bool:
    return not has_sibling or bool(_LIKE_A_UNIT.match(text))


def _without_suffix(text: str) -> tuple[str, str]:
    """Part a unit from the end of a heading, as in "pmf_mV", "speed / Hz" or "ATP/s"."""
    for found in re.finditer(rf"{_WORD.pattern}|[°℃/%]", text):
        before, suffix = text[: found.start()], text[found.start() :]
        if re.search(r"(?<![^\W_])\d[\d.]* ?°?$", before):  # "25 °C" is a condition
            continue
        is_name = _folded(found[0]) in _LAST_WORDS
        is_letter = len(suffix) == 1 and suffix != "%" and not re.search(r"(?:[/_,]|\bin) ?$", before)
        if measured_in(suffix) and not is_letter and not (is_name and suffix == found[0]):
            return before.rstrip(" /_,."), suffix.strip(".")
        if _LIKE_A_UNIT.match(suffix) and not is_name:
            return before.rstrip(" /_,."), suffix
    return text, ""
