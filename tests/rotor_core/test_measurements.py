import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rotor_core.tables.measurements import measurement_columns, measurements_of
from rotor_core.tables.reading import read_table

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


def read(text):
    table = read_table(text.encode())
    return measurements_of(table, measurement_columns(table))


def file_of(heading, kinds, separator="\t"):
    rows = zip(*(CELLS[kind] for kind in kinds), strict=True)
    return "\n".join([heading.replace("|", separator), *map(separator.join, rows)])


def points(measured):
    return list(measured.x), list(measured.y), None if measured.error is None else list(measured.error)


@pytest.mark.parametrize("separator", ["\t", ",", ";", "   "])
@pytest.mark.parametrize(
    ("heading", "kinds"),
    [
        ("", "xy"),
        ("", "xye"),
        ("", "x±"),
        ("pH|rate (1/s)", "xy"),
        ("voltage (mV)|current (fA)|SEM", "xye"),
        ("pmf (mV)|ATP/s|error", "xye"),
        ("ΔpH|Δψ|s.d.", "xye"),
        ("torque (pN nm)|speed (Hz)|±", "xye"),
        ("x|y|dy", "xye"),
        ("x|dx|y|dy", "xoye"),
        ("x|y|xerr|yerr", "xyoe"),
        ("pH|SD|rate|SD", "xoye"),
        ("pH|rate|pH error|rate error", "xyoe"),
        ("pH|mean|SD|n", "xyei"),
        ("pH|n|rate|SD|SEM", "xiyeo"),
        ("pH|rate|error (%)", "xyo"),
        ("pH|rate|lower|upper", "xyoo"),
        ("pH|rep 1|rep 2|mean|SD", "xooye"),
        ("pH|first|second|mean|SD", "xooye"),
        ("pH|T (°C)|rate", "xcy"),
        ("No.|pH|rate|stdev", "ixye"),
        ("experiment|pH|rate", "ixy"),
        ("|pH|rate", "ixy"),
        ("strain|pH|rate|SD", "txye"),
        ("pH|rate|SD|remark", "xyet"),
        ("rate|pH", "yx"),
        ("pH|rate", "x±"),
        ("pH|rate (mean ± SD)", "x±"),
        ("pH|rate ± SD (1/s)", "x±"),
        ("pH|rate|SD", "x±"),
        ("pH|rate", "xye"),
        ("pH|rate|Abweichung", "xye"),
        ("pH|rate (mean ± SD)|SD", "xye"),
        ("Flow at 25 °C\n\npH|rate|SD\n-|1/s|1/s", "xye"),
        ("# pH|rate|SD", "xye"),
        ("pH|25 °C", "xy"),
        ("1/[S]|1/v", "xy"),
    ],
)
def test_tables_as_people_write_them(heading, kinds, separator):
    expected = X, Y, ERROR if "e" in kinds or "±" in kinds else None
    if separator == "   " and "t" in kinds:
        separator = " | "
    assert points(read(file_of(heading, kinds, separator))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (file_of("pH|rate", "xg"), (X, Y, None)),
        (file_of("pH|rate|SD", "xGe"), (X, Y, ERROR)),
        (file_of("", "xyse"), (X, Y, ERROR)),
        (file_of("voltage (mV) rate (1/s) standard error", "xye", " "), (X, Y, ERROR)),
        (file_of("pH rate ± SD", "x±", " "), (X, Y, ERROR)),
        (file_of("pH|rate|\n|mean|SD", "xye"), (X, Y, ERROR)),
        (file_of("applied voltage (mV) proton flow (1/s) SD", "xye", " "), (X, Y, ERROR)),
        (file_of("# pmf n rate", "xiy", " "), (X, Y, None)),
        ("pH,rate\nNaN,1\n6,2\n,3", ([6], [2], None)),
        ("strain,pH,rate\na,6,2\nb,7,3\nTotal,13,5", ([6, 7], [2, 3], None)),
        ("kind,pH,rate\nmean,6,2\nmean,7,3", ([6, 7], [2, 3], None)),
        ("6,5;2.800\n7;3.100,5", ([6.5, 7], [2800, 3100.5], None)),
        ("7\t3100", ([7], [3100], None)),
        ("pH,rate,SD\n7,3100,500", ([7], [3100], [500])),
        ("7 3100 ± 500", ([7], [3100], [500])),
        ("6,100,5\n7,200,9", ([6, 7], [100, 200], [5, 9])),
        ("1,100,5\n2,200,9", ([1, 2], [100, 200], [5, 9])),
        ("6,5;1.234,5\n7;20,5", ([6.5, 7], [1234.5, 20.5], None)),
        ("6,5\t1,5 ± 0,2\n7\t2", ([6.5, 7], [1.5, 2], [0.2, 0])),
        ("pH,rate,SD\n6,1\n7,2,0.5\n8,3,n/a\n9,,1\n9.5,n.d.", ([6, 7, 8], [1, 2, 3], [0, 0.5, 0])),
        ("pH,rate,SD\n6,1,\n7,2,", ([6, 7], [1, 2], None)),
        ("−100\t−5\n+100\t5\n+100\t5", ([-100, 100, 100], [-5, 5, 5], None)),
        ("6\t1\n6\t2\n\n7\t3\n\n6\t4", ([6, 6, 7, 6], [1, 2, 3, 4], None)),
    ],
)
def test_cells_as_people_write_them(text, expected):
    assert points(read(text)) == expected


def test_notes_name_the_columns_and_count_dropped_rows():
    assert read("6 1 .5\n7 nan .5").notes == [
        "Took column 1 as x, column 2 as y and column 3 as the error.",
        "Dropped 1 row(s) without an x or a y, the first on line 2.",
    ]
    assert 'Took "pH" as x and "rate" as y.' in read("pH,rate\n6,1").notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("6 1 -5\n7 2 3", "cannot be an error.*column 1, column 2, column 3.*columns="),
        ("6 1 5 2\n7 2 3 1", "more than three columns"),
        ("0 6.5 100\n1 7 200", "x or the number of the row"),
        ("pH,wild type,mutant\n6,10,1\n7,20,3", 'several columns.*"pH", "wild type", "mutant"'),
        ("pH,voltage,rate\n6,10,1\n7,20,3", "several columns"),
        ("strain,rate,SD\na,10,1\nb,20,3", "both an x and a y"),
        ("pH,rate,SD\n6,1,-2", "Line 2: the error -2 is negative"),
        ("pH,rate\n6,<5\n7,20", "Line 2: '<5' is not a plain number"),
        ("6\t3,100\n7\t950", "decimals or thousands"),
        ("pH,rate\n6.5,950\n7.5,3,100", "Line 3: .* a separator"),
        ("6,5,100\n7,200", "Line 1: .* a separator or a decimal mark"),
    ],
)
def test_doubts_and_faults(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_a_choice_settles_a_doubt():
    table = read_table(b"pH,wild type,mutant\n6,10,1\n7,20,3")
    assert points(measurements_of(table, (0, 2))) == ([6, 7], [1, 3], None)


TOKENS = ["0", "1", "2.5", "-3,5", "1e308", "inf", *',; \t\n\n"#&±(', "pH", "SD", "rate", "n", "#! FIELDS "]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(TOKENS), max_size=30).map("".join))
def test_any_text_ends_in_finite_points_or_a_clear_error(text):
    try:
        measured = read(text)
    except ValueError as error:
        message = str(error)
    else:
        assert np.isfinite([measured.x, measured.y]).all()
        return
    assert message.startswith(("Line ", "The file"))
    assert "; " in message
