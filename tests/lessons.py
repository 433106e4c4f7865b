"""What each lesson's task leads to: control → value, in the order of the task."""

from components.lessons.files import FOLDER, read

SOLUTIONS = {path.stem.partition("-")[2]: read(path)["solution"] for path in sorted(FOLDER.glob("*-*.toml"))}
