"""The numbers in a table's columns of measurements, converted to the units of Explore's axes."""

from ..model.arrays import Array
from .number_formats import require_clear_points
from .table import InDoubt, Table
from .units import QUANTITIES, Unit, mentioned_units, units_spelt
from .vocabulary import misfit, words_of

_COLDEST = 200
"""The lowest temperature without a unit that is taken to be in kelvin."""
_LARGEST_FRACTION = 1.5
"""The largest share without a unit that is taken to be a fraction. Noise may carry one beyond 1."""


class ColumnValues:
    """The numbers and the unit of each column that holds a quantity, whose key is in `keys`."""

    def __init__(self, table: Table, keys: dict[int, str], percent: bool | None, notes: list[str]) -> None:
        self.table, self.keys = table, dict(sorted(keys.items()))
        for column in self.keys:
            require_clear_points(table.cells[column], [row.line for row in table.rows])
        self.numbers = dict(zip(self.keys, table.values(list(self.keys), notes), strict=True))
        remarks = [row for rows in table.titles.values() for row in rows]
        self.mentioned = {unit: row.line for row in remarks for unit in mentioned_units(row.text)}
        self.written = {column: self._written_unit(column, percent) for column in self.keys}
        self.units = {column: self._unit(column) for column in self.keys}

    def _written_unit(self, column: int, percent: bool | None) -> str:
        """A column's unit as written. One without takes that of the nearest column of the same quantity."""
        key, meanings = self.keys[column], self.table.meanings
        if alike := [other for other in self.keys if self.keys[other] == key and meanings[other].unit]:
            return meanings[min(alike, key=lambda c: (c > column, abs(c - column)))].unit
        if key in units_spelt("%") and percent is None and (self.numbers[column] > _LARGEST_FRACTION).any():
            doubt = f"{self.table.label(column)} states no unit and goes above 1, so it may be in per cent"
            raise InDoubt(doubt, "percent=")
        return "%" if percent and key in units_spelt("%") else ""

    def _unit(self, column: int) -> Unit:
        """The unit of a column; `ValueError` if it is none of its quantity's, or a title gives another."""
        quantity, text, label = QUANTITIES[self.keys[column]], self.written[column], self.table.label(column)
        unit = units_spelt(text).get(quantity.key) if text else Unit()
        if unit is None:
            name, symbol = quantity.label_in(True), quantity.unit_in(True) or "a fraction"
            cause = f"{label} is taken as {name}, but {misfit(text, 'that')}"
            raise ValueError(f"{cause}; convert the column to {symbol}, and say so in its heading")
        for other, line in self.mentioned.items():
            is_overruled = text and line < self.table.rows[0].line
            if units_spelt(other).get(quantity.key, unit)[:2] != unit[:2] and not is_overruled:
                raise ValueError(f'Line {line} mentions "{other}"; give {label} one unit, in its heading')
        return unit

    def are_real(self, columns: list[int], chosen: bool | None, is_assumed: bool) -> bool:
        """Whether columns are in real units: by their units, by choice, or by a name such as "torque"."""
        stated, labels = {self.units[column].real for column in columns} - {None}, self.table.labels(columns)
        if len(stated) > 1:
            raise ValueError(f"{labels} mix real units with the model's; convert them to one kind")
        if stated and chosen not in (None, *stated):
            raise InDoubt(f"The units in {labels} are not of the kind that was chosen", "real=None")
        if stated or chosen is not None:
            return bool(stated.pop() if stated else chosen)
        named = [(QUANTITIES[self.keys[column]], set(self.table.meanings[column].name)) for column in columns]
        has_real_name = any(each.real_label and name >= {*words_of(each.real_label)} for each, name in named)
        if is_assumed or has_real_name or all(each.unit_in(True) == each.unit for each, _ in named):
            return True
        raise InDoubt(f"{labels} state no unit, so they may be in real units or the model's", "real=")

    def converted(self, column: int, use: str, real: bool, notes: list[str]) -> Array:
        """A column's numbers in the unit of its axis, with a note on what it was taken for."""
        quantity, unit, text = QUANTITIES[self.keys[column]], self.units[column], self.written[column]
        label, symbol = self.table.label(column), quantity.unit_in(real)
        if use in ("x", "y"):
            notes.append(f"Took {label} as {quantity.title(real)}.")
            if not text and symbol not in ("", "pH"):
                notes.append(f"{label} states no unit, and was read as {symbol}.")
        if not text and symbol == "K" and (self.numbers[column] < _COLDEST).any():
            raise ValueError(f"{label} states no unit, and is too low for kelvin; add (°C) to its heading")
        if (unit.size, unit.zero) != (1, 0):
            notes.append(f"Converted {label} from {text} to {symbol or 'a fraction'}.")
        return self.numbers[column] * unit.size + (0 if use == "error" else unit.zero)
