import io
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rotor_core import Profile, Rotor, read_profile
from tests.cases import close

SAMPLES = sorted((Path(__file__).parents[1] / "samples").glob("*.*"))
GROMACS, WHAM = (next(path for path in SAMPLES if path.stem == name) for name in ("gromacs", "wham"))
POSITION, ENERGY = [0, 0.5, 1, 1.5], [1.5, 4.25, -2, 0.5]
RT = 2.478957029557


def assert_is_the_sample(profile, scale=1):
    assert list(profile.position) == POSITION
    assert profile.energy * scale == close(ENERGY)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_each_programs_file(path):
    assert_is_the_sample(read_profile(path, energy_unit="kJ/mol"), RT)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Profil für Ring 2\r\n\r\nWinkel (°);Energie\r\n0;1,5\r\n;\r\n0,5;4,25\r\n1;-2\r\n1,5;0,5\r\n",
        "sep=;\n;x;y\n;0;1.5\n;0.5;4.25\n;1;-2\n;1.5;.5",
        "1.5\t0.5\r1\t–2\r0.5\t4.25\r0\t1.5\r",
        "0 1,5\n0,5   4,25\n1\t-2\n  1,5 0,5 \n",
        '"x","y"\n"0","1,5"\n"0,5","4,25"\n"1","-2"\n"1,5","0,5"\n',
        "0, 1.5,\n0.5, 4.25,\n0.7,,\n0.8,#N/A,\n1, -2.0D+00,\n1.5, +5E-1,\n",
        ",x,y\n0,0,1.5\n1,0.5,4.25\n2,1,-2\n3,1.5,0.5\n",
        "free energy,angle\n1.5,0\n4.25,0.5\n-2,1\n0.5,1.5\n",
        "error,energy,angle\n.1,1.5,0\n.1,4.25,0.5\n.1,-2,1\n.1,0.5,1.5\n",
        "Temperature,300\n0,,1.5\n0.5,,4.25\n1,,-2\n1.5,,0.5\n",
        "x,count,PMF\n0,9,1.5\n0.5,9,4.25\n1,9,-2\n1.5,9,0.5\n",
    ],
)
def test_tables_as_people_save_them(text, encoding):
    assert_is_the_sample(read_profile(text.encode(encoding), "kT"))


def test_full_width_digits():
    assert list(read_profile("０.５,１\n1,2".encode(), "kT").position) == [0.5, 1]


def test_units_and_temperature():
    assert_is_the_sample(read_profile(GROMACS), RT)
    assert_is_the_sample(read_profile(GROMACS.read_bytes().replace(b"kJ", b"kcal")), RT / 4.184)
    assert_is_the_sample(read_profile(io.StringIO(WHAM.read_text()), "kJ/mol", temperature=596.3), 2 * RT)
    with pytest.raises(ValueError, match=r'"kJ/mol", "kcal/mol" or "kT"; the file does not state it'):
        read_profile(WHAM)
    with pytest.raises(ValueError, match="label says kJ/mol, but energy_unit is kT"):
        read_profile(GROMACS, "kT")
    assert "heading mentions kcal/mol" in " ".join(read_profile(b"x,G (kcal/mol)\n0,1\n1,2", "kT").notes)


def test_notes_count_dropped_rows_and_place_the_gap():
    notes = read_profile(WHAM, "kT").notes
    assert "Dropped 3 row(s) without a finite energy." in notes
    assert "Bridged 1 gap(s) with a straight line: from 0.5 to 1." in notes


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "no rows"),
        (b"PK\x03\x04\x14\0\0", "damaged workbook.*save it again"),
        (b"\x00\x01\x02 binary", "not a text table.*save it as CSV"),
        (b"#! FIELDS phi psi file.free\n0 0 1\n1 0 2", "Line 1: this surface is two-dimensional"),
        (b"#! FIELDS time phi sigma height\n0 0 1 1\n1 0 2 1", "Line 1: no field is a free energy"),
        (b"# 2\n# 0 1 2 0\n\n0 0 1\n0 1 2", "Line 1: this surface is two-dimensional"),
        (b'@ title "x"\n@ yaxis label "Density of states"\n0 1\n1 2', "Line 2: this is a density of states"),
        (b"0 1\n1 abc\n2 3", "Line 2: 'abc' is not a plain number"),
        (b"0 1.2.3\n1 2\n2 3", "Line 1: '1.2.3' is not a plain number"),
        (b"x,y\nabout 0.1,1\n1,2\n2,3", "Line 2: 'about 0.1' is not a plain number"),
        (b"0 1\n1\n2 3", "Line 2: '1' lacks a coordinate or an energy"),
        (b"0 1\n2 2\n1 3", "Line 3: the coordinate 1 repeats or turns back"),
        (b"0,5,1,2\n1,5,2,4", "Line 1: .* a separator or a decimal mark"),
        (b"0.5\t1\n1,000\t2", "Line 2 has '1,000' but line 1 has '0.5'"),
        (b"500\t1\n1,000\t2", "Line 2: .* decimals or thousands"),
        (b"0 inf\n1 2", "only 1 row"),
        (b"1.5\n2.5\n", "Line 2: '2.5' is not two numbers"),
        (b"0 1\n1e999 2", "Line 2: a number above 1e100"),
    ],
)
def test_a_wrong_file_gets_its_line_and_cause(data, message):
    with pytest.raises(ValueError, match=message):
        read_profile(data, "kT")


def test_a_long_file_with_few_energies():
    rows = "".join(f"{i},{5 if i in (501, 502) else ''}\n" for i in range(1000))
    assert list(read_profile(rows.encode(), "kT").position) == [501, 502]


def test_limits():
    rows = "".join(f"{i} 1\n" for i in range(100_000))
    assert len(read_profile(rows.encode(), "kT").energy) == 100_000
    with pytest.raises(ValueError, match="limit of 100,000 rows"):
        read_profile(f"{rows}1e6 1".encode(), "kT")
    with pytest.raises(ValueError, match="limit of 3,000,000 cells"):
        read_profile(rows.replace(" 1\n", " 1" * 40 + "\n", 1).encode(), "kT")
    with pytest.raises(ValueError, match="limit of 5 MB"):
        read_profile(b"#" * (5 * 2**20 + 1), "kT")


TOKENS = [
    "0",
    "1",
    "2.5",
    "-3,5",
    "1e308",
    "inf",
    ",",
    ";",
    " ",
    "\t",
    "\n",
    "\n",
    '"',
    "#",
    "@",
    "x",
    "energy",
    "index",
]


@st.composite
def damaged_samples(draw):
    data = draw(st.sampled_from(SAMPLES)).read_bytes()
    cut = draw(st.integers(0, len(data)))
    return data[:cut] + draw(st.sampled_from(TOKENS)).encode() + data[cut + draw(st.integers(0, 9)) :]


@settings(max_examples=1000)
@given(
    st.binary()
    | damaged_samples()
    | st.lists(st.sampled_from(TOKENS), max_size=30).map(lambda t: "".join(t).encode())
)
def test_any_file_ends_in_a_profile_or_a_clear_error(data):
    try:
        profile = read_profile(data, "kJ/mol")
    except ValueError as error:
        message = str(error)
    else:
        assert np.all(np.diff(profile.position) > 0)
        assert np.isfinite(profile.energy).all()
        return
    assert message.startswith(("Line ", "The file"))
    assert "; " in message  # the remedy follows the cause


@pytest.mark.parametrize("text", [b"x,y\n#N/A,1\n1,2\n2,3", b"x,y,z\n,1,5\n1,2,5\n2,3,5", b"1\t2\n\t9\n2\t3"])
def test_a_row_without_a_coordinate_is_dropped(text):
    profile = read_profile(text, "kT")
    assert profile == Profile([1, 2], [2, 3])
    assert "Dropped 1 row(s) without a coordinate, the first on line 2." in profile.notes


@pytest.mark.parametrize(
    ("written", "unit"),
    [
        *((text, "kJ/mol") for text in ("k J/mol", "kj/mol", "KJ mol-1", "kilo joule per mole", "k·J/mol")),
        ("k cal/mol", "kcal/mol"),
        ("kBT", "kT"),
        ("m eV", "meV"),
        ("joules/mol", "J/mol"),
        ("pN nm", "pN·nm"),
    ],
)
def test_a_unit_is_spelt_alike_in_a_heading_and_in_the_argument(written, unit):
    expected = read_profile(b"0,0\n1,2", unit)
    assert read_profile(f"z,PMF ({written})\n0,0\n1,2".encode()) == expected
    assert read_profile(b"0,0\n1,2", written) == expected


def test_columns_past_the_limit_are_named():
    wide = "\n".join(f"{x}.5,{2 * x}" + ",0.1" * 199 for x in range(3))
    assert (
        "Left out all columns after the first 200, of 201."
        in read_profile(wide.encode(), "kT", columns=(0, 1)).notes
    )
    with pytest.raises(ValueError, match="beyond the limit of 200 columns; move them"):
        read_profile("\n".join("," * 200 + f"{x}.5,{x}" for x in range(3)).encode(), "kT")


class TestSimplify:
    X = np.linspace(-3, 3, 5000)
    SMOOTH = Profile(X, 4 * np.sin(2 * X) + 100, [])

    def test_a_smooth_profile_is_followed_within_the_tolerance(self):
        knots, deviation = self.SMOOTH.simplify(max_knots=100)
        line = np.interp((self.X + 3) / 6, *np.transpose(knots))
        assert deviation == close(np.abs(line + self.SMOOTH.energy[0] - self.SMOOTH.energy).max())
        assert deviation <= 0.05
        assert Rotor(shapes={"p_right": knots}).shapes["p_right"] == knots

    def test_a_noisy_profile_stops_at_the_limit_and_owns_up(self):
        knots, deviation = Profile(self.X, np.random.default_rng(1).normal(size=5000), []).simplify(
            max_knots=100
        )
        assert len(knots) == 100
        assert deviation > 1

    def test_a_stretch_can_run_backwards(self):
        assert Profile(self.X, 2 * self.X, []).simplify(2, -1).knots == ((0, 0), (1, -6))

    def test_bad_stretches(self):
        with pytest.raises(ValueError, match="check the energy unit, or choose a narrower stretch"):
            Profile(self.X, 11 * self.X, []).simplify()
        with pytest.raises(ValueError, match="two different ends from -3 to 3"):
            self.SMOOTH.simplify(0, 4)

    def test_messages_keep_close_numbers_apart(self):
        with pytest.raises(ValueError, match=r"spans 60\.001 kT, more than the model's 60;"):
            Profile([0, 1], [0, 60.001]).simplify()
        with pytest.raises(ValueError, match=r"from -3 to 3; got 0 and 3\.0000001"):
            self.SMOOTH.simplify(0, 3.0000001)

    def test_an_end_must_be_a_number(self):
        with pytest.raises(ValueError, match="start must be a number"):
            self.SMOOTH.simplify("0")


class TestProfileFromArrays:
    def test_lists_and_arrays_make_equal_profiles(self):
        position = np.array([0.0, 1, 2])
        profile = Profile(position, (0, 3, 1))
        position[0] = -1
        assert profile == Profile([0, 1, 2], np.array([0, 3, 1], object), ["a note"])
        assert profile != Profile([0, 1, 2], [0, 3, 2])
        assert profile != Profile([0, 1], [0, 3])
        assert profile != "a profile"
        assert profile.notes == []
        assert profile.simplify().knots == ((0, 0), (0.5, 3), (1, 1))

    @pytest.mark.parametrize(
        ("arguments", "message"),
        [
            (([0, 1], [0, np.nan]), "energy must be finite; got nan at index 1"),
            (([0, np.inf], [0, 1]), "position must be finite"),
            (([0, 1], np.ma.array([0, 1], mask=[True, False])), "energy must be finite"),
            (([0, 1, 2], [0, 1]), "equally long; got 3 and 2"),
            (([0, 1, 1], [0, 1, 2]), "must rise; got 1 after 1 at index 2"),
            (([0], [0]), "two or more"),
            ((["0", "1"], [0, 1]), "position must be a flat list"),
            (([0, 1], [0, None]), "energy must be finite; got nan at index 1"),
            (([0, 1], [0, 1j]), "energy must be a flat list"),
            (([[0, 1]], [0, 1]), "position must be a flat list"),
            (([0, 1], [0, 1], "note"), "notes must be a list"),
        ],
    )
    def test_wrong_arguments(self, arguments, message):
        with pytest.raises(ValueError, match=message):
            Profile(*arguments)
