"""The dialog for measurements, through its callback."""

import base64
from urllib.parse import parse_qsl

import numpy as np
import pytest

from components.cards.explore.measurements import series_of
from components.registry import LINKS
from components.state.measurements import SERIES_KEYS, removal
from rotor_core import Measurements, read_measurements, sweep
from tests import calls, frames
from tests.table_pitfalls import FOLDER, PITFALLS
from tests.workbooks import workbook

TWO = "pmf (V),WT (rpm),SD,mutant (rpm),SD\n0.1,600,60,300,30\n0.2,1200,60,360,30"


class Dialog:
    """Keeps the file and the choices between calls, as the browser does."""

    def __init__(self, app, content, link="view=explore"):
        data = base64.b64encode(content if isinstance(content, bytes) else content.encode()).decode()
        self.app, self.values = app, {"measurements-link": link}
        self.choose(file={"name": "rates.csv", "contents": f"data:;base64,{data}"})

    def choose(self, **changes):
        self.values |= {f"measurements-{key}": value for key, value in changes.items()}
        body = calls.request_for(self.app, calls.named(self.app, "measurements-edits.data"), self.values)
        body["changedPropIds"] = [f"measurements-{key}.value" for key in changes]
        self.shown = self.app.server.test_client().post("/_dash-update-component", json=body).json["response"]
        self.values |= {part: props["value"] for part, props in self.shown.items() if "value" in props}
        self.message = calls.text_of(self.shown["measurements-message"]["children"])
        self.edits = self.shown["measurements-edits"]["data"]
        return self

    def applied(self):
        """The link after the button has been pressed."""
        edits = [list(edit) for edit in self.edits.items()]
        response = frames.ask(self.app.server.test_client(), self.values["measurements-link"], edits=edits)
        assert not response.get("refused")
        return response["query"]


def series_in(link):
    return series_of(LINKS.read(link)[0])


def test_the_plot_follows_the_headings_and_holds_what_python_reads(app):
    link = Dialog(app, TWO, "view=explore&x=load&y=power&xmax=3").applied()
    settings = LINKS.read(link)[0]
    assert (settings.x, settings.y, settings.real, settings.xmax) == ("pmf", "rotation", True, None)
    assert series_in(link) == read_measurements(TWO.encode())
    assert "on the plot already" in Dialog(app, TWO, link).message


def test_a_second_file_adds_to_a_link_that_never_named_its_axes(app):
    old, new = series_in(Dialog(app, "pmf (mV),speed (Hz)\n100,5", "x=load&y=power&data=1_2").applied())
    assert old == Measurements([1], [2], axes=("load", "power"))
    assert new == Measurements([100], [5], axes=("pmf", "rotation"), real=True, name="rates")


def test_the_reason_for_asking_stays_until_it_is_answered(app):
    dialog = Dialog(app, "pH,voltage,flow\n6,10,1\n7,20,3")
    reason = 'do not show which of "pH", "voltage" is x'
    assert (dialog.values["measurements-uses"], dialog.edits) == (",,proton_flow", {})
    assert reason in dialog.message
    assert reason in dialog.choose(link="load=3").message
    assert reason in dialog.choose(uses="ph,,proton_flow").message
    assert "state no unit" in dialog.choose(uses="ph,none,proton_flow").message
    assert 'Left out "voltage"' in dialog.choose(units="real").message
    assert "measurements-rows" not in dialog.shown  # so the menus keep the focus
    assert series_in(dialog.applied())[0].axes == ("ph", "proton_flow")


def test_a_table_of_speed_against_drag_asks_how_the_bead_was_held(app):
    dialog = Dialog(app, "drag (pN·nm·s),speed (Hz)\n0.1,20\n1,3")
    assert "does not say how the bead was held" in dialog.message
    assert not dialog.edits
    assert not dialog.shown["measurements-bead-label"]["hidden"]
    for option in dialog.shown["measurements-bead"]["options"]:
        (series,) = series_in(dialog.choose(bead=option["value"]).applied())
        assert (series.axes, series.x.tolist()) == ((option["value"], "rotation"), [0.1, 1])
        assert option["value"].removeprefix("drag_") in option["label"].lower()
        assert not dialog.shown["measurements-bead-label"]["hidden"]  # the answer can still be changed
    assert not dialog.choose(bead="load").edits
    again = dialog.choose(bead="drag_soft").choose(file=dialog.values["measurements-file"])
    assert "does not say how the bead was held" in again.message


def test_a_column_that_the_visitor_calls_a_drag_is_asked_about_too(app):
    dialog = Dialog(app, "load,speed (Hz)\n0.1,20\n1,3").choose(uses="drag,rotation")
    assert not dialog.edits
    assert series_in(dialog.choose(bead="drag_soft").applied())[0].axes == ("drag_soft", "rotation")


def test_a_heading_that_says_how_the_bead_was_held_needs_no_menu_and_may_have_no_drag(app):
    dialog = Dialog(app, "drag (soft),speed (Hz)\n0,40\n1,3")
    assert dialog.shown["measurements-bead-label"]["hidden"]
    assert "A drag of 0 counts in a fit" in dialog.message
    assert series_in(dialog.applied())[0].x.tolist() == [0, 1]


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("x", ["load", "drag_rigid", "drag_soft"])
@pytest.mark.parametrize(
    "y", ["effective_diffusion", "randomness", "uncertainty_ratio", "back_steps", "dwell_time"]
)
def test_the_pages_own_files_of_noise_and_drag_read_back_unasked(client, x, y, real):
    file = client.get(f"/explore.csv?x={x}&y={y}&units={'real' if real else 'model'}").data
    own = read_measurements(file)[0]
    assert (own.axes, own.real) == ((x, y), real)


def test_each_limit_in_a_file_of_speed_against_drag_reads_back_on_its_own_axis(client):
    series = read_measurements(client.get("/explore.csv?x=drag_rigid&pin1=load%3D1").data)
    assert [each.axes[0] for each in series] == ["drag_rigid", "drag_soft", "drag_rigid"]
    assert series[1].y == pytest.approx(sweep(series[1].x, axes=("drag_soft", "rotation")))


def test_series_without_room_are_named_and_can_be_chosen(app):
    text = "strain,torque,speed\n" + "".join(f"{name},1,2\n" for name in "ABCDE")
    dialog = Dialog(app, text, "data2=1_1")
    assert "no room for “D” and “E”" in dialog.message
    full = dialog.applied()
    assert [each.name for each in series_in(full)] == ["A", "", "B", "C"]
    assert [each.name for each in series_in(dialog.choose(series=["4"]).applied())] == ["E", ""]
    assert "holds 4 series already; remove one" in Dialog(app, TWO, full).message


@pytest.mark.parametrize("rows", [101, 200, 398, 1000])
def test_a_long_series_is_averaged_and_two_interleaved_groups_make_no_step(app, rows):
    text = "torque,speed,SD\n" + "".join(f"{i},{100 + 100 * (i % 2)},4\n" for i in range(rows))
    dialog = Dialog(app, text)
    (series,) = series_in(dialog.applied())
    assert f"{rows} were averaged in {len(series.x)} bins" in dialog.message
    assert (series.name, 50 <= len(series.x) <= 100) == ("rates (binned)", True)
    assert np.abs(series.y - 150).max() <= 50 / 3 + 1e-3  # a bin of three is the least even
    assert np.median(series.error) == pytest.approx(4 / np.sqrt(round(rows / len(series.x))), rel=1e-5)


def test_repeats_at_one_x_share_a_bin(app):
    text = "torque,speed\n" + "".join(f"{i % 3},{i % 3 * 10 + i % 2}\n" for i in range(120))
    (series,) = series_in(Dialog(app, text).applied())
    assert (series.x.tolist(), series.y.tolist(), series.error) == ([0, 1, 2], [0.5, 10.5, 20.5], None)


def test_a_sheet_without_a_table_leaves_the_choice_of_sheets(app):
    rows = [["torque", "speed"], [1, 2]]
    dialog = Dialog(app, workbook(Notes=[["none"]], A=rows, B=[*rows, [3, 4]]))
    assert [each["value"] for each in dialog.shown["measurements-sheet"]["options"]] == ["Notes", "A", "B"]
    assert 'Several sheets may be meant: "A", "B". Choose in the menus' in dialog.message
    assert "two columns of numbers" in dialog.choose(sheet="Notes").message
    assert not dialog.shown["measurements-sheet-label"]["hidden"]
    assert "Read 2 points" in dialog.choose(sheet="B").message


@pytest.mark.parametrize("name", ["=1+1", "<b>a</b> $x$", "a&load=9#%41", "é" * 60])
def test_a_name_stays_text_in_the_link_and_on_the_chart(app, client, name):
    link = Dialog(app, f"strain\ttorque\tspeed\n{name}\t1\t2").applied()
    name = name if len(name) <= 40 else f"{name[:19]}…{name[-20:]}"
    assert (series_in(link)[0].name, LINKS.read(link)[0].rotor.load) == (name, 2)
    chart = frames.ask(client, link)["charts"]["plot"]
    assert f"measured, {name}" in chart["legend"]
    assert not any(mark in trace["name"] for trace in chart["data"] for mark in "<$")


@pytest.mark.parametrize("units", ["model", "real"])
@pytest.mark.parametrize("x", ["load", "c1", "c2", "pmf"])
def test_explores_own_file_is_read_back(client, x, units):
    file = client.get(f"/explore.csv?x={x}&y=proton_flow&units={units}").data
    (series,) = read_measurements(file)
    assert (series.axes, series.real, len(series.x)) == ((x, "proton_flow"), units == "real", 241)


@pytest.mark.parametrize("pitfall", PITFALLS.values(), ids=PITFALLS)
def test_each_pitfall(app, pitfall):
    dialog = Dialog(app, pitfall.data)
    assert pitfall.words in dialog.message
    assert "Python" not in dialog.message
    assert ("Choose in the menus" in dialog.message) == bool(pitfall.argument)
    if pitfall.series is None:
        assert not dialog.edits
        return
    for series, (name, y) in zip(series_in(dialog.applied()), list(pitfall.series.items())[:4], strict=True):
        assert (series.name, *series.y[: len(y)]) == (name or "rates", *map(pytest.approx, y))


def test_menus_for_per_cent_and_for_the_sign_appear_when_they_are_needed(app):
    def menus(dialog):
        return [key for key in ("shares", "sign") if not dialog.shown[f"measurements-{key}-label"]["hidden"]]

    assert menus(Dialog(app, TWO)) == []
    dialog = Dialog(app, PITFALLS["per cent"].data)
    assert menus(dialog) == ["shares"]
    assert series_in(dialog.choose(shares="percent").applied())[0].y.tolist() == [0.2, 0.55, 0.8]
    dialog = Dialog(app, PITFALLS["negative voltage"].data)
    assert menus(dialog) == ["sign"]
    assert series_in(dialog.choose(sign="turned").applied())[0].x[:2].tolist() == [60, 90]
    assert ("oppose" in dialog.message, menus(dialog)) == (False, ["sign"])


def test_series_keep_distinct_names(app):
    def names(dialog):
        return [series.name for series in series_in(dialog.applied())]

    first, second = names(Dialog(app, (FOLDER / "long_names.csv").read_bytes()))
    assert (first[-12:], second[-13:]) == ("buffer 10 mM", "buffer 200 mM")
    alike = "strain,torque,speed\n" + "".join(f"{'a' * 30}{middle}{'z' * 30},1,2\n" for middle in "bc")
    assert len(set(names(Dialog(app, alike)))) == 2
    sheets = Dialog(app, PITFALLS["two sheets"].data)
    assert [names(sheets.choose(sheet=sheet)) for sheet in ("WT", "mutant")] == [["WT"], ["mutant"]]


def test_points_beyond_the_models_range_are_pointed_out(app):
    assert "beyond the model's range" in Dialog(app, "pmf (V),speed (Hz)\n60,1\n90,2\n120,3").message
    assert "beyond" not in Dialog(app, TWO).message


@pytest.mark.parametrize("removed", [SERIES_KEYS, ["data2"]])
def test_a_new_series_is_ticked_and_the_others_stay_as_they_are(app, frame, removed):
    link = "data=1_1&data2=2_2&unfitted=data,data2"
    link = frame(link, edits=parse_qsl(removal(*removed), keep_blank_values=True))["query"]
    assert LINKS.read(Dialog(app, TWO, link).applied())[0].unfitted == (
        () if "data" in removed else ("data",)
    )


def test_a_renamed_series_is_not_offered_again_and_equal_names_are_told_apart(app, frame):
    link = frame(Dialog(app, TWO).applied(), edits=[["data_name", "mutant"]])["query"]
    assert "on the plot already" in Dialog(app, TWO, link).message
    assert {"measured, mutant", "measured, mutant (2)"} <= set(frame(link)["charts"]["plot"]["legend"])


def test_a_page_in_real_units_stays_in_them(app):
    dialog = Dialog(app, "load (kT),rotation (steps/tau0)\n1,1\n2,0.5", "view=explore&units=real")
    assert "τ₀" not in str(dialog.shown["measurements-preview"])
    assert LINKS.read(dialog.applied())[0].real
    assert series_in(dialog.applied())[0].y.tolist() == [1, 0.5]
