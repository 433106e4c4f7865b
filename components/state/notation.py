"""Numbers as people type them, as links hold them and as the page shows them."""

import math
import re

_DECIMAL = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?")
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def read_number(text: str) -> float | None:
    """The number that `text` means, with a decimal point or comma; None if there is none."""
    plain = text.strip().lower().replace("−", "-").replace("–", "-").replace(",", ".")
    if plain.removeprefix("+") in ("inf", "infinity", "∞"):
        return math.inf
    # 1e999 overflows to infinity, which is not what was typed.
    return (
        float(plain)
        if len(plain) < 100 and _DECIMAL.fullmatch(plain) and math.isfinite(float(plain))
        else None
    )


def write_number(value: float, digits: int | None = None) -> str:
    """Short text that `read_number` reads back: exactly, unless `digits` is given."""
    text = f"{value + 0.0:.{digits}g}" if digits else repr(float(value) + 0.0).removesuffix(".0")
    return re.sub(r"e\+?(-?)0*", r"e\1", text) if "e" in text else text


def pretty(value: float, digits: int = 4) -> str:
    """A number for a sentence or a label."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "undefined"
    if 1000 <= abs(value) < 1e6:
        return f"{float(f'{value:.{digits}g}'):,.0f}".replace(",", "\u202f").replace("-", "−")
    mantissa, _, exponent = write_number(value, digits).partition("e")
    if exponent:
        mantissa = ("" if mantissa == "1" else f"{mantissa}×") + "10" + exponent.translate(_SUPERSCRIPT)
    return mantissa.replace("-", "−")


def four_digits(value: float) -> str:
    """A result that keeps its width as it changes, and that a program can read."""
    return f"{value + 0.0:#.4g}".rstrip(".") if math.isfinite(value) else "n/a"
