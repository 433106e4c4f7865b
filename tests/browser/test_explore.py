import csv
import io
import urllib.request

import numpy as np
import pytest
from selenium.webdriver.support.select import Select

from rotor_core.quantities import AXES, RESULTS


def choose(page, name, value):
    Select(page.get(f"#menu-{name}")).select_by_value(value)


def measured(page):
    return page.plot(
        "plot",
        "plot._fullData.filter(t => t.error_y?.symmetric || t.x.length > 1 && t.mode === 'markers').map(t "
        "=> t.y)",
    )


@pytest.mark.parametrize("units", ["model", "real"])
def test_the_plot_holds_what_the_csv_does_for_each_x_and_each_y(page, units):
    page.open(f"view=explore&barrier_p=4&units={units}")
    results = list(RESULTS)
    for number, x in enumerate(AXES):
        y = results[number % len(results)]
        page.js(
            "for (const [id, value] of arguments[0]) Object.assign(document.getElementById(id), "
            "{value}).onchange()",
            [["menu-x", x], ["menu-y", y]],
        )
        text = urllib.request.urlopen(f"{page.base}explore.csv?barrier_p=4&units={units}&x={x}&y={y}").read()
        _, *rows = csv.reader(io.StringIO(text.decode()))
        np.testing.assert_allclose(
            page.settle().curves("plot")["your rotor"], np.array(rows, float).T[:2], rtol=1e-12
        )


def test_the_dot_the_range_and_the_scale_follow_the_hand(page):
    page.open("view=explore").click("[data-action=atp-pmf]")
    assert "changes sign at 168.5 mV" in page.text("#plot-legend")
    before = page.readout("driving_force")
    page.drag(page.get("#plot .drag-handle"), 80)
    assert page.readout("driving_force") > before + 0.3
    assert page.value("c1") == "6.8"
    page.type("xmin", "150")
    page.type("xmax", "250 mV")
    assert page.ranges("plot")[0] == [150, 250]
    page.choose("yscale=log")
    assert page.plot("plot", "plot._fullLayout.yaxis.type") == "log"
    assert "leaves out what is zero or less" in page.text("#plot-summary")
    choose(page, "x", "ph")
    assert page.settle().value("xmin") == ""


def test_measurements_stay_over_the_moving_curve_and_bad_ones_do_not_replace_them(page, tmp_path):
    def upload(text):
        (file := tmp_path / "<i>=1+1.csv").write_text(text)
        page.click("#plot-options [data-panel=measurements]")
        page.get("#measurements-upload input").send_keys(str(file))

    page.open("view=explore&x=load&y=rotation")
    upload("load (kT),<b>WT</b> speed (steps/tau0),SD\n1,1.2,0.1\n3,0.6,0.2\n")
    page.until(lambda: 'quantity is in "<b>WT</b> speed' in page.text("#measurements-message"))
    Select(page.get("#measurements-column-1")).select_by_value("rotation")
    page.until(lambda: page.text("#measurements-message").startswith("<i>=1+1.csv: Read 2 point"))
    page.click("#measurements-apply")
    assert measured(page) == [[1.2, 0.6]]
    assert "measured, <b>WT</b>" in page.text("#plot-legend")
    miss = page.text("#plot-miss")
    page.drag(page.slider("c1"), 30, release=False)
    page.until(lambda: page.text("#plot-miss") != miss)
    page.release()
    upload("load (kT),speed\n1,1.2\n3,0.6x\n")
    page.until(lambda: "Line 3" in page.text("#measurements-message"))
    assert not page.get("#measurements-apply").is_enabled()
    assert measured(page) == [[1.2, 0.6]]
    page.until(lambda: "data=1_1.2_0.1,3_0.6_0.2" in page.query)
