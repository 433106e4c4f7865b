"""`help()` is enough to use each public function, class and method."""

import inspect
import re

import pytest

import components
import rotor_core


def public():
    for module in (rotor_core, rotor_core.published, components):
        for name in module.__all__:
            found = getattr(module, name)
            if callable(found):
                yield pytest.param(found, id=f"{module.__name__}.{name}")
            if inspect.isclass(found):
                for key, member in vars(found).items():
                    if not key.startswith("_") and (
                        inspect.isfunction(member) or isinstance(member, property)
                    ):
                        yield pytest.param(member, id=f"{name}.{key}")


def sections(subject):
    """A docstring's headings → the text under each."""
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(subject), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


@pytest.mark.parametrize("subject", list(public()))
def test_every_argument_and_result_is_described(subject):
    assert inspect.getdoc(subject)
    if isinstance(subject, property):
        return
    found = sections(subject)
    text = found.get("Parameters", "")
    if inspect.isclass(subject):
        text += found.get("Attributes", "")
    else:
        assert re.match(r"\S.*\n {4}\S", found["Returns"])
    entries = re.findall(r"^(\w+(?:, \w+)*) : \S.*\n {4}\S", text, flags=re.MULTILINE)
    described = {name for entry in entries for name in entry.split(", ")}
    arguments = set(inspect.signature(subject).parameters) - {"self"}
    assert described >= arguments if inspect.isclass(subject) else described == arguments
