"""The Explore view's numbers, against rotor_core."""

import csv
import io
import random
from dataclasses import replace

import numpy as np
import pytest

from components.cards import CARDS, export
from components.charts.chart import Dot, Line
from components.charts.plotting import legend_entry, span_of
from components.registry import ACTIONS, LINKS
from rotor_core import ORGANISMS, RealUnits, Rotor, effective_diffusion, stall_load, steady_state, sweep
from rotor_core.dynamics.steps import Steps
from rotor_core.exact.steady import Solution
from rotor_core.quantities import AXES, DRAGS, RESULTS
from tests import frames
from tests.cases import close
from tests.components.answers import LINKS_TO_TRY, quoted, results, rounds_to

LEAKY = "barrier_p=4&delta_g0=-1&k_off=30&subunits=12&temperature=300"


def table(client, query):
    response = client.get(f"/explore.csv?{query}")
    assert response.status_code == 200, response.text
    header, *rows = csv.reader(io.StringIO(response.text))
    return header, np.array(rows, float).T


def plotted(query):
    """The chart, and the texts around it."""
    settings, problems = LINKS.read(query)
    assert problems == []
    state = export.state_for(CARDS["plot"], settings)
    return CARDS["plot"].chart(state), CARDS["plot"].content(state).text


def moved(rotor, units, name, x, real):
    """The rotor and its units at each x."""
    if real:
        x = {
            **dict.fromkeys(("c1", "c2"), lambda: 10.0**-x),
            **dict.fromkeys(("phi_p", "phi_d", "barrier_p", "barrier_d"), lambda: x / units.kt),
            "g0": lambda: -np.log(10) * x,
            "load": lambda: units.load(x),
            "delta_g0": lambda: units.delta_g0(x),
            "pmf": lambda: x / units.millivolts(1),
            "k_off": lambda: x * units.tau0,
        }.get(name, lambda: x)()
    if name == "pmf":
        return replace(rotor, delta_g0=np.log(rotor.c1 / rotor.c2) - x), units
    if name == "ph":
        gap = np.sqrt(rotor.c1 / rotor.c2)
        return replace(rotor, c1=10.0**-x * gap, c2=10.0**-x / gap), units
    if hasattr(units, name) and not hasattr(rotor, name):
        return rotor, replace(units, **{name: x})
    return replace(rotor, **{name: x}), units


def expected(rotor, units, name, real):
    if name == "atp_rate":
        per_second = units.atp_rate(steady_state(replace(rotor, load=units.atp_load)).rotation)
        return per_second if real else per_second * units.tau0
    if name == "driving_force":
        drive = np.log(rotor.c1 / rotor.c2) - rotor.delta_g0
        return units.millivolts(drive) if real else drive
    if name in ("effective_diffusion", "randomness", "uncertainty_ratio"):
        state, spread = steady_state(rotor), effective_diffusion(rotor)
        with np.errstate(divide="ignore", invalid="ignore"):
            return {
                "effective_diffusion": spread
                * ((2 * np.pi / units.subunits) ** 2 / units.tau0 if real else 1),
                "randomness": 2 * spread / np.abs(state.rotation),
                "uncertainty_ratio": state.entropy_production * spread / state.rotation**2,
            }[name]
    if name in ("back_steps", "dwell_time"):
        steps = Steps(Solution(rotor))
        return (steps.backward_rate if name == "back_steps" else 1e3 * units.tau0 if real else 1) / steps.rate
    value = stall_load(rotor) if name == "stall_load" else getattr(steady_state(rotor), name)
    in_real_units = {
        "proton_flow": units.per_second,
        "entropy_production": units.per_second,
        "rotation": units.revolutions,
        "power": lambda power: units.per_second(power) * units.kt,
        "stall_load": units.torque,
    }
    return in_real_units[name](value) if real and name in in_real_units else value


@pytest.mark.parametrize("system", ["model", "real"])
@pytest.mark.parametrize("x_name", [key for key in AXES if key not in DRAGS])
def test_the_csv_equals_the_model_for_every_x_and_y(client, x_name, system):
    start = Rotor(barrier_p=4, delta_g0=-1, k_off=30), RealUnits(subunits=12, temperature=300)
    for y_name in RESULTS:
        _, (x, y, *_) = table(client, f"{LEAKY}&x={x_name}&y={y_name}&units={system}")
        wanted = expected(*moved(*start, x_name, x, system == "real"), y_name, system == "real")
        np.testing.assert_allclose(
            y, wanted, rtol=1e-8, atol=1e-11 * np.abs(y[np.isfinite(y)]).max(), err_msg=y_name
        )


def test_e_coli_makes_atp_above_168_5_millivolts(client):
    header, (x, y) = table(client, "organism=e_coli&x=pmf&y=atp_rate")
    assert header[0].startswith("Proton-motive force (mV) [c1=")
    assert header[1] == "ATP made (ATP/s): your rotor"
    assert np.interp(0, y, x) == pytest.approx(168.5, abs=0.05)
    assert "It changes sign at 168.5 mV." in plotted("organism=e_coli&x=pmf&y=atp_rate")[0].sentence()


def test_the_load_of_making_atp_follows_the_ring_size(client):
    _, (sizes, rotation) = table(client, "atp=on&x=subunits&y=rotation")
    assert sizes.tolist() == list(range(8, 18))
    assert rotation == pytest.approx(steady_state(Rotor(load=RealUnits(subunits=sizes).atp_load)).rotation)


def test_a_pin_has_a_column_in_its_own_real_units(client):
    settings = LINKS.edited(LINKS.read("")[0], "organism", "mitochondria")
    pinned = LINKS.edited(ACTIONS["pin"](settings), "organism", "chloroplast")
    header, (torque, _, speed) = table(client, LINKS.write(pinned) + "&x=load&y=rotation")
    cow = ORGANISMS["mitochondria"]
    assert ": pin 1 [" in header[2]
    rotation = steady_state(replace(cow.rotor, load=cow.units.load(torque))).rotation
    assert speed == pytest.approx(cow.units.revolutions(rotation))


@pytest.mark.parametrize(
    ("query", "features"),
    [
        ("x=load&y=power&c1=1&c2=1e-12&barrier_p=inf", [0, np.log(1e12)]),
        ("x=load&y=rotation&c1=1e-10", [np.log(1e-2)]),
        ("x=g0&y=proton_flow&phi_p=25&barrier_p=inf", [-41.1]),
        ("x=barrier_p&y=stall_load&phi_d=30", [30]),
        ("x=pmf&y=atp_rate&subunits=3", [RealUnits(subunits=3).atp_load]),
        ("x=c1&y=rotation&load=15&barrier_p=inf", [1e-8 * np.exp(15)]),
    ],
)
def test_the_range_holds_the_curves_features(query, features):
    low, high = plotted(query)[0].x_axis.span
    assert all(low < feature < high for feature in features)


def test_a_typed_range_is_used_until_the_axis_changes(client):
    assert table(client, "x=load&xmin=1&xmax=3")[1][0][[0, -1]].tolist() == [1, 3]
    settings = LINKS.edited(LINKS.read("units=real")[0], "xmax", "250 mV")
    assert settings.xmax == 250
    assert LINKS.edited(settings, "x", "load").xmax is None


@pytest.mark.parametrize(
    "query",
    ["x=load&xmin=3&xmax=1", "x=load&xmax=99", "x=c1&xmin=0", "x=drag_soft&xmin=0", "x=nope", "xmin=a"],
)
def test_a_bad_axis_gets_400_and_the_reason(client, query):
    response = client.get(f"/explore.csv?{query}")
    assert (response.status_code, "must" in response.text) == (400, True)


def test_measurements_lie_over_the_curve_with_their_miss():
    exact = steady_state(Rotor(load=[1, 3])).rotation
    chart, text = plotted(f"x=load&y=rotation&data=1_{exact[0] + 0.3}_0.1,3_{exact[1] - 0.4}")
    assert chart.traces[-2].error.tolist() == [0.1, 0]
    assert text["plot-miss"] == "Root-mean-square miss of your 2 points: 0.354 steps/τ₀"


def test_measurements_follow_a_change_of_units_and_wait_out_a_change_of_axes():
    link, units = "data=40_100&data_axes=load,rotation,real&x=load", RealUnits()
    points = plotted(f"{link}&y=rotation")[0].traces[-2]
    assert (units.torque(points.x[0]), units.revolutions(points.y[0])) == pytest.approx((40, 100))
    chart, text = plotted(f"{link}&y=power")
    assert not any(trace.name == "your measurements" for trace in chart.traces)
    assert "kept for the plot of “Rotation” against “Load”" in text["plot-miss"]


def test_four_series_keep_their_own_names_markers_and_units():
    link = "x=load&data=1_1&data_name=WT&data2=2_1&data3=40_100&data3_axes=load,rotation,real&data4=3_1"
    chart, text = plotted(link)
    points = chart.traces[-5:-1]
    assert [each.name for each in points[:2]] == ["measured, WT", "your measurements 2"]
    assert len({each.symbol for each in points}) == len({each.colour for each in points}) == 4
    assert [each.x[0] for each in points] == pytest.approx([1, 2, RealUnits().load(40), 3])
    assert text["plot-miss"].count("Root-mean-square miss of “") == 4
    assert "More points are kept" in plotted(f"{link}&data4_axes=load,power,model")[1]["plot-miss"]


@pytest.mark.parametrize("text", ["1_2_-1", "1", "1_nan", "1_inf", "1_2,", "1_2," * 100 + "1_2"])
def test_bad_points_leave_the_last_good_ones(frame, text):
    answer = frame("view=explore&data=1_2", edits=[["data", text]])
    assert (answer["query"], answer["refused"]) == ("view=explore&data=1_2", ["data"])


@pytest.mark.parametrize(
    ("classic", "x", "y", "words"),
    [
        ("current-voltage", [7, 70], [437, 4369], "is linear"),
        ("flow-ph", [6, 10, 10, 6, 6], [1456, 1456, 4369, 4369, 1456], "about threefold"),
    ],
)
def test_a_classic_plot_shows_rhodobacter_as_a_line_or_a_band_and_e_coli_as_a_point(
    frame, classic, x, y, words
):
    chart, text = plotted(frame("view=explore", action=classic)["query"])
    statement, point, own = chart.traces[-3:]
    assert (type(statement), statement.x.tolist(), statement.y.round().tolist()) == (Line, x, y)
    assert (point.y, point.error) == ([3100], [500])
    assert own.y == pytest.approx(3100, rel=0.005)
    assert all(each in text["plot-sources"] for each in ("biophysj.103.036962", "biophysj.104.044248", words))


def test_a_rotor_with_one_site_is_as_flat_in_ph_as_rhodobacter(frame):
    link = frame("view=explore&organism=e_coli", action="rhodobacter")["query"]
    chart, text = plotted(link)
    flows = chart.traces[0].y[(chart.x.points >= 6) & (chart.x.points <= 10)]
    assert flows.max() / flows.min() == pytest.approx(3.0, abs=0.05)
    assert "a description, not a mechanism" in text["plot-sources"]
    chart, _ = plotted(frame(link, edits=[["x", "delta_g0"], ["xmin", "0"], ["xmax", "240"]])["query"])
    assert chart.traces[0].y[[7, 20, 40, 70]].round().tolist() == [397, 1263, 2768, 4696]


def test_the_miss_in_protons_per_atp_is_shown():
    assert (
        "3.9 ± 0.3 in spinach, where it needs 4.7"
        in plotted("y=atp_rate&organism=chloroplast")[1]["plot-sources"]
    )


def test_atp_is_marked_when_the_load_is_not_that_of_making_it():
    assert plotted("y=atp_rate")[0].traces[-1].hollow
    assert not plotted("y=atp_rate&atp=on")[0].traces[-1].hollow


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


def legend(chart):
    return list(filter(None, map(legend_entry, chart.traces)))


@pytest.mark.parametrize("scale", ["linear", "log"])
@pytest.mark.parametrize("y", ["randomness", "uncertainty_ratio"])
def test_a_pole_is_named_and_does_not_flatten_the_curve(y, scale):
    chart, _ = plotted(f"barrier_p=4&x=load&y={y}&yscale={scale}")
    place = quoted("It is infinite at # kT, where the ring stops", chart.sentence())
    assert float(place) == pytest.approx(stall_load(Rotor(barrier_p=4)), abs=0.002)
    (low, high), heights = span_of(chart, "yaxis"), chart.traces[0].y
    assert low < 1 < high < (30 if scale == "linear" else 3000)
    assert low < chart.traces[-1].y < high
    assert np.mean(heights < high) > 0.7


@pytest.mark.parametrize(
    ("query", "has_pole"),
    [
        ("barrier_p=inf&x=load&y=uncertainty_ratio", False),
        ("barrier_p=inf&x=load&y=randomness", True),
        (
            "barrier_p=4&x=pmf&y=uncertainty_ratio&load=0",
            False,
        ),  # with no load, the ring stops at equilibrium
        ("barrier_p=4&x=pmf&y=uncertainty_ratio&load=1", True),
    ],
)
def test_the_uncertainty_ratio_has_no_pole_at_an_equilibrium(query, has_pole):
    assert ("It is infinite at" in plotted(query)[0].sentence()) == has_pole


@pytest.mark.parametrize(("barrier", "is_narrow"), [(4, False), (25, True)])
def test_a_pole_that_falls_between_the_points_is_called_too_narrow_to_see(barrier, is_narrow):
    sentence = plotted(f"barrier_p={barrier}&x=load&y=uncertainty_ratio")[0].sentence()
    assert ("too narrow to see" in sentence) == is_narrow


def test_a_dot_far_up_a_pole_waits_on_the_top_edge():
    chart, _ = plotted(f"x=load&y=randomness&load={stall_load(Rotor()):.6f}")
    dot = chart.traces[-1]
    assert dot.y == span_of(chart, "yaxis")[1] < 30
    assert legend_entry(dot).endswith("off the top")


def test_a_ring_at_rest_has_words_for_its_randomness():
    sentence = plotted("c1=1e-7&c2=1e-7&load=0&x=g0&y=randomness")[0].sentence()
    assert sentence.startswith("Randomness is infinite with")
    assert sentence.endswith("It is infinite throughout, since the ring is at rest.")


@pytest.mark.parametrize(("y", "meaning"), [("randomness", "rate-limiting"), ("uncertainty_ratio", "bound")])
def test_the_line_at_one_says_what_it_means(y, meaning):
    chart, _ = plotted(f"x=load&y={y}")
    (guide,) = (trace for trace in chart.traces if meaning in legend_entry(trace))
    assert guide.y.tolist() == [1] * chart.x.size


def test_a_dwell_time_over_many_decades_is_cut_off_and_says_so():
    query = "organism=e_coli&x=drag_rigid&y=dwell_time"
    chart, text = plotted(query)
    assert chart.traces[0].y[0] > 0.1 * span_of(chart, "yaxis")[1]
    assert "choose Log" in chart.sentence()
    assert "times rest on a rotational diffusion" in text["conditions-plot"]
    whole, _ = plotted(f"{query}&yscale=log")
    assert span_of(whole, "yaxis")[1] > whole.traces[0].y.max()


@pytest.mark.parametrize("system", ["model", "real"])
@pytest.mark.parametrize("drags", [list(DRAGS), list(DRAGS)[::-1]], ids=list(DRAGS))
def test_the_csv_of_a_drag_has_both_limits_of_every_result(client, drags, system):
    settings, _ = LINKS.read(LEAKY)
    names = {"drag_rigid": "bead held rigidly", "drag_soft": "bead on a soft tether"}
    for y in RESULTS:
        header, (x, *columns) = table(client, f"{LEAKY}&x={drags[0]}&y={y}&units={system}")
        for drag, heading, column in zip(drags, header[1:3], columns[:2], strict=True):
            assert heading.endswith(f"your rotor, {names[drag]}")
            wanted = sweep(x, settings.rotor, settings.units, axes=(drag, y), real=system == "real")
            np.testing.assert_allclose(column, wanted, rtol=1e-12, err_msg=y)


def test_speed_against_drag_shows_both_limits_over_real_beads(frame):
    link = frame("view=explore", action="speed-drag")["query"]
    (chart, text), settings = plotted(link), LINKS.read(link)[0]
    assert (settings.rotor.load, settings.atp) == (0, False)
    assert legend(chart) == ["your rotor: bead held rigidly", "bead on a soft tether"]
    marks = {words: drag for drag, words in chart.x_axis.marks}
    assert marks["1 µm"] == pytest.approx(5.5, abs=0.01)
    assert chart.x_axis.span[0] < marks["40 nm"] < marks["3 µm"] < chart.x_axis.span[1]
    speeds = [np.interp(marks["1 µm"], chart.x.points, line.y) for line in chart.traces]
    assert speeds == pytest.approx([0.7273, 1.2886], rel=0.005)
    free = settings.units.revolutions(steady_state(settings.rotor).rotation)
    assert rounds_to(quoted("Rotation is # rev/s with no bead", chart.sentence()), free)
    assert "turns as one body" in text["conditions-plot"]
    notes = export.as_figure(CARDS["plot"], settings)["layout"]["annotations"]
    assert {note["text"]: note["x"] for note in notes}["1 µm"] == pytest.approx(np.log10(marks["1 µm"]))


def test_the_beads_marks_are_the_same_drags_in_the_models_unit():
    real, model = (plotted(f"x=drag_soft&units={units}")[0].x_axis.marks for units in ("real", "model"))
    assert [AXES["drag_soft"].to_real(RealUnits(), x) for x, _ in model] == pytest.approx(
        [x for x, _ in real]
    )


def test_a_drag_of_zero_does_not_break_the_logarithmic_axis(frame):
    link = "view=explore&x=drag_soft&pin1=load%3D1&data=0_1,1e-300_1,5_0.5"
    chart, text = plotted(link)
    assert chart.x_axis.span == plotted("x=drag_soft")[0].x_axis.span
    assert not any(isinstance(trace, Dot) for trace in chart.traces)
    assert "A point with no drag has no place" in chart.sentence()
    assert text["plot-miss"].startswith("Root-mean-square miss of your 3 points")
    assert "must rise, and lie between" in frame(link, edits=[["zoom@plot", "0_5__"]])["notice"]
    assert frame(link, edits=[["@plot/your rotor", "1 1"]])["query"] == frame(link)["query"]


def test_speed_against_torque_says_which_limit_it_stands_for(frame):
    text = frame("view=explore", action="speed-torque")["text"]
    assert "a bead on a very soft tether" in text["conditions-plot"]


@pytest.mark.parametrize("classic", ["speed-drag", "randomness-load", "uncertainty-load"])
def test_the_script_of_a_classic_plot_gives_its_curves(client, frame, classic):
    link, names = frame("view=explore&pin1=load%3D1", action=classic)["query"], {"__name__": "script"}
    exec(client.get(f"/explore.py?{link}").text, names)
    lines = [trace for trace in plotted(link)[0].traces if isinstance(trace, Line) and trace.x is None]
    assert list(names["curves"]) == [line.name for line in lines]
    np.testing.assert_allclose(list(names["curves"].values()), [line.y for line in lines], rtol=1e-7)


@pytest.mark.parametrize("classic", ["speed-drag", "randomness-load", "uncertainty-load"])
def test_a_drag_on_a_classic_plot_only_moves_its_curves(frame, classic):
    start = frame("view=explore", action=classic)
    moved = frame(start["query"], edits=[["delta_g0", "90"]], moving=True, screens=frames.screens(start))
    assert "layout" not in moved["charts"]["plot"]
