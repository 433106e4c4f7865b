"""A fit's notes: what to beware of, and what was assumed."""

from collections.abc import Sequence

from ..model.arrays import Array
from ..quantities import AXES, DRAGS, RESULTS
from ..tables.series import Measurements
from .errors import count_far_smaller


def notes_on(
    data: Sequence[Measurements], errors: Sequence[Array], misses: bool, has_alternatives: bool
) -> list[str]:
    """The notes, in each series' units, given the errors that the fit used for each.

    That the model misses comes first, with its likely cause.
    """
    warnings, assumed = [], []
    for series, used in zip(data, errors, strict=True):
        along, result, real = AXES[series.axes[0]], RESULTS[series.axes[1]], series.real
        name = f"“{series.name or result.label_in(real)}”"
        if series.error is None:
            scatter = result.with_unit(f"{used[0]:.2g}", real)
            assumed.append(
                f"{name} has no errors, so its scatter was estimated from the residuals: {scatter}."
            )
        elif not series.error.all():
            assumed.append(f"Where a point of {name} has no error, it was given the series' largest error.")
        if count := count_far_smaller(used):
            x = along.with_unit(f"{series.x[used.argmin()]:g}", real)
            error = result.with_unit(f"{used.min():.2g}", real)
            warnings.append(
                f"The point of {name} at {x} rules the fit: its error of {error} is far below the others'. "
                "Check that error."
                if count == 1
                else f"In {name}, {count} points rule the fit: their errors are far below the others'. "
                f"Check them, starting with the error of {error} at {x}."
            )
    if misses:
        advice = "Check the fixed parameters, the units and the errors, or free another parameter."
        if any(series.axes[0] in DRAGS for series in data):
            advice += " The bead may also have been held in the other way, or by a tether between the two."
        first, *others = warnings or [advice]
        warnings = [f"The model misses these points, so the intervals mean little. {first}", *others]
    if has_alternatives:
        warnings.append(
            "More than one rotor fits these points, and the intervals span them all. A series of another "
            "result may tell them apart."
        )
    return warnings + assumed
