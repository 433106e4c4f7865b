"""From a workbook to a fit, a shared link and a script."""

import csv
import io

import numpy as np
from selenium.webdriver.support.select import Select

from components import rotor_from_link, units_from_link
from rotor_core import RealUnits, Rotor, sweep
from tests.browser.page import Page
from tests.cases import close
from tests.workbooks import workbook

FREE = ["g0", "barrier_p", "rotational_diffusion"]


def table(page):
    return [line.text for line in page.find_elements("#fit-result tbody tr")]


def test_a_workbook_is_fitted_shared_and_taken_to_python(page, tmp_path):
    pmf, rng = np.linspace(20, 240, 12), np.random.default_rng(3)
    truth = Rotor(g0=-15, barrier_p=2), RealUnits(rotational_diffusion=400)
    speeds = rng.normal(sweep(pmf, *truth, axes=("pmf", "rotation"), real=True), 3, (2, 12)).round(1)
    rows = [[x, first, 3, second, 3] for x, first, second in np.transpose([pmf, *speeds]).tolist()]
    heading = ["pmf (mV)", "Monday (rev/s)", "SD", "Friday (rev/s)", "SD"]
    (file := tmp_path / "speeds.xlsx").write_bytes(workbook(Speeds=[heading, *rows]))

    page.open("view=explore").panel("measurements")
    page.get("#measurements-upload input").send_keys(str(file))
    page.until(lambda: 'quantity is in "Monday (rev/s)"' in page.text("#measurements-message"))
    Select(page.get("#measurements-column-1")).select_by_value("rotation")
    page.until(lambda: "Read 24 points in 2 series" in page.text("#measurements-message"))
    page.click("#measurements-apply")
    page.click("#plot-fit")
    for key in FREE:
        page.click(f"#free-{key}")
    before = page.query
    page.delay(150)
    page.get("#fit-run").click()
    page.until(lambda: page.get("#fit-busy").text == "Fitting…")
    page.delay(0)
    page.until(lambda: page.settle().query != before)
    fitted, estimates, curve = page.query, table(page.settle()), page.curves("plot")["your rotor"]
    assert float(page.value("barrier_p")) == rotor_from_link(fitted).barrier_p != Rotor().barrier_p
    assert (page.get("#fit-busy").text, page.find_elements("#fit-stale")) == ("", [])
    assert len(page.find_elements("#fit .point")) == 24
    _, *saved = csv.reader(io.StringIO(page.downloaded("#fit-save", "csv")[1].decode()))

    page.click("#fit-alternatives button")
    assert page.query != fitted
    page.click("#fit-undo")
    assert page.query == before
    page.click("#fit-stale button")
    assert page.query == fitted
    page.panel("share")
    link = page.copied("link")

    with Page(page.base, tmp_path) as fresh:
        fresh.resize(1366, 768)
        fresh.load(link.partition("?")[2]).click("#fit-run")
        assert fresh.until(lambda: table(fresh)) == estimates
        fresh.click("#card-fit .row [data-panel=share]")
        exec(fresh.copied("python"), names := {})
        assert fresh.errors() == []

    np.testing.assert_allclose([names["x"], names["curves"]["your rotor"]], curve, rtol=1e-9)
    assert [each.name for each in names["data"]] == ["Monday", "Friday"]
    result = names["result"]
    for estimate, true in zip(result.estimates.values(), (-15, 2, 400), strict=True):
        assert estimate.low < true < estimate.high
    assert result.rotor.g0 == close(rotor_from_link(link).g0, 1e-5)
    assert result.units.rotational_diffusion == close(units_from_link(link).rotational_diffusion, 1e-5)
    in_the_file = {line[0]: line[2:5] for line in saved}
    for label, key in ("Barrier", "barrier_p"), ("Rotational diffusion", "rotational_diffusion"):
        assert list(map(float, in_the_file[label])) == close(list(vars(result.estimates[key]).values()), 1e-3)


def test_a_message_goes_with_its_cause_and_undo_outlasts_a_second_fit(page):
    def fit():
        before = page.find_elements("#fit-result table")
        page.get("#fit-run").click()
        page.until(lambda: page.find_elements("#fit-result table") not in (before, []))
        page.settle()

    page.open("show=plot,fit&x=load&g0=-12&data=0_1.6_0.1,2_0.9_0.1,4_0.2_0.1").click("#fit-run")
    page.type("load", "3")
    assert page.text("#fit-problem") == "Tick at least one parameter to fit."
    page.click("#free-g0")
    assert page.text("#fit-problem") == ""
    fit()
    page.delay(150)
    page.get("#free-barrier_p").click()
    fit()  # while the tick is on its way
    page.delay(0)
    page.until(lambda: len(page.find_elements("#fit-result tbody tr")) == 2)
    assert not page.settle().find_elements("#fit-stale")
    page.click("#fit-undo")
    assert rotor_from_link(page.query) == Rotor(g0=-12, load=3)


def test_pasted_speeds_against_a_drag_are_fitted_once_the_bead_is_known(page):
    drag, truth = np.geomspace(0.001, 10, 9), RealUnits(rotational_diffusion=400)
    speed = sweep(drag, Rotor(), truth, axes=("drag_rigid", "rotation"), real=True)
    rows = "".join(f"{x:g}\t{y:g}\t{0.05 * y:g}\n" for x, y in zip(drag, speed, strict=True))
    page.open("view=explore&free=rotational_diffusion").panel("measurements")
    page.get("#measurements-paste").click()
    page.cdp("Input.insertText", text=f"drag (pN nm s)\tspeed (Hz)\tSD\n{rows}")
    page.until(lambda: "how the bead was held" in page.text("#measurements-message"))
    assert not page.get("#measurements-apply").is_enabled()
    page.select("#measurements-bead", "Rigidly: it turns with the ring")
    page.until(lambda: "Read 9 points" in page.text("#measurements-message"))
    page.click("#measurements-apply")
    page.click("#plot-fit")
    page.click("#fit-run")
    page.until(lambda: table(page))
    assert units_from_link(page.settle().query).rotational_diffusion == close(400, 1e-3)
    assert len(page.find_elements("#fit .point")) == 9
