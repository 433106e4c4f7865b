"""Tables of measurements are read by their meaning, or the message says what is open."""

import csv
import io
import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rotor_core import Measurements, read_measurements
from rotor_core.quantities import AXES, RESULTS

SAMPLES = Path(__file__).parents[1] / "samples" / "measurements"
FLOW = ("ph", "proton_flow")
X, Y, ERROR = [7, 6.5, 7], [3100, 950, 2800], [500, 40, 300]
CELLS = {
    "x": ["7", "6.5", "7"],
    "y": ["3100", "950", "2800"],
    "e": ["500", "40", "300"],
    "o": ["0.1", "0.3", "0.2"],
    "i": ["1", "2", "3"],
    "c": ["25", "25", "25"],
    "t": ["wild type", "mutant 2", "b"],
    "±": ["3100 ± 500", "950±40", "2800 +/- 300"],
    "s": ["±", "±", "±"],
    "g": ["3,100", "950", "2,800"],
    "G": ["3 100", "950", "2\u202f800"],
}


def read(text, axes=FLOW, **options):
    return read_measurements(text.encode(), axes=axes, **options)


def file_of(heading, kinds, separator="\t"):
    rows = zip(*(CELLS[kind] for kind in kinds), strict=True)
    return "\n".join([heading.replace("|", separator), *map(separator.join, rows)])


def points(series):
    columns = series.x, series.y, series.error
    return tuple(None if values is None else values.round(9).tolist() for values in columns)


def by_name(found):
    assert len({series.name for series in found}) == len(found)
    return [(series.name, *points(series)) for series in found]


RIGHT = {
    "other_units.csv": (("pmf", "rotation"), [("", [150, 180, 210], [30, 60, 90], None)]),
    "torque_speed.csv": (("load", "rotation"), [("", [40, 35, 20], [10, 100, 200], None)]),
    "hash_heading.dat": (("load", "rotation"), [("", [10, 20, 30], [250, 180, 90], None)]),
    "wrapped_heading.csv": (FLOW, [("", [6, 7], [200.5, 100.5], [20, 10])]),
    "empty_corner.csv": (
        None,
        [("WT", [6, 7, 8], [100, 200, 150], None), ("mutant", [6, 7, 8], [10, 20, 15], None)],
    ),
    "bounds.csv": (None, [("", [6, 7], [100, 200], [10, 15])]),
    "replicates.csv": (None, [("", [6, 6, 6, 7, 7, 7], [100, 110, 105, 200, 210, 190], None)]),
    "groups.csv": (None, [("WT", [6, 7], [1000, 2000], None), ("mutant", [6, 7], [10, 20], None)]),
    "digitizer.csv": (
        None,
        [("WT", [6.1, 7.1, 8.2], [200.5, 150.5, 90.5], None), ("mutant", [6.2, 7.3], [100.5, 80.5], None)],
    ),
    "with_counts.csv": (None, [("", [6, 7], [100, 200], [10, 20])]),
}
"""A sample → the axes that its headings name, if they do, and its series."""
REFUSED = {
    "replicates_one_title.csv": "No heading says what is in column 3.*columns=",
    "in_rows.csv": "lies in rows",
    "third_column.csv": '(?i)which of "Step .mV.", "Temp" is x; .*"pA" is no unit of a result.*columns=',
}


def respelled(name, way):
    """A sample's bytes as someone else would have saved it."""
    text = (SAMPLES / name).read_text(encoding="utf-8")
    rows = list(csv.reader(io.StringIO(text), delimiter="\t" if name.endswith(".dat") else ","))
    separator = {"semicolons": ";", "decimal commas": ";", "tabs": "\t"}.get(way, ",")
    if way == "decimal commas":
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    if way == "title":
        rows = [["Measured on Tuesday"], [], *rows]
    if way == "padded title":
        rows = [["Measured on Tuesday"] + [""] * (len(rows[0]) - 1), *rows]
    if way == "empty rows":
        rows = [each for row in rows for each in (row, [""] * len(row))]
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator).writerows(rows)
    return (saved.getvalue().upper() if way == "capitals" else saved.getvalue()).encode()


WAYS = ["commas", "semicolons", "decimal commas", "tabs", "title", "padded title", "empty rows", "capitals"]


@pytest.mark.parametrize("way", ["as it is", *WAYS])
class TestSamples:
    def source(self, name, way):
        return SAMPLES / name if way == "as it is" else respelled(name, way)

    @pytest.mark.parametrize("name", RIGHT)
    def test_those_that_are_read(self, name, way):
        axes, expected = RIGHT[name]
        found = read_measurements(self.source(name, way), axes=None if axes else FLOW)
        if way == "capitals":
            expected = [(label.upper(), *columns) for label, *columns in expected]
        assert by_name(found) == expected
        assert {(series.axes, series.real) for series in found} == {(axes or FLOW, True)}

    @pytest.mark.parametrize("name", REFUSED)
    def test_those_that_get_a_message(self, name, way):
        with pytest.raises(ValueError, match=REFUSED[name]):
            read_measurements(self.source(name, way), axes=FLOW)


def test_every_sample_is_tested_and_none_is_given_axes_by_a_guess():
    assert {path.name for path in SAMPLES.iterdir()} == {*RIGHT, *REFUSED}
    for name in [name for name, (axes, _) in RIGHT.items() if not axes] + ["third_column.csv"]:
        with pytest.raises(ValueError, match="axes="):
            read_measurements(SAMPLES / name)


@pytest.mark.parametrize(
    ("heading", "axes", "x", "y"),
    [
        ("pmf (mV),speed (rev/s)", ("pmf", "rotation"), 2, 6),
        ("Δp [V],Rotation rate [rad/s]", ("pmf", "rotation"), 2000, 3 / np.pi),
        ("Protonmotive force / mV,Angular velocity / rad s⁻¹", ("pmf", "rotation"), 2, 3 / np.pi),
        ("pmf_mV,speed_rad_s", ("pmf", "rotation"), 2, 3 / np.pi),
        ("pmf..mV.,speed..rev.s.", ("pmf", "rotation"), 2, 6),
        ("pmf in volts,speed in deg/s", ("pmf", "rotation"), 2000, 1 / 60),
        ("Torque (pN·µm),Speed (min⁻¹)", ("load", "rotation"), 2000, 0.1),
        ("torque (pN um),speed (1/min)", ("load", "rotation"), 2000, 0.1),
        ("torque (pN*μm),speed (min^-1)", ("load", "rotation"), 2000, 0.1),
        ("torque_pNnm,rotationRate_Hz", ("load", "rotation"), 2, 6),
        ("Torque (pN nm/rad),Speed (r.p.s.)", ("load", "rotation"), 2, 6),
        ("torque (pN nm),rpm", ("load", "rotation"), 2, 0.1),
        ("torque,speed\npN nm,kHz", ("load", "rotation"), 2, 6000),
        ("T (°C),speed (Hz)", ("temperature", "rotation"), 275.15, 6),
        ("Temp (deg C),speed (revolutions per minute)", ("temperature", "rotation"), 275.15, 0.1),
        ("temperature_C,efficiency (%)", ("temperature", "efficiency"), 275.15, 0.06),
        ("Temperature (℃),Stall torque (pN nm)", ("temperature", "stall_load"), 275.15, 6),
        ("Δψ (mV),flux (H+/s)", ("delta_g0", "proton_flow"), 2, 6),
        ("voltage (mV),rate (protons per second)", ("delta_g0", "proton_flow"), 2, 6),
        ("pmf (mV),ATP/s", ("pmf", "atp_rate"), 2, 6),
        ("pmf (mV),ATP synthesis rate (s$^{-1}$)", ("pmf", "atp_rate"), 2, 6),
        ('pmf (mV),"speed (rpm, mean)"', ("pmf", "rotation"), 2, 0.1),
    ],
)
def test_a_stated_unit_is_converted(heading, axes, x, y):
    (series,) = read(f"{heading}\n2,6", axes=None)
    assert (series.axes, series.real) == (axes, True)
    assert (series.x[0], series.y[0]) == pytest.approx((x, y), rel=1e-12)


@pytest.mark.parametrize("real", [False, True])
def test_the_titles_of_explores_own_axes_are_understood(real):
    pairs = [(x, "rotation") for x in AXES] + [("load", y) for y in RESULTS if y != "driving_force"]
    for x, y in pairs:
        (series,) = read(f"{AXES[x].title(real)}\t{RESULTS[y].title(real)}\n2\t0.6", axes=None)
        assert (series.axes, series.real, points(series)) == ((x, y), real, ([2], [0.6], None))


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("pmf (V),speed (rpm),SD\n1,600,60", 1),
        ("pmf (V),speed (rpm),SD (Hz)\n1,600,2", 2),
        ("pmf (V),speed (rpm),mean-SD,mean+SD\n1,600,540,660", 1),
        ("pmf (V),speed ± SD (rpm)\n1,600 ± 60", 1),
        ("pmf (V),speed (rpm),CI low,CI high\n1,600,480,840", 3),
    ],
)
def test_an_error_is_converted_with_its_value(text, error):
    assert points(*read(text, axes=None)) == ([1000], [10], [error])


@pytest.mark.parametrize("axes", [None, ("pmf", "rotation")])
@pytest.mark.parametrize(
    ("heading", "named"),
    [
        ("pmf (mV),speed (µm/s)", "µm/s"),
        ("pmf (mV),speed_um_s", "um_s"),
        ("pmf (mV),speed (furlongs)", "furlongs"),
        ("pmf (mV),speed (a.u.)", "a.u."),
        ("pmf (mV),speed (%)", "%"),
        ("pmf (mV),speed (mV)", "mV"),
        ("pmf (Hz),speed (Hz)", "Hz"),
        ("pmf (kJ/mol),speed (Hz)", "kJ/mol"),
        ("pmf (mV),speed (1000 rpm)", "1000 rpm"),
        ("pmf (mV),speed x1000 (rpm)", "x1000"),
        ("pmf (mV),log speed (Hz)", "log"),
        ("pmf (mV),1/speed", "1/speed"),
        ("pmf (mV),normalized speed", "normalized"),
    ],
)
def test_a_wrong_or_unknown_unit_is_named(heading, named, axes):
    with pytest.raises(ValueError, match=r"no unit of|makes it another quantity") as refusal:
        read(f"{heading}\n2,6\n3,7", axes)
    assert f'"{named}"' in str(refusal.value)


def test_real_and_model_units():
    assert not read("load (kBT),rotation (steps/tau0)\n2,1", None)[0].real
    assert not read("load,rotation\n2,1", None, real=False)[0].real
    (series,) = read("x,y\n2,1", ("load", "rotation"))
    assert series.real
    assert '"x" states no unit, and was read as pN·nm.' in series.notes
    for text, options, message in [
        ("load,rotation\n2,1", {}, "state no unit.*real="),
        ("load (kT),speed (Hz)\n2,1", {}, "mix real units with the model's"),
        ("pmf (mV),speed\n2,1", {"real": False}, "not of the kind that was chosen"),
    ]:
        with pytest.raises(ValueError, match=message):
            read(text, None, **options)


@pytest.mark.parametrize("separator", ["\t", ",", ";", "   "])
@pytest.mark.parametrize(
    ("heading", "kinds"),
    [
        ("", "xy"),
        ("", "x±"),
        ("pH|rate (1/s)", "xy"),
        ("ΔpH|signal|s.d.", "xye"),
        ("pH|flow (H+/s)|±", "xye"),
        ("x|y|dy", "xye"),
        ("x|dx|y|dy", "xoye"),
        ("x|y|xerr|yerr", "xyoe"),
        ("pH|SD|rate|SD", "xoye"),
        ("pH|rate|pH error|rate error", "xyoe"),
        ("pH|mean|SD|n", "xyei"),
        ("pH|n|rate|SD|SEM", "xiyeo"),
        ("pH|rate|error (%)", "xyo"),
        ("pH|rate|variance", "xyo"),
        ("pH|rep 1|rep 2|mean|SD", "xooye"),
        ("pH|first|second|mean|SD", "xooye"),
        ("pH|T (°C)|rate", "xcy"),
        ("No.|pH|rate|stdev", "ixye"),
        ("experiment|pH|rate", "ixy"),
        ("|pH|rate", "ixy"),
        ("pH|rate|SD|remark", "xyet"),
        ("rate|pH", "yx"),
        ("pH|rate", "x±"),
        ("pH|rate (mean ± SD)", "x±"),
        ("pH|rate ± SD (1/s)", "x±"),
        ("pH|rate|SD", "x±"),
        ("pH|rate|Abweichung", "xye"),
        ("pH|rate (mean ± SD)|SD", "xye"),
        ("Flow at 25 °C\n\npH|rate|SD\n-|1/s|1/s", "xye"),
        ("# pH|rate|SD", "xye"),
        ("pH|25 °C", "xy"),
    ],
)
def test_one_series_as_people_write_it(heading, kinds, separator):
    expected = X, Y, ERROR if "e" in kinds or "±" in kinds else None
    if separator == "   " and "t" in kinds:
        separator = " | "
    assert points(*read(file_of(heading, kinds, separator))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (file_of("pH|rate", "xg"), (X, Y, None)),
        (file_of("pH|rate|SD", "xGe"), (X, Y, ERROR)),
        (file_of("", "xyse", " "), (X, Y, ERROR)),
        (file_of("pH rate (1/s) standard error", "xye", " "), (X, Y, ERROR)),
        (file_of("pH rate ± SD", "x±", " "), (X, Y, ERROR)),
        (file_of("pH|rate|\n|mean|SD", "xye"), (X, Y, ERROR)),
        (file_of("pH proton flow (1/s) SD", "xye", " "), (X, Y, ERROR)),
        (file_of("# pH n rate", "xiy", " "), (X, Y, None)),
        ("pH,rate\nNaN,1\n6,2\n,3", ([6], [2], None)),
        ("cell,pH,rate\na,6,2\nb,7,3\nTotal,13,5", ([6, 7], [2, 3], None)),
        ("kind,pH,rate\nmean,6,2\nmean,7,3", ([6, 7], [2, 3], None)),
        ("6,5;2.800\n7;3.100,5", ([6.5, 7], [2800, 3100.5], None)),
        ("7\t3100", ([7], [3100], None)),
        ("pH,rate,SD\n7,3100,500", ([7], [3100], [500])),
        ("7 3100 ± 500", ([7], [3100], [500])),
        ("6,5;1.234,5\n7;20,5", ([6.5, 7], [1234.5, 20.5], None)),
        ("6,5\t1,5 ± 0,2\n7\t2", ([6.5, 7], [1.5, 2], [0.2, 0])),
        ("pH,rate,SD\n6,1\n7,2,0.5\n8,3,n/a\n9,,1\n9.5,n.d.", ([6, 7, 8], [1, 2, 3], [0, 0.5, 0])),
        ("pH,rate,SD\n6,1,\n7,2,", ([6, 7], [1, 2], None)),
        ("−100\t−5\n+100\t5\n+100\t5", ([-100, 100, 100], [-5, 5, 5], None)),
        ("6\t1\n6\t2\n\n7\t3\n\n6\t4", ([6, 6, 7, 6], [1, 2, 3, 4], None)),
        ("pH,rate\n6,1\n# next day\n7,2\npH,rate\n8,3", ([6, 7, 8], [1, 2, 3], None)),
    ],
)
def test_cells_as_people_write_them(text, expected):
    assert points(*read(text)) == expected


@pytest.mark.parametrize("separator", [",", "\t"])
@pytest.mark.parametrize(
    "text",
    [
        "pH|WT|mutant\n6|10|1\n7|20|2",
        "pH|WT rate (1/s)|mutant rate (1/s)\n6|10|1\n7|20|2",
        "pH|rate (WT)|rate (mutant)\n6|10|1\n7|20|2",
        "pH|flow_WT|flow_mutant\n6|10|1\n7|20|2",
        "pH|WT (1/min)|mutant (1/min)\n6|600|60\n7|1200|120",
        "|flow (1/min)|\npH|WT|mutant\n6|600|60\n7|1200|120",
        "pH|flow (1/min)|\n|WT|mutant\n6|600|60\n7|1200|120",
        "pH|WT|mutant\n6|10|\n6||1\n7||2\n7|20|",
        "WT||mutant|\npH|rate|pH|rate\n6|10|6|1\n7|20|7|2",
        "WT||mutant|\nrate|pH|rate|pH\n1/s||1/s|\n10|6|1|6\n20|7|2|7",
        "WT||mutant|\nX|Y|X|Y\n6|10||\n7|20|6|1\n||7|2",
        "pH|rate|genotype\n6|10|WT\n6|1|mutant\n7|20|WT\n7|2|mutant",
        "strain|pH|rate\nWT|6|10\nwt.|7|20\nmutant|6|1\nMutant|7|2",
        "|WT|mutant\n|5|5\n6|10|1\n7|20|2",
        "pH|WT|mutant\n-|-|-\n6|10|1\n7|20|2",
        "label|pH|rate\nWT|6|10\nWT|7|20\nmutant|6|1\nmutant|7|2",
        "strain|pH|rate\nWT|6|10\n|7|20\nmutant|6|1\n|7|2",
        "WT\npH|rate\n6|10\n7|20\n\nmutant\npH|rate\n6|1\n7|2",
        "pH|rate\nWT|\n6|10\n7|20\nmutant|\n6|1\n7|2",
        "# WT\n6|10\n7|20\n\n# mutant\n6|1\n7|2",
    ],
)
def test_two_series_are_kept_apart(text, separator):
    found = read(text.replace("|", separator))
    assert by_name(found) == [("WT", [6, 7], [10, 20], None), ("mutant", [6, 7], [1, 2], None)]


@pytest.mark.parametrize(
    "text",
    [
        "pH,WT,SD,mutant,SD\n6,10,3,1,0.5",
        "pH,WT,mutant,mutant SD,WT SD\n6,10,1,0.5,3",
        ",WT,,,mutant,,\npH,mean,SEM,N,mean,SEM,N\n6,10,3,4,1,0.5,4",
        "pH,WT,mutant\n6,10 ± 3,1 ± 0.5",
        "pH,WT,WT lower,WT upper,mutant,mutant lower,mutant upper\n6,10,7,13,1,0.5,1.5",
    ],
)
def test_each_series_has_its_own_error(text):
    assert by_name(read(text)) == [("WT", [6], [10], [3]), ("mutant", [6], [1], [0.5])]


def test_repeats_stay_within_their_series():
    found = read("pH,WT,,mutant,\n,run 1,run 2,run 1,run 2\n6,10,11,1,\n7,20,21,2,3")
    assert by_name(found) == [
        ("WT", [6, 6, 7, 7], [10, 11, 20, 21], None),
        ("mutant", [6, 7, 7], [1, 2, 3], None),
    ]


def test_repeats_need_a_name_or_a_number_and_keep_only_their_own_errors():
    assert points(*read("pH,WT,WT\n6,1,2")) == ([6, 6], [1, 2], None)
    assert [series.name for series in read("pH,rate,rate\n6,1,2")] == ["rate (column 2)", "rate (column 3)"]
    assert points(*read("pH,rep1,SD,rep2,SD\n6,10,1,20,2")) == ([6, 6], [10, 20], [1, 2])
    assert points(*read("pH,rep1,rep2,SD\n6,10,20,7")) == ([6, 6], [10, 20], None)


def test_two_results_are_two_series_with_their_own_axes():
    speed, flow = read("torque (pN nm),speed (Hz),SD,proton flow (1/s)\n10,100,5,900", None)
    assert (speed.axes, points(speed)) == (("load", "rotation"), ([10], [100], [5]))
    assert (flow.axes, points(flow)) == (("load", "proton_flow"), ([10], [900], None))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("# torque\tspeed\tcells\n10\t250\t12\n20\t180\t9", 'Left out "cells".'),
        ("speed (Hz),torque (pN nm),SD\n10,40,2\n100,35,3", 'Left out "SD".'),
        ("torque,speed,SD,SEM\n10,40,2,1", 'Left out "SEM".'),
        ("torque,speed\n1,2\n2,n.d.", "Dropped 1 row(s) without an x or a y, the first on line 3."),
        ("torque,speed,95% CI lower,95% CI upper\n1,5,4,6", "confidence interval"),
        ("torque,speed,CI95\n1,5,1", "confidence interval"),
        ("torque,speed\n1,2\n2,3\n\n1,7\n2,8", "Some values of x repeat"),
        ("torque,speed\n1,2\n2,3\n\npmf,speed\n1,7", "the file has more from line 5 on"),
        ("torque,speed,SD\n1,2,0.1\n2,3,", "1 point(s) have no error."),
        ("torque,speed,torque,speed\n1,2,,5\n2,3,4,", "where no row has both"),
        ("torque,speed\n" + "".join(f"{i},1{',7' * (i == 150)}\n" for i in range(999)), "column 3"),
    ],
)
def test_nothing_is_left_out_or_merged_in_silence(text, note):
    columns = (0, 1) if note == "column 3" else None
    assert note in " ".join(read(text, None, columns=columns)[0].notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("6 1 5\n7 2 3", "No heading says what is in column 3.*columns="),
        ("0 6.5 100\n1 7 200", "which of column 1, column 2 is x"),
        ("pH,voltage,flow\n6,10,1\n7,20,3", 'which of "pH", "voltage" is x'),
        ("Step (mV),speed (Hz),Temp\n10,1,22.1\n20,2,22.3", "which of .* is x"),
        ("level,speed (Hz),Temp\n10,1,22.1\n20,2,22.3", "which of .* is x"),
        ("delta pH,speed (Hz)\n1,2\n2,3", 'which quantity is in "delta pH".*axes='),
        ("ATP (mM),speed (Hz)\n1,2\n2,3", '"mM" is no unit of a parameter'),
        ("pmf (mV),rate (1/s)\n1,2\n2,3", 'which quantity is in "rate .1/s."'),
        ("pmf (mV),speed (Hz),rate (1/s)\n1,2,3\n2,3,4", 'which quantity is in "rate .1/s."'),
        ("strain,speed,SD\na,10,1\nb,20,3", "both an x and a y"),
        ("torque,speed,ATP\n1,5,10\n2,4,10\n1,9,50\n2,8,50", '"ATP" may tell several series apart'),
        ("torque,speed,Na\n1.1,5,10\n2.1,4,10\n1.2,9,50\n2.2,8,50", '"Na" may tell several series apart'),
        ("torque,SD,WT (Hz),SD,mutant (Hz)\n1,5,4,1,2", "which series has the error"),
        ("torque,speed (Hz),fit (Hz)\n1,5,4", 'which quantity is in "fit .Hz."'),
        ("torque,speed,err-,err+\n1,50,4,6", 'which series has the error "err-", "err\\+"'),
        ("pmf (mV),ATP hydrolysis (ATP/s)\n1,5", '"hydrolysis" makes it another quantity'),
        ("Temp,speed (Hz)\n20,5\n30,7", "too low for kelvin; add .°C."),
        ("torque;speed\n10;900\n20;1.800", "Line 3: the point in '1.800' may mark decimals or thousands"),
        ("torque,speed,flag\n1,5,\n2,4,odd", '"flag" may name series'),
        ("torque,WT (Hz),mutant (Hz),SD,SD\n1,5,4,1,2", "which series has the error"),
        ("torque,speed,lower,upper\n1,50,4,6", "Line 2: .* do not lie below and above"),
        ("torque,speed,SD\n6,1,-2", "Line 2: the error -2 is negative"),
        ("torque,speed\n6,<5\n7,20", "Line 2: '<5' is not a plain number"),
        ("torque\tspeed\n6\t3,100\n7\t950", "decimals or thousands"),
        ("torque,speed\n6.5,950\n7.5,3,100", "a separator or a decimal mark"),
        ("strain,torque,speed\n" + "".join(f"s{i},1,2\n" for i in range(201)), "limit of 200 series"),
    ],
)
def test_doubts_and_faults(text, message):
    with pytest.raises(ValueError, match=message):
        read(text, None)


def test_a_damaged_first_row_is_not_taken_for_a_heading():
    with pytest.raises(ValueError, match="Line 2: 'about 6' is not a plain number"):
        read(",WT,mutant\nabout 6,1,2\n7,3,4\n8,5,6")


def test_columns_settle_a_doubt():
    assert points(*read("6 1 5\n7 2 3", columns=(0, 1, 2))) == ([6, 7], [1, 2], [5, 3])
    assert points(*read("pH,WT,mutant\n6,10,1", columns=("pH", "mutant"))) == ([6], [1], None)
    (series,) = read_measurements(
        SAMPLES / "replicates_one_title.csv", real=True, columns={0: "x", 1: "proton_flow", 2: "repeat"}
    )
    assert by_name([series]) == [("WT", [6.5, 6.5, 7.5, 7.5], [100.5, 110.5, 200.5, 210.5], None)]
    text = "torque,speed,ATP\n1,5,10\n1,9,50"
    found = read(text, None, columns={"torque": "x", "speed": "y", "ATP": "series"})
    assert [series.name for series in found] == ["ATP 10", "ATP 50"]
    assert len(read_measurements(SAMPLES / "groups.csv", axes=FLOW, columns=(1, 2))) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"axes": "ph"}, "axes must name x and y"),
        ({"axes": ("rotation", "ph")}, "The x of axes must be one of pmf, ph"),
        ({"real": "yes"}, "real must be True"),
        ({"columns": (0,)}, "columns must be 2 or 3 names"),
        ({"columns": (0, 5)}, "no column 5"),
        ({"columns": {0: "x", 1: "why"}}, "The use of a column must be one of x, y"),
        ({"columns": {0: "x"}}, "One column must be x"),
        ({"sheet": 0}, "no .xlsx workbook"),
    ],
)
def test_wrong_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        read("pH,flow\n6,1", **options)


@pytest.mark.parametrize("name", ["=1+1", "<b>WT</b>", "-ATP", "cD61N", "ΔuncI, 2 mM", "no ATP"])
def test_a_name_is_kept_as_it_is_written(name):
    assert read(f"strain\tpH\trate\n{name}\t6\t1")[0].name == name
    assert read(f"pH\t{name}\tother\n6\t1\t2")[0].name == name


TOKENS = [
    "0",
    "1",
    "2.5",
    "-3,5",
    "1e308",
    "inf",
    *',,,; \t\n\n\n"#&±(',
    "pH",
    "SD",
    "rate",
    "n",
    "rep1",
    "WT",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*TOKENS, "strain", "lower", "upper", "(V)"]), max_size=40).map("".join))
def test_any_text_ends_in_points_or_a_clear_error(text):
    try:
        assert read(text)
    except ValueError as error:
        message = str(error)
    else:
        return
    assert "; " in message or "(in Python, pass" in message


class TestMeasurements:
    def test_they_are_compared_by_value_and_keep_their_own_numbers(self):
        x = np.array([1.0, 2.0])
        series = Measurements(x, (3, 4), 0.5, axes=["load", "rotation"], notes=["a note"])
        x[0] = 9
        assert series == Measurements([1, 2], [3, 4], [0.5, 0.5], axes=("load", "rotation"), real=False)
        assert series == pickle.loads(pickle.dumps(series))
        assert series != Measurements([1, 2], [3, 4], axes=("load", "rotation"))
        assert series != Measurements([1, 2], [3, 4], 0.5, axes=("load", "rotation"), real=True)
        assert not series.x.flags.writeable

    @pytest.mark.parametrize(
        ("arguments", "message"),
        [
            (([1, 2], [1]), "equally long; got 2 and 1"),
            (([1], [1], [1, 2]), "x and error must be equally long"),
            (([1], [np.nan]), "y must be finite; got nan at index 0"),
            (([1], [1], -1), "error cannot be negative"),
            (([], []), "x must be a flat list"),
            ((["a"], [1]), "x must be a flat list"),
        ],
    )
    def test_wrong_numbers(self, arguments, message):
        with pytest.raises(ValueError, match=message):
            Measurements(*arguments, axes=FLOW)
