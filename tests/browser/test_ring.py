"""The pictures of the motor: the ring's canvas, the energy diagram and those of Theory."""

import base64
import io
import itertools

import numpy as np
import pytest
from PIL import Image, ImageColor
from scipy import ndimage

from components.theme import PALETTES

PHONE = (390, 844)
SPY_ON_WORDS = """
const pen = CanvasRenderingContext2D.prototype, plain = pen.fillText;
window.written = new Map();
window.stopSpying = () => (pen.fillText = plain);
pen.fillText = function (text, x, y) {
  const ink = this.measureText(text), view = this.getTransform();
  const from = view.transformPoint({ x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent });
  const to = view.transformPoint({ x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent });
  const pixels = view.a * parseFloat(this.font.match(/[\\d.]+px/));
  written.set(`${text} ${x} ${y}`, { text, pixels, left: from.x, top: from.y, right: to.x, bottom: to.y });
  plain.call(this, text, x, y);
};
"""
WITHOUT_PLOTLY = """
const append = Element.prototype.append;
Element.prototype.append = function (...nodes) {
  if (!/plotly/.test(nodes[0]?.src)) append.apply(this, nodes);
};
"""
LABELS = """
return [...document.querySelectorAll("#energy .annotation-text")].filter((label) => label.textContent)
  .map((label) => ({ text: label.textContent, ...label.getBoundingClientRect().toJSON() }));
"""


@pytest.fixture
def paused(page):
    page.open("show=ring").click("#play")
    yield page
    page.js("document.getElementById('play').click()")


def pixels(page):
    address = page.js("return document.getElementById('ring').toDataURL()")
    return np.array(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB"))


def where(picture, colour, theme="light"):
    return (picture == ImageColor.getrgb(PALETTES[theme][colour])).all(axis=2)


def words(page, query):
    """All that the canvas writes for this link, once it has its size. A change of theme draws all again."""
    page.open(f"{query}&theme=dark").js(SPY_ON_WORDS)
    return page.open(query).js("stopSpying(); return [...written.values()]")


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
    colours = {"protons": "blue", "rules": "red", "flow": "yellow", "load": "purple"}
    shown = ["ring"]
    for part, colour in colours.items():
        before = where(pixels(paused.open(f"show=ring&parts={','.join(shown)}")), colour).sum()
        shown.append(part)
        assert where(pixels(paused.open(f"show=ring&parts={','.join(shown)}")), colour).sum() > before + 100
    in_sight = [paused.get(name).is_displayed() for name in ("#play", "#step", "#count-steps")]
    assert in_sight == [True, False, False]


def test_the_ring_is_drawn_without_plotly_and_in_forced_colours(page):
    page.emulate(forced_colors="active")
    with page.starting_with(WITHOUT_PLOTLY):
        picture = pixels(page.open("show=ring&theme=dark"))
    assert page.js("return typeof Plotly") == "undefined"
    assert all(where(picture, colour, "dark").sum() > 100 for colour in ("membrane", "filled", "blue", "ink"))


def test_one_proton_is_marked_and_the_tally_is_the_counter(paused):
    paused.open("show=ring&seed=3")
    for _ in range(8):
        paused.js("for (let i = 0; i < 40; i++) document.getElementById('step').click()")
        _, marks = ndimage.label(where(pixels(paused), "yellow"), np.ones((3, 3)))
        assert marks == 2, "the proton, and its likeness in the key"
    tallies = [word["text"] for word in words(paused, "show=ring&seed=3") if word["text"].startswith("net")]
    assert int(paused.text("#count-protons")) > 5
    assert tallies[0] == f"net {paused.text('#count-protons')} ↓"


@pytest.mark.parametrize(("load", "way"), [(2, -1), (-2, 1)], ids=["lifted", "falling"])
def test_the_weight_moves_with_the_ring(paused, load, way):
    def height_and_steps():
        return np.nonzero(where(pixels(paused), "purple"))[0].mean(), float(paused.text("#count-steps"))

    paused.open(f"show=ring&load={load}").click("#restart")
    start, _ = height_and_steps()
    paused.until(lambda: paused.js("document.getElementById('step').click()") or height_and_steps()[1] > 0.5)
    assert way * (height_and_steps()[0] - start) > 3


@pytest.mark.parametrize(
    ("parts", "height"), [("protons,rules,flow,load,counters", 400), ("protons,rules,flow,load", 230)]
)
def test_on_a_phone_the_card_fits_its_box_and_its_words_are_legible(paused, parts, height):
    paused.resize(*PHONE)
    paused.discard()
    paused.js(
        "document.head.appendChild(document.createElement('style')).textContent = arguments[0]",
        f"#card-ring {{ width: 380px; height: {height}px; --ring: 0 }}",
    )
    for query in ("load=15", "organism=mitochondria&phi_p=1&phi_d=-1"):
        written = words(paused, f"show=ring&parts={parts}&{query}")
        ring = paused.box("#ring")
        assert len(written) > 15
        assert min(word["pixels"] for word in written) >= 10.99
        assert overprinted(written) == []
        assert all(word["left"] >= 0 and word["right"] <= ring["width"] for word in written)
        assert all(word["top"] >= 0 and word["bottom"] <= ring["height"] for word in written)
    assert ring["height"] > 0.6 * height
    assert paused.box("#ring-desk")["bottom"] <= paused.box("#card-ring")["bottom"]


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
        assert len(labels) == 12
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
