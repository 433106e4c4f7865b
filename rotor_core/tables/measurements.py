"""Reading series of measured points from a table, in the units of Explore's axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from ..biology.voltage_sign import OPPOSING_VOLTAGE, are_opposing_voltages
from ..model.arguments import checked_real, exactly, quoted
from ..model.arrays import Array
from ..quantities.drag import DRAGS, axis_of_series
from .column_values import ColumnValues
from .files import Source, read_file
from .groups import groups_of_rows
from .reading import chosen_table
from .series import Measurements, checked_axes
from .table import ColumnChoice, InDoubt, Table, some_of
from .units import QUANTITIES
from .uses import OPEN, USES, ProposedUses, has_known_result, misfits, owner, quantity_in, side_of

ColumnUses = Mapping[int | str, str]
MAX_SERIES = 200
"""The most series that one table may hold."""
_HOW_HELD = "{} does not say how the bead was held: rigidly (it turns with the ring) or on a soft tether"


def read_measurements(
    source: Source,
    *,
    axes: Sequence[str] | None = None,
    real: bool | None = None,
    columns: ColumnChoice | ColumnUses | None = None,
    sheet: str | int | None = None,
    percent: bool | None = None,
) -> list[Measurements]:
    """Read measured points from a table, by the quantities and units that its headings name.

    Headings such as "pmf (V)" and "speed (rpm)" need no further argument. Several series may stand side by
    side, in blocks, or be named by a column. docs/profiles.md lists the forms.

    Parameters
    ----------
    source : path, bytes or open file
        A text table, such as a CSV file, or an .xlsx workbook.
    axes : (str, str), optional
        The keys of x and y, as in ("ph", "proton_flow"), for headings that do not name them.
    real : bool, optional
        Whether numbers with no stated unit are in real units (mV, pN·nm, rev/s) or in the model's
        (kT, steps/τ₀). With `axes`, and no unit in the headings, they are taken to be real.
    columns : sequence or dict, optional
        The columns of x, y and perhaps y's error, each by its heading or its number from 0. Or a dict from
        such columns to their uses: a quantity's key, "x", "y", "repeat" (more values of the y before it),
        "error", "lower", "upper" (the ends of an error bar) or "series" (each row's series).
    sheet : str or int, optional
        A workbook's sheet, by its name or its number from 0. By default it is the one with known headings.
    percent : bool, optional
        Whether an efficiency or a share with no stated unit is in per cent. By default it is a fraction.

    Returns
    -------
    list of Measurements
        One for each series, in the table's order and in the units of Explore's axes. Their notes say what
        was converted, assumed or left out.

    Raises
    ------
    ValueError
        If a cell or a unit cannot be read, or the headings leave something open. The message then names
        the argument that settles it.
    """
    given = () if axes is None else checked_axes(axes)
    real = None if real is None else checked_real(real)
    if not isinstance(percent, bool | np.bool_ | None):
        raise ValueError(f"percent must be True for per cent or False for fractions; got {quoted(percent)}")
    table = chosen_table(read_file(source), sheet, has_known_result)
    proposal = ProposedUses(table, given)
    if columns is None and OPEN in proposal.uses:
        raise InDoubt("; ".join(proposal.doubts), "columns=" if given else "columns= and axes=")
    uses = proposal.uses if columns is None else _chosen_uses(table, columns, proposal.uses)
    return SeriesReader(table, uses, given, real, percent).all_series()


def _chosen_uses(table: Table, columns: ColumnChoice | ColumnUses, proposed: list[str]) -> list[str]:
    """The use of every column, from the argument `columns`."""
    if isinstance(columns, Mapping):
        chosen = dict(zip(table.indices(list(columns), (len(columns),)), columns.values(), strict=True))
        for use in chosen.values():
            if not isinstance(use, str) or use not in USES:
                raise ValueError(f"The use of a column must be one of {', '.join(USES)}; got {quoted(use)}")
    else:
        chosen = {column: use for column, use in enumerate(proposed) if use == "series"}
        chosen |= dict(zip(table.indices(columns, (2, 3)), ("x", "y", "error"), strict=False))
    return [chosen.get(column, "none") for column in range(len(proposed))]


@dataclass
class SeriesReader:
    """Reads the series of a table whose columns have these uses. `InDoubt` tells what is still open."""

    table: Table
    uses: Sequence[str]
    axes: Sequence[str]
    real: bool | None
    percent: bool | None

    def __post_init__(self) -> None:
        table, uses, self.notes = self.table, self.uses, list(self.table.notes)
        xs, ys, leads = self.used_as("x"), self.used_as("y", "repeat"), self.used_as("y")
        if not xs or not ys or uses[ys[0]] == "repeat":
            raise InDoubt("One column must be x, and one must be a y that is no repeat", "columns=")
        # An x stands before its ys, unless the table begins with a y.
        self.x_of = {y: max(xs, key=lambda x: ((x < y) == (xs[0] < ys[0]), -abs(x - y))) for y in ys}
        if spare := [x for x in xs if x not in self.x_of.values()]:
            raise InDoubt(f"No y belongs to the x in {table.labels(spare)}", "columns=")
        self.lead_of = {y: max(lead for lead in leads if lead <= y) for y in ys}
        """Each y or repeat → the y that begins its series."""
        self.errors_of: dict[int, dict[str, int]] = {y: {} for y in ys}
        for column in self.used_as("error", "lower", "upper"):
            y = owner(table, column, ys)
            if self.errors_of[y].setdefault(uses[column], column) != column:
                raise InDoubt(f"{table.label(y)} has two errors, and may have one", "columns=")
        self.keys = self._quantities(xs, "x") | self._quantities(leads, "y")
        if vague := sorted(column for column, key in self.keys.items() if key not in QUANTITIES):
            if all(table.meanings[column].keys == DRAGS.keys() for column in vague):
                either = " or ".join(f'axes=("{key}", "{self.keys[leads[0]]}")' for key in DRAGS)
                raise InDoubt(_HOW_HELD.format(table.labels(vague)), either)
            doubt = f"The headings do not show which quantity is in {table.labels(vague)}"
            doubts = [doubt, *misfits(table, xs, "x"), *misfits(table, leads, "y")]
            raise InDoubt("; ".join(doubts), "axes=")
        self.keys |= {y: self.keys[self.lead_of[y]] for y in ys}
        self.keys |= {column: self.keys[y] for y in ys for column in self.errors_of[y].values()}
        self.values = ColumnValues(table, self.keys, self.percent, self.notes)
        unused = [c for c, use in enumerate(uses) if use in ("none", OPEN) and any(table.cells[c])]
        for cause, columns in groupby(sorted(unused, key=self._why_unused), self._why_unused):
            self.notes.append(f"Left out {table.labels(list(columns))}. {cause}")

    def all_series(self) -> list[Measurements]:
        """A series for each y and each group of rows."""
        leads = self.used_as("y")
        x = self.values.numbers[self.x_of[leads[0]]]
        groups = groups_of_rows(self.table, self.used_as("series"), x, self.notes)
        if len(groups) * len(leads) > MAX_SERIES:
            raise InDoubt(f"The table has more than the limit of {MAX_SERIES} series", "columns=")
        found = {(y, group): self._series(y, rows, group) for y in leads for group, rows in groups.items()}
        if not (series := [each for each in found.values() if each]):
            raise InDoubt("The table has no row with both an x and a y", "columns=")
        empty = [f"{self.table.label(y)} {group}".strip() for (y, group), each in found.items() if not each]
        for each in series if empty else []:
            each.notes.append(f"Left out {some_of(empty)}, where no row has both an x and a y.")
        return series

    def used_as(self, *sides: str) -> list[int]:
        """The columns that have one of these uses, where any quantity counts as its side."""
        return [column for column, use in enumerate(self.uses) if side_of(use) in sides]

    def _why_unused(self, column: int) -> str:
        if self.table.roles.get(column) in ("error", "spread"):
            return "A y takes one error, in its own unit, and an x takes none."
        if self.table.meanings[column].name or self.table.meanings[column].kinds & {"repeat", "mean"}:
            return "Other columns were taken as x and y."
        return "The model has no quantity of such a name."

    def _quantities(self, columns: list[int], side: str) -> dict[int, str]:
        """The key of each x or each y: the chosen one, that of `axes`, its heading's, or its neighbour's."""
        keys = {c: self.axes[side == "y"] if self.axes else quantity_in(self.table, c, side) for c in columns}
        keys |= {column: self.uses[column] for column in columns if self.uses[column] != side}
        known = [column for column in columns if keys[column] != side]
        return {c: keys[min(known, key=lambda other: abs(other - c))] for c in columns} if known else keys

    def _error(self, y: int, values: Array, real: bool, notes: list[str]) -> Array:
        """The error of each row's y, which is 0 where it has none."""
        columns, label = self.errors_of[y], self.table.label(y)
        if not columns:
            return np.zeros(len(values))
        if set(columns) not in ({"error"}, {"lower", "upper"}):
            raise InDoubt(f"{label} needs either one error or both ends of its error bar", "columns=")
        numbers = {use: self.values.converted(column, use, real, notes) for use, column in columns.items()}
        labels = self.table.labels(list(columns.values()))
        if "error" in columns:
            error = numbers["error"]
            notes.append(f"Took {labels} as the error of {label}.")
            if (negative := np.isfinite(values) & (error < 0)).any():
                row = int(negative.argmax())
                raise self.table.fault(row, f"the error {exactly(error[row])} is negative")
        else:
            if (outside := (numbers["lower"] > values) | (numbers["upper"] < values)).any():
                line = self.table.rows[int(outside.argmax())].line
                doubt = f"{labels} do not lie below and above {label}, as its error bar's ends would"
                raise InDoubt(f"Line {line}: {doubt}", "columns=")
            error = (numbers["upper"] - numbers["lower"]) / 2
            notes.append(f"Took {labels} as the ends of an error bar, and half its length as the error.")
        if any("interval" in self.table.meanings[column].kinds for column in columns.values()):
            notes.append("That is a confidence interval, and it was not scaled to a standard error.")
        return np.nan_to_num(error)

    def _series(self, lead: int, rows: np.ndarray, group: str) -> Measurements | None:
        """The series of a y and its repeats within some rows; None if it has no point there."""
        ys, x = [y for y, first in self.lead_of.items() if first == lead], self.x_of[lead]
        columns = [x, *ys, *(column for y in ys for column in self.errors_of[y].values())]
        real, notes = self.values.are_real(columns, self.real, is_assumed=bool(self.axes)), list(self.notes)
        x_values = self.values.converted(x, "x", real, notes)[rows]
        values = [self.values.converted(y, side_of(self.uses[y]), real, notes) for y in ys]
        errors = [self._error(y, each, real, notes)[rows] for y, each in zip(ys, values, strict=True)]
        y_values = np.transpose([each[rows] for each in values])
        kept = np.isfinite(y_values) & np.isfinite(x_values)[:, None]
        if not kept.any():
            return None
        if (dropped := ~kept.any(axis=1) & (np.isfinite(x_values) | np.isfinite(y_values).any(axis=1))).any():
            first = self.table.rows[rows[dropped.argmax()]].line
            notes.append(f"Dropped {dropped.sum()} row(s) without an x or a y, the first on line {first}.")
        points = x_values[kept.nonzero()[0]], y_values[kept], np.transpose(errors)[kept]
        if len(ys) > 1:
            notes.append(f"Took {self.table.labels(ys)} as repeats of one measurement.")
        elif len(np.unique(points[0])) < len(points[0]):
            notes.append("Some values of x repeat. Their rows were all taken as one series.")
        if points[2].any() and not points[2].all():
            notes.append(f"{np.sum(points[2] == 0)} point(s) have no error.")
        if are_opposing_voltages(QUANTITIES[self.keys[x]], points[0]):
            notes.append(OPPOSING_VOLTAGE)
        names = [self.table.sheet if self.table.is_one_of_several else "", self._name(lead), group]
        name = ", ".join(dict.fromkeys(filter(None, names)))
        axes = self.keys[x] if self.axes else axis_of_series(self.keys[x], name), self.keys[lead]
        return Measurements(*points, axes=axes, real=real, name=name, notes=notes)

    def _name(self, lead: int) -> str:
        """What a y's heading says besides the quantity; or all of it, if that alone tells it from another."""
        rests = {y: self.table.meanings[y].rest for y in self.used_as("y") if self.keys[y] == self.keys[lead]}
        is_telling = list(rests.values()).count(rests[lead]) == 1 and not rests[lead].isdigit()
        return rests[lead] if is_telling else self.table.label(lead).replace('"', "")
