"""Colours and sizes, declared once for the style sheets and for Plotly."""

from dataclasses import dataclass

FONT = '-apple-system, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", Arial, sans-serif'

# Curves are Okabe–Ito. On dark, its sky blue and orange stand in for its blue and vermilion.
_LIGHT_AND_DARK = {
    "page": ("#f3f4f6", "#12161c"),
    "card": ("#ffffff", "#1c222b"),
    "ink": ("#14181f", "#eef1f5"),
    "muted": ("#535c69", "#aab4c1"),
    "grid": ("#e6e9ed", "#2c3541"),
    "edge": ("#868f9b", "#74808f"),
    "tint": ("#e7f1f8", "#1f3445"),
    "accent": ("#00649d", "#7cc4ef"),
    "warning": ("#fff3dc", "#42321a"),
    "membrane": ("#f7ecd2", "#39342a"),
    "lipid": ("#dcc795", "#655a40"),
    "stator": ("#c3cad4", "#566171"),
    "filled": ("#b5e3d6", "#1f5c4d"),
    "empty": ("#f9d2b3", "#6e3f1b"),
    "alpha": ("#f3dcea", "#553a4d"),
    "beta": ("#dfa9ca", "#84506f"),
    "yellow": ("#f0e442", "#f0e442"),
    "blue": ("#0072b2", "#56b4e9"),
    "red": ("#d55e00", "#f08a3c"),
    "green": ("#009e73", "#2cc79b"),
    "purple": ("#b0558a", "#dc96bd"),
    "amber": ("#b87800", "#f0e442"),
    "sky": ("#2f9bd6", "#b5e0fa"),
    "grey": ("#6b7380", "#98a2b0"),
}
PALETTES = {
    theme: {name: pair[i] for name, pair in _LIGHT_AND_DARK.items()}
    for i, theme in enumerate(("light", "dark"))
}


def css_variables() -> str:
    """The palettes as a style sheet."""
    rules = [f":root {{ --font: {FONT} }}"]
    for theme, palette in PALETTES.items():
        selector = ":root" if theme == "light" else f":root[data-theme={theme}]"
        colours = " ".join(f"--{name}: {colour};" for name, colour in palette.items())
        # Without "only", a browser's forced dark mode darkens the page but not the curves on it.
        scheme = "only light" if theme == "light" else theme
        rules.append(f"{selector} {{ color-scheme: {scheme}; {colours} }}")
    return "\n".join(rules)


@dataclass(frozen=True)
class ChartStyle:
    """How charts are drawn."""

    colours: dict[str, str]
    scale: float = 1
