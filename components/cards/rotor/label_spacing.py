"""Moves a chart's labels apart, so that none is printed over another."""

import numpy as np
from scipy.optimize import isotonic_regression

from ...charts.chart import Label


def spaced(labels: list[Label], letter: float, line: float) -> list[Label]:
    """Centred labels, moved up or down as little as can be. The two sizes are in the units of the axes."""
    columns: list[list[Label]] = []
    reach = -np.inf
    for label in sorted(labels, key=lambda label: label.x - letter * len(label.text) / 2):
        half = letter * len(label.text) / 2
        if label.x - half >= reach:
            columns.append([])
        columns[-1].append(label)
        reach = max(reach, label.x + half)

    moved = []
    for column in columns:
        column.sort(key=lambda label: label.y)
        # Labels are a line apart if their heights still rise once a line is taken off for each one below.
        lines = line * np.arange(len(column))
        heights = isotonic_regression([label.y for label in column] - lines).x + lines
        moved += [label._replace(y=float(y)) for label, y in zip(column, heights, strict=True)]
    return moved
