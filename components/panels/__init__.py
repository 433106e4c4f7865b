"""The panels behind the header's buttons. To add one, declare its `PANEL` here and list it below."""

from . import compare, display, lessons, organisms, share

PANELS = {
    "lessons": lessons.PANEL,
    "compare": compare.PANEL,
    "organisms": organisms.PANEL,
    "share": share.PANEL,
    "display": display.PANEL,
}
