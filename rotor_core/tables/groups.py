"""Which rows of a table make each series: by its blocks, and by the columns that name series."""

from itertools import accumulate, pairwise

import numpy as np

from ..model.arrays import Array
from .table import Table, some_of
from .units import folded


def groups_of_rows(table: Table, naming: list[int], x: Array, notes: list[str]) -> dict[str, np.ndarray]:
    """Each series' name → the indices of its rows. `naming` are the columns that name series."""
    parts = [_block_names(table, x), *(_names_in(table, column, notes) for column in naming)]
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, names in enumerate(zip(*parts, strict=True)):
        groups.setdefault(names, []).append(row)
    named: dict[str, np.ndarray] = {}
    for names, rows in groups.items():
        name = ", ".join(dict.fromkeys(filter(None, names)))[:200]
        named[f"{name} ({len(named) + 1})" if name in named else name] = np.array(rows)
    return named


def _names_in(table: Table, column: int, notes: list[str]) -> list[str]:
    """Each row's name in a column, without the differences of letter case and spacing that typing brings."""
    cells = table.cells[column]
    if not all(cells):
        cells = list(accumulate(cells, lambda above, cell: cell or above, initial=""))[1:]
        notes.append(f"Took each empty cell of {table.label(column)} to repeat the one above it.")
    first: dict[str, str] = {}
    same = {c: first.setdefault(" ".join(folded(c).split()).rstrip("."), c) for c in dict.fromkeys(cells)}
    if respelt := [f'"{cell:.40}" for "{name:.40}"' for cell, name in same.items() if cell != name]:
        notes.append(f"Took {some_of(respelt)}.")
    heading = table.headings[column] if column in table.roles else ""
    return [f"{heading} {same[cell]}".strip() for cell in cells]


def _block_names(table: Table, x: Array) -> list[str]:
    """The name of each row's block. A comment or a repeated heading starts one only if x starts again."""
    starts = [0]
    for row in list(table.titles)[1:]:
        before = x[max(starts[-1], row - 1000) : row]
        if table.begins_a_set(row) or ((before <= x[row]).any() and (before >= x[row]).any()):
            starts.append(row)
    if len(starts) == 1:
        return [""] * len(x)
    titles = ["".join(row.text.strip(' \t;,|"#&@:') for row in table.titles[start][-1:]) for start in starts]
    is_telling = all(titles) and len(set(titles)) == len(titles)
    names = titles if is_telling else [f"{title} set {n}".strip() for n, title in enumerate(titles, 1)]
    return [name for name, ends in zip(names, pairwise([*starts, len(x)]), strict=True) for _ in range(*ends)]
