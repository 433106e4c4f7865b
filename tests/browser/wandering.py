"""A visitor who does things to a chart at random, and the check that screen, link and files agree."""

import csv
import io
import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys

from components.cards import CARDS

SVG = "{http://www.w3.org/2000/svg}"
SCREEN = """
const card = document.getElementById(`card-${arguments[0]}`), plot = card.querySelector(".js-plotly-plot");
const axes = [plot._fullLayout.xaxis, plot._fullLayout.yaxis];
const shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.offsetParent);
return {
  titles: [card.querySelector("h2").textContent, ...axes.map((axis) => axis.title.text)],
  logs: axes.map((axis) => axis.type === "log"),
  ranges: axes.map((axis) => axis.range),
  legend: shown(`#${card.id} [role=switch]`).map((e) => [e.textContent.trim(), e.ariaChecked === "true"]),
  isZoomed: !card.querySelector(".unzoom").hidden,
  fields: shown("[id^=control-] input").map((input) => [input.id, input.value]),
  traces: plot._fullData.filter((t) => t.visible && t.type === "scatter").map((t) => ({
    x: t.x, y: t.y, mode: t.mode, axis: t.yaxis, isNamed: Boolean(t.name), isMeasured: "error_y" in t._input,
  })),
};
"""
VALUES = {"load": ["1 kT", "3.3 kT", "-1 kT"], "c1": ["pH 5", "pH 7.5"], "g0": ["-14 kT", "-18 kT"]}
ENDS = {"xmin": ["1", ""], "xmax": ["9", ""], "ymin": ["-0.5", ""]}
PLAYING = {
    "progress": ("titles", "legend", "fields"),
    "dwells": ("titles", "legend", "fields", "ranges", "isZoomed"),
}
"""The cards with curves of the motor that is playing → what two screens of them still share."""


class Visitor:
    """Each of `DEEDS` is a method. Only Reset, Back and a reload wait for the server's answer."""

    DEEDS = ("edit", "zoom", "switch_a_curve", "pin", "change_units", "reset", "back", "reload")

    def __init__(self, page, card, seed):
        self.page, self.card, self.chance = page, card, random.Random(seed)
        self.steps_back = 0

    def press(self, selector):
        """Wherever it is: in a closed panel too."""
        self.page.js("document.querySelector(arguments[0]).click()", selector)

    def edit(self):
        values = VALUES | ENDS if self.card == "plot" else VALUES
        key = self.chance.choice(list(values))
        self.page.enter(key, self.chance.choice(values[key]))

    def zoom(self):
        if self.chance.random() < 0.5 or self.card in ("editor", "energy"):  # there the mouse drags a handle
            self.page.get(f"#{self.card}").send_keys(self.chance.choice(["++", f"+{Keys.LEFT}", "-", "+0+"]))
            return
        self.page.centre(self.page.get(f"#{self.card}"))
        frame = self.page.box(f"#{self.card} .nsewdrag[data-subplot=xy]")
        for kind, share in ("Pressed", 0.07), ("Moved", 0.3), ("Moved", 0.7), ("Released", 0.7):
            self.page.mouse(
                kind, frame["left"] + share * frame["width"], frame["top"] + share * frame["height"]
            )

    def switch_a_curve(self):
        self.chance.choice(self.page.find_elements(f"#{self.card}-legend [role=switch]")).send_keys(
            Keys.SPACE
        )

    def pin(self):
        self.press("[data-action=pin]")

    def change_units(self):
        self.press("[data-set^='units='][aria-pressed=false]")

    def reset(self):
        before = self.page.settle().query
        self.press("#reset")
        self.steps_back += self.page.settle().query != before

    def back(self):
        """Back undoes a Reset, and has nothing else to undo here."""
        if not self.steps_back:
            self.page.enter("phi_p", "0.5")
            self.reset()
        self.page.settle().driver.back()
        self.steps_back -= 1

    def reload(self):
        self.page.driver.refresh()
        self.page.settle()


def shares(values, screen, axis):
    """Where values lie between the two ends of an axis on the screen."""
    with np.errstate(all="ignore"):
        places = np.log10(np.array(values, float)) if screen["logs"][axis] else np.array(values, float)
    low, high = screen["ranges"][axis]
    return (places - low) / (high - low)


def is_among(values, columns):
    wanted = np.array(values, float)
    size = np.nanmax(np.abs(wanted), initial=0)
    same = (each[: len(wanted)] for each in columns if len(each) >= len(wanted))
    return any(np.allclose(each, wanted, rtol=1e-9, atol=1e-12 * size, equal_nan=True) for each in same)


def check_csv(text, screen):
    """It has each curve and series that shows, and no heading of one that is switched off."""
    headings, *rows = csv.reader(io.StringIO(text.lstrip("\ufeff")))
    columns = [np.array([cell for cell in column if cell], float) for column in zip(*rows, strict=True)]
    for trace in screen["traces"]:
        if trace["isMeasured"] or (trace["isNamed"] and trace["mode"] == "lines"):
            assert all(is_among(trace[axis], columns) for axis in "xy")
    names = {heading.partition(" [")[0].rpartition(": ")[2] for heading in headings}
    assert not names & {entry.partition(":")[0] for entry, is_on in screen["legend"] if not is_on}


def check_svg(text, screen):
    """Its legend has the entries that are on, and each line runs through the same places of the frame."""
    root = ElementTree.fromstring(text)
    legend = [
        "".join(each.itertext()) for each in root.iter(f"{SVG}text") if each.get("class") == "legendtext"
    ]
    assert sorted(legend) == sorted(entry for entry, is_on in screen["legend"] if is_on)
    frame = next(each for each in root.iter(f"{SVG}clipPath") if each.get("id").endswith("xyplot"))[0]
    size = float(frame.get("width")), float(frame.get("height"))
    main = next(each for each in root.iter(f"{SVG}g") if each.get("class") == "subplot xy")
    paths = " ".join(each.get("d") for each in main.iter(f"{SVG}path") if each.get("class") == "js-line")
    drawn = np.array(re.findall(r"-?[\d.]+", paths), float).reshape(-1, 2) / size * [1, -1] + [0, 1]
    lines = [each for each in screen["traces"] if each["mode"] == "lines" and each["axis"] == "y"]
    places = [np.c_[shares(each["x"], screen, 0), shares(each["y"], screen, 1)] for each in lines]
    shown = np.concatenate([np.empty((0, 2)), *places])
    for points, others in (drawn, shown), (shown, drawn):
        inside = points[((points > 0.01) & (points < 0.99)).all(axis=1)]
        distances = np.nan_to_num(np.abs(inside[:, None] - others).max(axis=2), nan=1)
        assert (distances.min(axis=1, initial=1) < 0.001).all()


def check_script(script, screen):
    """It draws the same traces between the same ends."""
    names = {"__name__": "__main__"}
    exec(script.replace("fig.show()", ""), names)
    figure = names["fig"]
    assert np.array([figure.layout.xaxis.range, figure.layout.yaxis.range]) == pytest.approx(
        np.array(screen["ranges"])
    )
    for drawn, shown in zip(figure.data, screen["traces"], strict=True):
        assert all(is_among(shown[axis], [np.array(drawn[axis])]) for axis in "xy")


def check_that_all_agrees(page, other, card):
    """The screen against Share's link in another browser, and against Share's files."""
    screen = page.settle().js(SCREEN, card)
    page.js(f"document.querySelector('#card-{card} .save').click()")
    link = page.settle().copied("link")
    assert link.partition("?")[2] == page.query
    other.driver.get(link)
    afresh = other.settle().js(SCREEN, card)
    if card in PLAYING:
        screen, afresh = ({key: each[key] for key in PLAYING[card]} for each in (screen, afresh))
        svg = page.saved("svg")[1].decode()
        assert [entry in svg for entry, _ in screen["legend"]] == [is_on for _, is_on in screen["legend"]]
    else:
        check_csv(page.saved("csv")[1].decode(), screen)
        check_svg(page.saved("svg")[1], screen)
    assert screen == afresh
    if CARDS[card].script and card not in ("fit", *PLAYING):  # the fit's script is the plot's
        check_script(page.copied("python"), screen)
    page.click("#panel-share header button")


def wander(page, other, card, seed, at_once=1):
    """Do each deed once, in an order that the seed chooses, and check after every `at_once` of them."""
    visitor = Visitor(page, card, seed)
    page.open(f"show={card}&data=3_0.5_0.1,6_1.2_0.1&data_axes=pmf,rotation,model")
    deeds = visitor.chance.sample(Visitor.DEEDS, len(Visitor.DEEDS))
    for done, deed in enumerate(deeds, 1):
        getattr(visitor, deed)()
        if done % at_once == 0:
            print(f"After {deeds[:done]}")
            check_that_all_agrees(page, other, card)
