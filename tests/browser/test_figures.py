import re

import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys

from components.cards.figures.figure_card import FIGURES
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
        first_paths = (
            "return arguments[0].map(id => document.querySelector(`#${id} .js-line`).getAttribute('d'))"
        )
        for chart, path in zip(CHARTS, page.js(first_paths, CHARTS), strict=True):
            seen[chart].add(path)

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

    page.load("formulas=exact")  # a chart that is used again may keep a pixel of an earlier margin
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


def farthest_from_the_path(page, chart, true_curve):
    """In pixels, over the part of the true curve that is in the frame."""
    (left, right), (bottom, top) = page.ranges(chart)
    width, height = page.plot(chart, "[plot._fullLayout.xaxis._length, plot._fullLayout.yaxis._length]")
    share = np.linspace(0, 1, 1001)
    true = np.c_[share * width, (top - true_curve(left + share * (right - left))) / (top - bottom) * height]
    true = true[(true[:, 1] > 0) & (true[:, 1] < height), None]
    assert len(true) > 100
    corners = np.array(re.findall(r"-?[\d.]+", page.paths(chart)[0]), float).reshape(-1, 2)
    start, piece = corners[:-1], np.diff(corners, axis=0)
    along = np.sum((true - start) * piece, axis=2) / np.sum(piece**2, axis=1)
    return np.linalg.norm(start + along.clip(0, 1)[..., None] * piece - true, axis=2).min(axis=1).max()


@pytest.mark.parametrize("zooms", [0, 4])
def test_a_moving_curve_is_within_a_quarter_of_a_pixel_of_the_true_one(page, zooms):
    page.open("show=fig-9").get("#fig-9").send_keys("+" * zooms + Keys.ARROW_UP * zooms)
    before = page.settle().paths("fig-9")
    page.drag(page.slider("load"), 3, release=False)
    load = float(page.settle().value("load"))
    assert page.paths("fig-9") != before
    assert (
        farthest_from_the_path(page, "fig-9", lambda g0: published.rotation(Rotor(load=load, g0=g0))) < 0.25
    )
    page.release()
    assert (
        farthest_from_the_path(page, "fig-9", lambda g0: published.rotation(Rotor(load=load, g0=g0))) < 0.25
    )


def test_a_legend_entry_hides_its_curve_through_drags_and_redraws(page):
    def colours():
        return page.plot("fig-9", "[...plot.querySelectorAll('.js-line')].map(line => line.style.stroke)")

    yours, reference, exact = page.open("show=fig-9") and colours()
    entry = page.find_elements("#fig-9-legend [role=switch]")[1]
    entry.click()
    assert (colours(), entry.get_attribute("aria-checked")) == ([yours, exact], "false")
    before = page.paths("fig-9")
    page.drag(page.slider("c1"), 20, release=False)
    assert set(page.settle().paths("fig-9")).isdisjoint(before)
    assert colours() == [yours, exact]
    page.release()
    page.resize(1300, 700)
    page.type("load", "1")
    assert colours() == [yours, exact]
    entry.send_keys(Keys.SPACE)
    assert colours() == [yours, reference, exact]


def test_hovering_over_a_curve_gives_its_whole_name(page):
    page.open("show=fig-9&formulas=exact")
    x, y = page.point("fig-9", *(values[100] for values in page.curves("fig-9")["your barrier, 15"]))
    page.mouse("Moved", x, y, button="none")
    assert page.text("#fig-9 .hovertext .name") == "your barrier, 15"


def test_the_switch_shows_what_is_drawn_and_the_axis_fits_your_curve(page):
    page.open().open("k_off=0.01")
    assert page.text("#formulas [aria-pressed=true]") == page.text("#formulas-in-use") == "Exact"
    for chart in ("fig-9", "fig-10"):
        own = page.curves(chart)["your barrier, 15"][1]
        assert np.ptp([0, *own]) > 0.1 * np.ptp(page.ranges(chart)[1])


@pytest.mark.parametrize("query", ["load=15", "c1=1e-8", "load=-5&c1=1e-12"])
def test_nothing_covers_your_curve_or_dot(page, query):
    page.open(query)
    inset, main = (
        page.box("#fig-6 .nsewdrag[data-subplot=xy2]"),
        page.box("#fig-6 .nsewdrag[data-subplot=xy]"),
    )
    assert inset["bottom"] < main["top"]
    for chart in CHARTS:
        dot, frame = page.box(f"#{chart} .point"), page.box(f"#{chart} .nsewdrag[data-subplot=xy]")
        x, y = dot["left"] + dot["width"] / 2, dot["top"] + dot["height"] / 2
        assert frame["left"] - 1 < x < frame["right"] + 1
        assert frame["top"] - 1 < y < frame["bottom"] + 1
        assert page.js("return document.elementFromPoint(...arguments).className", x, y) == "drag-handle"


def test_the_zoom_stays_and_the_curves_are_current(page):
    page.open("show=fig-9,fig-10")
    page.drag(page.slider("c1"), 20)
    page.drag(page.get("#fig-9 .nsewdrag"), -60, 40)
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
    page.driver.get("about:blank")
    page.load("show=fig-9")
    page.js(
        "window.calls = 0; for (const name of ['pushState', 'replaceState']) "
        "{ const plain = history[name]; history[name] = (...a) => { calls++; plain.apply(history, a); }; }"
    )
    # More frames than the 100 calls that Safari allows.
    page.drag(page.slider("load"), 120, moves=120)
    assert page.js("return calls") == 1
    page.driver.back()
    assert page.driver.current_url == "about:blank"


def test_theory_typesets_its_equations_offline_and_only_on_demand(page):
    loaded = "return performance.getEntriesByType('resource').some(r => /mathjax/.test(r.name))"
    assert not page.load().js(loaded)
    page.click("#why")
    page.until(lambda: page.find_elements("#derivation mjx-container[display] svg"))
    page.until(
        lambda: abs(page.js("return document.getElementById('derivation').getBoundingClientRect().y")) < 200
    )
    assert page.js(loaded)
    assert "$" not in page.text("#theory")
    assert "0.7670 and the exact one 0.8898" in " ".join(page.text("#derivation").split())
    assert not page.find_elements("#theory [data-mjx-error]")
