"""Where choosing an organism leads."""

from dataclasses import replace

from .settings import Settings


def show_enzyme(settings: Settings) -> Settings:
    """The settings with the whole enzyme in sight. A lesson keeps its own cards."""
    if settings.lesson != "none":
        return settings
    if "ring" in settings.show:
        return replace(settings, parts=())
    return replace(settings, view="rotor", show=(), parts=())
