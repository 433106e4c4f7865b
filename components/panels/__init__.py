"""The panels. To add one, declare its `PANEL` in a module here and list it below."""

from . import (
    class_table,
    compare,
    display,
    lesson_editor,
    lessons,
    measurements,
    organisms,
    profile,
    share,
    worksheet,
)

IN_THE_HEADER = {
    "lessons": lessons.PANEL,
    "organisms": organisms.PANEL,
    "compare": compare.PANEL,
    "share": share.PANEL,
    "display": display.PANEL,
}
PANELS = IN_THE_HEADER | {
    "profile": profile.PANEL,
    "measurements": measurements.PANEL,
    "author": lesson_editor.PANEL,
    "worksheet": worksheet.PANEL,
    "class": class_table.PANEL,
}
