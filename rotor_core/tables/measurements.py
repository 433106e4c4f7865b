"""Reading series of measured points from a table, in the units of Explore's axes."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np

from ..model.arguments import exactly, quoted
from ..model.arrays import Array
from ..quantities import RESULTS
from .files import Source, read_file
from .meanings import QUANTITIES, Unit, measured_in, misfit, names_real_axis, unit_of
from .number_formats import filled_in
from .reading import read_table
from .series import Measurements, checked_axes, checked_real
from .table import ColumnChoice, InDoubt, Table
from .uses import OPEN, USES, AxisKeys, ColumnSurvey, ProposedUses, side_of

MAX_SERIES = 200
"""The most series that one table may hold."""
_COLDEST = 200
"""The lowest temperature without a unit that is taken to be in kelvin."""


def read_measurements(
    source: Source,
    *,
    axes: Sequence[str] | None = None,
    real: bool | None = None,
    columns: ColumnChoice | Mapping[int | str, str] | None = None,
    sheet: str | int | None = None,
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
        A workbook's sheet, by its name or its number from 0. By default it is the first that has numbers.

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
    given = None if axes is None else checked_axes(axes)
    real = None if real is None else checked_real(real)
    survey = ColumnSurvey(read_table(read_file(source, sheet), all_sets=True))
    proposal = ProposedUses(survey, given)
    if columns is None and OPEN in proposal.uses:
        raise InDoubt("; ".join(proposal.doubts), "columns=" if given else "columns= and axes=")
    uses = proposal.uses if columns is None else _chosen_uses(survey.table, columns, proposal.uses)
    return series_in(survey, uses, given, real)


def _chosen_uses(
    table: Table, columns: ColumnChoice | Mapping[int | str, str], proposed: list[str]
) -> list[str]:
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


def series_in(
    survey: ColumnSurvey, uses: Sequence[str], axes: AxisKeys | None = None, real: bool | None = None
) -> list[Measurements]:
    """The series in a table whose columns have these uses; `InDoubt` for what is still open."""
    reader = _SeriesReader(survey, uses, axes, real)
    leads = reader.used_as("y")
    groups = _groups(survey, reader.used_as("series"), reader.x_values(leads[0]), reader.notes)
    if len(groups) * len(leads) > MAX_SERIES:
        raise InDoubt(f"The table has more than the limit of {MAX_SERIES} series", "columns=")
    found = {(y, group): reader.series(y, rows, group) for y in leads for group, rows in groups.items()}
    series = [each for each in found.values() if each]
    if not series:
        raise InDoubt("The table has no row with both an x and a y", "columns=")
    if empty := [
        f"{survey.table.label(y)} {group}".strip() for (y, group), each in found.items() if not each
    ]:
        for each in series:
            each.notes.append(f"Left out {', '.join(empty)}, where no row has both an x and a y.")
    return series


class _SeriesReader:
    """The numbers of the columns that are used, and what belongs to each y: its x, repeats and errors."""

    def __init__(
        self, survey: ColumnSurvey, uses: Sequence[str], axes: AxisKeys | None, real: bool | None
    ) -> None:
        self.survey, self.table, self.uses, self.axes, self.real = survey, survey.table, uses, axes, real
        self.notes = list(survey.table.notes)
        xs, ys = self.used_as("x"), self.used_as("y", "repeat")
        if not xs or not ys or uses[ys[0]] == "repeat":
            raise InDoubt("One column must be x, and one must be a y that is no repeat", "columns=")
        # An x stands before its ys, unless the table begins with a y.
        self.x_of = {y: max(xs, key=lambda x: ((x < y) == (xs[0] < ys[0]), -abs(x - y))) for y in ys}
        if spare := [x for x in xs if x not in self.x_of.values()]:
            raise InDoubt(f"No y belongs to the x in {survey.labels(spare)}", "columns=")
        self.lead_of = {y: max(lead for lead in self.used_as("y") if lead <= y) for y in ys}
        """Each y or repeat → the y that begins its series."""
        self.errors_of: dict[int, dict[str, int]] = {y: {} for y in ys}
        for column in self.used_as("error", "lower", "upper"):
            y = survey.owner(column, ys)
            if self.errors_of[y].setdefault(uses[column], column) != column:
                raise InDoubt(f"{self.table.label(y)} has two errors, and may have one", "columns=")
        self.keys = self._quantities(xs + self.used_as("y"))
        self.keys |= {y: self.keys[self.lead_of[y]] for y in ys}
        self.keys |= {column: self.keys[y] for y in ys for column in self.errors_of[y].values()}
        used = sorted(self.keys)
        for column in used:
            _require_clear_points(survey, column)
        self.numbers = dict(zip(used, self.table.values(used, self.notes), strict=True))
        if unused := [c for c in sorted(survey.numbers + survey.texts) if uses[c] in ("none", OPEN)]:
            self.notes.append(f"Left out {', '.join(map(self.table.label, unused))}.")

    def used_as(self, *sides: str) -> list[int]:
        """The columns that have one of these uses, where any quantity counts as its side."""
        return [column for column, use in enumerate(self.uses) if side_of(use) in sides]

    def x_values(self, y: int) -> Array:
        """The numbers in the column of x that belongs to a y."""
        return self.numbers[self.x_of[y]]

    def _quantities(self, columns: list[int]) -> dict[int, str]:
        """The key of each x and y: the chosen one, that of `axes`, its heading's, or its neighbour's."""
        keys = {}
        for column in columns:
            keys[column] = use = self.uses[column]
            if use in ("x", "y"):
                keys[column] = self.axes[use == "y"] if self.axes else self.survey.quantity_in(column, use)
        for column, key in keys.items():
            known = [other for other in keys if keys[other] in QUANTITIES and side_of(keys[other]) == key]
            keys[column] = keys[min(known, key=lambda other: abs(other - column))] if known else key
        if vague := [column for column, key in keys.items() if key not in QUANTITIES]:
            doubts = [f"The headings do not show which quantity is in {self.survey.labels(sorted(vague))}"]
            doubts += [
                misfit(unit, "a parameter" if keys[column] == "x" else "a result")
                for column in vague
                if (unit := self.survey.meanings[column].unit)
                and keys[column] not in map(side_of, measured_in(unit))
            ]
            raise InDoubt("; ".join(doubts), "axes=")
        return keys

    def _stated_unit(self, column: int) -> str:
        """A column's unit as written. One without takes that of the nearest column of the same quantity."""
        meanings = self.survey.meanings
        alike = [
            other for other, key in self.keys.items() if key == self.keys[column] and meanings[other].unit
        ]
        return meanings[min(alike, key=lambda c: (c > column, abs(c - column)))].unit if alike else ""

    def _unit(self, column: int) -> Unit:
        """The unit of a column; `ValueError` if it is none of its quantity's."""
        quantity, text = QUANTITIES[self.keys[column]], self._stated_unit(column)
        unit = unit_of(quantity.key, text) if text else Unit()
        if unit is None:
            symbol, name = quantity.unit_in(True) or "a plain number", quantity.label_in(True)
            wanted = "that" if measured_in(text) or quantity.key not in RESULTS else "a result"
            raise ValueError(
                f"{self.table.label(column)} is taken as {name}, but {misfit(text, wanted)}; "
                f"convert the column to {symbol}, and say so in its heading"
            )
        return unit

    def _is_real(self, columns: list[int]) -> bool:
        """Whether a series is in real units: by its headings' units, `real`, its names, or `axes`."""
        stated = {self._unit(column).real for column in columns} - {None}
        labels = self.survey.labels(columns)
        if len(stated) > 1:
            raise ValueError(
                f"{labels} mix real units with the model's; convert them to the one or the other"
            )
        if stated and self.real not in (None, *stated):
            raise InDoubt(f"The units in {labels} are not of the kind that was chosen", "real=None")
        if stated or self.real is not None:
            return bool(stated.pop() if stated else self.real)
        quantities = [QUANTITIES[self.keys[column]] for column in columns]
        is_same = all(each.unit_in(True) == each.unit for each in quantities)
        if (
            self.axes
            or is_same
            or any(names_real_axis(self.keys[c], self.table.headings[c]) for c in columns)
        ):
            return True
        raise InDoubt(f"{labels} state no unit, so they may be in real units or the model's", "real=")

    def _converted(self, column: int, real: bool, notes: list[str]) -> Array:
        """A column's numbers in the unit of its axis, with a note on what it was taken for."""
        quantity, unit, text = QUANTITIES[self.keys[column]], self._unit(column), self._stated_unit(column)
        label, symbol = self.table.label(column), quantity.unit_in(real)
        if side_of(self.uses[column]) in ("x", "y"):
            notes.append(f"Took {label} as {quantity.title(real)}.")
            if not text and symbol not in ("", "pH"):
                notes.append(f"{label} states no unit, and was read as {symbol}.")
        if not text and symbol == "K" and (self.numbers[column] < _COLDEST).any():
            raise ValueError(f"{label} states no unit, and is too low for kelvin; add (°C) to its heading")
        if (unit.size, unit.zero) != (1, 0):
            notes.append(f"Converted {label} from {text} to {symbol or 'a fraction'}.")
        return self.numbers[column] * unit.size + (0 if self.uses[column] == "error" else unit.zero)

    def _error(self, y: int, values: Array, real: bool, notes: list[str]) -> Array:
        """The error of each row's y, which is 0 where it has none."""
        columns, label = self.errors_of[y], self.table.label(y)
        if not columns:
            return np.zeros(len(values))
        if set(columns) not in ({"error"}, {"lower", "upper"}):
            raise InDoubt(f"{label} needs either one error or both ends of its error bar", "columns=")
        numbers = {use: self._converted(column, real, notes) for use, column in columns.items()}
        labels = self.survey.labels(list(columns.values()))
        is_interval = any("interval" in self.survey.meanings[column].marks for column in columns.values())
        if "error" in columns:
            error = numbers["error"]
            notes.append(f"Took {labels} as the error of {label}.")
            if (negative := np.isfinite(values) & (error < 0)).any():
                row = int(negative.argmax())
                raise self.table.fault(row, f"the error {exactly(error[row])} is negative")
        else:
            if (outside := (numbers["lower"] > values) | (numbers["upper"] < values)).any():
                line = self.table.lines[int(outside.argmax())]
                doubt = (
                    f"Line {line}: {labels} do not lie below and above {label}, as its error bar's ends would"
                )
                raise InDoubt(doubt, "columns=")
            error = (numbers["upper"] - numbers["lower"]) / 2
            notes.append(f"Took {labels} as the ends of an error bar, and half its length as the error.")
        if is_interval:
            notes.append(
                "That is a confidence interval, which is wider than a standard error: it is not scaled."
            )
        return np.nan_to_num(error)

    def series(self, lead: int, rows: np.ndarray, group: str) -> Measurements | None:
        """The series of a y and its repeats within some rows; None if it has no point there."""
        ys, x = [y for y, first in self.lead_of.items() if first == lead], self.x_of[lead]
        real = self._is_real([x, *ys, *(column for y in ys for column in self.errors_of[y].values())])
        notes = list(self.notes)
        x_values = self._converted(x, real, notes)[rows]
        values = [self._converted(y, real, notes) for y in ys]
        errors = [self._error(y, each, real, notes)[rows] for y, each in zip(ys, values, strict=True)]
        y_values = np.transpose([each[rows] for each in values])
        kept = np.isfinite(y_values) & np.isfinite(x_values)[:, None]
        if not kept.any():
            return None
        if (dropped := ~kept.any(axis=1) & (np.isfinite(x_values) | np.isfinite(y_values).any(axis=1))).any():
            first = self.table.lines[rows[dropped.argmax()]]
            notes.append(f"Dropped {dropped.sum()} row(s) without an x or a y, the first on line {first}.")
        points = (
            np.broadcast_to(x_values[:, None], kept.shape)[kept],
            y_values[kept],
            np.transpose(errors)[kept],
        )
        if len(ys) > 1:
            notes.append(f"Took {self.survey.labels(ys)} as repeats of one measurement.")
        elif len(np.unique(points[0])) < len(points[0]):
            notes.append("Some values of x repeat. Their rows were all taken as one series.")
        if points[2].any() and not points[2].all():
            notes.append(f"{np.sum(points[2] == 0)} point(s) have no error.")
        name = ", ".join(filter(None, [self._name(lead), group]))
        return Measurements(*points, axes=(self.keys[x], self.keys[lead]), real=real, name=name, notes=notes)

    def _name(self, lead: int) -> str:
        """What a y's heading says besides the quantity; or all of it, if that alone tells it from another."""
        rests = {
            y: self.survey.meanings[y].rest for y in self.used_as("y") if self.keys[y] == self.keys[lead]
        }
        is_telling = list(rests.values()).count(rests[lead]) == 1 and not rests[lead].isdigit()
        return rests[lead] if is_telling else self.table.label(lead).replace('"', "")


def _require_clear_points(survey: ColumnSurvey, column: int) -> None:
    """Raise `ValueError` for a column like 900, 1.800, 2.700, whose points may well mark thousands."""
    cells = survey.cells[column]
    pointed = [cell for cell in cells if "." in cell]
    may_group = pointed and all(re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", cell) for cell in pointed)
    if may_group and any(re.fullmatch(r"-?[0-9]{3}", cell) for cell in cells):
        raise ValueError(
            f"Line {survey.table.lines[cells.index(pointed[0])]}: the point in {pointed[0]!r} may mark "
            "decimals or thousands; save with no mark for thousands, or with decimals in every row"
        )


def _groups(survey: ColumnSurvey, naming: list[int], x: Array, notes: list[str]) -> dict[str, np.ndarray]:
    """Each series' name → its rows, by the table's blocks and by the columns that name series."""
    parts = [_block_names(survey.table, x)]
    for column in naming:
        cells = survey.cells[column]
        if not all(cells):
            cells = filled_in(cells)
            notes.append(f"Took each empty cell of {survey.table.label(column)} to repeat the one above it.")
        spellings: dict[str, str] = {}
        same = {cell: spellings.setdefault(_as_compared(cell), cell) for cell in dict.fromkeys(cells)}
        if respelt := [f'"{cell:.40}" for "{first:.40}"' for cell, first in same.items() if cell != first]:
            notes.append(f"Took {', '.join(respelt[:5])}.")
        heading = survey.table.headings[column] if column in survey.numbers else ""
        parts.append([f"{heading} {same[cell]}".strip() for cell in cells])
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, names in enumerate(zip(*parts, strict=True)):
        groups.setdefault(names, []).append(row)
    named: dict[str, np.ndarray] = {}
    for names, rows in groups.items():
        name = ", ".join(dict.fromkeys(filter(None, names)))[:200]
        named[f"{name} ({len(named) + 1})" if name in named else name] = np.array(rows)
    return named


def _as_compared(name: str) -> str:
    """A series' name without the differences of letter case, spacing and encoding that typing brings."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def _block_names(table: Table, x: Array) -> list[str]:
    """The name of each row's block. A comment or a repeated heading starts one only if x starts again."""
    starts = [0]
    for row, (_, is_title) in table.breaks.items():
        before = x[max(starts[-1], row - 1000) : row]
        if row and (is_title or ((before <= x[row]).any() and (before >= x[row]).any())):
            starts.append(row)
    if len(starts) == 1:
        return [""] * len(x)
    titles = [table.breaks.get(start, ("",))[0] for start in starts]
    is_telling = all(titles) and len(set(titles)) == len(titles)
    names = titles if is_telling else [f"{title} set {n}".strip() for n, title in enumerate(titles, 1)]
    return [
        name
        for name, start, end in zip(names, starts, [*starts[1:], len(x)], strict=True)
        for _ in range(start, end)
    ]
