"""What a heading means: the role of its column, its quantity and unit, and the words that are left over.

This is the one classifier, for profiles and for measurements. The model's quantities and units are known from
their declarations alone. A word that is not known stays in `Meaning.rest`, so that a later step can ask.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..quantities import AXES
from .units import LIKE_A_UNIT, QUANTITIES, energy_units_in, folded, is_force, units_spelt
from .vocabulary import ENDS, NAMES, ROLES, SYMBOLS, TRANSFORMED, WORD, Kind, kinds_of, respelt, words_of

BRACKETS = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)(?:[)\]]|$)")
_LAST_WORDS = {name[-1] for name in NAMES} - {"steps"}
_REMARKS = {"mean", "repeat", "error", "of an error", "series", "strain", *ENDS}


class Meaning(NamedTuple):
    """What one heading says."""

    role: Kind
    """What its column holds: one of `ROLES`, or "unknown"."""
    kinds: frozenset[Kind]
    """The kinds of its words, apart from those of `name`."""
    keys: frozenset[str]
    """The quantities that it names or, if it names none, that have its unit."""
    name: tuple[str, ...]
    """The words that name them."""
    unit: str
    """Its unit as written, known or not."""
    rest: str
    """Its other words, which may name a series or change what the name means."""
    is_label: bool
    """Whether those are a label such as "s2" or "25 °C", or stand in brackets or a row of their own."""

    @property
    def subject(self) -> tuple[str, ...]:
        """The other words, without "lower" or "upper". An error has the subject of its column."""
        return tuple(word for word in words_of(self.rest) if not kinds_of(word) & ENDS)

    @property
    def is_strain(self) -> bool:
        """Whether the other words are known to name a series and nothing else, as "WT" and "mutant 2" do."""
        words = [word for word in words_of(self.rest) if not word.isdigit()]
        return bool(words) and all("strain" in kinds_of(word) for word in words)

    def repeats(self, first: "Meaning") -> bool:
        """Whether it heads more values of the same measurement, as rep2 after rep1, or WT after WT."""
        is_numbered = "repeat" in self.kinds and self.rest in ("", first.rest) and self.keys <= first.keys
        return is_numbered or (bool(self.rest) and self == first)


def meanings_of(headings: Sequence[str]) -> list[Meaning]:
    """The meaning of each heading among the others. A line break parts the rows of a heading."""
    meanings = [meaning_of(heading) for heading in headings]
    symbols = [re.split(r"[\W_]", heading)[0] for heading in headings]
    odd = {m for m in meanings if m.unit and not m.rest and not m.keys & {*units_spelt(m.unit)}}
    odd = {each for each in odd if not LIKE_A_UNIT.match(each.unit) and not TRANSFORMED.search(each.unit)}
    labelled = [each.name for each in set(meanings) if each in odd or (each.is_label and not each.unit)]
    for column, (own, symbol) in enumerate(zip(meanings, symbols, strict=True)):
        if own in odd and labelled.count(own.name) > 1:  # "speed (a)" beside "speed (b)" states no unit
            meanings[column] = own._replace(unit="", rest=own.unit, is_label=True)
        if re.fullmatch(r"[dδ][dΔ]?[A-Za-z]", symbol) and symbol[1:] in symbols and own.role != "other":
            meanings[column] = own._replace(role="error", rest="")  # dG is an energy, but not beside G
    return meanings


@lru_cache(maxsize=1024)
def meaning_of(heading: str) -> Meaning:
    """The meaning of one heading, by its first 200 characters."""
    text, unit = _without_unit(heading := respelt(heading[:200]))
    unit = transformed[0] if (transformed := TRANSFORMED.search(text)) else unit
    found, words = list(WORD.finditer(text)), words_of(text)
    keys, named = _named(words, unit)
    others = {place: kinds_of(word) for place, word in enumerate(words) if place not in named}
    kinds = frozenset().union(*others.values())
    known = {"x", "y", "mean", "repeat", "remark", "filler", "error"}
    known |= {"of an error"} if kinds & {"error", *ENDS} else set()
    left = [place for place in others if not others[place] & known]
    rows = [text.count("\n", 0, word.start()) for word in found]
    is_apart = bool(named) and not {rows[place] for place in named} & {rows[place] for place in left}
    is_label = bool(left) and (is_apart or _look_like_a_label([words[place] for place in left]))
    for place in sorted(set(range(len(words))) - set(left), reverse=True):
        text = f"{text[: found[place].start()]} {text[found[place].end() :]}"
    rest = " ".join(word for word in text.split() if word.strip(",;:_/#.-+")).strip(" ,;:_")
    rest = rest if left else "".join(re.findall(r"^[-|]", heading))  # -Δψ is not Δψ
    telling = [word for place, word in enumerate(words) if place in others or "error" not in kinds_of(word)]
    role = _role(heading, telling, keys if named else frozenset())  # an uncertainty ratio is no error
    return Meaning(role, kinds, keys, tuple(words[place] for place in named), unit, rest, is_label)


def _look_like_a_label(words: Sequence[str]) -> bool:
    longest = 2 if re.search(r"\d", "".join(words)) else 1  # as in "5 mM" and "B"
    plain = [word for word in words if len(word) > longest and not re.search(r"\d", word)]
    return all(kinds_of(word) & {"series", "strain"} for word in plain)


def _role(heading: str, words: Sequence[str], named: frozenset[str]) -> Kind:
    """A column's role by its heading's words, its symbol and its unit."""
    kinds = {kind for word in words for kind in kinds_of(word)}
    kinds |= {next((role for role, pattern in SYMBOLS if re.match(pattern, heading)), "unknown")}
    if "error" in kinds and kinds & ENDS:
        kinds.add("spread")
    if is_force(heading):
        kinds.add("derivative")
    if energy_units_in(heading):  # errors and biases have the unit of an energy too
        kinds = kinds - {"coordinate"} | {"value"}
    elif re.search(r"(?i)[(\[/_] ?(?:nm|Å|Å|ang\w*|deg\w*|°|rad|[pn]s)[)\]]?$", heading):
        kinds.add("coordinate")
    elif named and "coordinate" not in kinds:
        kinds.add("coordinate" if named & AXES.keys() else "other")
    role = next((role for role in ROLES if role in kinds), "unknown")
    return "other" if role == "derivative" else role


def _named(words: tuple[str, ...], unit: str) -> tuple[frozenset[str], list[int]]:
    """The quantities that words name, or else those of the unit; and the places of the words that do."""
    fitting = units_spelt(unit, " ".join(words))  # a symbol counts only beside its unit
    symbols = {words_of(QUANTITIES[key].symbol): {key} for key in fitting if not QUANTITIES[key].needs_name}
    places: dict[str, set[int]] = {}
    for start in range(len(words)):
        for end in range(start + 1, min(start + 6, len(words)) + 1):
            name = words[start:end]
            is_remark = re.fullmatch(r"ph \d+|rate limiting", " ".join(words[start : end + 1]))
            for key in () if is_remark else NAMES.get(name) or symbols.get(name) or ():
                places.setdefault(key, set()).update(range(start, end))
    # The longest name counts, as "stall torque" over "torque"; and of equals, those that have the unit.
    ranks = {key: (len(found), key in fitting) for key, found in places.items()}
    keys = frozenset(key for key, rank in ranks.items() if rank == max(ranks.values()))
    return keys or frozenset(fitting), sorted({place for key in keys for place in places[key]})


def _without_unit(heading: str) -> tuple[str, str]:
    """A heading without its unit, and with what else is in brackets on lines of its own; and that unit."""
    parts, units = map(list, zip(*map(_without_suffix, BRACKETS.sub(" ", heading).split("\n")), strict=True))
    bracketed = [part.strip() for text in BRACKETS.findall(heading) for part in re.split("[,;]", text)]
    bracketed = [text for text in bracketed if text not in ("", "-", "1") and "=" not in text]
    units = [*filter(None, units), *(t for t in bracketed if units_spelt(t, heading) or LIKE_A_UNIT.match(t))]
    # Other brackets hold an unknown unit, unless it is a remark like "SD", or ends a name: "drag (soft)".
    remarks = [t for t in bracketed if t != "min" and any(_REMARKS & kinds_of(w) for w in words_of(t)[:1])]
    units = units or [t for t in bracketed if t not in remarks and words_of(heading) not in NAMES][:1]
    is_one = all(units_spelt(unit) == units_spelt(units[0]) for unit in units)
    parts += [text for text in bracketed if text not in units]
    return "\n".join(parts), " and ".join(units[:1] if is_one else units)


def _without_suffix(text: str) -> tuple[str, str]:
    """Part a unit from the end of a heading, as in "pmf_mV", "speed / Hz" or "ATP/s"."""
    for found in re.finditer(rf"{WORD.pattern}|[°℃/%]", text := text.strip()):
        before, suffix = text[: found.start()], text[found.start() :]
        if len(suffix) > 40 or re.search(r"(?<![^\W_])\d[\d.]* ?°?$", before):  # "25 °C" is a condition
            continue
        is_name = folded(found[0]) in _LAST_WORDS
        is_letter = len(suffix) == 1 and suffix != "%" and not re.search(r"(?:[/_,]|\bin) ?$", before)
        is_known = units_spelt(suffix, before) and not is_letter and not (is_name and suffix == found[0])
        if is_known or (LIKE_A_UNIT.match(suffix) and not is_name):
            return re.sub(r"(?:[ _]in)?[ /_,.]*$", "", before), suffix.strip(".")
    return text, ""
