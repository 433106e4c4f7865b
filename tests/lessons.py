"""What each step of each lesson leads to: control → value, in the order of the task."""

from components.lessons.files import FOLDER, read

_FILES = {path.stem.partition("-")[2]: read(path) for path in sorted(FOLDER.glob("*-*.toml"))}
SOLUTIONS = {
    name: [step["solution"] for step in (data, *data.get("then", []))] for name, data in _FILES.items()
}
