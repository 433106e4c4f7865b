"""The enzyme as a picture for a slide, in the browser and in a program that is none."""

import base64
import io
import json
from xml.etree import ElementTree

import cairosvg
import numpy as np
import pytest
from PIL import Image

from components.cards import CARDS
from components.cards.page_state import PageState
from components.cards.rotor.ring import picture_of
from components.registry import LINKS
from tests.browser.test_ring import overprinted, where

SVG = "{http://www.w3.org/2000/svg}"
# The picture, its PNG, and the box of each line of its text.
MAKE = """
const [picture, caption, done] = arguments;
const address = new URL("js/rotor/picture.mjs", document.querySelector("link[rel=icon]").href);
import(address).then(async ({ enzymePicture, asPng }) => {
  const made = enzymePicture(JSON.parse(picture), caption);
  const holder = document.body.appendChild(document.createElement("div"));
  holder.innerHTML = made.svg;
  const lines = [...holder.querySelectorAll("text")].map((line) => {
    const { x, y, width, height } = line.getBBox();
    return { text: line.textContent, left: x, right: x + width, top: y, bottom: y + height };
  });
  holder.remove();
  done({ ...made, lines, png: await asPng(made) });
}).catch((error) => done(error.stack));
"""


def made(page, query, caption=""):
    picture = json.dumps(picture_of(PageState(LINKS.read(query)[0])), allow_nan=False)
    return page.driver.execute_async_script(MAKE, picture, caption)


def words_of(picture):
    lines = ElementTree.fromstring(picture["svg"]).iter(f"{SVG}text")
    return " ".join("".join(line.itertext()) for line in lines).replace("\xa0", " ")


def test_it_has_its_labels_as_text_and_looks_the_same_in_another_program(page):
    picture = made(page.open("show=budget&theme=dark"), "organism=mitochondria&theme=dark")
    for label in "Exit side: matrix", "c-ring", "F1 (α3β3)", "ADP + Pi", "ATP", "wall for empty sites":
        assert label in words_of(picture)
    tags = {part.tag.removeprefix(SVG) for part in ElementTree.fromstring(picture["svg"]).iter()}
    assert tags == {"svg", "title", "defs", "radialGradient", "stop", "rect", "g", "path", "text", "tspan"}
    assert not any(bad in picture["svg"] for bad in ("var(", "style", "undefined", "NaN"))

    files = base64.b64decode(picture["png"]), cairosvg.svg2png(picture["svg"].encode(), scale=2)
    png, drawn = (np.array(Image.open(io.BytesIO(file)).convert("RGB")) for file in files)
    assert png.shape == drawn.shape == (1440, 2560, 3)
    for colour in "card", "membrane", "filled", "empty", "stator", "blue", "yellow":
        assert where(drawn, colour).sum() == pytest.approx(where(png, colour).sum(), rel=0.1), colour
        assert where(drawn, colour).sum() > 1000


def test_it_is_the_same_on_any_screen_and_in_any_view(page):
    on_a_laptop = made(page.open("view=rotor&theme=dark"), "load=3")["svg"]
    page.resize(360, 560)
    assert made(page.open("show=budget"), "load=3")["svg"] == on_a_laptop


@pytest.mark.parametrize(
    "query",
    [
        "",
        "organism=chloroplast&phi_p=-1.23&phi_d=1.23&barrier_d=12.3&barrier_p=12.3&load=-12.3",
        "organism=mitochondria&subunits=3&left_fraction=0.95",
        "parts=ring",
        "lesson=tour&step=3",
    ],
)
def test_its_words_are_inside_it_and_clear_of_each_other(page, query):
    picture = made(page.open("show=budget"), query, "pH 10⁻⁷ " * 60 + "x" * 400)
    assert overprinted(picture["lines"], leading=3) == []
    for line in picture["lines"]:
        assert 0 < line["left"] < line["right"] < picture["width"], line
        assert 0 < line["top"] < line["bottom"] < picture["height"], line
    assert ("F1" in words_of(picture)) == (not query.startswith(("parts", "lesson")))


def test_a_caption_stays_text_beneath_the_picture(page):
    caption = '</text><script>alert("&")</script> var(--ink) 0.123456'
    picture = made(page.open("show=budget"), "", f"{caption}\x01\n{caption}")
    assert words_of(picture).endswith(f"{caption} {caption}")
    assert 720 <= picture["lines"][-1]["top"] + 1 < picture["height"]


def test_share_saves_it_as_svg_and_png_even_while_another_card_shows(page):
    page.open("organism=mitochondria&show=budget").panel("share")
    page.select("#share-card", CARDS["ring"].title)
    assert not page.get("#save-csv").is_displayed()
    (svg_name, svg), (png_name, png) = page.saved("svg"), page.saved("png")
    assert (svg_name, png_name) == ("enzyme.svg", "enzyme.png")
    assert all(words in words_of({"svg": svg}) for words in ("Exit side: matrix", "The rotor: entry side pH"))
    drawing = ElementTree.fromstring(svg)
    assert drawing.find(f"{SVG}desc").text == f"{page.base}?{page.query}"
    assert Image.open(io.BytesIO(png)).size == (2560, 2 * int(drawing.get("height")))
