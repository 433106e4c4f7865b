import re
import time

import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys

from components.cards.figures import FIGURES
from rotor_core import Rotor, published

CHARTS = [f"fig-{number}" for number in FIGURES]


def peak(curve):
    x, y = curve
    return x[y.argmax()], y.max()


def zero(curve):
    x, y = curve
    (i,) = np.flatnonzero(y[:-1] * y[1:] < 0)
    return x[i] - y[i] * (x[i + 1] - x[i]) / (y[i + 1] - y[i])


def near(value, digits=3):
    return pytest.approx(value, abs=0.6 * 10**-digits, rel=1e-6)


def assert_is_current(page):
    x, y = page.curves("fig-9")["your barrier, 15"]
    assert y == pytest.approx(published.rotation(Rotor(c1=float(page.value("c1")), g0=x)), abs=1e-5)


def test_the_plotted_traces_hold_the_papers_values(page):
    page.open()
    three, five, six, nine, ten, eleven = map(page.curves, CHARTS)
    assert peak(three["your c₁, c₂"]) == near((1e7, 1.636))
    assert peak(three["10 c₁, c₂/10"]) == near((1e7, 1.960))
    assert three["Fick limit"][1][0] == pytest.approx(three["your c₁, c₂"][1][0], rel=1e-4)
    assert three["inverse Fick limit"][1][-1] == pytest.approx(three["your c₁, c₂"][1][-1], rel=1e-4)
    assert [peak(five[f"U = {load}"]) for load in (0, 2, 4)] == [
        near((-16.1, 1.636)),
        near((-17.1, 0.890)),
        near((-18.1, 0.200)),
    ]
    assert peak(five["exact"]) == near((-16.1, 0.890))
    for name in ("your tuning, −16.1", "at −17.1", "at −18.1"):
        assert zero(six[name]) == near(4.605)
        assert six[f"power, {name}"][1] == pytest.approx(six[name][0] * six[name][1], rel=1e-5)
    assert zero(nine["barrier 0"]) == near(-16.49, digits=2)
    assert (zero(ten["your barrier, 15"]), zero(ten["barrier 0"])) == near((4.605, 2.317))
    assert np.interp([0, 25], *eleven["your rotor"]) == near([2.317, 4.605])
    assert eleven["check valves: −ΔG"][1] == near(4.605)


def test_the_switch_changes_curves_and_readouts(page):
    assert page.open().text("#readout-rotation") == "0.7670"
    page.choose("formulas=exact")
    assert page.text("#readout-rotation") == "0.8898"
    assert peak(page.curves("fig-5")["U = 4"]) == near((-16.1, 0.200))
    assert "exact" not in page.curves("fig-5")


def test_all_figures_move_during_a_drag_while_their_axes_hold_still(page):
    page.open()
    axes, seen = [page.ranges(chart) for chart in CHARTS], {chart: set() for chart in CHARTS}

    def look():
        for chart in CHARTS:
            seen[chart].add(page.paths(chart)[0])

    page.drag(page.slider("c1"), 70, moves=20, release=False, each=look)
    assert all(len(paths) >= 5 for paths in seen.values())
    assert [page.ranges(chart) for chart in CHARTS] == axes
    page.release()
    assert page.ranges("fig-11")[1][1] > page.readout("stall_load") > axes[-1][1][1]
    assert_is_current(page)


def test_moved_curves_lie_where_plotly_draws_them(page):
    def drawn():
        script = (
            "[...plot.querySelectorAll('.js-line, .point')].map(e => e.getAttribute('transform') ?? "
            "e.getAttribute('d'))"
        )
        return [
            np.array(re.findall(r"-?[\d.]+", text), float)
            for chart in CHARTS[1:]
            for text in page.plot(chart, script)
        ]

    page.open("formulas=exact")
    before = drawn()
    page.drag(page.slider("g0"), -3, release=False)
    moved = page.settle() and drawn()
    for chart in CHARTS:
        page.plot(chart, "void Plotly.redraw(plot)")
    redrawn = drawn()
    page.release()
    assert not np.array_equal(before[4], moved[4])
    for ours, plotlys in zip(moved, redrawn, strict=True):
        assert ours == pytest.approx(plotlys, abs=0.02)


def test_the_zoom_stays_and_the_curves_are_current(page):
    page.open()
    page.drag(page.slider("c1"), 20)
    page.drag(page.get("#fig-9"), 60, 40)
    zoom = page.ranges("fig-9")
    assert zoom[0][1] - zoom[0][0] < 10
    for change in (
        lambda: page.drag(page.slider("c1"), 20),
        lambda: page.resize(1500, 900),
        lambda: page.type("c1", "1e-7"),
    ):
        change()
        assert page.settle().ranges("fig-9") == zoom
        assert_is_current(page)
    page.click("#fig-9-unzoom")
    assert page.ranges("fig-9")[0] == [-28, -4]
    page.get("#fig-9").send_keys("+", Keys.ARROW_RIGHT)
    assert page.settle().ranges("fig-9")[0] == pytest.approx([-21.04, -4.24])


def test_a_figure_can_be_enlarged_and_put_back(page):
    page.open().click("#enlarge-fig-6")
    assert page.plot("fig-6", "plot._fullLayout.width") > 900
    assert not page.get("#fig-3").is_displayed()
    page.type("c1", "1e-5")
    page.click("#enlarge-fig-6")
    assert_is_current(page)


def test_a_view_that_was_hidden_during_a_resize_has_the_right_width_and_data(page):
    page.open().choose("view=efficiency")
    page.resize(1700, 800)
    page.type("c1", "1e-5")
    page.choose("view=figures")
    assert (
        page.plot("fig-9", "plot._fullLayout.width") == page.get("#fig-9").get_property("clientWidth") > 400
    )
    assert_is_current(page)


def test_a_long_drag_rewrites_the_link_once_and_back_leaves_in_one_step(page):
    page.open()
    page.js(
        "window.calls = 0; for (const name of ['pushState', 'replaceState']) "
        "{ const plain = history[name]; history[name] = (...a) => { calls++; plain.apply(history, a); }; }"
    )
    page.drag(page.slider("load"), 60, moves=150, each=lambda: time.sleep(0.1))
    assert page.js("return calls") == 1
    page.driver.back()
    assert page.driver.current_url == "about:blank"


def test_theory_typesets_its_equations_offline_and_only_on_demand(page):
    loaded = "return performance.getEntriesByType('resource').some(r => /mathjax|rotor.view/.test(r.name))"
    assert not page.open().js(loaded)
    page.click("#why")
    page.until(lambda: page.find_elements("#derivation mjx-container[display] svg"))
    page.until(
        lambda: abs(page.js("return document.getElementById('derivation').getBoundingClientRect().y")) < 200
    )
    assert page.js(loaded)
    assert "$" not in page.text("#theory")
    assert "0.7670 and the exact one 0.8898" in " ".join(page.text("#derivation").split())
    assert not page.find_elements("#theory [data-mjx-error]")
