"""What each column of a table of measurements is used for, as far as its headings settle that."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from ..quantities import AXES, RESULTS
from .column_roles import Role, roles_of, words_of
from .meanings import (
    QUANTITIES,
    Meaning,
    meaning_of,
    meanings_of,
    measured_in,
    misfit,
)
from .number_formats import MEANT_AS_NUMBER, MISSING, VALUE, cell_at
from .table import Table, sample

OPEN = ""
"""The use of a column that the headings leave open."""
USES = ("x", "y", "repeat", "error", "lower", "upper", "series", "none", *QUANTITIES)
"""The uses of a column. "x" and "y" leave its quantity to be found elsewhere."""
AxisKeys = tuple[str, str]


def side_of(use: str) -> str:
    """Whether a use puts a column on "x" or on "y". Any other use is returned as it is."""
    return "x" if use in AXES else "y" if use in RESULTS else use


class ColumnSurvey:
    """A table's columns: what each heading means, and which columns hold numbers, text or nothing."""

    def __init__(self, table: Table) -> None:
        self.table, self.meanings, self.roles = table, meanings_of(table.headings), roles_of(table.headings)
        self.cells = [[cell_at(row, column) for row in table.rows] for column in range(len(table.headings))]
        self.numbers: list[int] = []
        self.texts: list[int] = []
        for column, cells in enumerate(self.cells):
            filled = [cell for cell in sample(list(filter(None, cells))) if not MISSING.fullmatch(cell)]
            count = sum(bool(VALUE.fullmatch(cell) or MEANT_AS_NUMBER.fullmatch(cell)) for cell in filled)
            # A damaged column is still one of numbers, to be refused by its cell.
            if count and (2 * count >= len(filled) or self.meanings[column].keys):
                self.numbers.append(column)
            elif filled:
                self.texts.append(column)
        if self.texts and self.texts[0] < min(self.numbers, default=0):
            self._require_columns(self.cells[self.texts[0]])

    def _require_columns(self, labels: list[str]) -> None:
        """Raise `ValueError` if the labels of the rows are those of quantities."""
        meanings = map(meaning_of, labels) if len(set(labels)) == len(labels) <= 50 else []
        if any(not each.rest and (each.is_named or "x" in each.marks) for each in meanings):
            raise ValueError(
                f"The table lies in rows, with {labels[0]!r:.40} on line {self.table.lines[0]}; "
                "transpose it, so that each quantity has a column"
            )

    def values_in(self, column: int) -> set[str]:
        """The different cells of a column, but for the empty one."""
        return set(self.cells[column]) - {""}

    def quantity_in(self, column: int, side: str) -> str:
        """The key of the quantity that a column surely holds as x or y; else just that side."""
        own = self.meanings[column]
        keys = [key for key in own.keys if side_of(key) == side]
        others = [self.meanings[other] for other in self.numbers if other != column]
        # Further words may change what a name means, as in "delta pH", unless something else confirms it.
        is_confirmed = any(each.keys == own.keys or each.rest == own.rest for each in others) or own.unit
        is_sure = not own.rest or (is_confirmed and (own.is_named or side == "y"))
        return keys[0] if len(keys) == 1 and is_sure else side

    def owner(self, error: int, candidates: Sequence[int]) -> int:
        """The column that an error belongs to: the one that its heading names, or else the one before it."""
        return max(candidates, key=lambda c: (self.likeness(error, c), c < error, -abs(c - error)))

    def likeness(self, error: int, column: int) -> int:
        """In how many ways the heading of an error names another column."""
        own, other = self.meanings[error], self.meanings[column]
        same_name = bool(own.rest) and own.rest.casefold() == other.rest.casefold()
        return same_name + bool(own.keys & other.keys) + bool(own.marks & other.marks & {"x", "y"})

    def labels(self, columns: Sequence[int]) -> str:
        """Columns' names for a message."""
        return ", ".join(map(self.table.label, columns[:12])) + (", …" if len(columns) > 12 else "")


class ProposedUses:
    """The use of each column by its heading, and a sentence on each doubt that leaves one `OPEN`."""

    def __init__(self, survey: ColumnSurvey, axes: AxisKeys | None = None) -> None:
        self.survey, self.table, self.meanings, self.axes = survey, survey.table, survey.meanings, axes
        self.uses = ["none"] * len(self.meanings)
        self.doubts: list[str] = []
        self._find_series_names()
        numbers = [column for column in survey.numbers if self.uses[column] == "none"]
        errors = self._errors(numbers)
        values = [column for column in numbers if column not in errors and not self._is_a_count(column)]
        xs, ys = self._xs_and_ys(values)
        self._name_quantities(xs, "x")
        self._find_repeats(ys, xs)
        self._name_quantities([y for y in ys if self.uses[y] != "repeat"], "y")
        if xs and ys:
            self._attach(errors, values, ys)
            self._check_the_rest([column for column in values if column not in xs + ys], xs[0])
        for column in ys if self.doubts else []:  # so that one message names all that is wrong
            if (unit := self.meanings[column].unit) and not measured_in(unit) & set(RESULTS):
                self.doubts.append(f"in {self.table.label(column)}, {misfit(unit, 'a result')}")

    def _ask(self, columns: Sequence[int], doubt: str) -> None:
        self.doubts.append(doubt.format(self.survey.labels(columns)))
        for column in columns:
            self.uses[column] = OPEN

    def _find_series_names(self) -> None:
        """Find the columns that say which series a row belongs to."""
        for column in sorted(self.survey.texts + self.survey.numbers):
            cells, marks = self.survey.cells[column], self.meanings[column].marks
            # Numbers name series under "strain", but not under "strain 1" or "speed of strain A".
            is_word = self.table.headings[column].isalpha()
            if "series" in marks and (column in self.survey.texts or is_word):
                self.uses[column] = "series"
            elif column in self.survey.texts and "remark" not in marks:
                if all(cells) and len(set(cells)) < len(cells):
                    self.uses[column] = "series"
                elif not all(cells):
                    self._ask([column], "The text in {} may name series, or hold remarks")

    def _errors(self, numbers: list[int]) -> dict[int, str]:
        """The columns that tell of an error, each with the use that it can have."""
        marks = {column: self.meanings[column].marks for column in numbers}
        by_heading = {self.table.headings[column]: column for column in numbers}
        for heading, upper in by_heading.items():  # as in "mean - SD" and "mean + SD"
            lower = by_heading.get(heading.replace("+", "-"), upper)
            if lower != upper and self.survey.roles[upper] is Role.ERROR:
                marks[lower], marks[upper] = frozenset({"lower"}), frozenset({"upper"})
        has_both_ends = all(any(end in each for each in marks.values()) for end in ("lower", "upper"))
        plain = [self.meanings[column].rest for column in numbers if not marks[column] & {"lower", "upper"}]
        errors = {}
        for column in numbers:
            role, rest = self.survey.roles[column], self.meanings[column].rest
            is_error = role is Role.ERROR or "interval" in marks[column]
            ends = marks[column] & {"lower", "upper"}
            if ends and has_both_ends and (is_error or role is Role.SPREAD or rest in ("", *plain)):
                errors[column] = min(ends)
            elif is_error or role is Role.SPREAD:
                errors[column] = "error" if is_error and not ends and role is not Role.SPREAD else "none"
        return errors

    def _is_a_count(self, column: int) -> bool:
        """Whether a column counts or labels the rows, by its heading."""
        meaning = self.meanings[column]
        role = self.survey.roles[column]
        if meaning.keys or meaning.unit or meaning.marks & {"repeat", "x", "y"}:
            return False
        is_whole = all(cell.isdigit() for cell in sample(self.survey.cells[column]) if cell)
        is_one_word = len(words_of(self.table.headings[column])) < 2
        return (
            role is Role.COUNT
            or (role is Role.INDEX and is_whole and is_one_word)
            or "remark" in meaning.marks
        )

    def _on_side(self, values: list[int], side: str) -> list[int]:
        """The columns whose headings put them on a side. Those of the given axis count before others."""

        def side_by(meaning: Meaning) -> str:
            given = [key for key in self.axes or () if key in meaning.keys]
            return min(map(side_of, given or meaning.keys), default="")

        columns = [column for column in values if side_by(self.meanings[column]) == side]
        given = [column for column in columns if self.meanings[column].keys & set(self.axes or ())]
        return [c for c in given if self.meanings[c].is_named and side == "x"] or given or columns

    def _marked(self, columns: list[int], *marks: str) -> list[int]:
        return [column for column in columns if self.meanings[column].marks & set(marks)]

    def _xs_and_ys(self, values: list[int]) -> tuple[list[int], list[int]]:
        """The columns of x and those of y. Where x is in doubt, its candidates are left open."""
        unnamed = [column for column in values if not self.meanings[column].keys]
        ys = sorted(self._on_side(values, "y") + self._marked(unnamed, "repeat", "mean"))
        ys = ys or self._marked(unnamed, "y")
        unnamed = [column for column in unnamed if column not in ys]
        xs = self._named_xs(values, unnamed, ys) or self._unnamed_xs(unnamed, ys)
        ys = ys or [c for c in unnamed if c > max(xs)] or [c for c in unnamed if c not in xs]
        if not xs or not ys:
            self._ask(self.survey.numbers, "The headings do not show both an x and a y among {}")
            return [], []
        kinds = {(self.meanings[x].keys, "x" in self.meanings[x].marks) for x in xs}
        if len(xs) > 1 and (len(kinds) > 1 or kinds == {(frozenset(), False)}):
            self._ask(xs, "The headings do not show which of {} is x")
            xs = []
        # A mean stands for the values beside it.
        means = self._marked(ys, "mean")
        averaged = [keys for y in means for keys in (self.meanings[y].keys, frozenset())]
        return xs, [y for y in ys if y in means or self.meanings[y].keys not in averaged]

    def _named_xs(self, values: list[int], unnamed: list[int], ys: list[int]) -> list[int]:
        """The columns that are headed as an x, and the unnamed ones that may be x instead."""
        named = self._on_side(values, "x")
        # A column that never changes is a condition, such as the temperature.
        varied = [column for column in values if len(self.survey.values_in(column)) > 1]
        varied_keys = [self.meanings[x].keys for x in named if x in varied]
        xs = [x for x in named if self.meanings[x].keys in varied_keys] or self._marked(unnamed, "x") or named
        if not xs or (self.axes and self.axes[0] in self.meanings[xs[0]].keys):
            return xs
        # Row numbers are no rival, nor is the first column that pandas writes without a heading.
        rivals = [
            c for c in unnamed if c in varied and self.table.headings[c] and not self.table.counts_rows(c)
        ]
        if len(rivals) + len(ys) < 2:  # the one column that is left is y
            return xs
        rivals = [column for column in rivals if column < xs[0] or xs[0] not in varied]
        return sorted({*xs, *rivals[:1]})

    def _unnamed_xs(self, unnamed: list[int], ys: list[int]) -> list[int]:
        """The columns that may be x where no heading names one: those before the first y."""
        if ys:
            return [column for column in unnamed if column < ys[0]] or unnamed
        return unnamed[: 2 if len(unnamed) > 2 and self.table.counts_rows(unnamed[0]) else 1]

    def _name_quantities(self, columns: list[int], side: str) -> None:
        for column in columns:
            self.uses[column] = self.axes[side == "y"] if self.axes else self.survey.quantity_in(column, side)
        vague = [column for column in columns if self.uses[column] == side]
        # Beside "speed (Hz)", a unit does not make a series of "fit (Hz)".
        named = [self.meanings[column].keys for column in columns if self.meanings[column].is_named]
        alike = [c for c in columns if self.meanings[c].keys in named and not self.meanings[c].is_named]
        vague = sorted({*vague, *alike})
        if vague and vague != columns:
            self._ask(vague, "The headings do not show which quantity is in {}")

    def _find_repeats(self, ys: list[int], xs: list[int]) -> None:
        """Mark the columns that repeat the one before them, as rep2 does rep1, or a second WT the first."""
        first = None
        for y in ys:
            own = self.meanings[y]
            if first is not None and not any(first < x < y for x in xs):
                lead = self.meanings[first]
                is_same = own.rest and self.table.headings[y] == self.table.headings[first]
                is_alike = own.rest in ("", lead.rest) and own.keys in (frozenset(), lead.keys)
                if is_same or ("repeat" in own.marks and is_alike):
                    self.uses[y] = "repeat"
                    continue
            first = y

    def _attach(self, errors: Mapping[int, str], values: list[int], ys: list[int]) -> None:
        """Give each y its first error, or its two ends. Those of x and the spread of repeats stay unused."""
        side_by_side = {y + side for y in ys if self.uses[y] == "repeat" and y - 1 in ys for side in (-1, 0)}
        taken: dict[int, list[str]] = {y: [] for y in ys if y not in side_by_side}
        by_place = []
        for column, use in errors.items():
            owner = self.survey.owner(column, values)
            is_relative = self.meanings[column].unit == "%" != self.meanings[owner].unit
            is_free = owner in taken and not {use, "error"} & set(taken[owner])
            if is_free and use != "none" and not is_relative and not (use == "error" and taken[owner]):
                self.uses[column] = use
                taken[owner].append(use)
            if use == "error" and not self.survey.likeness(column, owner):
                by_place.append(column)
        # Errors that name no series must each follow their own.
        is_unusual = by_place and not min(ys) < by_place[0] < max(ys)
        if is_unusual and any(taken.values()) and not all(taken.values()):
            self._ask(by_place, "The headings do not show which series has the error {}")

    def _check_the_rest(self, unused: list[int], x: int) -> None:
        """Ask about columns without a heading, and those that may tell several series apart."""
        # The first two columns need no headings to be x and y.
        free = self.survey.numbers[: 1 if set(self.table.headings) - {"", "±"} else 2]
        if bare := [c for c in self.survey.numbers if not self.table.headings[c] and c not in (x, *free)]:
            doubt = "No heading says what is in {}"
            if self.table.separator == "," and not any("." in cell for cell in self.survey.cells[bare[-1]]):
                doubt += ", and a comma may be a separator or a decimal mark"
            self._ask(bare, doubt)
        names = [self.survey.cells[column] for column, use in enumerate(self.uses) if use == "series"]
        places = len(set(zip(self.survey.cells[x], *names, strict=True)))
        for column in unused:
            cells = self.survey.cells[column]
            parts = len(set(zip(self.survey.cells[x], cells, *names, strict=True))) > places
            is_in_blocks = len(list(groupby(cells))) == len(set(cells)) > 1 and not self.table.runs_one_way(x)
            if (parts or is_in_blocks) and len(set(cells)) <= len(cells) / 2 and self.uses[column] == "none":
                self._ask(
                    [column], "The values of x repeat or start again, and {} may tell several series apart"
                )
