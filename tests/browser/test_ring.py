"""The pictures of the motor: the enzyme, the energy diagram and those of Theory."""

import io
import itertools
import re

import numpy as np
import pytest
from PIL import Image, ImageColor

from components.theme import PALETTES
from rotor_core import ORGANISMS
from tests.browser.test_access import violations

PHONE = (390, 844)
STEP = "for (let i = 0; i < arguments[0]; i++) document.getElementById('step').click()"
WORDS = """
return [...document.querySelectorAll("#ring p")]
  .filter((p) => p.checkVisibility({ visibilityProperty: true }))
  .map((p) => ({ id: p.id.slice(5), text: p.innerText, size: parseFloat(getComputedStyle(p).fontSize),
                 ...p.getBoundingClientRect().toJSON() }));
"""
# After each step: the count, and where the marked subunit is drawn in the two views.
FOLLOW_A_SUBUNIT = """
const centre = (shape) => {
  const { x, y, width, height } = shape.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
};
return Array.from({ length: 600 }, () => {
  document.getElementById("step").click();
  const [side, face] = document.querySelectorAll("#ring .followed");
  const depth = [...side.parentElement.children].indexOf(side);
  const steps = Number(document.getElementById("count-steps").textContent);
  return [steps, centre(side)[0], depth, ...centre(face)];
});
"""
# In each frame, the angle in the close-up from an empty site to the arginine.
WATCH = """
const done = arguments[0], wheel = document.querySelectorAll("#ring .followed")[1].parentElement, seen = [];
(function look() {
  const empty = wheel.querySelector("[fill='var(--empty)']")?.getBBox();
  const { a, b } = wheel.transform.baseVal[2].matrix, turn = Math.atan2(b, a);
  const own = empty && Math.atan2(empty.y + empty.height / 2, empty.x + empty.width / 2);
  seen.push(empty ? Math.acos(Math.cos(own + turn)) : null);
  seen.length < 120 ? requestAnimationFrame(look) : done(seen);
})();
"""
COUNT_ATP = """
return Array.from({ length: 1500 }, () => {
  document.getElementById("step").click();
  return ["count-steps", "count-atp"].map((id) => Number(document.getElementById(id).textContent));
});
"""
# The box round all shapes of the side view that have this fill.
SPAN_OF = """
const boxes = [...document.querySelectorAll(`#ring g:first-of-type [fill="var(--${arguments[0]})"]`)]
  .map((shape) => shape.getBoundingClientRect());
const [least, most] = [Math.min, Math.max].map((pick) => (edge) => pick(...boxes.map((box) => box[edge])));
return { left: least("left"), right: most("right"), top: least("top"), bottom: most("bottom") };
"""
WITHOUT_PLOTLY = """
const append = Element.prototype.append;
Element.prototype.append = function (...nodes) {
  if (!/plotly/.test(nodes[0]?.src)) append.apply(this, nodes);
};
"""
LABELS = """
return [...document.querySelectorAll("#energy :is(.annotation-text, .xtick text)")]
  .filter((label) => label.textContent)
  .map((label) => ({ text: label.textContent, ...label.getBoundingClientRect().toJSON() }));
"""


@pytest.fixture
def paused(page):
    page.open("show=ring").click("#play")
    yield page
    page.js("document.getElementById('play').click()")


def pixels(page):
    return np.array(Image.open(io.BytesIO(page.get("#ring").screenshot_as_png)).convert("RGB"))


def where(picture, colour, theme="light"):
    return (picture == ImageColor.getrgb(PALETTES[theme][colour])).all(axis=2)


def words(page):
    """The picture's visible words, by name. Each must be legible, inside it, and clear of the others."""
    written, ring = page.settle().js(WORDS), page.box("#ring")
    assert overprinted(written, leading=1) == []
    for word in written:
        assert word["size"] >= 11
        assert ring["left"] - 1 <= word["left"] < word["right"] <= ring["right"] + 1, word
        assert ring["top"] - 1 <= word["top"] < word["bottom"] <= ring["bottom"] + 1, word
    return {word["id"]: word for word in written}


def restyle(page, rules):
    page.discard()
    page.js("document.head.appendChild(document.createElement('style')).textContent = arguments[0]", rules)


def overprinted(boxes, leading=0):
    """`leading` is the empty room, in pixels, that the boxes of two lines may share."""

    def shared(a, b, low, high):
        return min(a[high], b[high]) - max(a[low], b[low])

    return [
        (a["text"], b["text"])
        for a, b in itertools.combinations(boxes, 2)
        if shared(a, b, "left", "right") > 0 and shared(a, b, "top", "bottom") > leading
    ]


def test_each_part_brings_its_own_shapes_and_pause_always_stays(paused):
    colours = {"protons": "blue", "rules": "red", "flow": "ink", "load": "purple"}
    shown = ["ring"]
    for part, colour in colours.items():
        before = where(pixels(paused.open(f"show=ring&parts={','.join(shown)}")), colour).sum()
        shown.append(part)
        assert where(pixels(paused.open(f"show=ring&parts={','.join(shown)}")), colour).sum() > before + 50
    in_sight = [paused.get(name).is_displayed() for name in ("#play", "#step", "#count-steps")]
    assert in_sight == [True, False, False]


def test_the_ring_is_drawn_without_plotly_and_in_forced_colours(page):
    page.emulate(forced_colors="active")
    with page.starting_with(WITHOUT_PLOTLY):
        picture = pixels(page.open("show=ring&theme=dark"))
    assert page.js("return typeof Plotly") == "undefined"
    assert all(where(picture, colour, "dark").sum() > 100 for colour in ("membrane", "filled", "blue", "ink"))


@pytest.mark.parametrize(("load", "way"), [(0, 1), (9, -1)], ids=["motor", "pump"])
def test_a_motor_turns_clockwise_as_seen_from_the_entry_side_and_a_pump_the_other_way(paused, load, way):
    paused.open(f"show=ring&load={load}&barrier_p=inf").click("#restart")
    steps, x, depth, across, down = np.transpose(paused.js(FOLLOW_A_SUBUNIT))
    assert way * steps[-1] > 20
    said = words(paused)

    def turns_anticlockwise(right, up):
        right, up = (values - (values.min() + values.max()) / 2 for values in (right, up))
        angle = np.unwrap(np.arctan2(up / up.max(), right / right.max()))
        return (angle[-1] - angle[0]) / (2 * np.pi)

    # What is painted later is nearer. To someone who looks down from the top of the page, far is up.
    assert said["entry"]["bottom"] < said["exit"]["top"]
    assert turns_anticlockwise(x, -depth) == pytest.approx(-(steps[-1] - steps[0]) / 10, abs=0.15)
    assert said["title"]["text"].endswith("from the exit side")
    assert turns_anticlockwise(across, -down) == pytest.approx((steps[-1] - steps[0]) / 10, abs=0.02)


@pytest.mark.parametrize(("subunits", "drive", "way"), [(8, -12, 1), (14, -6, 1), (10, 5, -1)])
def test_the_atp_counter_has_three_for_each_net_turn(paused, subunits, drive, way):
    paused.open(f"show=ring&atp=on&barrier_p=inf&subunits={subunits}&delta_g0={drive}").click("#restart")
    steps, atp = np.transpose(paused.js(COUNT_ATP))
    assert way * atp[-1] >= 6
    # The steps are shown to a tenth.
    assert np.abs(atp - 3 * steps / subunits).max() < 1 + 0.15 / subunits
    changed = np.flatnonzero(np.diff(atp)) + 1
    assert np.median(np.abs(steps[changed] - atp[changed] * subunits / 3)) < 0.3
    assert "atp" in words(paused)
    paused.click("#restart")
    assert paused.text("#count-atp") == "0"


def test_an_atp_is_seen_leaving_f1_and_another_load_makes_none(page):
    page.open("show=ring&atp=on&delta_g0=-8&speed=10")
    page.until(lambda: page.get("#ring-molecule").is_displayed() and int(page.text("#count-atp")) > 0)
    assert not page.open("show=ring&speed=10").get("#count-atp").is_displayed()


def test_at_an_organisms_speed_no_empty_site_is_drawn_past_a_wall(page):
    page.open("show=ring&c1=1e-7&c2=1e-7&load=0&barrier_p=inf&speed=30")
    empty = np.array(page.driver.execute_async_script(WATCH), float)
    assert np.isfinite(empty).sum() > 10
    # The half-channels are half a step apart, with the arginine between them.
    assert np.nanmax(empty) <= 2 * np.pi / 10 / 4 + 0.01


def test_f1_is_twice_as_wide_as_the_ring_and_stands_clear_of_the_membrane_on_the_exit_side(paused):
    paused.open("show=ring&organism=e_coli")
    membrane, ring, f1, stator = (
        paused.js(SPAN_OF, fill) for fill in ("membrane", "filled", "beta", "stator")
    )
    alpha, thickness = paused.js(SPAN_OF, "alpha"), membrane["bottom"] - membrane["top"]
    width = max(f1["right"], alpha["right"]) - min(f1["left"], alpha["left"])
    assert width / (ring["right"] - ring["left"]) == pytest.approx(2, abs=0.25)
    assert (f1["top"] - membrane["bottom"]) / thickness == pytest.approx(0.8, abs=0.1)
    assert ring["top"] < membrane["top"] < f1["top"] < ring["bottom"], "the rotor reaches into F1"
    assert stator["top"] < membrane["top"] < alpha["bottom"] < stator["bottom"], "the stator reaches round it"
    assert words(paused)["exit"]["top"] > membrane["bottom"]


@pytest.mark.parametrize(
    ("size", "mode"),
    [(PHONE, "page"), ((844, 390), "page"), ((1366, 768), "page"), ((1920, 1080), "projector")],
)
def test_the_parts_are_named_in_legible_text_on_each_screen(paused, size, mode):
    paused.resize(*size)
    for organism in ORGANISMS:
        paused.open(f"view=rotor&organism={organism}&units=real&mode={mode}")
        named = {"entry", "exit", "c-ring", "f1", "atp", "load", "rule", "arginine", "subunit-a", "filled"}
        assert named | {"entry-channel", "exit-channel"} <= words(paused).keys()
    assert violations(paused, "#card-ring", "light") == []


def test_in_the_smallest_card_the_main_words_stay(paused):
    paused.resize(*PHONE)
    restyle(paused, "#card-ring { width: 370px; height: 230px; --ring: 0 }")
    for query in ("load=15", "organism=mitochondria&units=real&phi_p=1&phi_d=-1"):
        paused.open(f"show=ring&parts=rules,flow,load&{query}")
        assert {"entry", "exit", "c-ring", "f1", "rule", "arginine", "empty"} <= words(paused).keys()
    assert paused.box("#ring")["height"] > 160
    assert paused.box("#ring")["bottom"] <= paused.box("#card-ring")["bottom"]


def test_the_words_make_room_for_a_translation_and_for_larger_type(paused):
    usual = words(paused.open("show=ring&organism=e_coli"))
    restyle(paused, "html { font-size: 28px !important }")
    assert words(paused)["f1"]["size"] > 1.25 * usual["f1"]["size"]
    paused.js(
        "for (const p of document.querySelectorAll('#ring p:not(:has(*))')) p.append(' ' + p.textContent)"
    )
    assert words(paused.settle())["arginine"]["text"].count("arginine") == 2


@pytest.mark.parametrize("size", [(360, 560), (375, 553), (390, 664), (844, 390), (1366, 768)], ids=str)
@pytest.mark.parametrize(
    "view", ["view=rotor", "organism=mitochondria&view=rotor", "lesson=voltage&step=3&pick=1"]
)
def test_the_crowds_compare_as_the_two_ph_values_do_at_any_size(page, view, size):
    def crowds(entry, exit_):
        path = page.open(f"{view}&c1=1e-{entry}&c2=1e-{exit_}").get("#ring .crowds").get_attribute("d")
        heights = np.array(re.findall(",(.+?)h", path), float)
        return (heights < 0).sum(), (heights > 0).sum()

    page.resize(*size)
    entry, exit_ = crowds(7, 7)
    assert entry == exit_ >= 2
    assert np.sign([np.subtract(*crowds(*pair)) for pair in [(6, 7), (5, 4)]]).tolist() == [1, -1]


def test_the_count_of_atp_goes_on_when_a_slider_moves_and_ends_with_its_load(paused):
    def counts():
        return int(paused.text("#count-atp")), float(paused.text("#count-steps"))

    paused.open("show=ring&atp=on&barrier_p=inf&delta_g0=-12").click("#restart")
    paused.js(STEP, 1000)
    made, steps = counts()
    assert made >= 6
    paused.type("c1", "1e-5")
    assert counts() == (made, 0), "the steps stand beside an average, which is of one rotor"
    paused.js(STEP, 400)
    assert counts()[0] == pytest.approx(0.3 * (steps + counts()[1]), abs=1.1)
    paused.type("load", "1")
    assert counts()[0] == 0


def test_another_organism_starts_its_own_count_of_atp(paused):
    paused.open("show=ring&organism=mitochondria&c1=1e-5&delta_g0=-12").js(STEP, 1500)
    assert int(paused.text("#count-atp")) > 0
    assert paused.open("show=ring&organism=e_coli").text("#count-atp") == "0"


def test_a_rotor_that_makes_no_atp_leads_to_one_that_does_and_back(page):
    page.open("view=rotor&load=3").click("#to-organism")
    assert "ATP/s" in page.text("#real-rotation")
    assert [page.get(name).is_displayed() for name in ("#count-atp", "#to-organism")] == [True, False]
    page.click("#undo")
    assert page.query == "view=rotor&load=3"


def test_the_levels_follow_the_pointer(page):
    page.open("show=energy")
    # The handles come in this order.
    for number, name in [(0, "g0"), (1, "phi_d"), (2, "phi_p"), (3, "barrier_p")]:
        before, per_pixel = float(page.value(name)), page.plot("energy", "-1 / plot._fullLayout.yaxis._m")
        page.drag(page.find_elements("#energy .drag-handle")[number], 15, -20)
        assert float(page.value(name)) == pytest.approx(before + 20 * per_pixel, abs=0.1)
    assert page.query.count("=") == 5


def test_the_diagrams_labels_never_overprint_on_a_phone(page):
    page.resize(*PHONE)
    flat = "c1=1e-7&c2=1e-7&load=0"
    for query in (
        "",
        flat,
        f"{flat}&barrier_p=0&barrier_d=0",
        "left_fraction=0.05",
        "left_fraction=0.95&barrier_p=60",
    ):
        labels = page.open(f"view=rotor&{query}").js(LABELS)
        assert len(labels) >= 8
        assert overprinted(labels, leading=2) == []


@pytest.mark.parametrize(("size", "theme"), [((1366, 768), "light"), (PHONE, "dark")])
def test_theory_has_its_two_pictures_and_the_room_of_the_controls(page, size, theme):
    page.resize(*size)
    page.open(f"view=theory&theme={theme}").get("#theory img")
    images = [image for image in page.find_elements("#theory img") if image.is_displayed()]
    assert [image.get_attribute("data-for") for image in images] == [theme] * 2
    assert all(image.get_property("naturalWidth") and image.get_attribute("alt") for image in images)
    assert not any(page.get(name).is_displayed() for name in ("#controls", "#readouts"))
    assert page.box("main")["width"] == size[0]
    assert page.box("main")["height"] > 0.8 * size[1]
    assert page.open("view=theory&show=theory,ring").get("#controls").is_displayed()
