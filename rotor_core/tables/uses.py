"""What each column of a table of measurements is used for, as far as its heading is known.

A column gets a quantity unasked only by a known name. A unit does not vouch for unknown words.
"""

import re
from collections.abc import Sequence
from itertools import groupby

from ..quantities import AXES, RESULTS
from .meanings import Meaning, meaning_of
from .table import Table
from .units import QUANTITIES, units_spelt
from .vocabulary import ENDS, misfit, words_of

OPEN = ""
"""The use of a column that the headings leave open."""
USES = ("x", "y", "repeat", "error", "lower", "upper", "series", "none", *QUANTITIES)
"""The uses of a column. "x" and "y" leave its quantity to be found elsewhere."""


def side_of(use: str) -> str:
    """Whether a use puts a column on "x" or on "y". Any other use is returned as it is."""
    return "x" if use in AXES else "y" if use in RESULTS else use


def has_known_result(table: Table) -> bool:
    """Whether a heading names a result, or has the unit of one."""
    return any(min(map(side_of, table.meanings[column].keys), default="") == "y" for column in table.roles)


def quantity_in(table: Table, column: int, side: str) -> str:
    """The key of the quantity that a column surely holds as x or y; else just that side."""
    own = table.meanings[column]
    keys = [key for key in own.keys if side_of(key) == side]
    # Further words may change what a name means, as in "delta pH", unless all of that name have labels.
    alike = {each for each in table.meanings if each.name == own.name and each.role != "error"}
    is_label = own.name and len(alike) > 1 and all(each.is_label for each in alike)
    return keys[0] if len(keys) == 1 and (not own.rest or own.is_strain or is_label) else side


def owner(table: Table, error: int, candidates: Sequence[int]) -> int:
    """The column that an error belongs to: the one that its heading names, or else the one before it."""
    own = table.meanings[error]

    def likeness(other: Meaning) -> int:
        shared = own.keys & other.keys, own.kinds & other.kinds & {"x", "y"}
        return sum(map(bool, shared)) + bool(own.subject and own.subject == other.subject)

    return max(candidates, key=lambda c: (likeness(table.meanings[c]), c < error, -abs(c - error)))


def misfits(table: Table, columns: Sequence[int], side: str) -> list[str]:
    """A phrase for each of these columns' units that nothing on this side has."""
    units = dict.fromkeys(table.meanings[column].unit for column in columns)
    wrong = [unit for unit in units if unit and side not in map(side_of, units_spelt(unit))]
    return [misfit(unit, "a parameter" if side == "x" else "a result") for unit in wrong[:3]]


class ProposedUses:
    """The use of each column by its heading, and a sentence on each doubt that leaves one `OPEN`."""

    def __init__(self, table: Table, axes: Sequence[str] = ()) -> None:
        self.table, self.meanings, self.axes = table, table.meanings, axes
        self.doubts: list[str] = []
        self.uses = [self._by_heading(column) for column in range(len(table.headings))]
        self._ask(self._with("text"), "The text in {} may name series, or hold remarks")
        values = self._with("x", "y", "unknown")
        self._settle_x()
        self._settle_y()
        xs, ys = self._with("x"), self._with("y", "repeat")
        if xs and ys:
            self._attach_errors(values, ys)
            self._check_the_rest([column for column in values if column not in xs + ys], xs[0])
        elif not self.doubts:
            self._ask(list(table.roles), "The headings do not show both an x and a y among {}")
        self._name_quantities("x")
        self._name_quantities("y")
        self._set(self._with("unknown"), "none")
        self.doubts += misfits(table, ys, "y") if self.doubts else []  # one message names all that is wrong

    def _with(self, *uses: str) -> list[int]:
        return [column for column, use in enumerate(self.uses) if use in uses]

    def _set(self, columns: Sequence[int], use: str) -> None:
        for column in columns:
            self.uses[column] = use

    def _ask(self, columns: Sequence[int], doubt: str) -> None:
        self.doubts += [doubt.format(self.table.labels(columns))] if columns else []
        self._set(columns, OPEN)

    def _by_heading(self, column: int) -> str:
        """A column's use by its own heading; "unknown" for other numbers, and "text" for text in doubt."""
        own, heading = self.meanings[column], self.table.headings[column]
        if column not in self.table.roles:
            return self._use_of_text(column)
        if "series" in own.kinds and heading.isalpha():  # but not under "strain 1" or "speed of strain A"
            return "series"
        if self._is_end_of_error_bar(own):
            return min(own.kinds & ENDS)
        if own.role in ("error", "spread"):
            return "error" if own.role == "error" else "none"
        if own.keys or own.kinds & {"x", "y", "mean", "repeat"}:
            given = own.keys & set(self.axes)
            return min(map(side_of, given or own.keys), default="x" if "x" in own.kinds else "y")
        is_index = own.role == "index" and sum(map(str.isalpha, own.subject)) < 2  # but not "no ATP"
        is_count = own.role == "count" or (is_index and "".join(self.table.cells[column]).isdigit())
        return "none" if (is_count or "remark" in own.kinds) and not own.unit else "unknown"

    def _use_of_text(self, column: int) -> str:
        kinds, cells = self.meanings[column].kinds, self.table.cells[column]
        if not any(cells) or "remark" in kinds:
            return "none"
        if "series" in kinds or (all(cells) and len(set(cells)) < len(cells)):
            return "series"
        labels = map(meaning_of, cells[:50] if column == 0 else [])
        if any(not each.rest and (each.name or "x" in each.kinds) for each in labels):
            where = f"The table lies in rows, with {cells[0]!r:.40} on line {self.table.rows[0].line}"
            raise ValueError(f"{where}; transpose it, so that each quantity has a column")
        return "none" if all(cells) else "text"

    def _is_end_of_error_bar(self, own: Meaning) -> bool:
        """Whether "low" or "high" has its partner, and a known value beside it: else it may be a series."""
        if not own.kinds & ENDS or not all(any(end in each.kinds for each in self.meanings) for end in ENDS):
            return False
        values = [e for e in self.meanings if e.keys & RESULTS.keys() or e.kinds & {"mean", "y", "strain"}]
        subjects = [each.subject for each in values if not each.kinds & ENDS]
        is_bare = not own.subject and not own.name
        return own.role == "spread" or own.subject in subjects or (is_bare and bool(subjects))

    def _settle_x(self) -> None:
        """Keep the columns of one quantity as x. Where that is in doubt, the candidates are left open."""
        table, named, ys, unknown = self.table, self._with("x"), self._with("y"), self._with("unknown")
        given = [x for x in named if self.meanings[x].name and self.meanings[x].keys & set(self.axes)]
        # A column that never changes is a condition, such as the temperature.
        varied = {self.meanings[x].keys for x in named if table.varies(x)}
        xs = given or [x for x in named if self.meanings[x].keys in varied] or named
        if not xs:
            xs = ([c for c in unknown if c < ys[0]] or unknown) if ys else unknown[:1]
            xs = unknown[:2] if not ys and len(unknown) > 2 and table.counts_rows(xs[0]) else xs
        elif ys and not given:  # row numbers are no rival, nor is pandas' first column without a heading
            rivals = [c for c in unknown if table.headings[c] and (c < xs[0] or not varied)]
            xs = sorted(xs + [c for c in rivals if table.varies(c) and not table.counts_rows(c)][:1])
        self._set(named, "none")
        self._set(xs, "x")
        if len(xs) > 1 and (len({self.meanings[x].keys for x in xs}) > 1 or set(xs) & set(unknown)):
            self._ask(xs, "The headings do not show which of {} is x")

    def _settle_y(self) -> None:
        """Keep the columns of y, and mark those that repeat the one before, as rep2 does rep1."""
        if not (ys := self._with("y")):
            self._set(ys := self._with("unknown"), "y")
            # Unknown headings are series if they are all that stands beside x, but not for being left over.
            set_aside = self.table.roles.keys() & self._with("none") or "error" in self.uses[: min(ys or [0])]
            if set_aside and not all(self.meanings[y].is_strain for y in ys):
                return self._ask(ys, "The headings do not show whether {} was measured")
        given = [y for y in ys if self.meanings[y].keys & set(self.axes)]
        means = [self.meanings[y] for y in ys if "mean" in self.meanings[y].kinds]
        lead = None
        for y, own in ((y, self.meanings[y]) for y in ys):
            is_averaged = any(own.subject == mean.subject and own.keys <= mean.keys for mean in means)
            if (is_averaged and own not in means) or (given and own.keys and y not in given):
                self.uses[y] = "none"
            elif lead is not None and "x" not in self.uses[lead:y] and own.repeats(self.meanings[lead]):
                self.uses[y] = "repeat"
            else:
                lead = y

    def _name_quantities(self, side: str) -> None:
        """Give each x or each y its quantity. `axes` answers for unknown headings, unless one is plain."""
        own = {column: quantity_in(self.table, column, side) for column in self._with(side)}
        unknown = [c for c in own if own[c] == side and (self.meanings[c].rest or not self.axes)]
        for column in own:
            self.uses[column] = self.axes[side == "y"] if self.axes else own[column]
        known = [self.meanings[column] for column in own if column not in unknown]
        if any(each.keys and not (self.axes and each.rest) for each in known):
            self._ask(unknown, "The headings do not show which quantity is in {}")

    def _attach_errors(self, values: list[int], ys: list[int]) -> None:
        """Keep each y's first error, or its two ends. Those of x and the spread of repeats stay unused."""
        taken: dict[int, list[int]] = {y: [] for y in ys if not (self.uses[y] == "repeat" and y - 1 in ys)}
        words, doubtful = [words_of(re.sub(r"\d", "", heading)) for heading in self.table.headings], []
        for column in self._with("error", *ENDS):
            own, y = self.meanings[column], owner(self.table, column, values)
            rivals = [c for c in taken.get(y, []) if {self.uses[c], self.uses[column]} != ENDS]
            # Two of one kind may be the ends of an interval, or belong to two series.
            is_twice = any(words[c] == words[column] for c in rivals)
            is_unknown = y in taken and not set(own.subject) <= set(self.meanings[y].subject)
            comes_first = len(ys) > 1 and column < ys[0] and not own.keys and "x" not in own.kinds
            if is_twice or is_unknown or comes_first:
                doubtful += [*rivals, column]
            elif y not in taken or rivals or own.unit == "%" != self.meanings[y].unit:
                self.uses[column] = "none"
            else:
                taken[y].append(column)
        self._ask(doubtful, "The headings do not show which series has the error {}, or what kind it is")

    def _check_the_rest(self, unused: list[int], x: int) -> None:
        """Ask about columns without a heading, and those that may tell several series apart."""
        table = self.table
        # The first two columns need no headings to be x and y.
        further = [c for c in list(table.roles)[1 if set(table.headings) - {"", "±"} else 2 :] if c != x]
        may_be_cut = table.separator == "," and further and "." not in "".join(table.cells[further[-1]])
        hint = ", and a comma may be a separator or a decimal mark" if may_be_cut else ""
        self._ask([c for c in further if not table.headings[c]], f"No heading says what is in {{}}{hint}")
        places = list(zip(*(table.cells[c] for c in [x, *self._with("series")] if unused), strict=True))
        for column in (column for column in unused if self.uses[column] != OPEN):
            count = len(set(cells := table.cells[column]))
            is_in_blocks = len(list(groupby(cells))) == count > 1 and not table.runs_one_way(x)
            tells_apart = is_in_blocks or len(set(zip(places, cells, strict=True))) > len(set(places))
            if tells_apart and count <= len(cells) / 2:
                self._ask([column], "The values of x repeat, and {} may tell several series apart")
