"""The reader takes the right columns and unit, or says why it cannot."""

from pathlib import Path

import pytest

from rotor_core import read_profile
from rotor_core.tables.files import read_file
from rotor_core.tables.profile import suggested_unit
from rotor_core.tables.profile_columns import has_known_energy, profile_columns
from rotor_core.tables.reading import chosen_table
from tests.cases import close

TABLES = Path(__file__).parents[1] / "samples" / "tables"
POSITION, ENERGY = [0, 0.2, 1.5], [1.5, 4.25, -2]
RT = 2.478957029557
CELLS = {
    "x": ["0.0", "0.2", "1.5"],
    "E": ["1.5", "4.25", "-2.0"],
    "p": ["0.1", "0.2", "0.3"],
    "f": ["7.5", "-30.5", "12.0"],
    "i": ["0", "1", "2"],
    "j": ["1", "2", "3"],
    "k": ["4", "9", "17"],
    "t": ["a", "b", "c"],
    "c": ["300", "300", "300"],
    "±": ["1.5 ± 0.1", "4.25 ± 0.2", "-2.0 ± 0.1"],
}


def read_table(source):
    return chosen_table(read_file(source), None, has_known_energy)


def file_of(heading, kinds, separator=None):
    """A heading over three rows, with a column of CELLS for each letter of `kinds`."""
    separator = separator or next((mark for mark in ",;\t" if mark in heading.split("\n")[-1]), " ")
    rows = map(separator.join, zip(*(CELLS[kind] for kind in kinds), strict=True))
    return "\n".join([heading, *rows]).encode()


def assert_is_the_profile(source):
    table = read_table(source)
    unit, _ = suggested_unit(table, profile_columns(table))
    profile = read_profile(source, unit)
    assert list(profile.position) == POSITION
    assert profile.energy / profile.energy[0] * ENERGY[0] == close(ENERGY)


@pytest.mark.parametrize(
    "name",
    [
        *["sd_column", "df_column", "g_of_r", "mean_force", "savetxt_heading", "spaces_in_heading"],
        *["pandas_space", "pandas_unnamed", "pandas_x_is_index", "pandas_series", "text_first_column"],
        *["plumed_convert_to_fes", "histogram_in_title"],
    ],
)
def test_samples_that_hold_the_profile(name):
    assert_is_the_profile(next(TABLES.glob(f"{name}.*")))


@pytest.mark.parametrize(
    ("heading", "kinds"),
    [
        ("x,avg,std (kcal/mol)", "xEp"),
        ("z,W,stderr_kJ", "xEp"),
        ("x,G,dG", "xEp"),
        ("x,dG,ddG", "xEp"),
        ("x,G,ΔG (error)", "xEp"),
        ("x,dG,G", "xpE"),
        ("x,PMF (SD),PMF (mean)", "xpE"),
        ("x,Free energy error,Free energy", "xpE"),
        ("x,sigma_G,G", "xpE"),
        ("x,G_lower,G_upper,G", "xpfE"),
        ("x,95% CI,mean", "xpE"),
        ("r,g(r),w(r)", "xpE"),
        ("r,g(r),-kT ln g(r)", "xpE"),
        ("r,RDF,W(r)", "xpE"),
        ("x,P(x),F(x)", "xpE"),
        ("x,dA/dx,A", "xfE"),
        ("x,dG/dx,G", "xfE"),
        ("x,F (pN),U (kT)", "xfE"),
        ("x,F (kJ mol-1 nm-1),E (kJ mol-1)", "xfE"),
        ("x,<F> (kcal/mol/Å),Potential of mean force", "xfE"),
        ("x,free energy gradient,free energy", "xfE"),
        ("x,potential energy,free energy", "xfE"),
        ("x,bias (kJ/mol),PMF", "xfE"),
        ("x,E (kJ/mol),noise (kJ/mol)", "xEp"),
        ("x,y,z", "xEf"),
        ("x,y,n", "xEk"),
        ("Ort;Anzahl;Freie Energie", "xkE"),
        ("position,height", "xE"),
        ("distance,log P", "xE"),
        ("torsion,kcal", "xE"),
        ("sigma,energy", "xE"),
        ("N,G", "xE"),
        ("Q,F(Q)", "xE"),
        ("d,ΔG", "xE"),
        ("Rg,free energy", "xE"),
        ("T (K),x,energy", "cxE"),
        ("x,energy,temperature", "xEc"),
        ("x,G ± SD (kJ/mol)", "x±"),
        ("x G", "x±"),
        ("# x P F", "xpE"),
        ("# x,probability,free energy", "xpE"),
        ("#x\tcount\tPMF\terror", "xkEp"),
        ("# bin_center  histogram  free energy (kJ/mol)", "xpE"),
        ("# Columns: z density pmf", "xpE"),
        ("# x prob pmf\n# T = 300 K", "xpE"),
        ("# x prob pmf\n# ----------", "xpE"),
        ("# column 1: angle\n# column 2: probability\n# column 3: free energy", "xpE"),
        ("# 1:x 2:prob 3:pmf", "xpE"),
        ("% x prob pmf", "xpE"),
        ("# opening probability free_energy", "xpE"),
        ("# x prob pmf\n# (nm) (1) (kJ/mol)", "xpE"),
        ("x (nm) Probability Free energy (kJ/mol)", "xpE"),
        ("Reaction coordinate Mean force Potential of mean force", "xfE"),
        ("z [nm] Probability density PMF [kJ mol-1]", "xpE"),
        ("x in nm counts G in kJ/mol", "xkE"),
        ('"x" "mean force" "free energy"', "xfE"),
        ("x,prob,PMF\nnm,,kJ/mol", "xpE"),
        ("x,prob,PMF\nnm,1,kJ/mol", "xpE"),
        ("# free energy profile", "xEp"),
        ("# Umbrella sampling PMF", "xEp"),
        ("# energy vs distance", "xEp"),
        ("# my first run", "xEf"),
        ("# PMF data", "xE"),
        ("# Distance dependent PMF", "xEp"),
        ("Low pH", "xEp"),
        ("# Rotation angle", "xE"),
        ("COM distance dG sigma", "xEp"),
        ("state x energy", "txE"),
        ("x,PMF_ci_low,PMF_ci_high,PMF", "xpfE"),
        ("# Weighted histogram", "xE"),
        ("Energy profile", "xE"),
        ("Weighted histogram analysis", "xEp"),
        ("Run 3 at 300 K", "xE"),
        ("Histogram reweighting of run 2,,\nx,G,err", "xEp"),
        ('@ title "Umbrella histograms, reweighted"\n@ yaxis label "E (kT)"\n@TYPE xy', "xE"),
        ('@ yaxis label "E (kJ mol\\S-1\\N)"\n@TYPE xydy', "xEp"),
        ('@ yaxis label "(kJ/mol)"\n@ s0 legend "SD"\n@ s1 legend "PMF"', "xpE"),
        ("#! FIELDS d1 myfes dmyfes_d1", "xEf"),
        ("#! FIELDS cv.x @7 d@7_cv.x\n#! SET min_cv.x 0", "xEf"),
        ("#! FIELDS sigma F", "xE"),
        (",x,pmf", "kxE"),
        (",opening,pmf", "ixE"),
        (",Unnamed: 0,x,pmf", "iixE"),
        ("Unnamed: 0.1,Unnamed: 0,s,pmf", "iixE"),
        ("Unnamed: 0,pmf,sd", "xEp"),
        (",0,1", "ixE"),
        (",a,b", "ixE"),
        (",pmf", "xE"),
        (",pmf,x", "iEx"),
        ("\tx\tpmf", "ixE"),
        ("      x   pmf", "kxE"),
        ('"x" "pmf"', "jxE"),
        ('"","x","pmf"', "jxE"),
        (" pmf sd", "xEp"),
        (" pmf", "xE"),
        (" prob pmf", "xpE"),
        ("#,x,energy", "jxE"),
        ("# i x F", "ixE"),
        ("window,center,G", "jxE"),
        ("bin,count,x,G", "jkxE"),
        ("label x energy", "txE"),
        ("x,label,energy", "xtE"),
        ("", "txE"),
        ("", "xEp"),
        ("x,energy", "xEp"),
    ],
)
def test_other_headings_of_those_kinds(heading, kinds):
    assert_is_the_profile(file_of(heading, kinds))


@pytest.mark.parametrize(
    ("heading", "kinds", "cause"),
    [
        ("x,PMF run 1,PMF run 2", "xEf", 'several columns.*"x", "PMF run 1", "PMF run 2"'),
        ("x,G (kJ/mol),G (kcal/mol)", "xEf", "which column is the energy"),
        ("x,Wert,Streuung", "xEp", "which column is the energy"),
        ("x,z", "xE", 'holds "z", and no energy'),
        ("Rotation angle (°) Mean torque Binding energy", "xfE", "which column is the energy"),
        ("x pmf", "ixE", "coordinate or the number of the row"),
        ("x,a,b", "xEf", "which column is the energy"),
        ("x,mean,noise (kT)", "xEp", "which column is the energy"),
        ("A,B,C", "xEf", "which column is the energy"),
        ("x probability of state free energy", "xpE", "which column is the energy"),
        ("", "ixE", "coordinate or the number of the row; choose among column 1, column 2, column 3"),
        ("x,probability", "xp", 'holds "probability", and no energy'),
        ("r,g(r)", "xp", r'holds "g\(r\)"'),
        ("x,force (pN),SD", "xfp", r'holds "force \(pN\)"'),
        ("# z density", "xp", 'holds "density"'),
        ("time,energy", "xE", "against time"),
        ('@ xaxis label "Time (ps)"\n@ yaxis label "Position (nm)"', "xp", r'holds "Position \(nm\)"'),
        ("#! FIELDS d hh dhh_d", "xpf", 'no field is a free energy.*"hh"'),
    ],
)
def test_doubt_lists_the_columns_and_a_choice_settles_it(heading, kinds, cause):
    data = file_of(heading, kinds)
    with pytest.raises(ValueError, match=f"{cause}.*pass columns="):
        read_profile(data, "kT")
    assert (
        list(read_profile(data, "kT", columns=(kinds.index("x"), 2 if "i" in kinds else 1)).position)
        == POSITION
    )


def test_a_plumed_histogram_shows_by_its_area_under_any_label():
    rows = "".join(f"{i / 10} {{0}}\n" for i in range(11))
    assert len(read_profile(f"#! FIELDS d out\n{rows.format(2)}".encode(), "kT").energy) == 11
    with pytest.raises(ValueError, match="no field is a free energy"):
        read_profile(f"#! FIELDS d out\n{rows.format(1)}".encode(), "kT")


def test_columns_by_name_or_number():
    data = file_of("x,a,b", "xfE")
    profile = read_profile(data, "kT", columns=["x", "b"])
    assert list(profile.energy) == ENERGY
    assert 'Took "x" as the coordinate and "b" as the energy.' in profile.notes
    assert read_profile(data, "kT", columns=(0, 2)) == profile


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (("x", "c"), "no column 'c'; give a number from 0 to 2, or one of \"x\""),
        ((0, 3), "no column 3"),
        ((0, -1), "no column -1"),
        ((0, 1.0), r"no column 1\.0"),
        ((0, "x"), "chosen twice"),
        (("x", "a"), "Several columns are named 'a'"),
        ("xa", "must be 2 names"),
        ((0, 1, 2), "must be 2 names"),
    ],
)
def test_a_wrong_choice_of_columns(columns, message):
    with pytest.raises(ValueError, match=message):
        read_profile(file_of("x,a,a", "xfE"), "kT", columns=columns)


def test_a_table_shows_its_names_and_first_rows_even_in_doubt():
    table = read_table(b"title\n,a,b\n0.5,1,2\n1.5,3\n2.5,5,6")
    assert table.names == ["column 1", "a", "b"]
    assert table.cells[2] == ["2", "", "6"]


@pytest.mark.parametrize(
    ("name", "unit", "in_kt"),
    [
        ("unit_in_comment.dat", "kcal/mol", 4.184 / RT),
        ("unit_in_heading.csv", "kcal/mol", 4.184 / RT),
        ("unit_F_kT.csv", "kT", 1),
        ("unit_eV.csv", "eV", 96.48533212331 / RT),
    ],
)
def test_a_stated_unit_is_used_and_another_gets_a_note(name, unit, in_kt):
    assert read_profile(TABLES / name).energy / in_kt == close(ENERGY)
    overruled = read_profile(TABLES / name, "kJ/mol")
    assert overruled.energy * RT == close(ENERGY)
    assert f"mentions {unit}, but the energies were read as kJ/mol" in " ".join(overruled.notes)


@pytest.mark.parametrize(
    ("unit", "in_kj"),
    [("meV", 0.09648533212331), ("J/mol", 1e-3), ("pN·nm", 0.602214076), ("hartree", 2625.49963948)],
)
def test_rarer_units(unit, in_kj):
    assert read_profile(file_of(f"x,G ({unit})", "xE")).energy * RT / in_kj == close(ENERGY)


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("x,dG_kcal_per_mol", "kcal/mol"),
        ("x,G_kJmol", "kJ/mol"),
        ("x,energyKcal", "kcal/mol"),
        ("x,G [kcal·mol⁻¹]", "kcal/mol"),
        ("x,F/kBT", "kT"),
        ("x,F ($k_\\mathrm{B}T$)", "kT"),
        ("x,G/RT", "kT"),
        ("x,βF", "kT"),
        ("x,-kT ln P (kJ/mol)", "kJ/mol"),
        ("x,G\nnm,kcal/mol", "kcal/mol"),
        ("PMF in kcal/mol\nx,G", "kcal/mol"),
        ("# energies in kJ/mol\nx,G (eV)", "eV"),
        ("# units: kcal/mol\n# kT = 0.593 kcal/mol", "kcal/mol"),
        ("# in units of kT (2.49 kJ/mol)", "kT"),
        ("# spring constants in kJ/mol/nm^2\n# energy in kcal/mol", "kcal/mol"),
        ('@ title "PMF (kcal/mol)"\n@ yaxis label "E"', "kcal/mol"),
        ("# kT = 2.494 kJ/mol", None),
        ("# F = -kT ln P", None),
        ("# k = 1000 kJ/(mol nm^2)", None),
        ("# converted from kcal/mol to kJ/mol", None),
        ("# measured at RT by Lev and Kjeld", None),
    ],
)
def test_where_a_file_states_its_unit(heading, unit):
    table = read_table(file_of(heading, "xE"))
    assert suggested_unit(table, profile_columns(table)) == (unit or "kJ/mol", unit is not None)


def test_the_unit_of_another_column_is_not_the_energys():
    table = read_table(file_of("x,bias (kcal/mol),PMF", "xfE"))
    assert suggested_unit(table, (0, 1)) == ("kcal/mol", True)
    assert suggested_unit(table, (0, 2)) == ("kJ/mol", False)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("pull_force.xvg", r'holds "Force \(kJ/mol/nm\)", which is no energy'),
        ("plumed_histogram.dat", 'no field is a free energy.*"hist"'),
        ("first_row_lost.csv", "Line 2: '~-120' is not a plain number"),
        ("degree_sign.csv", "Line 2: '0°' is not a plain number"),
    ],
)
def test_samples_that_are_refused(name, message):
    with pytest.raises(ValueError, match=message):
        read_profile(TABLES / name, "kJ/mol")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,G\nbulk,0\n1,2\n2,3", "Line 2: 'bulk'"),
        ("x,G\n0,low\n1,2\n2,3", "Line 2: 'low'"),
        ("x,G\n<0,>5\n1,2\n2,3", "Line 2: '<0'"),
        ("x,G\nO.5,1\n1,2\n2,3", "Line 2: 'O.5'"),
        ("x,G,SD\n0°,1,0.1\n90°,2,0.2", "Line 2: '0°'"),
        ("x,G\n0 nm,1\n1 nm,2", "Line 2: '0 nm'"),
        ("x,G\n0,1 kJ/mol\n1,2 kJ/mol", "Line 2: '1 kJ/mol'"),
        ("0°\t1\t0.1\n90°\t2\t0.2", "Line 1: '0°'"),
        ("x,G\n0,1\n1,2\n2*,3", "Line 4: '2\\*'"),
        ("0 1\n1 2\n1 3", "Line 3: the coordinate 1 repeats"),
        ("0 1\n1.00000002 2\n1.00000001 3", r"1\.00000001 repeats or turns back after 1\.00000002"),
        ("0 0 5\n1 0 6\n\n0 1 7\n1 1 8", "Line 4: the coordinate 0 repeats"),
        ("x,y,G\n0,0,5\n1,0,6\n0,1,7\n1,1,8", "Line 4: the coordinate 0 repeats"),
        ("0 1\n\n2 2\n\n1 3\n\n3 4", "Line 5: the coordinate 1 repeats"),
        ("#! FIELDS a b ff dff_a dff_b\n0 0 1 0 0\n1 0 2 0 0", "two-dimensional"),
    ],
)
def test_a_fault_is_refused_at_its_line(text, message):
    with pytest.raises(ValueError, match=message):
        read_profile(text.encode(), "kT")


@pytest.mark.parametrize(
    ("source", "position", "energy", "note"),
    [
        (TABLES / "two_sets_joined.xvg", [0, 0.5], [1.5, 2], "more from line 5"),
        (TABLES / "bootstrap_sets.xvg", [0, 1], [1.5, 2], "more from line 5"),
        (TABLES / "mirrored.dat", [-1, 0, 1], [0, 3, 0], "Dropped 1 row(s) that repeat"),
        (TABLES / "pandas_default_names.csv", [1, 1.2, 2.5], ENERGY, "line 1 for a heading"),
        (b"0,1\n-1.5,2.5\n0.5,3.5\n1.5,3.5", [-1.5, 0.5, 1.5], [2.5, 3.5, 3.5], "line 1 for a heading"),
        (b"0,1\n1,2.5\n2,4", [0, 1, 2], [1, 2.5, 4], "Line 1 was read as data, but may be a heading"),
        (b"0 5\n1 6\n\n\n0.1 7\n1.1 8", [0, 1], [5, 6], "more from line 5"),
        (b"x,G\n0,5\n1,6\nx,G\n0,7\n1,8", [0, 1], [5, 6], "more from line 5"),
        (b"x,G\n0,5\n1,6\n\nSecond run\nx,G\n2,7\n3,8", [0, 1], [5, 6], "more from line 5"),
        (b"run,x,G\n1,0,5\n1,1,6\n2,0,7\n2,1,8", [0, 1], [5, 6], "more from line 4"),
        (b"x,G\n0,5\n1,6\nx,G\n2,7", [0, 1, 2], [5, 6, 7], '"G" as the energy'),
        (b"x,G\n0,5\n1,6\nSource: our own runs", [0, 1], [5, 6], "below the table, from line 4"),
        (b"0 -1 5\n1 0 -6\n2 1 7", [-1, 0, 1], [5, -6, 7], "column 2 as the coordinate"),
        (b"0 2 .1\n1 3 .1\n2 7 .2", [0, 1, 2], [2, 3, 7], "column 1 as the coordinate"),
        (b"| x | G |\n|---|---|\n| 0 | 5 |\n| 1 | 6 |", [0, 1], [5, 6], '"x" as the coordinate'),
    ],
)
def test_what_is_left_out_or_assumed_gets_a_note(source, position, energy, note):
    profile = read_profile(source, "kJ/mol")
    assert list(profile.position) == position
    assert profile.energy * RT == close(energy)
    assert note in " ".join(profile.notes)
