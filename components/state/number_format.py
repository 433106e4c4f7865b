"""Numbers as people type them, as links hold them and as the page shows them."""

import math
import re
import unicodedata
from typing import SupportsFloat

from ..text import current_language, tr, with_decimal_mark

_DECIMAL = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?")
_POWER_OF_TEN = re.compile(r"(?:(.+?) ?[×x*·] ?|([+-]?))10 ?(?:\^|\*\*) ?\(?([+-]?[0-9]+)\)?")
_THOUSANDS = re.compile(r"[+-]?[0-9]{1,3}( [0-9]{3})+(\.[0-9]*)?")
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_DIRECTION_MARKS = "\u061c\u200e\u200f\u202a\u202b\u202c\u2066\u2067\u2068\u2069"
"""Invisible characters that come along with a number that is copied from right-to-left text."""
_PLAIN_SIGNS = str.maketrans("−–‐ー٫。،٬", "----.., ", _DIRECTION_MARKS)
FIELD_WIDTH = 8
"""Characters that a control's field can show."""


def plain_text(text: str) -> str:
    """Lower case, with ASCII digits, signs and spaces in place of other scripts' and the typographer's."""
    if text.isascii():  # as all that a slider sends is
        return text.strip().lower()
    raised = re.sub("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text)
    plain = re.sub(r"\d", lambda digit: str(int(digit[0])), unicodedata.normalize("NFKC", raised))
    return plain.translate(_PLAIN_SIGNS).strip().lower()


def read_number(text: str) -> float | None:
    """The number that `text` means, with a decimal point or comma; None if there is none."""
    if len(text) >= 100:
        return None
    plain = text if _DECIMAL.fullmatch(text) else _as_decimal(plain_text(text).replace(",", "."))
    if plain.removeprefix("+") in ("inf", "infinity", "∞"):
        return math.inf
    # 1e999 overflows to infinity, which is not what was typed.
    return float(plain) + 0.0 if _DECIMAL.fullmatch(plain) and math.isfinite(float(plain)) else None


def _as_decimal(text: str) -> str:
    if power := _POWER_OF_TEN.fullmatch(text):
        mantissa, sign, exponent = power.groups()
        return f"{mantissa or sign + '1'}e{exponent}"
    if _THOUSANDS.fullmatch(text):
        return text.replace(" ", "")
    return text.replace("e ", "e+")  # a link turns the plus of 1e+3 into a space


def write_number(value: SupportsFloat, digits: int | None = None) -> str:
    """Short text that `read_number` reads back: exactly, unless `digits` is given."""
    number = float(value) + 0.0
    text = f"{number:.{digits}g}" if digits else repr(number).removesuffix(".0")
    return re.sub(r"e\+?(-?)0*", r"e\1", text) if "e" in text else text


def for_a_field(value: float, most_digits: int = 6) -> str:
    """A number with as many digits as a field has room for."""
    if value == math.inf:
        return "∞"
    texts = (write_number(value, digits) for digits in range(most_digits, 0, -1))
    return with_decimal_mark(next(text for text in texts if len(text) <= FIELD_WIDTH))


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPT)


def pretty(value: SupportsFloat, digits: int = 4) -> str:
    """A number for a sentence or a label."""
    number = float(value)
    if not math.isfinite(number):
        return "∞" if number > 0 else tr("undefined")
    rounded = float(f"{number:.{digits}g}")
    if 10 ** min(digits, 3) <= abs(rounded) < 1e6:
        return f"{rounded:,.0f}".replace(",", "\u202f").replace("-", "−")
    mantissa, _, exponent = write_number(number, digits).partition("e")
    if exponent:
        mantissa = ("" if mantissa == "1" else f"{mantissa}×") + power_of_ten(int(exponent))
    return with_decimal_mark(mantissa).replace("-", "−")


def with_decimals(value: SupportsFloat, decimals: int) -> str:
    """A number with just so many decimals."""
    return with_decimal_mark(f"{float(value):.{decimals}f}")


def in_thousands(count: int) -> str:
    """A count with its digits in groups: by commas, unless a comma is the decimal mark."""
    return f"{count:,}" if current_language().decimal_mark == "." else f"{count:,}".replace(",", "\u202f")


def told_apart(*values: SupportsFloat, digits: int = 4) -> list[str]:
    """Numbers that a sentence compares. If different ones would look alike, they get more digits, up to 6."""
    best: list[str] = []
    for count in range(digits, 7):
        texts = [pretty(value, count) for value in values]
        if len(set(texts)) > len(set(best)):
            best = texts
        if len(set(best)) == len(values):
            break
    return best


def without_a_number(value: SupportsFloat) -> str:
    """The word for a result that is not finite; empty for one that is."""
    return "" if math.isfinite(value) else tr("infinite" if math.isinf(value) else "undefined")


def four_digits(value: SupportsFloat) -> str:
    """A result that keeps its width as it changes, and that a program can read."""
    number = float(value) + 0.0
    if math.isnan(number):
        return tr("n/a")
    return without_a_number(number) or with_decimal_mark(f"{number:#.4g}".rstrip("."))
