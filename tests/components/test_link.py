import math
from contextlib import suppress
from urllib.parse import parse_qsl, urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from components.registry import ACTIONS, LINKS
from components.state.number_format import for_a_field, four_digits, pretty, read_number, write_number
from components.state.pins import Pinned
from components.state.real_units import equivalent
from rotor_core import ORGANISMS, RealUnits, Rotor
from rotor_core.biology.measured import measured_diffusion
from rotor_core.quantities import ALL_PARAMETERS
from tests.cases import close
from tests.links import good_edits

START, _ = LINKS.read("")


def edited(settings, edits):
    """The settings after each edit in turn, and the message for each that was refused."""
    refused = {}
    for name, text in edits:
        try:
            settings = LINKS.edited(settings, name, text)
        except ValueError as error:
            refused[name] = str(error)
    return settings, refused


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        *(("c1", text, 1e-6) for text in ("1e-6", "1E-6", "0.000001", "pH 6")),
        ("c1", "3.7e-7", 3.7e-7),
        ("g0", "−16.1", -16.1),
        ("g0", "-16,118", -16.118),
        ("g0", "pKa 7", -16.11809565096),
        ("load", "0,5", 0.5),
        ("load", " 2 ", 2),
        ("load", "40 pN·nm", 6.105511),
        ("delta_g0", "120mV", -4.670609),
        ("delta_g0", "−1200 mV", 46.70609),
        ("barrier_p", "inf", math.inf),
        ("barrier_p", "∞", math.inf),
        *(("load", text, 3) for text in ("3 kT", "3kT", "３", "＋３．０ ｋＴ")),
        *(
            ("c1", text, 1e-5)
            for text in ("10^-5", "1×10⁻⁵", "10⁻⁵ mol/L", "1x10^-5", "10**-5", "１ｅ－５", "pH=5")
        ),
        ("rotational_diffusion", "20\u202f000 rad²/s", 2e4),
        ("k_off", "2.5·10³ steps/τ₀", 2500),
    ],
)
def test_typed_values_are_read_as_meant(name, text, value):
    settings, refused = edited(START, [(name, text)])
    assert (settings.by_key[name], refused) == (close(value, rel=1e-6), {})


@pytest.mark.parametrize(
    "text", ["abc", "", "nan", "1e999", "0", "-1", "inf", "1_0", "1,2,3", "pH 99", "pH -1e9", "pH -400"]
)
def test_a_refused_value_changes_nothing_and_names_the_range(text):
    settings, refused = edited(START, [("c1", "1e-5"), ("c1", text)])
    assert settings.rotor.c1 == 1e-5
    allowed = "pH -2 to pH 30" if text.startswith("pH") else "1e-30 to 100 mol/L"
    assert refused["c1"].startswith(f"Entry side (c1) must be a number from {allowed}; got ")


@pytest.mark.parametrize("name", ALL_PARAMETERS)
def test_what_the_page_prints_it_also_reads(name):
    declared = ALL_PARAMETERS[name]
    for value in *declared.limits, *declared.slider, declared.default:
        settings = LINKS.with_values(START, {"units": "real", name: value})
        for text in pretty(value, 6), for_a_field(value), f"{pretty(value, 6)} {declared.unit}":
            assert LINKS.edited(START, name, text).by_key[name] == close(value, rel=1e-6), text
        if value in declared.slider and (text := equivalent(declared, value, settings)):
            assert equivalent(declared, LINKS.edited(settings, name, text).by_key[name], settings) == text


@pytest.mark.parametrize(
    ("name", "text", "meant"),
    [
        ("c1", "7", "pH 7"),
        ("c2", "7,4", "pH 7.4"),
        ("g0", "7", "pKa 7"),
        ("c1", "pH 7", ""),
        ("load", "7", ""),
    ],
)
def test_a_bare_number_that_looks_like_a_ph_is_taken_with_a_hint(frame, name, text, meant):
    answer = frame(edits=[[name, text]], charts=False)
    assert (answer["refused"], answer["query"].partition("=")[0]) == ([], name)
    assert f"type “{meant}”" in answer["notice"] if meant else answer["notice"] == ""


@pytest.mark.parametrize(
    ("mangled", "meant"),
    [
        *(
            (f"lesson=stall{tail}", "lesson=stall")
            for tail in (".", ")", ").", "%3E", "%22", "%E3%80%82", "%20", "/")
        ),
        ("load=3,", "load=3"),
        ("load=2.5.", "load=2.5"),
        ("show=ring,fig-10).", "show=ring,fig-10"),
        ("shapes=p_right:0_0,1_2.)", "shapes=p_right:0_0,1_2"),
        ("pin1=load%3D3).", "pin1=load%3D3"),
        *(
            (f"c1=1e-5{mark}load=3", "c1=1e-5&load=3")
            for mark in ("&amp;", "&amp;amp;", "&#38;", "&amp%3B", "&&")
        ),
        ("c1%3D1e-5%26load%3D3", "c1=1e-5&load=3"),
        ("k_off=1e+3", "k_off=1000"),
        ("load=3&mc_cid=x&_ga=y&fbclid=z&gclid=1&si=2&ref=mail&utm_source=a", "load=3"),
        ("load=3?utm_source=mail", "load=3"),
    ],
)
def test_a_link_survives_mail_and_chat_programs(mangled, meant):
    assert LINKS.read(mangled) == (LINKS.read(meant)[0], [])


@pytest.mark.parametrize(
    ("typo", "key"), [("laod", "load"), ("Load", "load"), ("barrierp", "barrier_p"), ("c3", "c1")]
)
def test_a_key_that_looks_like_ours_gets_a_message(typo, key):
    assert LINKS.read(f"{typo}=3")[1] == [f"There is no setting “{typo}”; the nearest is {key}"]


@pytest.mark.parametrize(
    ("pair", "key"),
    [
        *[
            ("loaf=3", "load"),
            ("olad=3", "load"),
            ("laod=99", "load"),
            ("go=3", "g0"),
            ("thme=dark", "theme"),
        ],
        *[("veiw=rotor", "view"), ("lesson=own&tilte=Stall", "title")],
        ("temprature=300", "temperature"),  # codespell:ignore temprature
        ("lesson=own&questions=Why", "question"),
    ],
)
def test_a_slip_of_the_fingers_gets_a_message(pair, key):
    (problem,) = LINKS.read(pair)[1]
    assert problem.endswith(f"the nearest is {key}")


OTHER_PEOPLES_KEYS = {
    "a sign-in": "code state session_state scope iss ticket SAMLRequest RelayState nonce login_hint authuser",
    "a newsletter": "date site lead feed seen send stop mkt_tok _hsenc c e g u cc gl sdata reserved",
    "a learning platform": "lang page course module_item_id lessonid question_id answer_id stepId tasks node",
    "a site": "reload download loaded model tile max min pin Title Mode View Data unit team dataset start",
}


@pytest.mark.parametrize("source", OTHER_PEOPLES_KEYS)
@pytest.mark.parametrize("value", ["abc", "1", "2026", "true", ""])
def test_other_peoples_keys_are_ignored(client, source, value):
    query = "&".join(f"{key}={value}" for key in OTHER_PEOPLES_KEYS[source].split()) + "&load=3"
    assert LINKS.read(query) == (LINKS.read("load=3")[0], [])
    assert client.get(f"/figures/9.csv?{query}").text == client.get("/figures/9.csv?load=3").text


def test_in_a_lesson_of_ones_own_a_bad_start_is_ours():
    assert "start may set" in LINKS.read("lesson=own&start=2026")[1][0]


def test_an_overflow_is_no_check_valve_and_thousands_are_not_guessed():
    _, refused = edited(START, [("barrier_p", "1e999"), ("k_off", "1,000")])
    assert "-60 to 60 kT, or inf" in refused["barrier_p"]
    assert "could be 1 or 1000" in refused["k_off"]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ("c1=-1", "(c1) must be a number from"),
        ("view=x", "view must be one of figures, rotor"),
        ("lod=3", "no setting “lod”"),
        ("shapes=p_right:0_0,x", "must look like p_right:0_0"),
        ("shapes=p_right:" + "0_0," * 100 + "1_0", "2 to 100 knots on a path; got 101"),
        ("pin5=load%3D1", "at most 4 pins"),
        ("pin1=load%3D99", "(load of pin1) must be a number from -60 to 60"),
        ("pin1=pin1%3Dx", "pin1 may set each of c1"),
        ("controls=c9", "controls must be some of c1"),
    ],
)
def test_a_bad_value_in_a_link_falls_back_and_the_rest_applies(bad, message):
    settings, (problem,) = LINKS.read(f"load=3&{bad}&utm_source=mail")
    assert LINKS.write(settings) == "load=3"
    assert message in problem


def test_released_links_open_as_they_always_have():
    settings, problems = LINKS.read(
        "c1=1e-5&barrier_p=inf&formulas=exact&view=figures&shapes=p_right:0_0,0.5_3,1_0;d_left:0_1,1_-1"
        "&pin2=load%3D3%26shapes%3Dd_left:0_0,1_2&theme=dark&mode=embed&figure=9&controls=c1,load&seed=7&speed=2"
        "&units=real&subunits=14&temperature=300&rotational_diffusion=100&atp_energy=80&atp=off"
        "&map=coupling&map_axis=barrier&path=d_left"
    )
    shapes = {"p_right": [(0, 0), (0.5, 3), (1, 0)], "d_left": [(0, 1), (1, -1)]}
    assert problems == []
    assert settings.rotor == Rotor(c1=1e-5, barrier_p=math.inf, shapes=shapes)
    assert settings.pins == {2: Pinned(Rotor(load=3, shapes={"d_left": [(0, 0), (1, 2)]}))}
    assert (settings.controls, settings.seed, settings.units.subunits) == (("c1", "load"), 7, 14)


@given(st.lists(good_edits, max_size=6), st.sampled_from(list(ACTIONS)))
def test_a_link_holds_the_whole_state(edits, action):
    settings, refused = edited(START, edits)
    with suppress(ValueError):  # such as going back to a pin that is not there
        settings = ACTIONS[action](settings)
    again, problems = LINKS.read(LINKS.write(settings))
    assert (refused, problems) == ({}, [])
    assert again == settings


@given(st.floats(allow_nan=False, min_value=-1e300))
def test_a_number_survives_a_link(value):
    assert read_number(write_number(value)) == value


def test_numbers_on_the_page():
    assert [four_digits(x) for x in (0.76702, 1, -0.0, 1234.4, 8.1528e-17, math.nan)] == [
        *("0.7670", "1.000", "0.000", "1234", "8.153e-17", "n/a")
    ]
    assert [pretty(x) for x in (-16.1, 1e-12, -2.5e7, 31416, math.inf)] == [
        "−16.1",
        "10⁻¹²",
        "−2.5×10⁷",
        "31\u202f420",
        "∞",
    ]


def test_defaults_are_left_out_and_presets_stay_short():
    assert LINKS.write(LINKS.read("c1=1e-6&view=figures")[0]) == ""
    settings, _ = edited(START, [("organism", "e_coli")])
    assert set(dict(parse_qsl(LINKS.write(settings)))) == {
        "organism",
        "formulas",
        "rotational_diffusion",
        "speed",
    }
    assert settings.rotor == ORGANISMS["e_coli"].rotor


def test_the_load_of_making_atp_follows_the_ring_until_it_is_set_by_hand():
    settings, _ = edited(START, [("atp", "on"), ("subunits", "14")])
    assert settings.rotor.load == close(4.68508, rel=1e-5)
    assert edited(settings, [("atp", "off"), ("subunits", "8")])[0].rotor.load == settings.rotor.load
    assert edited(settings, [("load", "1"), ("subunits", "8")])[0].rotor.load == 1


def test_reset_keeps_the_view_the_units_and_the_pins():
    settings, _ = LINKS.read(urlencode({"view": "rotor", "load": 5, "pin1": "load=1", "organism": "e_coli"}))
    measured = measured_diffusion(Rotor(), RealUnits())
    assert (
        LINKS.write(ACTIONS["reset"](settings))
        == f"view=rotor&rotational_diffusion={measured:g}&units=real&pin1=load%3D1"
    )
