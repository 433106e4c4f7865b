"""One rotor has one answer: readouts, dots, sentences, Compare and CSV agree, and with rotor_core."""

import csv
import io
import math
import random
import re
from dataclasses import replace
from urllib.parse import urlencode

import numpy as np
import pytest

from components import rotor_from_link
from components.cards import VIEWS
from components.cards.figures.figure_card import FIGURES
from components.cards.rotor.scene import STILL
from components.registry import LINKS
from components.state.number_format import read_number
from rotor_core import ORGANISMS, published, stall_load, steady_state
from rotor_core.published.scope import beyond_scope
from rotor_core.quantities import ALL_PARAMETERS, RESULTS
from tests import calls, frames
from tests.cases import close

NUMBER = "([−0-9][0-9.×⁻⁰¹²³⁴⁵⁶⁷⁸⁹\u202f]*(?<![.]))"
BEYOND_THE_PAPER = ("barrier_d", "k_off", "diffusion_ratio")


def random_link(seed):
    """Sliders anywhere, but often at an end; half of the rotors are within the paper's scope."""
    chance, values = random.Random(seed), {}
    for name, declared in ALL_PARAMETERS.items():
        if chance.random() < (0.2 if name in BEYOND_THE_PAPER else 0.4):
            low, high = map(math.log10 if declared.logarithmic else float, declared.slider)
            place = chance.choice([low, high, *(chance.uniform(low, high) for _ in range(4))])
            values[name] = round(place) if declared.whole else 10**place if declared.logarithmic else place
    for share, name, options in [
        (0.3, "formulas", ["exact"]),
        (0.3, "units", ["real"]),
        (0.2, "atp", ["on"]),
        (0.2, "organism", list(ORGANISMS)),
        (0.2, "barrier_p", ["inf"]),
        (0.1, "c2", [values.get("c1", 1e-6)]),
        (0.2, "shapes", ["p_right:0_0,0.4_3,1_0", "d_left:0_1,1_-2"]),
    ]:
        if chance.random() < share:
            values[name] = chance.choice(options)
    return urlencode(values | {"pin2": f"load={chance.uniform(-2, 6):.2f}"})


LINKS_TO_TRY = pytest.mark.parametrize("query", [pytest.param(random_link(n), id=str(n)) for n in range(25)])


def results(rotor, as_published=False):
    """Straight from the model."""
    drive = math.log(rotor.c1 / rotor.c2) - rotor.delta_g0
    state = steady_state(rotor)
    found = {
        name: getattr(state, name) for name in ("proton_flow", "rotation", "coupling", "power", "efficiency")
    }
    if as_published:
        rotation = published.rotation(rotor)
        found |= {
            "proton_flow": published.proton_flow(rotor),
            "rotation": rotation,
            "power": rotor.load * rotation,
        }
    return found | {"driving_force": drive, "stall_load": stall_load(rotor)}


def is_published(query):
    return "formulas=exact" not in query and not beyond_scope(rotor_from_link(query))


def rounds_to(text, value, digits=4):
    """Whether the text is the value, to so many digits."""
    if not math.isfinite(value):
        return text in ("n/a", "undefined")
    last_digit = 10 ** (math.floor(math.log10(abs(value))) + 1 - digits) if value else 0
    return abs(read_number(text) - value) <= 0.50001 * last_digit


def quoted(pattern, sentence):
    found = re.search(pattern.replace("#", NUMBER), sentence)
    assert found, sentence
    return found[1]


@LINKS_TO_TRY
def test_every_view_has_the_same_readouts(frame, query):
    settings, _ = LINKS.read(query)
    rotor, units, exact = settings.rotor, settings.units, results(settings.rotor)
    in_real_units = {
        "driving_force": units.millivolts(exact["driving_force"]),
        "proton_flow": exact["proton_flow"] / units.tau0,
        "rotation": exact["rotation"] / units.tau0 / units.subunits,
        "power": exact["power"] * units.kt / units.tau0,
        "stall_load": units.torque(exact["stall_load"]),
    }
    makes_atp = math.isclose(rotor.load * units.subunits * units.kt, 3 * units.atp_energy)
    for view in VIEWS:
        answer = frame(f"{query}&view={view}", charts=False)
        text, as_published = answer["text"], view == "figures" and is_published(query)
        assert answer["notice"] == ""
        assert text["formulas-in-use"] == ("As published" if as_published else "Exact")
        for name, value in results(rotor, as_published).items():
            assert rounds_to(text[f"readout-{name}"], value), (view, name)
            beside = text[f"exact-{name}"].removeprefix("exact ").removeprefix("as a pump")
            assert rounds_to(beside or text[f"readout-{name}"], exact[name]), (view, name)
        for name, value in in_real_units.items() if settings.real else ():
            assert rounds_to(quoted("^#", text[f"real-{name}"]), value, 3), (view, name)
        assert ("ATP/s" in text["real-rotation"]) == (settings.real and makes_atp)
        if settings.real and makes_atp:
            assert rounds_to(quoted("# ATP/s", text["real-rotation"]), 3 * in_real_units["rotation"], 3)


@LINKS_TO_TRY
def test_a_figures_dot_sentence_and_csv_agree_with_the_model(client, frame, query):
    answer, rotor, as_published = frame(query), rotor_from_link(query), is_published(query)
    for number, figure in FIGURES.items():
        result, sentence = figure.y.key, answer["text"][f"fig-{number}-summary"]
        traces = frames.traces(answer["charts"][f"fig-{number}"])
        lines = [trace for trace in traces if trace["mode"] == "lines"]
        dot = traces[len(lines)]
        held = replace(rotor, **figure.fixed)
        assert dot["y"][0] == close(results(held, as_published)[result])
        if dot["name"].startswith("with "):
            assert dot["y"][0] != close(results(rotor, as_published)[result], rel=1e-4)
            assert dot["marker"]["color"] != dot["marker"]["line"]["color"] == lines[0]["line"]["color"]
            told = held
        else:
            assert dot["y"][0] == close(results(rotor, as_published)[result], rel=2e-4)
            told = rotor
        assert rounds_to(quoted("(?:is|would be) #", sentence), results(told, as_published)[result])
        assert ("would be" in sentence) == (told is held)
        if as_published and figure.differs:
            pattern = "the exact value is #" if "the exact value" in sentence else "(?:is|would be) #"
            assert rounds_to(quoted(pattern, sentence), results(told)[result])

        _, *rows = csv.reader(io.StringIO(client.get(f"/figures/{number}.csv?{query}").text))
        x, *columns = np.array(rows, float).T
        np.testing.assert_array_equal([x, *columns], [lines[0]["x"], *(line["y"] for line in lines)])
        if dot["x"][0] is not None:  # a check valve lies off figure 11
            assert x[0] * (1 - np.sign(x[0]) * 1e-9) <= dot["x"][0] <= x[-1] * (1 + np.sign(x[-1]) * 1e-9)
            # The dot's x fixes what the axis means, and the model then gives any other point of the curve.
            shift = np.log(dot["x"][0] / x[100]) if figure.x.log else x[100] - dot["x"][0]
            moved = replace(held, **{figure.x.field: getattr(rotor, figure.x.field) + shift})
            noise = 1e-13 * np.abs(columns[0]).max()
            assert columns[0][100] == pytest.approx(results(moved, as_published)[result], rel=1e-9, abs=noise)

    if "sign at" in (sentence := answer["text"]["fig-10-summary"]):
        zero = read_number(quoted("sign at #", sentence))
        assert zero == pytest.approx(stall_load(rotor), rel=5.1e-3, abs=1e-4)


@LINKS_TO_TRY
def test_the_other_cards_agree_with_the_model(frame, query):
    rotor = rotor_from_link(query)
    answer = frame(f"{query}&show=ring,progress,map,trade,budget,shaped-rotation,shaped-power")
    text, exact, flat = answer["text"], results(rotor), results(replace(rotor, shapes=None))

    def dot(card):
        (own,) = (
            t for t in answer["charts"][card]["data"] if t.get("mode") == "markers" and "your" in t["name"]
        )
        return own["x"][0], own["y"][0]

    assert answer["data"]["growth"]["steps"] == close(exact["rotation"])
    assert answer["data"]["growth"]["protons"] == close(exact["proton_flow"])
    settings, _ = LINKS.read(query)
    second = 1 / settings.units.tau0 if settings.real else 1
    turning = (
        ("turns forwards", "turns backwards") if settings.real else ("steps forwards", "steps backwards")
    )
    for result, scale, onwards, back in [
        ("rotation", second / settings.units.subunits if settings.real else 1, *turning),
        ("proton_flow", second, "protons from the entry", "protons from the exit"),
    ]:
        if abs(rate := exact[result]) >= STILL:
            said = quoted(f"# {onwards if rate > 0 else back}", text["ring-summary"])
            assert rounds_to(said, abs(rate) * scale, 3)
        else:
            assert onwards not in text["ring-summary"]
            assert back not in text["ring-summary"]
    assert rounds_to(quoted("# steps", text["progress-summary"]), exact["rotation"], 3)

    supply = exact["driving_force"] * exact["proton_flow"]
    assert rounds_to(text["budget-chemical"], supply)
    assert rounds_to(text["budget-work"], exact["power"])
    assert rounds_to(text["budget-heat"], supply - exact["power"])
    assert text["regime"].startswith("A motor") == (exact["power"] > 0)
    assert text["regime"].startswith("A pump") == (supply < 0)

    assert dot("map") == close((rotor.load, rotor.phi_p - rotor.phi_d + rotor.g0))
    assert dot("trade") == close((exact["power"], exact["efficiency"]))
    if exact["power"] > 0:  # each peak is given to three digits
        assert read_number(quoted("Power peaks at #", text["trade-summary"])) > 0.995 * exact["power"]
        assert (
            read_number(quoted("Efficiency peaks at #", text["trade-summary"])) > 0.995 * exact["efficiency"]
        )
    for result in "rotation", "power":
        sentence = text[f"shaped-{result}-summary"]
        assert dot(f"shaped-{result}") == close((rotor.load, exact[result]))
        assert rounds_to(quoted(f"{result} is #", sentence), exact[result])
        assert rounds_to(quoted("paths it is #", sentence), flat[result])


@LINKS_TO_TRY
def test_explore_agrees_with_the_readouts_and_its_csv(client, frame, query):
    chance = random.Random(query)
    x_name = chance.choice(["load", "g0", "c1", "pmf", "ph", "phi_p"])
    result = chance.choice(["proton_flow", "rotation", "power", "efficiency", "stall_load"])
    query += f"&view=explore&x={x_name}&y={result}"
    answer, (settings, _) = frame(query), LINKS.read(query)
    curve, *_, dot = frames.traces(answer["charts"]["plot"])
    value = results(settings.rotor)[result]
    if settings.real:
        value = RESULTS[result].to_real(settings.units, value)
    assert dot["y"][0] == close(value)
    assert rounds_to(quoted(" is #", answer["text"]["plot-summary"]), value)
    _, *rows = csv.reader(io.StringIO(client.get(f"/explore.csv?{query}").text))
    np.testing.assert_array_equal(np.array(rows, float).T[:2], [curve["x"], curve["y"]])


@LINKS_TO_TRY
def test_compare_agrees_with_the_model(app, query):
    settings, _ = LINKS.read(query)
    rows = calls.rows_of(calls.call(app, "comparison.children", {"compare-link": query}))
    for column, rotor in enumerate(settings.rotors):
        for name, value in results(rotor).items():
            readout = RESULTS[name]
            if settings.real and readout.real_unit:
                cell = rows[f"{readout.real_label or readout.label} ({readout.real_unit.symbol})"][column]
                assert rounds_to(cell, readout.to_real(settings.units, value), 3)
            else:
                assert rounds_to(rows[f"{readout.label} ({readout.unit})".removesuffix(" ()")][column], value)
        if "… as published" in rows:  # the last such row is the power's
            assert is_published(query)
            assert rounds_to(rows["… as published"][column], results(rotor, True)["power"])
