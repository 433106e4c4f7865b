"""What the server says of the ring's picture and the energy diagram."""

import gzip
import re
from urllib.parse import unquote
from xml.etree import ElementTree

import numpy as np
import pytest

from components.cards import CARDS
from components.cards.page_state import PageState, Sample
from components.cards.theory.pictures import enzyme_thumbnail
from components.registry import LINKS
from components.state.number_format import pretty
from components.state.settings import MAIN_CONTROLS, RING_PARTS
from components.theme import PALETTES
from rotor_core import ORGANISMS, Rotor, dwell_times, published, steady_state
from tests import frames

BALANCED = "c1=1e-7&c2=1e-7&load=0"


@pytest.fixture
def scene(frame):
    return lambda query="": frame(f"show=ring&{query}")["data"]["scene"]


@pytest.fixture
def sentence(frame):
    return lambda query="": frame(f"show=ring&{query}")["text"]["ring-summary"].replace("\xa0", " ")


@pytest.fixture
def words(frame):
    def of(query=""):
        text = frame(f"show=ring&{query}")["text"]
        named = {key: value.replace("\xa0", " ") for key, value in text.items() if "ring" in key.split("-")}
        return {key.removeprefix("ring-"): value for key, value in named.items() if value}

    return of


@pytest.mark.parametrize("name", [*MAIN_CONTROLS, "delta_g0"])
def test_each_main_control_changes_more_than_the_arrow(scene, words, name):
    def seen(query):
        return scene(query), words(query) | {"summary": ""}

    value = {"c1": 1e-5, "c2": 1e-9, "g0": -18}.get(name, 3)
    assert seen(f"parts=rules,load&{name}={value}") != seen("parts=rules,load")


@pytest.mark.parametrize(
    ("query", "way", "said"),
    [
        ("", 1, "0.89 steps forwards in each τ₀, anticlockwise as seen from the exit side"),
        ("", 1, "0.89 protons from the entry side to the exit side"),
        ("load=8", -1, "steps backwards in each τ₀, clockwise"),
        ("c1=1e-9&load=0", -1, "protons from the exit side to the entry side"),
        ("load=4&barrier_p=0", -1, "protons from the entry side to the exit side"),
        (BALANCED, 0, "hardly turns, if at all. It carries hardly any protons"),
        ("g0=-40", 0, "hardly turns"),
    ],
)
def test_the_arrow_and_the_description_follow_the_mean_rotation(scene, sentence, query, way, said):
    assert np.sign(scene(query)["flow"]["turning"]) == way
    assert said in sentence(query)


def test_a_barrier_is_a_hill_above_the_working_path_and_an_infinite_one_is_a_wall(scene, words):
    queries = ["barrier_p=0", "barrier_p=4", "phi_p=5", "", "barrier_p=inf"]
    rules = [scene(query)["rules"][1] for query in queries]
    heights = [rule["height"] for rule in rules]
    assert (heights[0], heights) == (0, sorted(set(heights)))
    assert [rule["wall"] for rule in rules] == [False] * 4 + [True]
    assert [scene(query)["rules"][0]["wall"] for query in ("", "barrier_d=0")] == [True, False]
    assert words()["arginine"] == "arginine: 15 kT barrier for filled sites"
    walled = words("barrier_p=inf")
    assert (walled["rule"], walled["arginine"]) == ("wall for empty sites", "arginine: wall for filled sites")
    assert "valve" not in " ".join(walled.values())


def test_the_loads_arrow_grows_with_it_and_turns_round_with_its_sign(scene):
    none, light, heavy, helping = (scene(f"load={load}")["load"]["torque"] for load in (0, 2, 8, -2))
    assert 0 == none < light == -helping < heavy


@pytest.mark.parametrize("name", ORGANISMS)
def test_an_organisms_f1_makes_atp_until_its_load_is_changed(scene, name):
    working, loaded = scene(f"organism={name}"), scene(f"organism={name}&load=1")
    assert (working["atp"]["perTurn"], working["subunits"]) == (3, ORGANISMS[name].subunits.value)
    assert ("load" in loaded, "atp" in loaded) == (True, False)


@pytest.mark.parametrize(
    ("query", "entry", "exit_"),
    [
        ("", "Entry side", "Exit side"),
        ("organism=mitochondria", "Entry side: intermembrane space", "Exit side: matrix"),
        ("organism=e_coli", "Entry side: periplasm", "Exit side: cytoplasm"),
        ("organism=chloroplast", "Entry side: thylakoid lumen", "Exit side: stroma"),
    ],
)
def test_the_two_sides_have_their_names(words, query, entry, exit_):
    assert (words(query)["entry-name"], words(query)["exit-name"]) == (entry, exit_)


def test_the_charges_have_the_sign_and_the_size_of_the_potential(scene, words):
    assert words("delta_g0=-6")["entry-state"] == "pH 6, +154 mV"
    assert [scene(f"delta_g0={energy}")["protons"]["charges"] for energy in (-6, 0, 3)] == [8, 0, -4]


def test_with_real_units_the_picture_has_only_its_energy_levels_in_kt_and_says_how_slow_it_is(words):
    real = words("units=real&phi_p=1&phi_d=-1&barrier_d=9&rotational_diffusion=2e4&speed=20")
    assert "τ₀" not in " ".join(real.values())
    levels = {name for name, text in real.items() if "kT" in text}
    assert levels == {"filled", "empty", "rule", "arginine", "summary"}
    assert real["rule"] == "9 kT barrier for empty sites"
    assert real["load"] == "load torque: 13.1 pN·nm"
    # τ0 is (2π/10)²/(2 × 20 000) = 9.87 µs, and twenty of them take a second.
    assert real["conditions-ring"] == "slowed down 5\u202f100 times"
    assert "conditions-ring" not in words()


@pytest.mark.parametrize(
    ("query", "is_offered"),
    [
        ("view=rotor", True),
        ("view=rotor&organism=e_coli&load=1", True),
        ("view=rotor&organism=e_coli&delta_g0=0", True),
        ("view=rotor&organism=e_coli", False),
        ("lesson=tour", False),
        ("lesson=own&view=rotor&pick=skip", False),
        ("show=ring&mode=embed", False),
        ("show=ring&atp=on&parts=load", False),
    ],
)
def test_an_organism_is_offered_where_no_atp_is_made_but_in_no_lesson_or_frame(frame, query, is_offered):
    assert frame(query)["attributes"]["to-organism"] == {"hidden": not is_offered}


REAL = "units=real&rotational_diffusion=2e4"
TAU0_MS = 1e3 * (2 * np.pi / 10) ** 2 / (2 * 2e4)


def test_with_real_units_no_card_of_the_rotor_speaks_of_tau0(frame):
    answer = frame(f"show=ring,energy,progress,densities,dwells&{REAL}")
    assert "τ₀" not in str([answer["text"], answer["charts"]])
    turns = answer["data"]["growth"]["steps"] / 10 / TAU0_MS * 1e3
    variance = answer["data"]["growth"]["variance"] / 100 / TAU0_MS * 1e3
    said = f"{pretty(turns, 3)} revolutions each second, and the variance by {pretty(variance, 3)}."
    assert answer["text"]["progress-summary"].endswith(said)


@pytest.mark.parametrize(
    ("query", "titles", "x", "y"),
    [("", ("Time (τ₀)", "Steps"), 20, 15), (REAL, ("Time (ms)", "Revolutions"), 20 * TAU0_MS, 1.5)],
)
def test_a_saved_run_is_in_the_pages_units(query, titles, x, y):
    chart = CARDS["progress"].chart(PageState(LINKS.read(query)[0], samples=[Sample(20, 15, 18, 3)]))
    own, mean, band = chart.traces
    assert (chart.x_axis.title, chart.y_axis.title) == titles
    assert [*own.x, *own.y, *mean.y, *band.y] == pytest.approx([x, y, 1.2 * y, 1.4 * y, y])


@pytest.mark.parametrize(
    ("parts", "drawn", "unsaid"),
    [
        ("ring", set(), "proton"),
        ("protons", {"protons"}, "wall"),
        ("rules", {"protons", "rules"}, "average"),
        ("flow", {"protons", "flow"}, "F1"),
        ("load", {"load"}, "subunit a"),
    ],
)
def test_a_part_that_is_not_asked_for_is_neither_drawn_nor_told(scene, words, parts, drawn, unsaid):
    assert scene(f"parts={parts}").keys() - {"subunits"} == drawn
    assert unsaid in " ".join(words().values())
    assert unsaid not in " ".join(words(f"parts={parts}").values())


def test_no_parts_means_all_and_another_view_forgets_them(frame, scene):
    assert scene() == scene(f"parts={','.join(RING_PARTS)}")
    assert frame("show=ring&parts=ring", edits=[("view", "rotor")])["query"] == "view=rotor"


@pytest.mark.parametrize("query", ["", "organism=mitochondria", "load=15&barrier_p=0&barrier_d=0"])
def test_a_frame_of_a_drag_is_under_8_kb(client, frame, query):
    query = f"view=rotor&{query}"
    screens = frames.screens(frame(query))
    response = frames.post(client, query, edits=[("c1", "3e-6")], moving=True, screens=screens)
    assert (response.status_code, response.content_encoding) == (200, "gzip")
    assert len(response.data) < 8000


def energy_traces(frame, query, **update):
    drawing = frame(f"show=energy&{query}", **update)["charts"]["energy"]
    return {trace["name"]: trace for trace in frames.traces(drawing)}, drawing["layout"]["yaxis"]["range"]


def test_the_diagrams_stages_are_named_where_they_happen(frame):
    drawing = frame("show=energy&left_fraction=0.4")["charts"]["energy"]
    axis = drawing["layout"]["xaxis"]
    assert [re.findall("<b>(.*)</b><br>(.*)", text)[0] for text in axis["ticktext"]] == [
        ("bind", "I → II"),
        ("turn", "II → III"),
        ("release", "III → IV"),
        ("turn", "IV → I"),
    ]
    traces, _ = energy_traces(frame, "left_fraction=0.4")
    filled, empty = traces["filled site"], traces["empty site"]
    assert axis["tickvals"] == pytest.approx([filled["x"][0], 0.7, empty["x"][0], 1.2])
    # One cycle gains the load's 2 kT and spends a proton's ln 100.
    assert empty["y"][-1] - traces["channel"]["y"][0] == pytest.approx(2 - np.log(100), abs=1e-3)


def test_in_the_diagram_an_infinite_barrier_is_two_walls_and_a_barrier_is_to_scale(frame):
    traces, (_, top) = energy_traces(frame, BALANCED)
    x, y = traces["barrier, empty"]["x"], traces["barrier, empty"]["y"]
    assert not np.any(np.abs(np.diff(x)) > 0), "no part of it runs across"
    assert np.sum(y > top) == 2
    assert "barrier_d" not in traces
    assert traces["barrier, filled"]["y"].max() == pytest.approx(15 - 16.1 + 7 * np.log(10))


@pytest.mark.parametrize("name", ["phi_p", "phi_d", "barrier_p", "barrier_d", "g0"])
def test_a_level_ends_up_where_it_is_dragged_to(frame, name):
    query = "barrier_d=6&delta_g0=-2&left_fraction=0.3&shapes=p_right:0_0,0.5_3,1_0"
    wanted = energy_traces(frame, query)[0][name]["y"][0] - 1.5
    moved, _ = energy_traces(frame, query, edits=[(f"@energy/{name}", f"0.5 {wanted}")])
    assert moved[name]["y"][0] == pytest.approx(wanted)


@pytest.mark.parametrize("name", ["barrier_d", "theme"])
def test_what_has_no_handle_cannot_be_dragged(frame, name):
    answer = frame("show=energy", edits=[(f"@energy/{name}", "0.5 1")])
    assert (answer["query"], "There is no level" in answer["notice"]) == ("show=energy", True)


@pytest.mark.parametrize(("barrier", "is_shifted"), [(15, True), (2, False)])
def test_as_theory_says_figure_9_only_moves_sideways_unless_the_barrier_is_low(barrier, is_shifted):
    g0 = np.linspace(-30, -5, 251)
    printed = published.rotation(Rotor(g0=g0, barrier_p=barrier))
    exact = steady_state(Rotor(g0=g0 + np.linspace(-2, 2, 41)[:, None], barrier_p=barrier)).rotation
    assert (np.abs(exact - printed).max(axis=1).min() < 1e-4) == is_shifted


def test_the_thumbnail_is_a_small_drawing_in_each_themes_colours():
    images = enzyme_thumbnail().children
    for image, palette in zip(images, PALETTES.values(), strict=True):
        drawing = ElementTree.fromstring(unquote(image.src.partition(",")[2]))
        assert {palette["membrane"], palette["beta"]} <= {shape.get("fill") for shape in drawing.iter()}
    assert len(gzip.compress("".join(image.src for image in images).encode())) < 900


@pytest.mark.parametrize(("query", "tau0", "unit"), [("", 1, "τ₀"), (REAL, TAU0_MS, "ms")])
def test_the_dwells_are_the_exact_densities_over_four_means(frame, query, tau0, unit):
    answer = frame(f"show=dwells&{query}")
    chart, text = answer["charts"]["dwells"], answer["text"]
    forward, back, *_, magnified, _ = frames.traces(chart)
    true = dwell_times(Rotor(), forward["x"] / tau0)
    assert chart["layout"]["xaxis"]["title"]["text"] == f"Dwell time ({unit})"
    assert chart["layout"]["xaxis"]["range"] == pytest.approx([0, 4 * 0.96915 * tau0], rel=1e-5)
    drawn = np.array([forward["y"], back["y"], magnified["y"]]) * tau0
    assert drawn == pytest.approx(np.array([true.forward, true.backward, true.backward]))
    assert (text["exact-dwell"], text["exact-back"]) == (pretty(0.96915 * tau0, 3), "6.88")


def test_the_strip_over_a_pumps_dwells_has_its_forward_steps(frame):
    chart = frame("show=dwells&load=8")["charts"]["dwells"]
    assert chart["layout"]["yaxis2"]["title"]["text"] == "Forward"
    np.testing.assert_array_equal(chart["data"][4]["y"], chart["data"][0]["y"])


def test_the_dwells_zoom_follows_the_units(frame):
    answer = frame("show=dwells&zoomed=dwells:1_2_0_1", edits=[["units", "real"]])
    chart, tau0 = answer["charts"]["dwells"], 1e3 * LINKS.read(answer["query"])[0].units.tau0
    assert chart["x"][:2] == pytest.approx([tau0, 2 * tau0], rel=1e-5)
    assert chart["layout"]["yaxis"]["range"] == pytest.approx([0, 1 / tau0], rel=1e-5)


@pytest.mark.parametrize("left", [0.01, 0.5, 0.9])
def test_the_browser_times_its_steps_in_the_middle_of_the_stator(frame, left):
    data = frame(f"show=dwells&left_fraction={left}")["data"]
    places = data["table"]["place"]
    assert sorted(data["table"]["group"][data["marked"]]) == [0, 1]
    assert np.abs(places[data["marked"]] - left / 2) == pytest.approx([np.abs(places - left / 2).min()] * 2)


@pytest.mark.parametrize(
    ("query", "remarks"),
    [
        ("", ""),
        ("speed=0.01", "At this speed, you will wait 97 seconds for a step, on average."),
        (
            "speed=100&barrier_d=0&barrier_p=inf&k_off=0.01&load=0&c1=1e-5&c2=1e-5",
            "Many dwells are too short for this axis: zoom in at its left end.",
        ),
    ],
)
def test_the_dwells_say_why_the_chart_may_look_empty(frame, query, remarks):
    assert frame(f"show=dwells&{query}")["text"]["dwells-remarks"] == remarks
