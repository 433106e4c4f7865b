"""Nothing that the page says is untrue: inputs that once made it so, and others of their kind."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from components.cards import CARDS, VIEWS
from components.cards.alt_text import shape_in_words, sign_changes
from components.lessons import LESSONS
from components.registry import LINKS
from components.state.number_format import FIELD_WIDTH, pretty, read_number
from rotor_core import ORGANISMS, Rotor, steady_state
from rotor_core.quantities import ALL_PARAMETERS
from tests import calls, frames
from tests.cases import close


def chosen(frame, query, **edits):
    return frame(query, edits=list(edits.items()), charts=False)["query"]


def real_world(app, query):
    return calls.text_of(calls.call(app, "real-world.children", {"organisms-link": query}))


class TestRealUnits:
    def test_a_cow_makes_as_much_atp_in_every_view(self, frame):
        texts = [frame(f"organism=mitochondria&view={view}", charts=False)["text"] for view in VIEWS]
        assert {text["real-rotation"] for text in texts} == {"393 rev/s, 1\u202f180 ATP/s"}
        assert (texts[0]["readout-rotation"], texts[0]["exact-rotation"]) == ("0.001956", "exact 0.04847")

    def test_an_organisms_button_chooses_the_exact_formulas(self, frame):
        for name in ORGANISMS:
            assert "formulas=exact" in chosen(frame, "", organism=name)

    def test_every_lesson_but_that_on_the_formula_chooses_the_exact_ones(self, frame):
        formulas = {name: LINKS.read(chosen(frame, "", lesson=name))[0].formulas for name in LESSONS}
        assert [name for name in LESSONS if formulas[name] == "published"] == ["formula"]

    @pytest.mark.parametrize(
        ("query", "has_atp"),
        [
            ("units=real", False),
            ("organism=e_coli&load=0", False),
            ("organism=e_coli&atp=off&subunits=12", False),
            ("units=real&atp=on&temperature=1", False),  # the load would pass its limit
            ("units=real&atp=on&subunits=12", True),
            ("organism=chloroplast&atp_energy=70", True),
        ],
    )
    def test_atp_appears_only_under_its_load(self, app, frame, query, has_atp):
        assert ("ATP/s" in frame(query, charts=False)["text"]["real-rotation"]) == has_atp
        rows = calls.rows_of(
            calls.call(app, "comparison.children", {"compare-link": f"{query}&pin1=load%3D1"})
        )
        assert ("ATP a second" in rows) == has_atp
        assert not has_atp or rows["ATP a second"][1] == "other load"

    @pytest.mark.parametrize("name", ORGANISMS)
    def test_a_chosen_organism_runs_at_the_measured_speed_and_an_old_link_as_before(self, app, frame, name):
        query = chosen(frame, "", organism=name)
        settings, _ = LINKS.read(query)
        units, acid = settings.units, 10**-6.8
        free = replace(settings.rotor, c1=acid, c2=acid, load=0, delta_g0=units.delta_g0(106))
        assert units.per_second(steady_state(free).proton_flow) == close(3100, rel=5e-3)
        assert "matches that measured" in real_world(app, query)
        assert LINKS.read(f"organism={name}")[0].units.rotational_diffusion == 2e4
        assert "times the flow measured" in real_world(app, f"organism={name}")

    @pytest.mark.parametrize(
        ("query", "words"),
        [
            ("organism=mitochondria", "Here it is 222 mV, which is enough."),
            ("", "a proton-motive force of 169 mV. Here it is 118 mV, which is not enough."),
            ("barrier_p=0&subunits=17", "118 mV, but this rotor leaks so much that only 59.5 mV turn it"),
            ("c1=1e-8&c2=1e-6", "Here it is −118 mV, so no protons are driven from the entry side"),
            ("barrier_p=-5&barrier_d=0&subunits=17", "118 mV, but this rotor drives no load in the working"),
            ("c1=1e-8&c2=1e-6&barrier_p=-5&barrier_d=0", "so no protons are driven from the entry side"),
        ],
    )
    def test_what_a_rotor_can_use_of_its_driving_force(self, app, query, words):
        assert words in real_world(app, query)


class TestPins:
    def test_a_pin_keeps_its_real_units_and_one_click_brings_it_back(self, app, frame):
        cow = chosen(frame, "", organism="mitochondria")
        spinach = chosen(frame, frame(cow, action="pin")["query"], organism="chloroplast")
        rows = calls.rows_of(calls.call(app, "comparison.children", {"compare-link": spinach}))
        assert rows["Ring size n"] == ["14", "8"]
        for cell, query in zip(rows["ATP a second"], [spinach, cow], strict=True):
            assert frame(query)["text"]["real-rotation"].endswith(f", {cell} ATP/s")
        back = LINKS.read(frame(spinach, action="restore-pin1")["query"])[0]
        assert replace(back, pin1=None) == LINKS.read(cow)[0]

    def test_pins_differ_in_colour_dash_and_name(self, frame):
        chart = frame("&".join(f"pin{n}=load%3D{n + 2}" for n in range(1, 5)))["charts"]["fig-9"]
        pens = [
            trace["line"] for trace in chart["data"] if trace["name"].startswith("pin") and "line" in trace
        ]
        assert len({pen["color"] for pen in pens}) == len({pen["dash"] for pen in pens}) == 4
        assert {f"pin {n}: U {n + 2}" for n in range(1, 5)} <= set(chart["legend"])


class TestFigures:
    def test_a_dot_away_from_the_readout_says_what_its_figure_overrides(self, frame):
        charts = frame("load=-5&barrier_p=-5")["charts"]
        assert {
            name: [entry for entry in chart["legend"] if "with " in entry] for name, chart in charts.items()
        } == {
            "fig-3": ["with check valves and no load"],
            **{name: ["with check valves"] for name in ("fig-5", "fig-6")},
            **{name: [] for name in ("fig-9", "fig-10", "fig-11")},
        }

    @pytest.mark.parametrize("query", ["k_off=0.01", "barrier_d=3", "diffusion_ratio=2", "pin1=k_off%3D1"])
    @pytest.mark.parametrize("moving", [False, True])
    def test_the_switch_shows_what_is_drawn(self, frame, query, moving):
        answer = frame(query, moving=moving, charts=False)
        assert (answer["choices"]["formulas"], answer["text"]["formulas-in-use"]) == ("exact", "Exact")

    @pytest.mark.parametrize(
        "query", ["k_off=0.01", "g0=-30", "load=15", "barrier_p=-5", "g0=-5&pin1=load%3D0"]
    )
    def test_your_curve_fills_a_tenth_of_its_axis(self, frame, query):
        for name, chart in frame(query)["charts"].items():
            (low, high), own = chart["layout"]["yaxis"]["range"], chart["data"][0]["y"]
            assert low <= own.min() <= own.max() <= high
            assert np.ptp([0, *own]) >= 0.1 * (high - low), name

    def test_the_inset_lies_beside_the_curves(self, frame):
        layout = frame("load=15")["charts"]["fig-6"]["layout"]
        assert layout["yaxis"]["domain"][1] < layout["yaxis2"]["domain"][0]

    @pytest.mark.parametrize(
        ("card", "x", "key", "value"), [("fig-10", 3.2, "load", 3.2), ("fig-5", -12, "g0", -14)]
    )
    def test_a_dragged_dot_moves_its_slider(self, frame, card, x, key, value):
        answer = frame("phi_p=2", edits=[[f"@{card}/", f"{x} 0"]], moving=True)
        assert float(answer["controls"][key]["text"]) == value
        assert [trace["x"] for trace in answer["charts"][card]["data"] if len(trace["y"]) == 1] == [[x]]


class TestSentences:
    @pytest.mark.parametrize(
        ("query", "card", "words"),
        [
            ("c1=1e-8&c2=1e-6", "fig-3", "L/mol. It has a trough of −1.64 near 10⁷ L/mol."),
            ("c1=1e-2", "fig-3", "It peaks at 2 near 100\u202f000 L/mol."),
            ("c2=1e-6", "fig-11", "It is 0 throughout."),
            (
                "",
                "fig-9",
                "published curve peaks at 0.89 near −17.1 kT. The exact curve peaks at 0.89 near −16.1",
            ),
            ("load=0", "fig-9", "kT. It peaks at 1.64 near −16.1 kT."),
            ("barrier_p=-5", "fig-10", "Both change sign at 0.0657 kT."),
            ("barrier_p=0&barrier_d=0", "fig-11", "It changes sign at 0 kT."),
            (
                "organism=chloroplast",
                "fig-6",
                "to −0.0657 at 8 kT. The published curve has a trough of −0.0679",
            ),
            ("barrier_p=inf", "fig-11", "is 4.605 with your check valve, off the chart."),
            ("barrier_p=inf&map_axis=barrier", "map", "at a load of 2 kT and has a wall."),
            ("x=c1&y=efficiency", "plot", "×10⁻⁸ mol/L."),
            ("", "trade", "Efficiency peaks at 0.998."),
            ("", "editor", "The path “Protonated, working” is flat."),
        ],
    )
    def test_a_sentence(self, frame, query, card, words):
        assert words in frame(f"{query}&show={card}")["text"][f"{card}-summary"]

    def test_turns_and_zeros_are_found_between_the_points(self):
        x = np.linspace(0.5, 7, 41)
        assert sign_changes(x, np.sin(x) * np.exp(-x / 3)) == pytest.approx([math.pi, math.tau], abs=1e-4)
        assert (
            shape_in_words(x, np.sin(x), lambda place: pretty(place, 3)).count("near 1.57. It has a trough")
            == 1
        )

    def test_no_gradient_supplies_no_power(self, frame):
        assert (
            frame("show=budget&c2=1e-6&barrier_d=1&barrier_p=2&load=1.7")["text"]["budget-chemical"]
            == "0.000"
        )

    @pytest.mark.parametrize(("load", "words"), [(-1, "outside this range"), (5, "at which it is a pump")])
    def test_the_trade_off_says_when_your_dot_is_not_on_it(self, frame, load, words):
        assert f"your load, {words}" in frame(f"show=trade&load={load}")["charts"]["trade"]["legend"]

    @pytest.mark.parametrize("name", [name for name in ALL_PARAMETERS if hasattr(Rotor(), name)])
    def test_no_card_has_a_broken_number_at_either_end_of_a_slider(self, frame, name):
        declared = ALL_PARAMETERS[name]
        for value in declared.slider[0], "inf" if declared.infinity else declared.slider[1]:
            answer = frame(f"show={','.join(CARDS)}&{name}={value}")
            legends = [entry for chart in answer["charts"].values() for entry in chart["legend"]]
            words = " ".join([*answer["text"].values(), *legends])
            assert (
                re.findall(r".{0,30}(?:\b(?:nan|inf|None|undefined)\b|∞ kT|−0(?![.0-9])).{0,9}", words) == []
            )


def test_the_editor_shows_the_whole_cycle_and_says_what_a_button_changed(frame):
    ramp = frame("view=landscape", action="ramp")
    assert (
        "shaped “Protonated, working”. That shaped “Empty, working”. It moved the binding"
        in ramp["text"]["editor-state"]
    )
    flat = frame(ramp["query"], action="flat")
    assert flat["text"]["editor-state"].startswith(
        "That flattened “Protonated, working”. Shaped: “Empty, working”"
    )
    assert {trace["name"]: bool(trace["y"].any()) for trace in frames.traces(flat["charts"]["editor"])} == {
        "Protonated, working": False,
        "Empty, working": True,
    }


@pytest.mark.parametrize(
    "query", [*(f"organism={name}" for name in ORGANISMS), "load=-1.23456789e-12&k_off=123456789"]
)
def test_a_field_has_room_for_its_value_and_the_link_keeps_all_digits(frame, query):
    settings, _ = LINKS.read(query)
    controls = frame(query, charts=False)["controls"]
    for name in ALL_PARAMETERS:
        control = controls[name]
        assert len(control["text"]) <= FIELD_WIDTH
        value = settings.by_key[name]
        shown = ALL_PARAMETERS[name].to_real(settings.units, value) if control["scale"]["isReal"] else value
        assert read_number(control["text"]) == close(shown, rel=0.03)
        assert read_number(control["value"]) == settings.by_key[name]
