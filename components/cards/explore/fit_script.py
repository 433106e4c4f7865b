"""The part of Explore's script that fits the visitor's points."""

from typing import NamedTuple

from ...state.settings import Settings
from .measurements import series_by_key

_FIT = """try:
    result, problem = {call}, None
except ValueError as error:
    result, problem = None, f'There is no fit. {{error}}.'"""
_PRINT = "print(problem or result.table(real={real}))"


class FitSource(NamedTuple):
    """Lines of a script in which `data`, `rotor` and `units` stand ready; none if nothing is fitted."""

    imports: list[str]
    """The names that it needs of `rotor_core`."""
    fitting: list[str]
    printing: list[str]
    """What it does only when the script is run."""


def fit_source(settings: Settings) -> FitSource:
    """The source that leaves the fit of the ticked parameters to the ticked series in `result`."""
    keys = list(series_by_key(settings))
    if not (keys and settings.free):
        return FitSource([], [], [])
    chosen = [f"data[{number}]" for number, key in enumerate(keys) if key not in settings.unfitted]
    fitted = "data" if len(chosen) == len(keys) else f"[{', '.join(chosen)}]"
    making_atp = ", making_atp=True" if settings.atp else ""
    call = f"fit({fitted}, {list(settings.free)}, rotor, units{making_atp})"
    printing = _PRINT.format(real=settings.real)
    return FitSource(["fit"], [_FIT.format(call=call)], [printing])
