"""Explore's fit and its script, as the browser asks for them."""

import codecs
import csv
import io
import re
import threading
from urllib.parse import parse_qsl, quote, unquote_to_bytes

import numpy as np
import plotly.graph_objects as go
import pytest

from components import concurrency, rotor_from_link, units_from_link
from components.cards import CARDS
from components.cards.explore import fit_outcome
from components.cards.page_state import PageState
from components.registry import LINKS
from components.state.number_format import read_number
from rotor_core import RealUnits, Rotor, fit, read_measurements, sweep
from rotor_core.quantities import ALL_PARAMETERS, AXES, RESULTS
from tests import calls, frames
from tests.cases import close, rough_shapes
from tests.components.answers import quoted, rounds_to
from tests.processes import ROOT

LEAKY = Rotor(g0=-15, barrier_p=2)


def series(key="data", rotor=LEAKY, axes=("load", "rotation"), error=0.01):
    x = np.linspace(0, 6, 13)
    y = np.random.default_rng(1).normal(sweep(x, rotor, axes=axes), 0.01)
    points = ",".join(f"{a:g}_{b:.5g}_{error}" for a, b in zip(x, y, strict=True))
    return f"{key}={points}&{key}_axes={','.join(axes)},model"


def sample(name):
    """The link keys of the series in a file of tests/samples/fit."""
    keys = []
    for key, each in zip(
        ("data", "data2"), read_measurements(ROOT / "tests/samples/fit" / name), strict=False
    ):
        rows = np.transpose([each.x, each.y, *([] if each.error is None else [each.error])])
        points = ",".join("_".join(map(str, row)) for row in rows)
        keys.append(f"{key}={points}&{key}_name={quote(each.name)}&{key}_axes={','.join(each.axes)},real")
    return "&".join(keys)


TWINS = f"view=explore&x=load&show=plot,fit&{series()}&free=g0,barrier_p"


def parts(tree, kind):
    """The properties of each component of this kind."""
    if isinstance(tree, list):
        return [found for child in tree for found in parts(child, kind)]
    if not isinstance(tree, dict):
        return []
    return [tree["props"]] * (tree["type"] == kind) + parts(tree["props"].get("children"), kind)


class Visit:
    """A visitor who has pressed Fit."""

    def __init__(self, app, link):
        self.app, self.link, self.outcome = app, link, None
        self.fit()

    def fit(self):
        values = {"fit-run": 1, "link": self.link, "fit-outcome": self.outcome}
        self.outcome = calls.call(self.app, "fit-outcome.data", values)
        self.edit(self.outcome["edits"])

    def edit(self, edits):
        frame = frames.ask(self.app.server.test_client(), self.link, edits=parse_qsl(edits, True))
        assert frame["notice"] == ""
        self.link = frame["query"]
        self.report = calls.call(
            self.app, "fit-result.children", {"fit-link": self.link, "fit-outcome": self.outcome}
        )
        self.text, self.rows = calls.text_of(self.report), calls.rows_of(self.report)

    def press(self, label):
        self.edit(
            next(each["data-set"] for each in parts(self.report, "Button") if each["children"] == label)
        )

    def file(self):
        (anchor,) = parts(self.report, "A")
        return unquote_to_bytes(anchor["href"].partition(",")[2])

    def saved(self):
        return list(csv.reader(io.StringIO(self.file().decode("utf-8-sig"))))


def run(client, link, name="script"):
    names = {"__name__": name}
    exec(client.get(f"/explore.py?{link}").text, names)
    return names


@pytest.mark.parametrize("units", ["model", "real"])
def test_the_sliders_move_to_the_fit_to_its_twin_and_back(app, units):
    visit = Visit(app, f"{TWINS}&units={units}&barrier_p=inf&g0=-14")
    first = rotor_from_link(visit.link)
    visit.press("Use it")
    second = rotor_from_link(visit.link)
    assert sorted([first.g0, second.g0]) == pytest.approx([-17.607, -15], abs=0.05)
    assert "Alternative" in visit.rows["Parameter"]
    assert "no longer" not in visit.text
    visit.press("Undo the fit")
    assert rotor_from_link(visit.link) == Rotor(barrier_p=np.inf, g0=-14)


@pytest.mark.parametrize("key", [key for key in ALL_PARAMETERS if key != "delta_g0"])
def test_any_parameter_can_be_fitted_and_undone_in_an_organism(app, key):
    link = f"organism=e_coli&{series(axes=('delta_g0', 'proton_flow'))}&free={key}"
    visit = Visit(app, link)
    expected = run(app.server.test_client(), link)["result"].estimates[key].value
    assert (vars(rotor_from_link(visit.link)) | vars(units_from_link(visit.link)))[key] == close(
        expected, 1e-5
    )
    assert "Press Fit again" not in visit.text
    visit.press("Undo the fit")
    assert (rotor_from_link(visit.link), units_from_link(visit.link)) == (
        rotor_from_link(link),
        units_from_link(link),
    )
    assert "atp=off" not in visit.link


def test_estimates_stand_in_the_units_shown_and_an_open_end_changes_sides(app):
    visit = Visit(app, f"x=load&{series(rotor=Rotor(g0=-5), axes=('load', 'protonated'))}&free=g0")
    _, interval = visit.rows["Binding energy (kT)"]
    assert interval.startswith("at least −")
    least = float(interval.split()[-1].replace("−", "-"))
    visit.edit("units=real")
    _, interval = visit.rows["Binding site (pKa)"]
    assert interval.startswith("at most ")
    assert float(interval.split()[-1]) == pytest.approx(-least / np.log(10), abs=0.03)


def test_an_interval_whose_ends_look_alike_is_no_range(app):
    exact = sweep([1, 2, 3], units=RealUnits(subunits=14), axes=("load", "atp_rate"))
    points = ",".join(f"{x}_{y}_1e-6" for x, y in enumerate(exact, 1))
    visit = Visit(app, f"data={points}&data_axes=load,atp_rate,model&free=subunits")
    assert visit.rows["Ring size (subunits)"] == ["14", "14 at both ends"]


def test_an_interval_is_not_converted_by_a_parameter_that_was_free(app):
    link = f"units=real&{series(axes=('pmf', 'rotation'))}&g0=-15&barrier_p=2"
    assert "Torque (pN·nm)" in Visit(app, f"{link}&free=load").rows
    assert "Load (kT)" in Visit(app, f"{link}&free=load,subunits").rows


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ("g0=-12", "no longer at this fit"),
        ("phi_p=1", "out of date"),
        ("shapes=d_left:0_0,1_1", "out of date"),
        ("data=1_2,3_4,5_6", "out of date"),
        ("unfitted=data", "out of date"),
        ("free=g0,barrier_p,k_off", "other parameters are ticked"),
        ("free=g0", "other parameters are ticked"),
        ("theme=dark&x=pmf&free=barrier_p,g0&data_name=WT", None),
        ("load=3.3", None),
        ("atp=on", None),
        ("units=real", None),
        ("temperature=310&subunits=14&atp_energy=70", None),
    ],
)
def test_a_result_says_when_it_no_longer_belongs(app, edit, words):
    visit = Visit(app, TWINS)
    visit.edit(edit)
    warnings = [calls.text_of(p["children"]) for p in parts(visit.report, "P") if p.get("id") == "fit-stale"]
    assert [words in each for each in warnings] == [True] * bool(words)


SPEEDS = "data=0_269_4,10_150_4,20_65_4,30_-13_4&data_axes=load,rotation,real"
AGAINST_PH = "c1=3.3e-6&c2=1.7e-8&data=6_0.5_0.1,7_0.9_0.1,8_0.4_0.1&data_axes=ph,rotation,model&x=ph&free=g0"
AGAINST_PMF = f"{series(axes=('pmf', 'rotation'))}&free=g0"


@pytest.mark.parametrize(
    ("link", "edits", "is_current"),
    [
        (f"{SPEEDS}&free=g0", "units=real", False),  # that sets the rotational diffusion
        (f"{SPEEDS}&free=g0&rotational_diffusion=400", "units=real", True),
        (f"{SPEEDS}&free=g0,rotational_diffusion", "units=real&load=5&units=model&atp_energy=70", True),
        (f"{SPEEDS}&free=g0,rotational_diffusion", "temperature=300", False),
        (f"{SPEEDS}&{series('data2', axes=('pmf', 'rotation'))}&free=g0", "load=3", False),
        (AGAINST_PMF, "delta_g0=-3.7", True),
        (AGAINST_PMF, "c1=1e-5", False),
        (f"{AGAINST_PMF}&atp=on", "atp_energy=70", False),
        (f"{AGAINST_PMF},subunits&atp=on", "atp=off", False),
        (f"{series(axes=('pmf', 'atp_rate'))}&free=g0", "load=3", True),
        (AGAINST_PH, "@plot/your rotor=7.77 0", True),
        (AGAINST_PH, "c1=3.4e-6", False),
    ],
)
def test_a_fit_is_current_exactly_while_nothing_that_enters_it_has_changed(app, link, edits, is_current):
    visit = Visit(app, link)
    before = visit.link
    visit.edit(edits)
    assert visit.link != before
    assert ("out of date" not in visit.text) == is_current


def test_undo_returns_to_the_visitors_own_rotor_after_any_number_of_fits(app):
    own = f"{AGAINST_PMF}&g0=-14&barrier_p=9&atp=on"
    visit = Visit(app, own)
    for free in "g0", "g0,barrier_p", "load", "load":
        visit.edit(f"free={free}")
        visit.fit()
        (undo,) = (each for each in parts(visit.report, "Button") if each.get("id") == "fit-undo")
        assert not undo["hidden"]
    visit.press("Undo the fit")
    assert (rotor_from_link(visit.link), "atp=on" in visit.link) == (rotor_from_link(own), True)


def test_undo_keeps_a_value_that_was_set_by_hand_between_two_fits(app):
    visit = Visit(app, f"{TWINS}&barrier_p=9")
    visit.press("Use it")
    visit.edit("g0=-12")
    visit.fit()
    visit.press("Undo the fit")
    assert rotor_from_link(visit.link) == Rotor(g0=-12, barrier_p=9)


def test_the_saved_table_names_its_series_and_says_when_it_is_out_of_date(app):
    def remarks():
        return [line[0] for line in visit.saved() if line[0].startswith(("Fitted to", "This fit"))]

    visit = Visit(app, f"{TWINS}&data_name=WT&{series('data2')}&{series('data3')}&unfitted=data2")
    visit.edit("data_name==wild type")
    assert remarks() == [
        "Fitted to: =wild type (rotation against load, 13 points)",
        "Fitted to: your measurements 3 (rotation against load, 13 points)",
    ]
    visit.edit("data=&data3=")
    assert remarks()[:2] == [
        "This fit is out of date: the points have changed.",
        "Fitted to: WT (rotation against load, 13 points)",
    ]


@pytest.mark.parametrize("free", ["g0,k_off", "k_off,rotational_diffusion"])
def test_in_real_units_the_card_has_no_tau0(app, frame, free):
    slow = series(rotor=Rotor(k_off=3), error=0)
    visit = Visit(app, f"show=fit&x=load&units=real&rotational_diffusion=400&{slow}&free={free}")
    shown = frame(visit.link)
    texts = [text for name, text in shown["text"].items() if "fit" in name or "free" in name]
    assert "τ₀" not in "".join([visit.text, *texts, str(shown["charts"]["fit"]["layout"])])
    units = units_from_link(visit.link)
    assert rounds_to(
        visit.rows["Release rate (steps/s)"][0], units.per_second(rotor_from_link(visit.link).k_off), 2
    )
    assert float(quoted("residuals: # rev/s", visit.text)) == pytest.approx(units.revolutions(0.007), rel=0.3)
    assert ("time scale" in visit.text) == ("rotational_diffusion" in free)


@pytest.mark.parametrize(
    ("link", "unrelated", "mended"),
    [
        (series(), "load=3", "free=g0"),
        ("free=g0", "free=c1", series()),
        ("data=1_2&free=g0", "load=3", "data=1_2,2_1"),
        ("data=1_1e100,2_1e100_1e-100&free=g0", "theme=dark", "data=1_2,2_1"),
    ],
)
def test_the_message_on_a_fit_that_cannot_be_made_goes_with_its_cause(app, link, unrelated, mended):
    refused = calls.call(app, "fit-refused.data", {"fit-run": 1, "link": link})

    def changes(edits):
        response = calls.post(
            app, "fit-result.children", {"fit-link": f"{link}&{edits}", "fit-refused": refused}
        )
        return (response.get_json(silent=True) or {}).get("sideUpdate", {}).get("fit-problem")

    assert (changes(unrelated), changes(mended)) == (None, {"children": ""})


def test_the_residuals_are_those_of_the_ticked_series_on_whichever_axes(frame):
    link = "show=fit&x=load&data=1_2&data2=2_50&data3=-15_3,-14_4&data3_axes=g0,power,model"
    _, points = frames.traces(frame(f"{link}&unfitted=data2,data3")["charts"]["fit"])
    assert points["x"].tolist() == [1]
    shown = frame(f"{link}&unfitted=data,data2")
    zero, points = frames.traces(shown["charts"]["fit"])
    assert points["y"] == close([3, 4] - sweep([-15, -14], axes=("g0", "power")))
    assert zero["x"][0] < -15 < -14 < zero["x"][1]
    assert shown["text"]["conditions-fit"].endswith("are of power against binding energy")


def test_the_residuals_have_the_plots_typed_range_or_their_own_zoom():
    settings = LINKS.read("x=load&data=1_2&xmin=0&xmax=10")[0]
    for ranges, span in ({}, [-0.2, 10.2]), ({"fit": (-5, 20)}, [-5, 20]):
        chart = CARDS["fit"].chart(PageState(settings, x_ranges=ranges))
        assert list(chart.x_axis.span) == chart.traces[0].x.tolist() == span


@pytest.mark.parametrize("units", ["model", "real"])
@pytest.mark.parametrize("free", ["g0,barrier_p,rotational_diffusion", "c1,k_off", "delta_g0,subunits"])
def test_the_script_prints_the_pages_table(app, client, monkeypatch, capsys, units, free):
    monkeypatch.setattr(go.Figure, "show", lambda figure: None)
    visit = Visit(app, f"{SPEEDS}&units={units}&rotational_diffusion=400&free={free}")
    run(client, visit.link, "__main__")
    printed = dict(line.split(": ", 1) for line in capsys.readouterr().out.splitlines() if ": " in line)
    _, *rows = visit.rows.items()
    for title, (value, interval) in rows:
        on_page = f"{value} ({interval})" if " to " in interval or "both" in interval else interval
        assert numbers_in(printed[title]) == close(numbers_in(on_page), 0.01)


def numbers_in(text):
    return [read_number(each) for each in re.findall(r"[-−]?\d[\d.×⁻⁰¹²³⁴⁵⁶⁷⁸⁹\u202fe+-]*", text)]


def test_a_mutant_is_fitted_by_itself_once_the_wild_type_is_unticked(app, frame):
    link = f"{TWINS}&{series('data2', Rotor(g0=-15, barrier_p=0))}&g0=-15&free=barrier_p"
    assert "The model misses these points" in Visit(app, link).text
    link = frame(link, action="fit-data")["query"]
    assert rotor_from_link(Visit(app, link).link).barrier_p == pytest.approx(0, abs=0.1)
    assert run(app.server.test_client(), link)["result"].dof == 12


def test_the_warning_that_the_model_misses_names_a_point_that_rules_the_fit(app):
    visit = Visit(app, f"{sample('fit_tiny.csv')}&free=g0,barrier_p,rotational_diffusion")
    (warning,) = (p["children"] for p in parts(visit.report, "P") if p.get("className") == "warning")
    assert warning.startswith("The model misses")
    assert "at 7.5 pN·nm rules the fit: its error of 1e-14 rev/s" in warning


def test_the_saved_table_has_the_numbers_and_no_formula(app, client):
    link = f"x=load&{series(error=0)}&data_name={quote('=1+1')}&free=g0,barrier_p,temperature"
    head, g0, _, temperature, *rest = Visit(app, link).saved()
    result = run(client, link)["result"]
    assert head[:5] == ["Parameter", "Unit", "Best fit", "95% low", "95% high"]
    assert list(map(float, g0[2:5])) == close(list(vars(result.estimates["g0"]).values()), 1e-5)
    assert temperature[3:6] == ["", "", "these data cannot tell"]
    assert any("=1+1" in line[0] for line in rest)
    assert all(line[0][0].isalpha() for line in rest)


def test_chi_squared_is_shown_and_saved_only_if_the_points_have_errors(app, client):
    visit, result = Visit(app, TWINS), run(client, TWINS)["result"]
    saved = {line[0]: line[2] for line in visit.saved()}
    assert (float(saved["Chi-squared"]), saved["Degrees of freedom"]) == (result.chi2, "11")
    assert visit.text.count("χ²") == 2

    visit = Visit(app, f"{TWINS}&{series(error=0)}")
    assert "Also fits" in visit.text
    assert "χ²" not in visit.text
    assert not {"Chi-squared", "Degrees of freedom"} & {line[0] for line in visit.saved()}


def test_the_saved_table_has_the_names_as_they_are_in_a_file_that_excel_reads(app):
    file = Visit(app, f"{sample('greek.csv')}&free=rotational_diffusion").file()
    assert file.startswith(codecs.BOM_UTF8)
    for text in "“α3β3γ 5 µM”", "“εΔC Müller 25 °C”", '"rad2/s"':
        assert text in file.decode()


def test_a_saved_table_of_our_own_words_is_plain_ascii(app):
    assert Visit(app, f"{series()}&g0=-15&free=barrier_p,k_off").file().isascii()


@pytest.mark.parametrize("card", [name for name, card in CARDS.items() if card.chart])
@pytest.mark.parametrize("units", ["model", "real"])
def test_a_charts_file_has_a_byte_order_mark_just_if_it_names_a_series_that_needs_one(app, card, units):
    link = f"{sample('greek.csv')}&lesson=own&title=εΔC&pin1=load%3D1&units={units}"
    saved = calls.call(app, "made-file.data", {"wanted-file": {"kind": "csv", "card": card, "link": link}})
    names_the_series = card in ("plot", "fit")
    assert saved["content"].isascii() != names_the_series
    assert saved["content"].startswith("\ufeff") == ("εΔC" in saved["content"]) == names_the_series


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("free=g0", "no points to fit"),
        (series(), "Tick at least one"),
        (f"{series()}&free=c1,c2,g0,phi_p,phi_d,k_off", "at most 5 parameters"),
        ("data=1_2&free=g0", "Too few points"),
        (f"{series()}&free=load", "is the x of the points"),
        ("data=1_1e100,2_1e100_1e-100&free=g0", "check their axes"),
    ],
)
def test_a_fit_that_cannot_be_made_says_why_and_keeps_the_last(app, link, message):
    response = calls.post(app, "fit-outcome.data", {"fit-run": 1, "link": link}).json["response"]
    assert message in response["fit-problem"]["children"]
    assert "fit-outcome" not in response


def test_a_long_fit_is_stopped(app, monkeypatch):
    monkeypatch.setattr(fit_outcome, "MAX_SECONDS", 1e-9)
    monkeypatch.setattr(concurrency, "monotonic", lambda: 0)  # or the wait alone would use that up
    assert "was stopped after" in calls.call(app, "fit-problem.children", {"fit-run": 1, "link": TWINS})


class Queue:
    """Stands in for the fits' lock and for the clock. The fit ahead in the queue takes `ahead` seconds."""

    def __init__(self, ahead):
        self.ahead, self.now, self.held = ahead, 0, False

    def acquire(self, timeout):
        self.now += min(self.ahead, timeout)
        self.held = self.ahead <= timeout
        return self.held

    def release(self):
        assert self.held
        self.held = False


@pytest.mark.parametrize(
    ("ahead", "advice"), [(0, "tick fewer"), (7, "had to wait"), (10, "had to wait"), (25, "had to wait")]
)
def test_a_visitor_waits_ten_seconds_at_most_with_the_time_in_the_queue(app, monkeypatch, ahead, advice):
    queue = Queue(ahead)

    def endless_fit(*arguments, timeout, **named):
        assert timeout > 0
        queue.now += timeout
        raise TimeoutError

    monkeypatch.setattr(concurrency, "_fitting", queue)
    monkeypatch.setattr(concurrency, "monotonic", lambda: queue.now)
    monkeypatch.setattr(fit_outcome, "fit", endless_fit)
    assert advice in calls.call(app, "fit-problem.children", {"fit-run": 1, "link": TWINS})
    assert (queue.now, queue.held) == (10, False)


def test_a_sixth_tick_is_refused(frame):
    full = "show=fit&free=c1,c2,g0,phi_p,phi_d"
    assert "at most 5" in frame(full, action="free-k_off")["notice"]
    assert frame(full, action="free-c2")["attributes"]["free-c2"]["aria-checked"] == "false"


def test_fits_hold_up_no_drag_and_too_many_are_turned_away(app, client, monkeypatch):
    started, may_end, statuses = threading.Event(), threading.Event(), []

    def slow_fit(*arguments, **named):
        started.set()
        assert may_end.wait(60)
        return fit(*arguments, **named)

    def press():
        statuses.append(calls.post(app, "fit-outcome.data", {"fit-run": 1, "link": TWINS}).status_code)
        refused.set()

    monkeypatch.setattr(fit_outcome, "fit", slow_fit)
    monkeypatch.setattr(fit_outcome, "MAX_SECONDS", 600)
    refused, visitors = threading.Event(), [threading.Thread(target=press) for _ in range(3)]
    try:
        for visitor in visitors:
            visitor.start()
        assert started.wait(60)
        assert refused.wait(60)
        for link in "load=1.2345", f"shapes={rough_shapes(['d_left'])}":
            assert frames.post(client, link, edits=[["g0", "-14.321"]], moving=True).status_code == 200
        assert statuses == [429]
    finally:
        may_end.set()
        for visitor in visitors:
            visitor.join()
    assert statuses == [429, 200, 200]


@pytest.mark.parametrize(
    ("points", "sentence"),
    [
        ("0_3", "Your point lies 3 steps/τ₀ above the curve."),
        ("0_-3", "Your point lies 3 steps/τ₀ below the curve."),
        ("0_0", "Your point lies on the curve."),
        ("0_-1,0_-3", "None of your points lies above the curve. The furthest is 3 steps/τ₀ from it."),
        ("0_1,0_-3", "One of your 2 points lies above the curve. The furthest is 3 steps/τ₀ from it."),
        ("0_1,0_2,0_-3", "2 of your 3 points lie above the curve. The furthest is 3 steps/τ₀ from it."),
        ("0_1,0_3", "All your points lie above the curve. The furthest is 3 steps/τ₀ from it."),
    ],
)
def test_the_residuals_are_described_as_one_would_say_it(frame, points, sentence):
    """With no gradient and no load the ring rests, so each y is its own residual."""
    assert frame(f"show=fit&x=load&c1=1e-8&data={points}")["text"]["fit-summary"] == sentence


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("", "no points yet: add your measurements"),
        ("data=1_1&unfitted=data", "no series is ticked"),
        ("data=1_1", "one point"),
        ("data=1_1,2_1", "2 points"),
        ("data=1_1&data2=2_1", "2 points in 2 series"),
        (
            "data=1_1&data2=2_1&data2_axes=g0,power,model",
            "2 points in 2 series; the residuals below are of those on the plot",
        ),
    ],
)
def test_the_points_to_fit_are_counted_as_one_would_say_it(frame, link, words):
    assert frame(f"show=fit&{link}")["text"]["conditions-fit"] == words


def test_one_point_and_one_degree_of_freedom_are_singular(app, client, frame):
    one, two = "x=load&c1=1e-8&data=0_3&free=g0", "x=load&data=1_1_0.1,2_1_0.1&free=g0"
    assert frame(f"show=plot&{one}")["text"]["plot-miss"] == "The curve misses your point by 3 steps/τ₀."
    problem = calls.call(app, "fit-problem.children", {"fit-run": 1, "link": one})
    assert problem == "Too few points: this fit needs at least 2, and got 1. Add points."
    assert "with one degree of freedom" in Visit(app, two).text
    assert "with 1 degree of freedom" in str(run(client, two)["result"])


@pytest.mark.parametrize("axis", ["drag_rigid", "drag_soft"])
def test_speeds_against_a_drag_are_fitted_and_their_residuals_lie_on_a_logarithmic_axis(app, frame, axis):
    visit = Visit(app, f"show=fit&x={axis}&{series(axes=(axis, 'rotation'))}&g0=-15&free=barrier_p")
    ((low, high),) = visit.outcome["intervals"]
    assert 1.8 < float(low) < LEAKY.barrier_p < float(high) < 2.2
    assert "out of date" not in visit.text
    assert "a drag of 0 counts in the fit" in frame(visit.link)["text"]["conditions-fit"]
    chart = CARDS["fit"].chart(PageState(LINKS.read(visit.link)[0]))
    assert chart.x_axis.log
    assert 0 < chart.x_axis.span[0] < 0.5
    visit.edit("load=1")
    assert "a fixed parameter has changed" in visit.text


def test_a_point_where_the_randomness_is_infinite_has_no_residual():
    settings = LINKS.read("x=load&y=randomness&c1=1e-7&c2=1e-7&data=0_5,1_2")[0]
    at_rest, turning = CARDS["fit"].chart(PageState(settings)).traces[1].y
    assert np.isnan(at_rest)
    assert turning == close(2 - sweep(1, settings.rotor, axes=("load", "randomness")))


def test_the_residuals_follow_the_sliders(frame):
    _, points = frames.traces(frame("show=fit&x=load&data=1_2,3_0.5&g0=-14")["charts"]["fit"])
    assert points["y"] == close([2, 0.5] - sweep([1, 3], Rotor(g0=-14), axes=("load", "rotation")))


@pytest.mark.parametrize(("x", "y"), list(zip(AXES, list(RESULTS) * 3, strict=False)))
@pytest.mark.parametrize("more", ["barrier_p=4&shapes=d_left:0_0,0.5_2,1_0", "organism=e_coli&pin1=load%3D1"])
def test_the_script_recomputes_the_plot(client, x, y, more):
    link = f"x={x}&y={y}&{more}"
    _, *rows = csv.reader(io.StringIO(client.get(f"/explore.csv?{link}").text))
    names = run(client, link)
    np.testing.assert_allclose([names["x"], *names["curves"].values()], np.array(rows, float).T, 1e-9, 1e-12)


def test_the_script_draws_the_points_and_keeps_their_names_as_text(client, monkeypatch, capsys):
    name, shown = "'\"\\\n) <b>é $x$", []
    monkeypatch.setattr(go.Figure, "show", lambda figure: shown.append(figure))
    other = "data2=40_100&data2_axes=load,rotation,real"
    names = run(client, f"{TWINS}&data_name={quote(name)}&{other}&unfitted=data2", "__main__")
    assert names["data"][0].name == name
    first, second = (trace for trace in shown[0].data if trace.marker.symbol)
    assert "<b>" not in first.name
    assert (len(first.x), second.x[0]) == (13, close(RealUnits().load(40)))
    assert capsys.readouterr().out == f"{names['result'].table()}\n"


@pytest.mark.parametrize(
    ("link", "reason"),
    [
        ("view=explore&data=1_1&free=g0", "Too few points"),
        ("x=load&data=1_1,2_1&free=load", "is the x of the points"),
        ("x=load&data=1_1,600_1&free=g0", "beyond the model's range"),
        ("data=1_1,2_1&free=g0&unfitted=data", "one or more"),
    ],
)
def test_the_script_draws_and_says_why_there_is_no_fit(client, monkeypatch, capsys, link, reason):
    shown = []
    monkeypatch.setattr(go.Figure, "show", lambda figure: shown.append(figure))
    assert run(client, link, "__main__")["result"] is None
    assert {"your rotor", "your measurements"} <= {trace.name for trace in shown[0].data}
    printed = capsys.readouterr().out
    assert printed.startswith("There is no fit. ")
    assert reason in printed
