"""Zoom and hidden curves are part of the link, and so of every file."""

import csv
import io
from urllib.parse import quote
from xml.sax.saxutils import unescape

import numpy as np
import plotly.graph_objects as go
import pytest

from components.cards import CARDS, export
from components.registry import LINKS
from rotor_core import ORGANISMS, RealUnits, Rotor, published
from tests import calls, frames
from tests.cases import close

CHARTS = [name for name, card in CARDS.items() if card.chart]
ZOOMED = "zoomed=fig-10:1_3_0_0.5&hidden_curves=fig-10:blue-dash"
LOST_PIN = "c1=3e-8&g0=-14&load=0.5&pin1=load%3D2"


def saved(app, kind, card, link, **options):
    return calls.call(
        app, "made-file.data", {"wanted-file": {"kind": kind, "card": card, "link": link} | options}
    )


def table(app, card, link):
    """Each column by its heading, without the record of parameters or empty cells."""
    headings, *rows = csv.reader(io.StringIO(saved(app, "csv", card, link)["content"].lstrip("\ufeff")))
    columns = ([float(cell) for cell in column if cell] for column in zip(*rows, strict=True))
    return {
        heading.partition(" [")[0]: np.array(column)
        for heading, column in zip(headings, columns, strict=True)
    }


def run(script, monkeypatch):
    """The names that a script leaves, and the figure that it shows."""
    shown, names = [], {"__name__": "__main__"}
    monkeypatch.setattr(go.Figure, "show", lambda figure: shown.append(figure))
    exec(script, names)
    return names, shown[0]


def ranges(layout):
    return [list(layout[axis]["range"]) for axis in ("xaxis", "yaxis")]


def test_a_zoom_and_a_hidden_curve_join_the_link(frame):
    answer = frame(edits=[["zoom@fig-10", "1_3_0_0.5"], ["hide@fig-10", "blue-dash"]])
    assert answer["query"] == ZOOMED
    chart = frame(ZOOMED)["charts"]["fig-10"]
    assert (ranges(chart["layout"]), chart["x"][:2]) == ([[1, 3], [0, 0.5]], [1, 3])
    assert (chart["hidden"], chart["isZoomed"]) == (["blue-dash"], True)
    assert frame(ZOOMED, edits=[["zoom@fig-10", "2_3__"]])["query"] == ZOOMED.replace("1_3", "2_3")
    assert frame(ZOOMED, edits=[["zoom@fig-10", ""], ["hide@fig-10", ""]])["query"] == ""


def test_every_file_has_the_zoom_and_lacks_the_hidden_curve(app, client, monkeypatch):
    x, own, exact = table(app, "fig-10", ZOOMED).values()
    assert (x[0], x[-1], len(exact)) == (1, 3, 241)
    assert own == close(published.rotation(Rotor(load=x)))
    assert client.get(f"/figures/10.csv?{ZOOMED}").text == saved(app, "csv", "fig-10", ZOOMED)["content"]
    names, drawn = run(client.get(f"/figures/10.py?{ZOOMED}").text, monkeypatch)
    assert np.array([names["x"], *names["curves"].values()]) == close(np.array([x, own, exact]))
    for figure in drawn, go.Figure(saved(app, "svg", "fig-10", ZOOMED)["figure"]):
        assert ranges(figure.layout) == [[1, 3], [0, 0.5]]
        assert [trace.name for trace in figure.data if trace.mode == "lines"] == ["your barrier, 15", "exact"]


def test_reset_takes_the_zoom_the_typed_ends_and_the_hidden_curves_away(frame):
    assert frame(f"load=3&xmin=1&ymax=2&{ZOOMED}", action="reset")["query"] == ""


def test_reset_returns_to_a_lessons_own_range_and_units(frame):
    start = frame(edits=[["lesson", "tour"], ["step", "7"]])
    assert not start["charts"]["plot"]["isZoomed"]
    assert frame(start["query"], edits=[["zoom@plot", "1_2_3_4"]], action="reset")["query"] == start["query"]
    start = frame("lesson=pump&pick=1")["query"]
    assert frame(start, edits=[["organism", "chloroplast"]], action="reset")["query"] == start


def test_explores_zoom_is_its_four_fields(frame):
    answer = frame("view=explore", edits=[["zoom@plot", "1_3_0_0.5"], ["xmax", "4"]])
    assert answer["query"] == "view=explore&xmin=1&xmax=4&ymin=0&ymax=0.5"
    assert [answer["controls"][key]["text"] for key in ("xmin", "xmax", "ymin", "ymax")] == [
        "1",
        "4",
        "0",
        "0.5",
    ]
    assert ranges(answer["charts"]["plot"]["layout"]) == [[1, 4], [0, 0.5]]


def test_one_typed_end_of_y_leaves_the_other_to_the_curve(frame):
    answer = frame("view=explore&ymin=0")
    (low, high), top = (
        ranges(answer["charts"]["plot"]["layout"])[1],
        answer["charts"]["plot"]["data"][0]["y"].max(),
    )
    assert (low, high) == (0, close(1.08 * top))
    assert float(answer["attributes"]["ymax-field"]["placeholder"]) == close(high, rel=1e-3)


@pytest.mark.parametrize("ends", ["ymin=2&ymax=1", "ymin=50", "ymin=0&yscale=log", "ymin=1&ymax=1"])
def test_a_range_of_y_that_cannot_be_gets_a_message_and_the_usual_one(frame, client, ends):
    answer, scale = frame(f"view=explore&{ends}"), "&yscale=log" * ("log" in ends)
    assert answer["notice"].startswith("The range (ymin, ymax) must rise")
    assert answer["charts"]["plot"]["layout"] == frame(f"view=explore{scale}")["charts"]["plot"]["layout"]
    assert client.get(f"/explore.csv?{ends}").status_code == 400


@pytest.mark.parametrize(
    "bad",
    ["zoomed=fig-10:3_1__", "zoomed=ring:1_3__", "zoomed=fig-10:1___", "zoomed=2", "hidden_curves=map:<b>"],
)
def test_a_bad_zoom_in_a_link_gets_a_message_and_the_rest_applies(frame, bad):
    answer = frame(f"load=3&{bad}", charts=False)
    assert (answer["query"], "must look like fig-10:" in answer["notice"]) == ("load=3", True)


@pytest.mark.parametrize(
    "edit", [["zoom@fig-10", "1_1__"], ["zoom@ring", "1_2__"], ["hide@map", "A B"], ["pan@map", ""]]
)
def test_a_bad_edit_of_a_chart_changes_nothing(frame, edit):
    answer = frame(ZOOMED, edits=[edit], charts=False)
    assert (answer["query"], answer["refused"]) == (ZOOMED, [edit[0]])


@pytest.mark.parametrize("edit", [["x", "load"], ["y", "rotation"], ["units", "real"], ["data", "1_1"]])
def test_a_typed_range_outlasts_an_edit_that_keeps_the_axes(frame, edit):
    query = frame("view=explore&units=real&x=load&xmin=1&xmax=9&ymin=0", edits=[edit])["query"]
    assert "xmin=1&xmax=9&ymin=0" in query


def test_a_typed_range_follows_a_change_of_units_and_back(frame):
    start = "view=explore&rotational_diffusion=500&x=c1&xmin=1e-7&ymin=0.1&ymax=0.5"
    real, units = frame(start, edits=[["units", "real"]])["query"], RealUnits(rotational_diffusion=500)
    x, y = LINKS.read(real)[0].zoom_of("plot")
    assert (x, y) == ((None, 7), close(tuple(units.revolutions(np.array([0.1, 0.5]))), rel=1e-5))
    x, y = LINKS.read(frame(real, edits=[["units", "model"]])["query"])[0].zoom_of("plot")
    assert (x, y) == ((1e-7, None), close((0.1, 0.5), rel=1e-5))


def test_a_zoom_ends_when_its_axis_shows_another_quantity(frame):
    start = "view=explore&xmin=1&xmax=3&ymin=0&ymax=1&zoomed=fig-10:1_3__"
    assert (
        frame(start, edits=[["y", "power"]])["query"]
        == "view=explore&y=power&xmin=1&xmax=3&zoomed=fig-10:1_3_%5F"
    )
    assert frame(start, edits=[["yscale", "log"]])["query"].startswith(
        "view=explore&xmin=1&xmax=3&yscale=log&"
    )
    assert frame(start, edits=[["x", "g0"]])["query"] == "view=explore&x=g0&zoomed=fig-10:1_3_%5F"
    assert "zoomed=fig-10:1_3" in frame(start, edits=[["units", "real"]])["query"]


def test_the_maps_zoom_follows_the_torque_and_keeps_its_energy_level(frame):
    start = "show=map&map_axis=barrier&zoomed=map:1_3_0_5"
    chart = frame(start, edits=[["units", "real"]])["charts"]["map"]
    torques = RealUnits().torque(np.array([1, 3]))
    assert np.array(ranges(chart["layout"])) == close(np.array([torques, [0, 5]]), rel=1e-5)
    assert chart["data"][0]["y"][[0, -1]].tolist() == [0, 5]
    assert frame(start, edits=[["map_axis", "tuning"]])["query"] == "show=map&zoomed=map:1_3_%5F"


def test_points_beyond_the_range_are_counted(frame):
    assert frame("view=explore&data=1_0,2_0,9_0")["text"]["plot-outside"] == ""
    assert frame("view=explore&data=1_0,2_0,9_0&xmin=3")["text"]["plot-outside"].startswith(
        "2 of your points lie"
    )


def test_a_new_pin_is_not_hidden_because_an_old_one_was(frame):
    query = frame("pin1=load%3D1&hidden_curves=fig-9:green,purple", edits=[["pin1", ""]])["query"]
    assert query == "hidden_curves=fig-9:green"


@pytest.mark.parametrize(
    ("card", "keys"),
    {
        "fig-3": "ink blue-dash muted-dash muted-dot purple ink-marker",
        "fig-5": "ink ink-dashdot blue-dash red-dot green purple",
        "fig-6": "ink blue-dash red-dot green purple",
        "fig-9": "ink blue-dash green purple",
        "fig-10": "ink blue-dash green purple",
        "fig-11": "ink muted-dash purple",
        "energy": "red green-dash red-longdash green-dashdot ink",
        "progress": "ink blue-dash muted-dash",
        "plot": "ink purple muted-marker circle",
        "map": "ink ink-dash ink-dot ink-marker",
        "trade": "ink red-marker ink-marker",
        "editor": "green-dash red",
        "shaped-rotation": "ink blue-dash",
        "shaped-power": "ink blue-dash",
        "densities": "red green-dash",
        "dwells": "blue red-dash ink red",
        "fit": "ink circle",
    }.items(),
)
def test_each_entry_of_a_legend_has_a_key_of_its_own_which_stored_links_depend_on(frame, card, keys):
    chart = frame(f"show={card}&pin1=load%3D1&data=1_1&shapes=" + "d_left:0_0,1_1" * ("shaped" in card))[
        "charts"
    ][card]
    assert [
        trace["legendgroup"] for trace, entry in zip(chart["data"], chart["legend"], strict=True) if entry
    ] == keys.split()


@pytest.mark.parametrize("card", CHARTS)
def test_a_charts_file_has_the_numbers_of_all_in_its_legend_but_for_dots_on_a_curve(app, frame, card):
    link = f"show={card}&organism=e_coli&load=0&c1=1e-7&c2=1e-7&x=ph&y=proton_flow"
    link += "&data=7_2000_100,8_900_50&pin1=load%3D1"
    columns, chart = list(table(app, card, link).values()), frame(link)["charts"][card]
    for trace, entry in zip(frames.traces(chart), chart["legend"], strict=True):
        if entry and not (len(trace["y"]) == 1 and "error_y" not in trace and chart["x"] and card != "map"):
            for values in (
                trace["x"],
                trace["y"],
                *([trace["error_y"]["array"]] if "error_y" in trace else []),
            ):
                wanted = np.array(values, float)
                assert any(np.array_equal(each[: len(wanted)], wanted, equal_nan=True) for each in columns), (
                    entry
                )


def test_explores_file_stays_all_numbers_with_points_and_keeps_their_name(app, client):
    link = "x=load&data=1_2,3_4&data_name=" + quote("=εΔC")
    headings, *rows = csv.reader(io.StringIO(client.get(f"/explore.csv?{link}").text))
    assert headings[-1] == "Rotation (steps/tau0): measured, =εΔC"
    assert headings[0].startswith("Workload")
    np.testing.assert_array_equal(np.array(rows, float)[:3, 2:], [[1, 2], [3, 4], [np.nan, np.nan]])
    assert saved(app, "csv", "plot", link)["content"].startswith("\ufeff")  # for Excel


@pytest.mark.parametrize("moving", [False, True])
@pytest.mark.parametrize("card", ["fig-6", "fig-10"])
def test_the_legend_says_where_a_pin_is_that_has_left_the_frame(app, frame, card, moving):
    screens = frames.screens(frame(LOST_PIN))
    legend = frame(LOST_PIN, moving=moving, screens=screens)["charts"][card]["legend"]
    (entry,) = (entry for entry in legend if entry.startswith("pin 1"))
    assert entry.endswith("; off the top, at 0.767")
    assert entry in [trace["name"] for trace in saved(app, "svg", card, LOST_PIN)["figure"]["data"]]
    assert not any("off the" in entry for entry in frame("pin1=load%3D1")["charts"][card]["legend"])


@pytest.mark.parametrize("card", [name for name, card in CARDS.items() if card.script and name != "fit"])
@pytest.mark.parametrize(
    "link",
    [LOST_PIN, f"{LOST_PIN}&curves=own", "zoomed=fig-9:-70_0__;fig-3:1_1e40__&data=1_1_0.5&yscale=log"],
)
def test_a_script_draws_what_the_page_does(frame, monkeypatch, card, link):
    chart = frame(f"show={card}&{link}")["charts"][card]
    _, figure = run(export.as_script(CARDS[card], LINKS.read(link)[0]), monkeypatch)
    assert ranges(figure.layout) == ranges(chart["layout"])
    for drawn, shown in zip(figure.data, frames.traces(chart), strict=True):
        assert (drawn.name, drawn.mode) == (shown["name"], shown["mode"])
        np.testing.assert_allclose([drawn.x, drawn.y], np.array([shown["x"], shown["y"]], float), 1e-9, 1e-12)


@pytest.mark.parametrize("name", ["<b>y</b>", "%{x}", "$x$", "a\x00\x0b\x1bb"])
def test_a_series_name_stays_text_in_a_drag_and_in_a_picture(app, frame, name):
    link = f"view=explore&data=1_1&data_name={quote(name)}"
    moving = frame(link, moving=True, screens=frames.screens(frame(link)))["charts"]["plot"]
    assert "layout" not in moving
    for trace in moving["data"][-2], saved(app, "svg", "plot", link)["figure"]["data"][-2]:
        assert trace["name"].isprintable()
        assert not any(mark in trace["name"] for mark in ("<", "%{", "$"))
        assert unescape(trace["name"], {"&#123;": "{", "&#36;": "$"}) in (
            f"measured, {name}",
            "measured, a   b",
        )


def test_a_picture_can_do_without_its_caption(app):
    full, bare = (saved(app, "svg", "fig-9", "", caption=c)["figure"]["layout"] for c in ("full", "none"))
    assert "The rotor:" in full["annotations"][-1]["text"]
    assert bare["annotations"] == []
    assert bare["height"] < full["height"]


@pytest.mark.parametrize("organism", ORGANISMS)
def test_atp_against_the_force_opens_on_synthesis_and_the_threshold(frame, organism):
    answer = frame("view=explore", edits=[["organism", organism]], action="atp-pmf")
    chart = answer["charts"]["plot"]
    (left, right), (low, high) = ranges(chart["layout"])
    assert answer["text"]["title-plot"] == "ATP made against proton-motive force"
    assert 0.7 < high / (high - low) < 0.9
    (threshold,) = (trace["x"][0] for trace in chart["data"] if trace["name"].startswith("changes sign"))
    assert left < threshold < right
    assert low < chart["data"][-1]["y"][0] < high


def test_your_dot_stays_in_sight_while_atp_is_spent(frame):
    chart = frame("view=explore&organism=e_coli&y=atp_rate&delta_g0=-3")["charts"]["plot"]
    assert ranges(chart["layout"])[1][0] < chart["data"][-1]["y"][0] < 0
