"""What a heading says that its column holds."""

import re
from enum import Enum, auto

from .energy_units import is_energy_per_something, units_in


class Role(Enum):
    UNKNOWN = auto()
    INDEX = auto()
    """Numbers the rows, or the runs."""
    COORDINATE = auto()
    """What was varied."""
    ERROR = auto()
    SPREAD = auto()
    """Tells of an error, but is not the length of an error bar."""
    COUNT = auto()
    FREE_ENERGY = auto()
    ENERGY = auto()
    OTHER = auto()
    """A quantity that is no energy."""
    VALUE = auto()
    """A result, of whatever kind."""


ENERGIES = (Role.FREE_ENERGY, Role.ENERGY)

# The first line with a match decides: a "free energy error" is an error, and a "mean force" no mere mean.
_VOCABULARY = [
    (Role.SPREAD, r"var|variance|lower|upper|rsd|quantile|percentile"),
    (Role.ERROR, r"[xy]?err\w*|std\w*|sd|sem?|sigma|σ|uncertaint\w+|unc|dev|spread|deviation|ci|dy|±"),
    (Role.ERROR, r"\w*fehler|\w*abweichung|stabw|écart|desviación"),
    (Role.OTHER, r"der|deriv\w*|grad|gradient|slope"),
    (Role.FREE_ENERGY, r"free\w*|freie|libre|pmf|fes|fel|gibbs|helmholtz|projection"),
    (Role.ENERGY, r"[eé]nerg\w*|ln|log"),
    (Role.COUNT, r"counts?|samples|nsamples|replicates|repeats|hits|visits|weights?"),
    (
        Role.OTHER,
        r"\w*forces?|kraft|torque|prob\w*|pdf|dens|density|rho|ρ|rdf|hist\w*|kde|population|occupancy|"
        r"freq\w*|diffus\w+|entropy|pressure|rates?|speed|velocity|flow|flux|current|activity|power",
    ),
    (
        Role.COORDINATE,
        r"x|z|r|xi|ξ|cv|rc|coor\w*|pos|position|dist|distance|separation|extension|depth|rmsd|angle|winkel|"
        r"dihedral|torsion|theta|θ|phi|φ|psi|ψ|lambda|λ|cent(?:er|re)s?|time|ph|voltage|load|conc\w*|temp\w*",
    ),
    (Role.INDEX, r"index|idx|id|no|nr|row|unnamed|bin|window|frame|step|point|run|rep|replicate|trial"),
    (Role.VALUE, r"y|mean|average|avg|value|potential"),
]
_PATTERNS = [(role, re.compile(words)) for role, words in _VOCABULARY]
# A letter means something only alone, and in its case: G is an energy, and g(r) a distribution.
_SYMBOLS = [
    (Role.OTHER, re.compile(r"g ?\(r\)|g_?r$|[pP](?:$|[ _]?[(\[]|_)|hh?$|[d∂]\w+ ?/ ?[d∂]\w+")),
    (
        Role.FREE_ENERGY,
        re.compile(r"(?:[Δ∆d]{1,2}|[dD]elta)[ _]?[GFAgf](?![a-z])|G(?![A-Za-z])|[AFW] ?\([a-zξ]{1,2}\)"),
    ),
    (Role.ENERGY, re.compile(r"(?:[Δ∆dβ]|[dD]elta[ _]?)?[FEUfg](?![A-Za-z])")),
    (Role.COUNT, re.compile(r"[nN](?:$|_)")),
    (Role.INDEX, re.compile(r"(?:i|#|[sS]ample|[nN]umber)$")),
]
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]?")
_COORDINATE_UNIT = re.compile(r"[(\[/_] ?(?:nm|Å|Å|ang\w*|deg\w*|°|rad|[pn]s)[)\]]?$", re.I)
_FORCE_UNIT = re.compile(r"[(\[/_] ?[pn]N[)\]]?$")


def words_of(heading: str) -> list[str]:
    """A heading's words in lower case, without what it has in brackets."""
    text = _BRACKETS.sub(" ", heading).replace("+/-", "±").replace("+-", "±")
    text = re.sub(r"\b([sS])\.([dDeE])\b(?:\.[mM]\b)?", r"\1\2", text)  # s.d., s.e.m.
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).lower()
    text = re.sub(r"potential[ _]of[ _]mean[ _]force", "pmf", text)
    text = re.sub(r"(?<![a-z])(?:ci|err|error)[ _](?:low?|hi|high|min|max)\b", "lower", text)
    return re.findall(r"[^\W\d_]+|±", text)


def role_of(heading: str) -> Role:
    """Judge a heading by its words, its symbol and its unit."""
    heading = heading[:200]
    # Brackets mostly hold a unit, but "PMF (SD)" is an error.
    bracketed = [words_of(text[1:]) for text in _BRACKETS.findall(heading)]
    if any(
        len(words) <= 2 and _role_of_words(words) is Role.ERROR and "±" not in words for words in bracketed
    ):
        return Role.ERROR
    role = _role_of_words(words_of(heading))
    if role in (Role.SPREAD, Role.ERROR):
        return role
    if is_energy_per_something(heading) or _FORCE_UNIT.search(heading):
        return Role.OTHER
    if role in (Role.OTHER, Role.COUNT, *ENERGIES):
        return role
    symbol = next((role for role, pattern in _SYMBOLS if pattern.match(heading)), None)
    if units_in(heading):
        return Role.FREE_ENERGY if symbol is Role.FREE_ENERGY else Role.ENERGY
    if _COORDINATE_UNIT.search(heading) and symbol is not Role.OTHER:
        return Role.COORDINATE
    return symbol or role


def _role_of_words(words: list[str]) -> Role:
    return next((role for role, pattern in _PATTERNS if any(map(pattern.fullmatch, words))), Role.UNKNOWN)


def roles_of(headings: list[str]) -> list[Role]:
    """The role of each heading among the others: dG is an energy, but beside G it is G's error."""
    symbols = [re.split(r"[\W_]", heading)[0] for heading in headings]
    roles = []
    for symbol, heading in zip(symbols, headings, strict=True):
        difference = re.fullmatch(r"[dδ]([dΔ]?[A-Za-z])", symbol)
        is_error = difference and difference[1] in symbols and not re.search("/ ?d", heading)
        roles.append(Role.ERROR if is_error else role_of(heading))
    return roles
