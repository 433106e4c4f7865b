"""Any request may fail: the page then ends in the right state, or says what did not happen."""

import json
import math
from urllib.parse import parse_qsl

import pytest
from dash import Input, Output, html
from werkzeug.utils import redirect
from werkzeug.wrappers import Response

from components.lessons import LESSONS
from components.webapp import create_app
from tests.browser.servers import course_page, hang_up
from tests.browser.visit import whole_visit

FAILURES = {"502": lambda request: Response("<h1>Bad Gateway</h1>", 502), "dropped": hang_up}
SIGN_IN_PAGE = "<html><h1>University sign-in</h1></html>"
SIGN_INS = {
    "302": lambda: redirect("/sign-in"),
    **{
        str(code): lambda code=code: Response(SIGN_IN_PAGE, code, mimetype="text/html")
        for code in (200, 401, 403)
    },
    "200 as JSON": lambda: Response('{"signIn": true}', mimetype="application/json"),
}
# Notes how many milliseconds each pause between tries asks for, and makes it last until `endPause` is called.
HOLD_THE_PAUSES = """
const plain = setTimeout;
window.pauses = [];
window.setTimeout = (wake, milliseconds, ...rest) => {
  if (!new Error().stack.includes("backOff")) return plain(wake, milliseconds, ...rest);
  pauses.push(milliseconds);
  window.endPause = wake;
};
"""


def kind_of(request):
    """What makes a request distinct: its path, and the callback that it calls or the keys that it edits."""
    if request.method != "POST":
        return (request.path,)
    body = json.loads(request.files["callback"].read() if request.files else request.get_data())
    keys = sorted({key for key, _ in body.get("edits", [])})
    return request.path, body.get("output"), *keys


def fail_callback(gateway, output, times=1):
    """The next requests to the callback that writes `output` get a 502. Gives a list of those that did."""
    failed = []

    def intercept(request):
        if request.method == "POST" and output in (kind_of(request)[1] or "") and len(failed) < times:
            failed.append(request)
            return FAILURES["502"](request)
        return None

    gateway.intercept = intercept
    return failed


def only_failed_loads(page):
    return all("Failed to load resource" in error for error in page.errors())


def test_a_whole_visit_in_which_each_distinct_request_fails_once(page, gateway):
    recorded = set()
    gateway.intercept = lambda request: recorded.add(kind_of(request))
    whole_visit(page)
    # The browser itself reports the loss of the index page, and asks for the icon when it likes.
    recorded = {kind for kind in recorded if kind != ("/",) and not kind[0].endswith("icon.svg")}
    assert len({kind[1] for kind in recorded if kind[0] == "/_dash-update-component"}) >= 7
    assert page.errors() == []

    for fail in FAILURES.values():
        failed = set()

        def intercept(request, fail=fail, failed=failed):
            if (kind := kind_of(request)) == ("/",) or kind in failed:
                return None
            failed.add(kind)
            return fail(request)

        gateway.intercept = intercept
        page.js("window.name = ''")
        whole_visit(page)
        assert recorded - failed == set()
        # Dash's scripts complain of one another's absence, until the page has reloaded.
        assert any("Failed to load resource" in error for error in page.errors())


def test_an_answer_that_breaks_off_is_asked_for_again(page, gateway):
    page.load("show=budget")

    def break_off(request):
        gateway.intercept = lambda request: None
        whole = Response.from_app(
            gateway.app.server, request.environ | {"wsgi.input": request.stream}, buffered=True
        )
        return Response(
            iter([b"\0"]), headers={"Content-Length": 900, "Rotor-Release": whole.headers["Rotor-Release"]}
        )

    gateway.intercept = break_off
    page.type("load", "0")
    assert (page.readout("rotation"), page.text("#notice")) == (1.636, "")
    assert "ERR_CONTENT_LENGTH_MISMATCH" in page.errors()[0]


def test_a_lesson_is_never_shown_under_another_ones_address(page, gateway):
    page.load("lesson=stall&pick=1")
    fail_callback(gateway, "lesson-task", math.inf)
    page.get("#lesson-next").click()
    page.until(lambda: "not answering" in page.text("#notice"))
    lesson = dict(parse_qsl(page.query))["lesson"]
    assert (lesson, page.get("#lesson-task").text) == ("leak", "")
    gateway.intercept = lambda request: None
    assert LESSONS[lesson].question in page.settle().get("#lesson-task").text
    assert (page.text("#notice"), only_failed_loads(page)) == ("", True)


def test_copying_gives_the_present_link_or_says_that_it_failed(page, gateway):
    page.load("show=budget").panel("share")
    failed = fail_callback(gateway, "copy-link")
    page.enter("load", "3")
    assert (page.copied("link"), len(failed)) == (f"{page.base}?load=3&show=budget", 1)

    fail_callback(gateway, "copy-link", math.inf)
    page.enter("load", "4")
    page.get("#copy-link").click()
    page.until(lambda: "Nothing was copied" in page.text("#panel-share .copied"))
    assert not page.get("#qr img").is_displayed()
    gateway.intercept = lambda request: None
    assert "load=4" in page.settle().copied("link")
    assert only_failed_loads(page)


@pytest.mark.parametrize("answer", SIGN_INS)
def test_an_ended_sign_in_offers_a_reload_that_keeps_the_edits(page, gateway, answer):
    page.load("c1=1e-5&show=budget")
    gateway.intercept = lambda request: SIGN_INS[answer]()
    page.enter("load", "3")
    page.until(lambda: "sign-in" in page.text("#notice"))
    assert "University" not in page.text("#notice")
    page.enter("g0", "-15")
    page.until(lambda: "g0=-15" in page.js("return location.search"))
    assert "load=3" in page.js("return location.search")
    # Only a visit to the page itself leads through the sign-in.
    gateway.intercept = lambda request: None if gateway.visits > 1 else SIGN_INS[answer]()
    page.get("#reload").click()
    page.until(lambda: gateway.visits == 2)
    assert page.settle().query == "c1=1e-5&g0=-15&load=3&show=budget"
    assert only_failed_loads(page)


def test_unsent_clicks_outlive_a_reload_as_if_there_had_been_none(page, gateway):
    clicks = "for (const selector of arguments) document.querySelector(selector).click()"
    steps = "[data-action=pin]", "[data-set='lesson=leak']"
    page.load("lesson=stall&pick=1").js(clicks, *steps)
    expected = page.settle().query
    page.load("lesson=stall&pick=1")
    gateway.intercept = lambda request: SIGN_INS["401"]() if gateway.visits < 3 else None
    page.js(clicks, *steps)
    page.get("#reload")
    page.driver.refresh()
    assert page.settle().query == expected
    assert only_failed_loads(page)


def test_a_proxys_error_page_is_not_quoted_and_the_pauses_grow(page, gateway):
    page.load("show=fig-9").get("#fig-9 .js-line")  # or Plotly's arrival would ask for a frame of its own
    page.settle().discard()
    page.js(HOLD_THE_PAUSES)
    tries = []
    gateway.intercept = lambda request: tries.append(request) or Response("<h1>Oops</h1>", 500)
    page.get("[data-set='view=efficiency']").click()  # one edit, so one request is tried again and again
    for number, longest in enumerate([100, 200, 400, 800, 1600, 3200, 5000, 5000], 1):
        if number > 1:
            page.js("endPause()")
        page.until(lambda number=number: len(page.js("return pauses")) >= number)
        assert 0.75 * longest <= page.js("return pauses")[-1] <= longest
        assert (len(tries), "not answering" in page.text("#notice")) == (number, number > 3)
    assert "Oops" not in page.text("#notice")
    gateway.intercept = lambda request: None
    page.js("dispatchEvent(new Event('online'))")
    assert (page.settle().query, page.text("#notice")) == ("view=efficiency", "")
    assert only_failed_loads(page)


def test_what_a_firewall_refuses_is_reported_and_holds_up_nothing_else(page, gateway):
    page.load("show=budget")
    gateway.intercept = lambda request: SIGN_INS["403"]() if b"select" in request.get_data() else None
    page.type("c1", "select")
    assert "firewall" in page.text("#notice")
    page.type("load", "0")
    assert (page.query, page.text("#notice")) == ("load=0&show=budget", "")
    assert only_failed_loads(page)


def test_it_works_behind_a_proxy_that_drops_our_header(page, gateway):
    def without_the_header(environ, start_response):
        def start(status, headers, *rest):
            return start_response(status, [each for each in headers if each[0] != "Rotor-Release"], *rest)

        return plain(environ, start)

    gateway.app = create_app("/")
    plain, gateway.app.server.wsgi_app = gateway.app.server.wsgi_app, without_the_header
    page.load("lesson=stall&pick=1").type("load", "0")
    assert (page.text("#notice"), LESSONS["stall"].title in page.text("#lesson-task")) == ("", True)


def test_a_developers_callback_is_not_repeated_since_it_may_have_effects(page, gateway):
    app = gateway.app = create_app("/")
    app.layout = html.Div([html.Button("Submit", id="submit"), html.P(id="receipt"), app.layout])
    app.callback(Output("receipt", "children"), Input("submit", "n_clicks"), prevent_initial_call=True)(str)
    page.load("show=budget")
    failed = fail_callback(gateway, "receipt")
    page.click("#submit")
    page.until(lambda: "may not have been carried out" in page.text("#notice"))
    assert (len(failed), page.settle().text("#receipt")) == (1, "")
    page.click("#submit")
    page.until(lambda: page.text("#receipt") == "2")
    page.errors()


@pytest.mark.parametrize("has_origin", [False, True])
def test_a_frame_behind_a_cookie_sign_in_works_or_says_what_it_lacks(page, gateway, tmp_path, has_origin):
    page.load("show=fig-9").panel("share")
    code = page.copied("embed").replace("allow-scripts", "allow-scripts" + " allow-same-origin" * has_origin)
    page.driver.add_cookie({"name": "session", "value": "1"})
    gateway.intercept = lambda request: None if request.cookies.get("session") else SIGN_INS["302"]()
    try:
        with course_page(tmp_path, code) as address:
            page.driver.get(address)
            page.driver.switch_to.frame(0)
            if has_origin:
                page.get("#fig-9 .js-line")
            else:
                assert "allow-same-origin" in page.text("#cannot-work")
                assert page.get("#cannot-work a").get_property("href").startswith(page.base)
    finally:
        page.cdp("Network.clearBrowserCookies")
        page.driver.get("about:blank")
        page.errors()
