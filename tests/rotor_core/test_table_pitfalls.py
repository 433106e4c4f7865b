"""The reader gives the true numbers, or it asks or refuses; and it never gives wrong ones in silence."""

import csv
import io
import random
import re

import numpy as np
import pytest

from rotor_core import read_measurements
from tests.table_pitfalls import FOLDER, PITFALLS
from tests.workbooks import workbook


@pytest.mark.parametrize("pitfall", PITFALLS.values(), ids=PITFALLS)
def test_each_pitfall(pitfall):
    if pitfall.series is None:
        with pytest.raises(ValueError, match=re.escape(pitfall.words)) as refusal:
            read_measurements(pitfall.data)
        message = str(refusal.value)
        assert (pitfall.argument in message, len(message) < 260) == (True, True)
        return
    found = read_measurements(pitfall.data)
    assert [series.name for series in found] == list(pitfall.series)
    for series, y in zip(found, pitfall.series.values(), strict=True):
        assert series.y[: len(y)] == pytest.approx(y, rel=1e-12)
        assert pitfall.words in " ".join(series.notes)
        assert "states no unit" not in " ".join(series.notes)


def test_axes_do_not_make_the_last_column_left_a_result():
    with pytest.raises(ValueError, match=r'whether "blank" was measured.*columns='):
        read_measurements(PITFALLS["left over"].data, axes=("ph", "proton_flow"))


def test_each_question_can_be_answered():
    def read(name, **answer):
        return [(each.name, each.y[0]) for each in read_measurements(PITFALLS[name].data, **answer)]

    assert read("low and high", axes=("pmf", "rotation")) == [("low", 20), ("medium", 40), ("high", 60)]
    assert (read("per cent", percent=True), read("per cent", percent=False)) == ([("", 0.2)], [("", 20)])
    assert [read("two sheets", sheet=sheet)[0][0] for sheet in (0, 1)] == ["WT", "mutant"]
    uses = {0: "x", 1: "y", 2: "lower", 3: "upper"}
    assert read_measurements(PITFALLS["percentiles"].data, columns=uses)[0].error.tolist() == [20]


def test_every_sample_is_tested():
    named = {each.source for each in PITFALLS.values()}
    assert {path.name for path in FOLDER.iterdir() if path.name not in named} == {"long_names.csv"}


# A name, its quantity, and each of its units with the size in the axis's. None is for what the model lacks.
XS = [
    ("pmf", "pmf", {"mV": 1, "V": 1000}),
    ("Δp", "pmf", {"mV": 1}),
    ("torque", "load", {"pN nm": 1, "pN·µm": 1000}),
    ("membrane potential", "delta_g0", {"mV": 1, "V": 1000}),
    ("load", None, {"nm": 1, "nM": 1, "pN": 1}),
    ("surface potential", None, {"mV": 1}),
    ("torque noise", None, {"pN nm": 1}),
]
YS = [
    ("speed", "rotation", {"Hz": 1, "rpm": 1 / 60, "rad/s": 0.5 / np.pi, "rev/s": 1}),
    ("rotation rate", "rotation", {"Hz": 1, "rpm": 1 / 60}),
    ("proton flow", "proton_flow", {"1/s": 1, "1/min": 1 / 60, "H+/s": 1}),
    ("ATP synthesis", "atp_rate", {"ATP/s": 1, "1/min": 1 / 60}),
    ("speed", None, {"µm/s": 1, "krpm": 1, "furlongs": 1}),
    *((f"{word} frequency", None, {"Hz": 1}) for word in ("tumbling", "pause", "corner")),
    *((f"ATP {word}", None, {"ATP/s": 1}) for word in ("use", "turnover", "loss")),
    *((f"speed {word}", None, {"rpm": 1}) for word in ("limit", "drop", "range")),
    ("leak", None, {"H+/s": 1}),
]
NAMES = [[""], ["WT", "mutant"], ["s1", "s2", "s3"], ["low", "mid", "high"], ["alpha", "SD"], ["A", "B", "C"]]
EXTRAS = ["n", "cells", "blank", "day", "temperature (°C)", "background (Hz)"]


def heading_rows(chance, columns):
    """One to three rows for columns that each have a name, a unit and the name of a series."""
    names, units, labels = map(list, zip(*columns, strict=True))
    style = chance.choice(["{} ({})", "{} [{}]", "{} / {}"])
    with_units = [style.format(n, u) if u else n for n, u in zip(names, units, strict=True)]
    merged = [n if i == 0 or n != with_units[i - 1] else "" for i, n in enumerate(with_units)]
    layouts = [
        [[f"{label} {name}".strip() for label, name in zip(labels, with_units, strict=True)]],
        [[f"{name} {label}".strip() for label, name in zip(labels, names, strict=True)], units],
        [labels, with_units],
        [merged, labels],
        [names, units, labels],
        [labels, names, units],
        [units, names, labels],
    ]
    return [row for row in chance.choice(layouts) if any(row)]


def random_table(chance):
    """A table's rows, and the axes and points of each series in it that the model has a quantity for."""
    (x_name, x_key, x_units), (y_name, y_key, y_units) = (
        chance.choice(each if chance.random() < 0.3 else each[:4]) for each in (XS, YS)
    )
    (x_unit, x_size), (y_unit, y_size) = (chance.choice(list(each.items())) for each in (x_units, y_units))
    labels, has_error, count = chance.choice(NAMES), chance.random() < 0.4, chance.randint(3, 5)
    x = sorted(chance.sample(range(11, 99), count))
    series = [[[chance.randint(40, 399) / 4 for _ in x] for _ in range(1 + has_error)] for _ in labels]
    extra = chance.sample(EXTRAS, chance.choice([0, 0, 1, 2]))

    def block(labelled, *text):
        columns, values = [(x_name, x_unit, "")], [x]
        for label, numbers in labelled:
            columns += [(y_name, y_unit, label), ("SD", y_unit, label)][: len(numbers)]
            values += numbers
        values += [[25] * count if "°C" in name else chance.sample(range(2, 9), count) for name in extra]
        rows = [[*row, *text] for row in zip(*values, strict=True)]
        return [*columns, *((name, "", "") for name in extra), *[("strain", "", "")] * len(text)], rows

    layout = (
        chance.choice(["side by side", "side by side", "long", "blocks"]) if labels[0] else "side by side"
    )
    if layout == "side by side":
        columns, rows = block(zip(labels, series, strict=True))
        rows = heading_rows(chance, columns) + rows
    else:
        parts = [
            block([("", each)], *[label] * (layout == "long"))
            for label, each in zip(labels, series, strict=True)
        ]
        heading = heading_rows(chance, parts[0][0])
        rows = heading + [row for _, part in parts for row in part]
        if layout == "blocks":
            rows = [
                row
                for label, (_, p) in zip(labels, parts, strict=True)
                for row in ([label], *heading, *p, [])
            ]
    truth = [np.array([np.multiply(x, x_size), *np.multiply(each, y_size)]) for each in series]
    return rows, (x_key, y_key), truth


def as_text(rows, separator=",", encoding="utf-8"):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def other_ways(rows):
    yield as_text(rows, "\t", "utf-16")
    yield as_text([[str(c).replace(".", ",") if isinstance(c, float) else c for c in r] for r in rows], ";")
    yield as_text(
        [
            [cell.upper() if str(cell).isascii() and isinstance(cell, str) else cell for cell in row]
            for row in rows
        ]
    )
    yield as_text([each for row in rows for each in (row, [])], encoding="utf-8-sig")
    yield as_text([["Measured on Tuesday"], [], *rows])
    yield workbook(Data=[[cell or None for cell in row] for row in rows])


def is_read_rightly(data, axes, truth):
    """Whether it is read, and not asked about or refused with a remedy. Wrong numbers fail the test."""
    try:
        found = read_measurements(data)
    except ValueError as error:
        message = str(error)
    else:
        assert [series.axes for series in found] == [axes] * len(truth)
        for series, true in zip(found, truth, strict=True):
            read = [series.x, series.y, *([] if series.error is None else [series.error])]
            np.testing.assert_allclose(read, true, rtol=1e-12)
        return True
    assert "(in Python, pass" in message or "; " in message
    return False


@pytest.mark.parametrize("seed", range(8))
def test_random_tables_give_their_true_numbers_or_a_question_however_they_are_saved(seed):
    generator, read = random.Random(seed), 0
    for _ in range(40):
        rows, axes, truth = random_table(generator)
        outcomes = {is_read_rightly(data, axes, truth) for data in (as_text(rows), *other_ways(rows))}
        assert len(outcomes) == 1, rows
        read += outcomes.pop()
    assert read >= 12  # a reader that always asked would be right too, and of no use
