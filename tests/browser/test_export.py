"""Any chart card, enlarged, embedded, saved or copied as Python."""

import csv
import html
import io
import re
from xml.etree import ElementTree

import cairosvg
import numpy as np
import plotly.graph_objects as go
import pytest
from PIL import Image
from scipy import ndimage
from selenium.webdriver.common.keys import Keys

from components.cards import CARDS
from components.cards.figures.figure_card import FIGURES

CHART_CARDS = [name for name, card in CARDS.items() if card.chart]


def ink(png, size):
    return np.array(Image.open(io.BytesIO(png)).convert("L").resize(size, Image.Resampling.BOX)) < 200


def share_astray(picture, other):
    """Of a picture's ink, what is more than a letter's width from any of the other's."""
    return np.mean(ndimage.distance_transform_edt(~other)[picture] > 6)


@pytest.mark.parametrize("name", CHART_CARDS)
def test_a_chart_card_is_enlarged_saved_and_embedded(page, name):
    # The ring all but stands still, so that both pictures of its progress show the same.
    page.open(f"load=1.25&speed=0.001&show={name},budget").click(f"#enlarge-{name}")
    assert page.plot(name, "plot._fullLayout.width") > 900
    page.click(f"#card-{name} .save")
    files = dict(page.saved(kind) for kind in ("svg", "png", "csv"))
    assert {file.partition(".")[0] for file in files} == {CARDS[name].file_name or name}
    svg, png, table = files.values()

    drawing = ElementTree.fromstring(svg)
    words = " ".join(drawing.itertext())
    assert all(part in words for part in (page.text(f"#title-{name}"), "load=1.25", "1.25 kT", page.base))
    assert not re.search(rb"font-size: ?\d+%", svg)
    size = int(drawing.get("width")), int(drawing.get("height"))
    browsers, cairos = ink(png, size), ink(cairosvg.svg2png(svg), size)
    assert browsers.mean() > 0.005
    assert max(share_astray(browsers, cairos), share_astray(cairos, browsers)) < 0.01

    headings, *rows = csv.reader(io.StringIO(table.decode("ascii")), quoting=csv.QUOTE_NONNUMERIC)
    assert "load=1.25" in headings[0]
    assert len(rows) > 1

    address = html.unescape(re.search('src="(.*?)"', page.copied("embed"))[1])
    page.open(address.removeprefix(f"{page.base}?"))
    assert [card.get_attribute("id") for card in page.find_elements(".card:not([hidden])")] == [
        f"card-{name}"
    ]
    assert page.paths(name)
    assert not page.get("#tabs").is_displayed()


def test_a_figure_is_saved_from_any_view_and_twice(page):
    page.open("show=budget").panel("share")
    page.select("#share-card", f"Fig. 3: {FIGURES['3'].title}")
    first, second = page.saved("svg"), page.saved("svg")
    assert first[0] == second[0] == "figure-3.svg"
    assert all(
        part in "".join(ElementTree.fromstring(second[1]).itertext()) for part in ("Figure 3.", "Fick limit")
    )


@pytest.mark.parametrize("query", ["load=1.25&pin1=c1%3D1e-5", "organism=e_coli&formulas=exact"])
def test_the_copied_python_computes_the_curves_on_the_screen(page, query, monkeypatch):
    shown = []
    monkeypatch.setattr(go.Figure, "show", lambda figure: shown.append(figure))
    page.open(query)
    for number in FIGURES:
        page.js(f"document.querySelector('#card-fig-{number} .save').click()")  # some lie under the panel
        script = {"__name__": "__main__"}
        exec(page.settle().copied("python"), script)
        for (x, y), computed in zip(
            page.curves(f"fig-{number}").values(), script["curves"].values(), strict=True
        ):
            assert np.array([x, y]) == pytest.approx(np.array([script["x"], computed]), rel=1e-6)
    assert len(shown) == len(FIGURES)


def test_copying_happens_in_the_click_itself_as_webkit_demands(page):
    page.open("show=fig-9").panel("share")
    page.js("document.oncopy = () => (window.copiedInTheClick = window.isClicking)")
    clicking = "isClicking = true; document.getElementById('copy-python').click(); isClicking = false"
    page.cdp("Runtime.evaluate", expression=clicking, userGesture=True)
    assert page.js("return window.copiedInTheClick") is True


@pytest.mark.parametrize("kind", ["csv", "svg"])
def test_a_file_is_for_the_value_that_was_typed_just_before_on_a_slow_network(page, kind):
    page.open("show=fig-9").panel("share")
    page.delay(300)
    page.field("load").send_keys(Keys.CONTROL, "a", Keys.NULL, "4.2")
    text = page.saved(kind)[1].decode()
    assert "load=4.2" in text
    assert kind == "csv" or "load 4.2 kT" in " ".join(ElementTree.fromstring(text).itertext())


def test_a_picture_is_saved_without_its_caption(page):
    page.open("show=fig-9").panel("share")
    page.select("#share-caption", "Pictures have no caption")
    words = " ".join(ElementTree.fromstring(page.saved("svg")[1]).itertext())
    assert ("Figure 9." in words, "The rotor:" in words) == (True, False)
    page.select("#share-caption", "Pictures have a caption")


def test_a_picture_is_valid_whatever_a_series_is_called(page):
    page.open("view=explore&data=1_1&data_name=%3Cb%3Ey%3C/b%3E%01%25{x}").panel("share")
    assert "measured, <b>y</b> %{x}" in ElementTree.fromstring(page.saved("svg")[1]).itertext()


def test_copied_goes_once_the_link_has_changed(page):
    page.open("show=fig-9").panel("share")
    page.copied("link")
    page.type("load", "3")
    assert page.text("#panel-share .copied") == ""
    assert not page.get("#panel-share .copy-text").is_displayed()
