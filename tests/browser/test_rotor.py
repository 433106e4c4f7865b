"""The motor that plays in the browser, and its counters. test_ring.py has the picture."""

import re

import numpy as np
import pytest

from components.cards.rotor.animation import jump_table
from components.charts.encoding import encode
from rotor_core import Rotor, effective_diffusion, steady_state
from rotor_core.dynamics.chain import jump_chain
from tests.browser.page import VISIT_EACH_VIEW
from tests.cases import KINDS, assert_agrees

WITH_A_PLAYER = """
const [bytes, done] = arguments;
const module = (name) => import(new URL(`js/${name}.mjs`, document.querySelector("link[rel=icon]").href));
Promise.all(["live-updates/encoding", "rotor/player"].map(module)).then((modules) => {
  const { unpack, Player } = Object.assign({}, ...modules);
  const table = unpack(Uint8Array.from(bytes).buffer);
  done((() => { SCRIPT })());
});
"""
DURATION = 50
PLAY = f"""
return Array.from({{ length: 1000 }}, (_, seed) => {{
  const player = new Player(table, seed), start = player.place;
  player.advance({DURATION});
  return [player.totals.turns + player.place - start, player.totals.uptake];
}});
"""
FRAMES_ASKED_FOR = """
const done = arguments[0], plain = requestAnimationFrame;
let asked = 0, paints = 0;
window.requestAnimationFrame = (callback) => (asked++, plain(callback));
(function paint() {
  if (paints++ < 30) return plain(paint);
  window.requestAnimationFrame = plain;
  done(asked);
})();
"""
STEP_AND_FIND_THE_MARKER = """
document.getElementById("step").click();
return document.getElementById("marker").style.transform;
"""
LATER_COUNTS = """
const done = arguments[0], number = (id) => parseFloat(document.getElementById(id).textContent), seen = [];
(function look() {
  seen.push([number("count-steps"), number("mean-steps"), number("count-protons")]);
  seen.length < 10 ? requestAnimationFrame(look) : done(seen);
})();
"""


def with_a_player(page, rotor, script):
    table = list(encode(jump_table(jump_chain(rotor))))
    return page.open("show=budget").driver.execute_async_script(
        WITH_A_PLAYER.replace("SCRIPT", script), table
    )


def clock(page):
    return float(page.text("#clock").split()[1])


def steps(page):
    return float(page.text("#count-steps"))


@pytest.mark.parametrize("fields", KINDS.values(), ids=list(KINDS))
def test_the_browsers_player_samples_the_model(page, fields):
    rotor = Rotor(**fields)
    moved, protons = np.transpose(with_a_player(page, rotor, PLAY))
    assert_agrees(moved / DURATION, steady_state(rotor).rotation)
    assert_agrees(protons / DURATION, steady_state(rotor).proton_flow)
    assert_agrees((moved - moved.mean()) ** 2 / (2 * DURATION), effective_diffusion(rotor))


def test_with_reduced_motion_it_starts_paused_and_the_seed_decides_the_run(page):
    def marks():
        return [page.js(STEP_AND_FIND_THE_MARKER) for _ in range(6)]

    page.emulate(prefers_reduced_motion="reduce")
    page.open("view=rotor&seed=5").get("#energy .hoverlayer")
    assert (page.text("#play"), clock(page)) == ("Play", 0)
    first = marks()
    assert clock(page) == 0.3
    assert len(set(first)) > 2
    page.click("#restart")
    assert marks() == first
    assert not page.field("seed").is_displayed()
    page.click("#seed-fold summary")
    page.type("seed", "6")
    assert marks() != first
    assert page.query == "view=rotor&seed=6"


def test_a_slider_changes_the_running_motor_and_the_server_is_otherwise_left_alone(page):
    page.open("view=rotor&speed=100").until(lambda: steps(page) > 30)
    page.until(lambda: page.curves("progress")["this motor"][1].max() > 30)
    page.type("load", "8")
    count = "return performance.getEntriesByType('resource').length"
    page.js("performance.clearResourceTimings()")
    # A pump's first jitter may be forwards, but by nothing like the motor's thirty steps.
    counts = np.array(page.driver.execute_async_script(LATER_COUNTS))
    assert counts[:, [0, 2]].max() < 5
    assert counts[:, 1].max() <= 0
    page.until(lambda: steps(page) < -30 and int(page.text("#count-protons")) < -30)
    assert page.curves("progress")["this motor"][1].max() < 5
    assert page.js(count) == 0


def test_the_counts_start_afresh_after_a_drag_of_the_rotor_and_not_of_the_speed(page):
    page.open("show=ring&speed=100").until(lambda: clock(page) > 5)
    page.click("#play")
    played = clock(page)
    page.drag(page.slider("speed"), -60)
    assert clock(page) == played
    # There and back: the rotor is the same as before, but it was another in between.
    x, y = page.centre(page.slider("load"))
    page.drag(page.slider("load"), 40, release=False)
    page.until(lambda: page.value("load") != "2" and "takes 2 kT" not in page.text("#ring-summary"))
    assert clock(page) == played
    page.mouse("Moved", x, y)
    page.mouse("Released", x, y)
    assert (page.settle().value("load"), clock(page), steps(page)) == ("2", 0, 0)
    page.click("#play")


def test_a_new_lesson_starts_the_counts_afresh_even_with_the_same_rotor(page):
    same = "show=ring&parts=counters,player&speed=100&c1=1e-6&c2=1e-8&g0=-16&load=2&barrier_p=15&pick=skip"
    page.open(f"lesson=stall&{same}").until(lambda: clock(page) > 5)
    page.click("#play")
    assert clock(page.open(f"lesson=leak&{same}")) == 0
    page.click("#play")


def test_released_rotors_relax_to_the_steady_densities(page):
    steady = page.open("show=densities").curves("densities")["filled site"][1]
    page.get("#release").click()
    page.until(lambda: page.curves("densities")["empty site"][1].max() > 2 * steady.max())
    page.until(lambda: page.text("#film-clock") == "")
    assert np.array_equal(page.curves("densities")["filled site"][1], steady)


def test_the_progress_chart_follows_the_units_and_keeps_its_run(page):
    same = "show=ring,progress&speed=100&rotational_diffusion=2e4&subunits=8"
    page.open(same).until(lambda: clock(page) > 30)
    page.click("#play")
    (time, turned), ranges = page.curves("progress")["this motor"], np.array(page.ranges("progress"))
    milliseconds = 1e3 * (2 * np.pi / 8) ** 2 / (2 * 2e4)
    real_time, revolutions = page.open(f"{same}&units=real").curves("progress")["this motor"]
    assert (real_time, revolutions) == (pytest.approx(time * milliseconds), pytest.approx(turned / 8))
    assert page.ranges("progress") == pytest.approx(ranges * [[milliseconds], [1 / 8]])
    assert page.text("#progress .xtitle") == "Time (ms)"
    page.click("#play")


def test_the_films_clock_follows_the_units(page):
    page.open("show=densities&units=real").get("#release").click()
    assert re.fullmatch("after .+ ms", page.until(lambda: page.text("#film-clock")))


def test_a_hidden_view_does_no_work_and_switching_leaves_nothing_behind(page):
    """The benchmark `switching` weighs the heap over many more rounds."""

    def kept_after_a_round():
        page.driver.execute_async_script(VISIT_EACH_VIEW)
        page.settle().cdp("HeapProfiler.collectGarbage")
        counts = page.cdp("Memory.getDOMCounters")
        return np.array([counts["nodes"], counts["jsEventListeners"]])

    page.open("speed=0.001")
    _, second, third = (kept_after_a_round() for _ in range(3))
    assert (third <= second).all()
    stopped = clock(page)
    assert (page.driver.execute_async_script(FRAMES_ASKED_FOR), clock(page)) == (0, stopped)
