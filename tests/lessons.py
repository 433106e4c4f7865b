"""What each step of each lesson leads to: control → value, in the order of the task."""

from components.lessons.files import TABLES

SOLUTIONS = {name: [step["solution"] for step in steps] for name, steps in TABLES.items() if name != "tour"}
