"""The histogram of the playing motor's dwell times, against the exact distribution."""

from xml.etree import ElementTree

import numpy as np
import pytest

from components import rotor_from_link
from components.cards.page_state import PageState
from components.registry import LINKS
from rotor_core import dwell_times
from tests.browser.wandering import SCREEN, check_csv, check_svg

# The page's own player plays on at once, as far as minutes on the screen would take it.
PLAY_ON = """
const [duration, done] = arguments;
const address = new URL("js/rotor/player.mjs", document.querySelector("link[rel=icon]").href);
import(address).then(({ Player: { prototype } }) => {
  const { advance } = prototype;
  prototype.advance = function (_, limit, ...others) {
    advance.call(this, duration, Infinity, ...others);
  };
  document.getElementById("step").click();
  prototype.advance = advance;
  done();
});
"""
HISTOGRAMS = "forward, this motor", "back, this motor"


def play_on(page, duration):
    page.driver.execute_async_script(PLAY_ON, duration)
    return int(page.text("#count-timed"))


def paused(page, query):
    page.open(f"show=ring,dwells&{query}").get("#dwells .hoverlayer")
    page.click("#step")
    page.click("#restart")
    return page


@pytest.fixture(autouse=True)
def plays_again(page):
    yield
    page.js("const play = document.getElementById('play'); if (play.textContent === 'Play') play.click()")


@pytest.mark.parametrize("query", ["", "barrier_p=0", "load=8", "k_off=2", "load=4.605"])
def test_a_long_run_has_the_exact_histogram_mean_and_share_of_back_steps(page, query):
    rotor, exact = rotor_from_link(query), PageState(LINKS.read(query)[0]).exact
    steps = play_on(paused(page, f"seed=3&{query}"), 8000 * exact["dwell_time"])
    back, mean = exact["back_steps"], exact["dwell_time"]
    assert steps == pytest.approx(8000, rel=0.05)
    assert float(page.text("#count-dwell")) == pytest.approx(mean, rel=0.05)
    assert float(page.text("#count-back")) / 100 == pytest.approx(
        back, abs=4 * np.sqrt(back * (1 - back) / steps) + 5e-4
    )

    curves, edges = page.curves("dwells"), np.linspace(0, 4 * mean, 41)
    width = edges[1]
    true = dwell_times(rotor, edges[:-1, None] + width * (np.arange(20) + 0.5) / 20)
    for name, density in zip(HISTOGRAMS, (true.forward, true.backward), strict=True):
        times, heights = curves[name]
        assert times[::2] == pytest.approx(edges[:-1])
        counts, expected = heights[::2] * width * steps, density.mean(axis=1) * width * steps
        assert (np.abs(counts - expected) < 4 * np.sqrt(expected) + 2).all()


def test_the_histogram_is_drawn_follows_units_and_zoom_and_is_saved(page):
    same = "rotational_diffusion=2e4"
    steps = play_on(paused(page, same), 500)
    assert len(page.paths("dwells")) == 6
    times, heights = page.curves("dwells")[HISTOGRAMS[0]]
    milliseconds = 1e3 * (2 * np.pi / 10) ** 2 / (2 * 2e4)
    real = page.open(f"show=ring,dwells&{same}&units=real").curves("dwells")[HISTOGRAMS[0]]
    assert np.array(real) == pytest.approx(np.array([times * milliseconds, heights / milliseconds]))

    page.open(f"show=ring,dwells&{same}&zoomed=dwells:0_{times[-1] / 2}__")
    _, finer = page.curves("dwells")[HISTOGRAMS[0]]
    assert finer.reshape(-1, 4).mean(axis=1) == pytest.approx(heights[: len(heights) // 2 : 2])
    page.click("#card-dwells .save")
    screen, svg = page.js(SCREEN, "dwells"), page.saved("svg")[1]
    check_csv(page.saved("csv")[1].decode(), screen)
    check_svg(svg, screen)
    assert f"is of {steps}" in " ".join(ElementTree.fromstring(svg).itertext())


def test_another_rotor_starts_the_histogram_afresh_and_another_speed_does_not(page):
    steps = play_on(paused(page, ""), 100)
    page.click("#dwells-faster")
    assert int(page.text("#count-timed")) == steps > 50
    page.drag(page.slider("load"), 40, release=False)
    page.until(lambda: page.text("#count-timed") == "0")
    assert play_on(page, 100) == 0  # no step is timed while the rotor changes under it
    page.release()
    assert page.text("#count-dwell") == "–"
    assert np.isnan(page.curves("dwells")[HISTOGRAMS[0]]).all()


def test_a_button_leads_from_the_rotor_view_and_back_and_the_motor_runs_without_its_picture(page):
    page.open("view=rotor&speed=100").click("#to-dwells")
    page.click("#enlarge-dwells")
    assert page.query == "view=rotor&speed=100&show=dwells"
    before = int(page.text("#count-timed"))
    page.until(lambda: int(page.text("#count-timed")) > before + 10)
    assert len(page.paths("dwells")) == 6
    page.drag(page.slider("load"), 40, release=False)
    page.until(lambda: page.text("#count-timed") == "–")
    page.release()
    page.until(lambda: int(page.text("#count-timed")) > 10)
    page.click("#dwells-to-view")
    assert page.query == f"view=rotor&load={page.value('load')}&speed=100"
