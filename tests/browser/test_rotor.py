import time

import numpy as np
import pytest

from components.cards.rotor import jump_table
from rotor_core import Rotor, effective_diffusion, steady_state
from rotor_core.dynamics.chain import jump_chain
from tests.cases import KINDS, assert_agrees

PLAY = """
const [table, duration, count, done] = arguments;
import(new URL("js/rotor/player.mjs", document.querySelector("link[rel=icon]").href)).then(({ Player }) =>
  done(Array.from({ length: count }, (_, seed) => {
    const player = new Player(table, seed), start = player.place;
    player.advance(duration);
    return [player.totals.turns + player.place - start, player.totals.uptake];
  })));
"""
COUNT_FRAMES = (
    "window.frames_ = 0; const plain = requestAnimationFrame; window.requestAnimationFrame = f => "
    "(frames_++, plain(f));"
)


def clock(page):
    return float(page.text("#clock").split()[1])


def paused(page, query):
    page.cdp("Emulation.setEmulatedMedia", features=[{"name": "prefers-reduced-motion", "value": "reduce"}])
    page.open(f"view=rotor&{query}").until(lambda: page.text("#play") == "Play" and page.text("#clock"))
    return page


@pytest.mark.parametrize("fields", KINDS.values(), ids=list(KINDS))
def test_the_browsers_player_samples_the_model(page, fields):
    rotor, duration = Rotor(**fields), 50
    steps, protons = np.transpose(
        page.open().driver.execute_async_script(PLAY, jump_table(jump_chain(rotor)), duration, 1000)
    )
    assert_agrees(steps / duration, steady_state(rotor).rotation)
    assert_agrees(protons / duration, steady_state(rotor).proton_flow)
    assert_agrees((steps - steps.mean()) ** 2 / (2 * duration), effective_diffusion(rotor))


def test_with_reduced_motion_it_starts_paused_and_the_seed_decides_the_run(page):
    def marks():
        for _ in range(6):
            page.get("#step").click()
            yield page.get("#marker").get_attribute("style")

    first = list(paused(page, "seed=5") and marks())
    assert clock(page) == 0.3
    assert len(set(first)) > 2
    page.click("#restart")
    assert list(marks()) == first
    page.type("seed", "6")
    assert list(marks()) != first
    assert page.query == "view=rotor&seed=6"


def test_a_slider_changes_the_running_motor_and_the_server_is_otherwise_left_alone(page):
    page.open("view=rotor&speed=20").until(lambda: page.text("#clock") and clock(page) > 30)
    steps, before = float(page.text("#count-steps")), clock(page)
    assert steps > 5
    page.type("load", "15")
    assert clock(page) > before
    requests = page.js("return performance.getEntriesByType('resource').length")
    page.until(lambda: float(page.text("#count-steps")) < 0 and int(page.text("#count-protons")) < 0)
    assert page.js("return performance.getEntriesByType('resource').length") == requests
    assert page.curves("progress")["this motor"][1].max() >= steps - 3


def test_released_rotors_relax_to_the_steady_densities(page):
    steady = paused(page, "").curves("densities")["proton bound"][1]
    page.get("#release").click()
    page.until(lambda: page.curves("densities")["empty site"][1].max() > 2 * steady.max())
    page.until(lambda: page.text("#release").startswith("Release"))
    assert np.array_equal(page.curves("densities")["proton bound"][1], steady)


def test_a_hidden_view_does_no_work_and_switching_keeps_memory_level(page):
    def switch(rounds):
        for view in ["rotor", "efficiency", "landscape", "theory", "figures"] * rounds:
            page.js(f"document.querySelector('#tabs [data-set=\"view={view}\"]').click()")
            page.settle()

    page.open()
    switch(10)
    warm = page.heap()
    switch(40)
    assert page.heap() < 1.15 * warm
    page.js(COUNT_FRAMES)
    stopped = clock(page)
    time.sleep(0.5)
    assert (page.js("return frames_"), clock(page)) == (0, stopped)
