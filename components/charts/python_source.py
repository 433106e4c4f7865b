"""Values as Python source, for the scripts that cards export."""

from rotor_core import Rotor

from ..state.link_parameters import rotor_texts
from ..state.number_format import write_number
from .chart import Grid


def literal(value: object) -> str:
    """The source of a number or of shapes, in a script that imports NumPy as `np`."""
    return write_number(value).replace("inf", "np.inf") if isinstance(value, float) else repr(value)


def rotor_source(rotor: Rotor) -> str:
    """The call that makes a rotor, with the fields that differ from the defaults."""
    return f"Rotor({', '.join(f'{name}={literal(getattr(rotor, name))}' for name in rotor_texts(rotor))})"


def grid_source(grid: Grid) -> str:
    """The call that makes a grid's points."""
    function = "geomspace" if grid.log else "linspace"
    return f"np.{function}({write_number(grid.low)}, {write_number(grid.high)}, {grid.size})"
