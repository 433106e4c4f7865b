"""The dialog for tables, with a free-energy profile and with measurements."""

from pathlib import Path

import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from components.registry import LINKS
from components.state.settings import MAIN_READOUTS
from rotor_core import steady_state
from tests.workbooks import workbook

SAMPLES = Path(__file__).parents[1] / "samples"


def rotor(page):
    return LINKS.read(page.settle().query)[0].rotor


def answer_to(page, action):
    before = page.text("#profile-message")
    action()
    page.until(lambda: page.text("#profile-message") != before)
    return page.settle().text("#profile-message")


def upload(page, path):
    return answer_to(page, lambda: page.get("#profile-upload input").send_keys(str(path)))


def paste(page, text):
    page.get("#profile-paste").send_keys(Keys.CONTROL, "a")
    return answer_to(page, lambda: page.cdp("Input.insertText", text=text))


def marked(page):
    """The chosen columns, from their marks down."""
    cells = "[...row.querySelectorAll('.chosen')].map(cell => cell.textContent)"
    rows = page.js(f"return [...document.querySelectorAll('#profile-rows tr')].map(row => {cells})")
    return list(zip(*rows, strict=True))


def test_an_uploaded_and_edited_profile_travels_in_the_link(page):
    page.open("view=landscape").panel("profile")
    assert "Bridged 1 gap" in upload(page, SAMPLES / "wham.txt")
    assert "kcal/mol" in page.text("#profile-unit")
    page.click("#profile-apply")
    uploaded = rotor(page).shapes["p_right"]
    assert np.array(uploaded)[:, 1] == pytest.approx(np.array([0, 2.75, -3.5, -1]) / 0.59249, abs=1e-3)
    page.drag(page.get("#knots button:nth-child(2)"), 20, 60)
    edited = rotor(page).shapes["p_right"]
    assert edited[1][1] < uploaded[1][1] - 1
    assert len(edited) == 4
    page.panel("share")
    query = page.copied("link").partition("?")[2]
    assert page.readout("rotation") == pytest.approx(
        steady_state(LINKS.read(query)[0].rotor).rotation, rel=1e-3
    )
    readouts = [page.readout(name) for name in MAIN_READOUTS]
    page.load(query)
    assert [page.readout(name) for name in MAIN_READOUTS] == readouts


def test_a_wrong_file_keeps_the_landscape_and_the_same_file_is_read_again(page, tmp_path):
    page.open("show=editor&shapes=p_right:0_0,1_1").panel("profile")
    file = tmp_path / "<b>x=1+1.csv"
    file.write_text("0,1\n1,<i>\n")
    assert upload(page, file).startswith("<b>x=1+1.csv: Line 2: '<i>' is not a plain number")
    assert not page.get("#profile-apply").is_enabled()
    file.write_text("0,1\n1,500\n2,3.5\n")
    assert "check the energy unit" in upload(page, file)
    file.write_text("0,1\n1,2\n")
    assert "Read 2 rows" in upload(page, file)
    file.write_text("")
    assert "limit" not in upload(page, file)
    file.write_bytes(b"0" * 6_000_000)
    assert "limit of 5 MB" in upload(page, file)
    assert not page.get("#profile-apply").is_enabled()
    assert rotor(page).shapes["p_right"] == ((0, 0), (1, 1))


def test_pasted_columns_are_shown_marked_and_can_be_changed(page):
    page.open("show=editor").panel("profile")
    paste(page, "<b>x</b>\tenergy (kT)\t=1+1\n0\t0\t0\n1\t2\t-3\n2\t1\t-1\n")
    assert marked(page) == [
        ("↓ Coordinate", "<b>x</b>", "0", "1", "2"),
        ("↓ Energy", "energy (kT)", "0", "2", "1"),
    ]
    page.select("#profile-column-1", "=1+1")
    assert marked(page)[1] == ("↓ Energy", "=1+1", "0", "-3", "-1")
    assert page.text("#profile-column-0").strip() == "<b>x</b>"
    page.select("#profile-unit", "kT")
    page.click("#profile-apply")
    assert rotor(page).shapes["p_right"] == ((0, 0), (0.5, -3), (1, -1))


def test_when_the_reader_is_in_doubt_the_visitor_chooses(page):
    page.open("show=editor").panel("profile")
    paste(page, "run 1,run 2,run 3\n5,1,2\n3,2,7\n4,3,1\n")
    assert not page.get("#profile-apply").is_enabled()
    assert "Python" not in page.text("#profile-message")
    page.select("#profile-column-0", "run 1")
    assert "and no energy" in page.text("#profile-message")
    names = [cell.text for cell in page.find_elements("#profile-rows th")]
    for number in (0, 1):
        page.select(f"#profile-column-{number}", names[number + 1])
    assert [column[1] for column in marked(page)] == ["run 2", "run 3"]
    assert page.get("#profile-apply").is_enabled()


def test_applying_a_table_later_keeps_what_has_been_shaped_since(page):
    page.open("show=editor").panel("profile")
    paste(page, "x,G (kT)\n0,0\n1,4\n")
    page.click("#panel-profile header button")
    page.choose("path=d_left")
    page.click("[data-action=bump]")
    page.panel("profile")
    page.click("#profile-apply")
    assert set(rotor(page).shapes) == {"p_right", "d_left"}


def test_menus_above_the_columns_settle_a_doubt_and_a_workbook_adds_a_series(page, tmp_path):
    def says(words):
        return page.until(lambda: words in page.text("#measurements-message"))

    def names():
        return [field.get_property("value") for field in page.find_elements(".kept > :not([hidden]) input")]

    page.open("view=explore").panel("measurements")
    page.get("#measurements-upload input").send_keys(str(SAMPLES / "measurements" / "digitizer.csv"))
    says('which quantity is in "WT X"')
    Select(page.get("#measurements-column-0")).select_by_value("ph")
    says('which quantity is in "WT Y", "mutant Y".')
    Select(page.get("#measurements-column-1")).select_by_value("proton_flow")
    says("state no unit")
    assert page.get("#measurements-column-3").get_property("value") == "proton_flow"
    page.select("#measurements-units", "Real units")
    says("Read 5 points in 2 series")
    page.until(lambda: len(page.find_elements("#measurements-preview .point")) == 5)
    assert "data" not in page.query
    page.click("#measurements-apply")
    assert "x=ph&y=proton_flow" in page.query

    heading = ["pH", "mutant 2 flow (1/min)"]
    (file := tmp_path / "more.xlsx").write_bytes(
        workbook(**{"A": [heading, [6, 60]], "<i>c": [heading, [7, 120], [8, 180]]})
    )
    page.panel("measurements")
    page.get("#measurements-upload input").send_keys(str(file))
    says('Several sheets may be meant: "A", "<i>c"')
    page.select("#measurements-sheet", "<i>c")
    says("Read 2 points")
    page.click("#measurements-apply")
    assert "data3=7_2,8_3" in page.query
    assert len({path.get_attribute("d") for path in page.find_elements("#plot-legend path")}) == 4
    page.panel("measurements")
    page.until(lambda: len(names()) == 3)
    page.click("#measurements-kept button")
    page.until(lambda: names() == ["mutant", "<i>c, mutant 2"])


def test_the_visitor_answers_on_per_cent_and_turns_the_sign_of_a_voltage(page):
    def says(words):
        return page.until(lambda: words in page.text("#measurements-message"))

    page.open("view=explore").panel("measurements")
    page.get("#measurements-paste").click()
    page.cdp("Input.insertText", text="Δψ (mV)\tefficiency\n-100\t20\n-150\t55\n")
    says("may be in per cent")
    assert not page.get("#measurements-apply").is_enabled()
    page.select("#measurements-shares", "Per cent")
    says("oppose the motor")
    page.select("#measurements-sign", "Turn it")
    says("Turned the sign")
    page.click("#measurements-apply")
    assert "data=100_0.2,150_0.55" in page.query


def test_a_series_is_renamed_and_removed_alone_and_comes_back(page):
    page.open("view=explore&x=load&data=1_1&data_name=a&data2=2_1").panel("measurements")
    page.get("#series-data-name").send_keys(Keys.CONTROL, "a", Keys.NULL, "<b>WT&", Keys.ENTER)
    assert "measured, <b>WT&" in page.settle().text("#plot-legend")
    assert page.js("return document.activeElement.id") == "series-data-name"
    page.get("#series-data2-name").send_keys("mutant")
    page.click("#series-data-remove")
    assert page.query == "view=explore&x=load&data2_name=mutant&data2=2_1"
    assert not page.get("#series-data").is_displayed()
    page.click("#undo")
    settings = LINKS.read(page.query)[0]
    assert (settings.data_name, settings.data, settings.data2_name) == ("<b>WT&", ((1, 1, 0),), "mutant")
    assert page.get("#series-data-name").get_property("value") == "<b>WT&"


def test_all_that_a_pasted_table_has_brought_goes_when_its_box_is_emptied(page):
    def empty_the_box():
        page.get("#profile-paste").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE)

    page.open("show=editor").panel("profile")
    for text in "no table", "x,G (kT)\n0,0\n1,4\n":
        assert paste(page, text)
        assert answer_to(page, empty_the_box) == ""
        assert not page.find_elements("#profile-rows table, #profile-preview *")
        assert not page.get("#profile-apply").is_enabled()
    paste(page, "no table")
    upload(page, SAMPLES / "wham.txt")
    empty_the_box()
    assert page.settle().get("#profile-apply").is_enabled()


def test_a_profile_that_is_uploaded_again_goes_on_the_path_that_was_chosen_last(page):
    def upload_and_apply():
        page.get("#profile-upload input").send_keys(str(SAMPLES / "wham.txt"))
        page.until(lambda: page.find_elements("#profile-message span") != shown)
        page.settle().click("#profile-apply")
        return set(rotor(page).shapes)

    page.open("show=editor").panel("profile")
    upload(page, SAMPLES / "namd.pmf")
    page.select("#profile-path", "Empty, working")
    shown = page.find_elements("#profile-message span")
    assert upload_and_apply() == {"d_left"}
    page.choose("path=p_right")
    page.panel("profile")
    shown = page.find_elements("#profile-message span")
    assert upload_and_apply() == {"d_left", "p_right"}
    page.click("#undo")
    assert set(rotor(page).shapes) == {"d_left"}
