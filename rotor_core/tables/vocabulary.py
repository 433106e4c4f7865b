"""The words that are known in a heading: those that tell how a table is built, and declared names."""

import re
from functools import lru_cache

from .units import QUANTITIES, folded

Kind = str
"""A key of `_KINDS`, or "unknown"."""
_KINDS = {
    "spread": r"var|variance|lower|upper|[lu]cl|rsd|quantile|percentile",
    "error": r"[xy]?err(?:ors?)?|std(?:dev|ev|err)?|sd|sem?|sigma|σ|uncertaint\w+|unc|dev|spread|deviation"
    r"|ci|dy|±|confidence|\w*fehler|\w*abweichung|stabw|écart|desviación",
    "derivative": r"der|deriv\w*|grad|gradient|slope",
    "free energy": r"free\w*|freie|libre|pmf|fes|fel|gibbs|helmholtz|projection",
    "energy": r"[eé]nerg\w*|ln|log",
    "count": r"counts?|samples|nsamples|replicates|repeats|hits|visits|weights?",
    "other": r"\w*forces?|kraft|torque|prob\w*|pdf|dens|density|rho|ρ|rdf|hist\w*|kde|population|occupancy"
    r"|freq\w*|diffus\w+|entropy|pressure|rates?|activity",
    "coordinate": r"x|z|r|xi|ξ|cv|rc|coor\w*|pos|position|dist|distance|separation|extension|depth|rmsd|angle"
    r"|winkel|dihedral|torsion|theta|θ|phi|φ|psi|ψ|lambda|λ|cent(?:er|re)s?|time|conc\w*",
    "index": r"index|idx|id|no|nr|row|unnamed|bin|window|frame|step|point|run|rep|replicate|trial",
    "value": r"y|mean|average|avg|value|potential",
    "x": r"x|dx|xerr(?:or)?",
    "y": r"y|dy|yerr(?:or)?",
    "mean": r"mean|average|avg|ave|median",
    "repeat": r"(?:rep|repl|replicate|repeat|run|trial|exp|expt|experiment|measurement)\d",
    "remark": r"(?:remark|comment|note|date|file|filename|operator|exp|expt|experiment|measurement|repeat)s?",
    "filler": r"values?|measured|observed|applied",
    "of an error": r"standard|bars?|bound|limit|interval",
    "interval": r"ci|confidence|[lu]cl",
    "lower": r"lower|low|lo|bottom|min|minimum|lcl",
    "upper": r"upper|high|hi|top|max|maximum|ucl",
    "series": r"series|group|strain|genotype|construct|variant|mutation|condition|treatment|organism|species",
    "strain": r"wt|wildtype|wild|type|mutant|your|rotor",
}
"""Each kind of word → its words, which may end in a number."""
_PATTERNS = [(kind, re.compile(rf"(?:{words})\d*")) for kind, words in _KINDS.items()]
ROLES = tuple(_KINDS)[: tuple(_KINDS).index("x")]
"""The kinds that say what a column holds. The first counts: a "mean force error" is an error."""
ENERGIES = ("free energy", "energy")
ENDS = frozenset({"lower", "upper"})
SYMBOLS = [
    ("other", r"g ?\(r\)|g_?r$|[pP](?:$|[ _]?[(\[]|_)|hh?$|[d∂]\w+ ?/ ?[d∂]\w+"),
    ("free energy", r"(?:[Δ∆d]{1,2}|[dD]elta)[ _]?[GFAgf](?![a-z])|G(?![A-Za-z])|[AFW] ?\([a-zξ]{1,2}\)"),
    ("energy", r"(?:[Δ∆dβ]|[dD]elta[ _]?)?[FEUfg](?![A-Za-z])"),
    ("count", r"[nN](?:$|_)"),
    ("index", r"(?:i|#|[sS]ample|[nN]umber)$"),
]
"""A letter means something only at the start, and in its case: G is an energy, and g(r) a distribution."""
_RESPELLINGS = {
    r"\+/?-": "±",
    r"\bs\.([de])\b\.?(?:m\b\.?)?": r"s\1",
    r": ": "\n",  # as in Explore's own "Power (kT/τ₀): your rotor"
    r"mean ?± ?\w+": "mean",
    r"mean ?- ?(?:sd|sem?|err\w*)\b": "lower",
    r"mean ?\+ ?(?:sd|sem?|err\w*)\b": "upper",
    r"(?<=back)(?:ward)?[ _-]?steps": "steps",  # as a word of its own, "steps" is a unit
    r"(dwell(?:[ _]?time)?) ?/ ?(\w+)": r"\1 (\2)",  # "dwell / s" is in seconds, and no rate
    r"potential[ _]of[ _]mean[ _]force": "free energy",
    r"(?<![a-z])(?:rep\w{0,6}?|run|trial|exp|expt|experiment|measurement)[ _#.]+(?:\d+|[a-z])\b": "rep1",
    # An interval keeps any number but a usual level, so "CI 2.5%" has a word that is not known.
    r"(?:68|9[059]) ?%?[ _]?(?=ci\b|ci_|conf)|(?<=ci)[ _]?\(?(?:68|9[059])(?![\d.]) ?%?\)?": "",
    r"(?<=\bci)(?=\d)": " ",
}
TRANSFORMED = re.compile(
    r"(?i)^1 ?/ ?(?!s\b|min\b|τ|tau)\w+"
    r"|(?<![a-z])(?:log\d*|ln|inverse|rel|relative|norm|normali[sz]ed|hydrolysis)(?![a-z])"
    r"|(?:(?<![a-z])x|[×*/]) ?10[\d^⁰-⁹¹²³⁻-]+|10[\^⁰-⁹¹²³⁻]\S*|\b1e[+-]?\d+"
)
"""With one of these, a column holds another number than the quantity that it names."""
WORD = re.compile(r"[^\W_](?:(?!(?<=[a-z]{2})[A-Z])[^\W_])*|±")


def respelt(heading: str) -> str:
    """A heading with one word for each known phrase, such as "sd" for "s.d." and "rep1" for "run 2"."""
    for pattern, spelling in _RESPELLINGS.items():
        heading = re.sub(pattern, spelling, heading, flags=re.I)
    return heading


def misfit(unit: str, wanted: str) -> str:
    """Why a heading's unit does not serve for what is wanted, such as "a result"."""
    cause = "makes it another quantity" if TRANSFORMED.fullmatch(unit) else f"is no unit of {wanted}"
    return f'"{unit:.40}" {cause}'


def words_of(text: str) -> tuple[str, ...]:
    """A text's words in lower case. "rotationRate_Hz" has three."""
    return tuple(map(folded, WORD.findall(text)))


@lru_cache(maxsize=1024)
def kinds_of(word: str) -> frozenset[Kind]:
    """The kinds of a word, which are none if it is not known."""
    return frozenset(kind for kind, pattern in _PATTERNS if pattern.fullmatch(word))


NAMES: dict[tuple[str, ...], set[str]] = {}
"""The words of each declared name → the keys of the quantities that bear it."""
for _key, _each in QUANTITIES.items():
    for _name in filter(None, (_key, _each.label, _each.real_label, _each.file_label, *_each.other_names)):
        NAMES.setdefault(words_of(_name), set()).add(_key)
