"""Strategies for what a link or an edit may hold."""

from hypothesis import strategies as st

from components.registry import LINKS
from components.state.link_parameters import Bound, Choice, Number, Subset, Text


def _good(key):
    if isinstance(key, Choice):
        return st.sampled_from(list(key.by_word))
    if isinstance(key, Subset):
        return st.lists(st.sampled_from(list(key.words)), max_size=3).map(",".join)
    if isinstance(key, Text):
        return st.text(max_size=min(key.longest, 12))
    if isinstance(key, Bound):
        return st.floats(-1e100, 1e100).map(str) | st.sampled_from(["", "0", "1", "7"])
    declared = key.declared
    numbers = (
        st.integers(*declared.limits)
        if declared.whole
        else st.floats(*declared.limits) | st.floats(*declared.slider)
    )
    texts = (numbers | st.sampled_from([*declared.limits, *["inf"] * bool(declared.infinity)])).map(str)
    # With its unit, since an earlier edit may have put the control in real units.
    return texts.map(lambda text: f"{text} {declared.unit}" if declared.real_unit else text)


_GOOD = {
    name: _good(key)
    for name, key in LINKS.parameters.items()
    if isinstance(key, Bound | Choice | Number | Subset | Text)
} | {
    "shapes": st.sampled_from(
        ["p_right:0_60,0.5_-60,0.5_60,1_-60", "d_left:0_0,1e-300_5,1_0;p_left:0_-60,1_60", ""]
    ),
    "data": st.sampled_from(["1_2,3_4_0.5", "-1e100_1e100_1e100,0_0"]),
    "zoomed": st.sampled_from(["fig-3:-1_5__;map:-1e100_1e100_0_1e-90", "fig-6:1_2_0_1;energy:0_1_0_1", ""]),
    "hidden_curves": st.sampled_from(["fig-6:ink,green;plot:ink,purple", "map:ink-marker,nothing", ""]),
    "pin3": st.sampled_from(
        ["load=0&phi_p=60&phi_d=-60", "k_off=1&shapes=d_left:0_0,1_2", "load=1&subunits=14"]
    ),
}


@st.composite
def _good_edit(draw):
    name = draw(_NAMES)
    return name, draw(_GOOD[name])


_NAMES = st.sampled_from(list(_GOOD))
good_edits = _good_edit()
_junk = st.tuples(st.sampled_from(list(LINKS.parameters)) | st.text(max_size=5), st.text(max_size=12))
any_edits = st.integers(0, 9).flatmap(lambda share: good_edits if share else _junk)
