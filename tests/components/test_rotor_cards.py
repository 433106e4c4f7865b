"""What the server says of the ring's picture and the energy diagram."""

import numpy as np
import pytest

from components.state.settings import MAIN_CONTROLS, RING_PARTS
from rotor_core import ORGANISMS
from tests import frames

BALANCED = "c1=1e-7&c2=1e-7&load=0"


@pytest.fixture
def scene(frame):
    return lambda query="": frame(f"show=ring&{query}")["data"]["scene"]


@pytest.fixture
def sentence(frame):
    return lambda query="": frame(f"show=ring&{query}")["text"]["ring-summary"].replace("\xa0", " ")


@pytest.mark.parametrize("name", MAIN_CONTROLS)
def test_each_main_control_changes_more_than_the_arrow(scene, name):
    value = {"c1": 1e-5, "c2": 1e-9, "g0": -18}.get(name, 3)
    assert scene(f"parts=rules,load&{name}={value}") != scene("parts=rules,load")


@pytest.mark.parametrize(
    ("query", "way", "source", "said"),
    [
        ("", 1, 0, "0.89 steps forwards in each τ₀. It carries 0.89 protons from channel 1 to 2"),
        ("load=8", -1, 1, "steps backwards in each τ₀"),
        ("c1=1e-9&load=0", -1, 1, "protons from channel 2 to 1"),
        ("load=4&barrier_p=0", -1, 0, "protons from channel 1 to 2"),
        (BALANCED, 0, 0, "hardly turns, if at all. It carries hardly any protons"),
        ("g0=-40", 0, 0, "hardly turns"),
    ],
)
def test_the_arrow_follows_the_ring_and_the_mark_the_protons(scene, sentence, query, way, source, said):
    flow = scene(query)["flow"]
    assert (np.sign(flow["turning"]), flow["source"]) == (way, source)
    assert said in sentence(query)


def test_a_barrier_is_a_hill_above_the_working_path_and_a_valve_is_a_wall(scene):
    queries = ["barrier_p=0", "barrier_p=4", "phi_p=5", "", "barrier_p=inf"]
    rules = [scene(query)["rules"][1] for query in queries]
    heights = [rule["height"] for rule in rules]
    assert (heights[0], heights) == (0, sorted(set(heights)))
    assert [rule["wall"] for rule in rules] == [False] * 4 + [True]
    beginnings = ["can", "can seldom", "can hardly", "can hardly", "cannot"]
    assert [rule["words"].partition(" pass")[0] for rule in rules] == beginnings
    assert [scene(query)["rules"][0]["wall"] for query in ("", "barrier_d=0")] == [True, False]


def test_the_weight_grows_with_the_load_and_changes_sides_with_its_sign(scene):
    none, light, heavy, helping = (scene(f"load={load}")["weight"] for load in (0, 2, 8, -2))
    assert 0 == none["size"] < light["size"] == helping["size"] < heavy["size"]
    assert (light["helps"], helping["helps"]) == (False, True)


@pytest.mark.parametrize("name", ORGANISMS)
def test_an_organism_drives_the_f1_head_until_its_load_is_changed(scene, name):
    working, loaded = scene(f"organism={name}"), scene(f"organism={name}&load=1")
    assert (working["atp"], working["subunits"]) == (3, ORGANISMS[name].subunits.value)
    assert ("weight" in working, "weight" in loaded, "atp" in loaded) == (False, True, False)


def test_the_charges_have_the_sign_and_the_size_of_the_potential(scene):
    cow = scene("organism=mitochondria")["protons"]
    assert (cow["charges"], cow["labels"][0]) == (8, "Protons in: pH 7, +160 mV")
    assert [scene(query)["protons"]["charges"] for query in ("", "delta_g0=3")] == [0, -4]


@pytest.mark.parametrize(
    ("parts", "drawn", "unsaid"),
    [
        ("ring", set(), "protons"),
        ("protons", {"protons"}, "empty site"),
        ("rules", {"protons", "rules"}, "average"),
        ("flow", {"protons", "flow"}, "weight"),
        ("load", {"weight"}, "stator"),
    ],
)
def test_a_part_that_is_not_asked_for_is_neither_drawn_nor_told(scene, sentence, parts, drawn, unsaid):
    assert scene(f"parts={parts}").keys() - {"subunits", "name"} == drawn
    assert unsaid in sentence()
    assert unsaid not in sentence(f"parts={parts}")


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


def test_in_the_diagram_a_valve_is_two_walls_and_a_barrier_is_to_scale(frame):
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
