"""Reading what a module imports, without running it."""

import ast
from importlib.util import resolve_name


def imported_names(folder, module, name):
    """The full name of all that it imports, inside functions too. `name` is that of the folder's package."""
    package = ".".join([name, *module.parent.parts])
    for node in ast.walk(ast.parse((folder / module).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{source}.{alias.name}" for alias in node.names)
