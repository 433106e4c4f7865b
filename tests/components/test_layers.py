"""The folders of components/ are layers, and no import runs upwards or leaves this server."""

import re
from pathlib import Path

import components
from components.webapp.static import ASSETS
from tests.imports import imported_names

PACKAGE = Path(components.__file__).parent
LAYERS = [
    *("languages", "text", "state", "theme", "concurrency", "callbacks", "charts", "widgets"),
    *("cards", "lessons", "registry", "panels", "page", "webapp"),
]
HEIGHT = {layer: height for height, layer in enumerate(LAYERS)}
HEIGHT |= dict.fromkeys(["notebook", "launcher", "no_server"], len(LAYERS)) | {"command": len(LAYERS) + 1}
MODULES = sorted(
    path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py") if path != PACKAGE / "__init__.py"
)


def layer_of(module):
    return module.parts[0].removesuffix(".py")


def test_every_module_lies_in_a_layer():
    assert set(map(layer_of, MODULES)) == set(HEIGHT)


def test_a_module_imports_only_its_own_layer_and_lower_ones():
    for module in MODULES:
        own = layer_of(module)
        allowed = {own} | {layer for layer, height in HEIGHT.items() if height < HEIGHT[own]}
        for name in imported_names(PACKAGE, module, "own"):
            package, _, inside = name.partition(".")
            # The package has two names, so only a relative import works under both.
            assert package not in ("components", "rotor_dashboard"), (module, name)
            assert package != "own" or inside.partition(".")[0] in allowed, (module, name)


def test_assets_import_only_files_beside_them():
    imported = []
    for path in [*ASSETS.rglob("*.*js"), *ASSETS.rglob("*.css"), PACKAGE / "webapp" / "index.html"]:
        text = path.read_text(encoding="utf-8").replace("http://www.w3.org/", "")  # names, never fetched
        assert re.findall(r"""https?://\S+|["'`(]//\S+""", text) == [], path
        imported += [path.parent / name for name in re.findall(r'\b(?:from|import)[ (]"([^"]+)"', text)]
    assert len(imported) > 20
    assert [path for path in imported if not path.is_file()] == []


def test_no_test_imports_from_the_benchmarks():
    folder = PACKAGE.parent / "tests"
    for path in folder.rglob("*.py"):
        names = imported_names(folder, path.relative_to(folder), "tests")
        assert [name for name in names if name.startswith("benchmarks")] == [], path
