"""Tables that a reader may easily get wrong, and what each must give, in Python and on the page."""

from pathlib import Path
from typing import NamedTuple

from tests.workbooks import workbook

FOLDER = Path(__file__).parent / "samples" / "pitfalls"


class Pitfall(NamedTuple):
    """A table, and what is said of it: in the refusal or the question if it has no `series`, or in a note."""

    source: str | bytes
    words: str
    series: dict[str, list[float]] | None = None
    """Each series' name → its first values of y."""
    argument: str = ""
    """The argument that the question names in Python."""

    @property
    def data(self):
        if isinstance(self.source, bytes):
            return self.source
        return self.source.encode() if "\n" in self.source else (FOLDER / self.source).read_bytes()


def table(heading, *rows):
    return "\n".join([heading, *(rows or ["100,20", "150,55"])]) + "\n"


SPEEDS = [20, 55, 110]
WIDE = ["pmf (mV)", *(f"s{n} speed (rev/s)" for n in range(1, 121))]
PITFALLS = {
    "ATP consumed": Pitfall(table("pmf (mV),ATP consumption (ATP/s)"), "which quantity", argument="axes="),
    "switching": Pitfall(table("pmf (mV),switching frequency (Hz)"), "which quantity", argument="axes="),
    "two frequencies": Pitfall(
        table("pmf (mV),stepping frequency (Hz),switching frequency (Hz)", "100,2,3"),
        "which quantity",
        argument="axes=",
    ),
    "beside a speed": Pitfall(
        table("pmf (mV),speed (Hz),speed jitter (Hz)", "100,2,3"), '"speed jitter (Hz)"', argument="columns="
    ),
    "minus sign": Pitfall(table("-Δψ (mV),speed (Hz)"), 'quantity is in "-Δψ (mV)"', argument="axes="),
    "nanometres": Pitfall(table("load (nm),speed (Hz)"), '"nm" is no unit'),
    "nanomolar": Pitfall(table("load (nM),speed (Hz)"), '"nM" is no unit'),
    "in capitals": Pitfall(table("LOAD (NM),SPEED (HZ)"), '"NM" is no unit'),
    "newton metres": Pitfall(table("load (Nm),speed (Hz)", "1e-20,20"), "from Nm to pN·nm", {"": [20]}),
    "left over": Pitfall(table("pH,N,blank", "6,3,2", "7,4,1"), '"blank" was measured', argument="columns="),
    "percentiles": Pitfall(
        table("pH,flow (1/s),CI 2.5%,CI 97.5%", "6,100,80,120"), 'error "CI 2.5%"', argument="columns="
    ),
    "two errors": Pitfall(table("pH,flow (1/s),err1,err2", "6,9,8,11"), "what kind", argument="columns="),
    "error per second": Pitfall(table("pH,flow / H+/s,SD / H+/s", "6,9,1"), "as the error of", {"": [9]}),
    "low and high": Pitfall("low_mid_high.csv", 'which quantity is in "speed low (Hz)"', argument="axes="),
    "one mean": Pitfall("mean_wt_mut.csv", "", {"WT": SPEEDS, "mutant": [40, 110, 220]}),
    "a strain called SD": Pitfall("long_sd.csv", "", {"WT": [1, 2], "SD": [3, 4]}),
    "three rows": Pitfall("three_head.csv", "from rpm", {"WT": SPEEDS, "mutant": [10, 25, 50]}),
    "merged cells": Pitfall("merged3.xlsx", "from rpm", {"WT": [20 / 60], "mutant": [10 / 60]}),
    "unit in a format": Pitfall("unit_in_format.xlsx", "from rpm", {"": SPEEDS}),
    "unit in a title": Pitfall(table("Speeds are in rpm\n\npmf (mV),speed"), 'Line 1 mentions "rpm"'),
    "units over names": Pitfall(table("V,rpm\npmf,speed", "0.1,1200"), "from rpm", {"": [20]}),
    "unit in a comment": Pitfall(
        table("pmf (mV),speed (Hz)", "1,2", "# now in rpm", "2,3"), 'mentions "rpm"'
    ),
    "remark on top": Pitfall(table("Operator,AB\npmf (mV),speed (Hz)"), "Skipped 1 line", {"": [20, 55]}),
    "title of two cells": Pitfall(table("sep=,\nstrain,pmf (V),rpm", "WT,1,120"), "Skipped", {"WT": [2]}),
    "volts in a title": Pitfall(table("Potentials in V\n\npmf,speed (Hz)"), 'Line 1 mentions "V"'),
    "no unit in a title": Pitfall(
        table("pmf (mV),speed (Hz)", "complex V", "1,2", "flagellum", "1,3"),
        "",
        {"complex V": [2], "flagellum": [3]},
    ),
    "shifted table": Pitfall("second_block_offset2.csv", "Left out a table in other columns", {"": [10, 30]}),
    "footnote": Pitfall("superscript_footnote.xlsx", "Line 3: '55¹' is not a plain number, in \"speed"),
    "hidden row": Pitfall(
        "hidden_row.xlsx", "Hidden cells were read too, the first in row 4", {"": [20, 55]}
    ),
    "some formulas": Pitfall("formula_series.xlsx", "C2 has no saved value; open the workbook in a spread"),
    "all formulas": Pitfall("formula_all.xlsx", "B2 has no saved value; open the workbook in a spreadsheet"),
    "format of per cent": Pitfall("pct_unit.xlsx", "from % to a fraction", {"": [0.2, 0.55, 0.8]}),
    "per cent": Pitfall("eff_nounit.csv", "may be in per cent", argument="percent="),
    "negative voltage": Pitfall("neg_me.csv", "here a positive one drives it", {"": [12, 28, 55]}),
    "strict": Pitfall("strict.xlsx", "", {"": SPEEDS}),
    "empty fill": Pitfall("empty_fill.xlsx", "", {"": SPEEDS}),
    "sheet of notes": Pitfall("notes_date.xlsx", 'Read the sheet "Data", and not "Notes"', {"": SPEEDS}),
    "two sheets": Pitfall(
        "two_sheets.xlsx", 'Several sheets may be meant: "WT", "mutant"', argument="sheet="
    ),
    "line breaks": Pitfall("x000d_two.xlsx", "", {"WT": SPEEDS, "mutant": [5, 5, 5]}),
    "headings alone": Pitfall(table("pmf (mV),speed 1 (Hz),speed 2 (Hz)", ""), "has no rows"),
    "wide": Pitfall(
        table(",".join(WIDE), ",".join(map(str, range(100, 221)))),
        "",
        {f"s{n}": [100 + n] for n in range(1, 121)},
    ),
    "wide and unknown": Pitfall(
        workbook(A=[["pmf (mV)", *(f"signal of channel {n}" for n in range(150))], list(range(151))]),
        '"signal of channel 4" and 145 more',
        argument="axes=",
    ),
}
