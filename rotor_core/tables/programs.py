"""What GROMACS, PLUMED, WHAM and Colvars say about a table in its comments."""

import re
from typing import NamedTuple


class Origin(NamedTuple):
    """The program that wrote a file, and what follows for its energy unit."""

    program: str = "a spreadsheet"
    usual_unit: str = "kJ/mol"
    stated_unit: str | None = None


def unit_in(label: str) -> str | None:
    """The energy unit that a label names, if any."""
    patterns = {"kcal/mol": r"kcal", "kJ/mol": r"kJ", "kT": r"\bk_?B?T\b"}
    return next((unit for unit, pattern in patterns.items() if re.search(pattern, label, re.I)), None)


def origin_of(lines: list[str]) -> Origin:
    """Recognise the program; raise `ValueError` if it says that this is no one-dimensional energy."""
    comments = [
        (n, text)
        for n, line in enumerate(lines[:1000], 1)
        if (text := line.strip()[:500]).startswith(("#", "@"))
    ]
    for number, line in comments:
        if line.startswith("@") and re.search(r"density of states|histogram|\"count\"", line, re.I):
            raise ValueError(
                f"Line {number}: this is a density of states or a histogram, not an energy; "
                "use gmx wham's profile, made without -nolog"
            )
    for number, line in comments:
        if label := re.match(r"@\s*yaxis\s+label(.*)", line):
            return Origin("GROMACS", unit_in(label[1]) or "kJ/mol", unit_in(label[1]))
        if fields := re.match(r"#!\s*FIELDS\s(.*)", line):
            names = fields[1].split()
            free = next(
                (i for i, name in enumerate(names) if re.search("free|fes|projection", name, re.I)), None
            )
            if (
                free is None
                and (len(names) != 2 or "time" in names)
                and not any(n.startswith("der_") for n in names[2:3])
            ):
                raise ValueError(
                    f"Line {number}: no field is a free energy; use the fes.dat from plumed sum_hills"
                )
            _require_one_dimension(number, free or 1)
            return Origin("PLUMED")
        if re.match(r"#\s*X\s+Y\s+Free", line):
            _require_one_dimension(number, 2)
        if re.match(r"#\s*Coor\s+Free", line):
            return Origin("WHAM", "kcal/mol")
        if colvars := re.match(r"#\s*(?:([1-9])$|xi\s+A\(xi\))", line):
            _require_one_dimension(number, int(colvars[1] or 1))
            return Origin("NAMD or Colvars", "kcal/mol")
    return Origin()


def _require_one_dimension(number: int, dimensions: int) -> None:
    if dimensions > 1:
        kind = "two-dimensional" if dimensions == 2 else f"{dimensions}-dimensional"
        raise ValueError(f"Line {number}: this surface is {kind}; project it onto one coordinate first")
