"""The editor of the paths' shapes."""

from tests import frames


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
