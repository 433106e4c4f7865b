"""A chart card outside the page: as a table, or as a Plotly figure."""

from collections.abc import Sequence

import plotly.graph_objects as go

from ..charts import exports
from ..charts.chart import Chart
from ..state.captions import rotor_in_words
from ..state.settings import Settings
from .card import Card
from .page_state import Frame, Sample


def frame_for(card: Card, settings: Settings, run: Sequence[Sample] = ()) -> Frame:
    frame = Frame(settings, settings.as_published and card.of_the_paper)
    frame.run = run
    card.fill(frame)
    return frame


def chart_of(card: Card, frame: Frame) -> Chart:
    assert card.chart, f"{card.name} has no chart"
    return card.chart(frame)


def as_csv(card: Card, frame: Frame) -> str:
    if card.columns:
        return exports.as_csv(card.columns(frame))
    return exports.as_csv(exports.columns_of(chart_of(card, frame), exports.parameters(frame.settings.rotor)))


def as_figure(card: Card, settings: Settings, run: Sequence[Sample] = ()) -> go.Figure:
    frame = frame_for(card, settings, run)
    chart, title = chart_of(card, frame), card.title
    if card.of_the_paper:
        title = f"{card.label.replace('Fig.', 'Figure')}. {title} ({card.conditions})"
    formulas = (
        "The formulas are the paper's, as published." if frame.as_published else "The results are exact."
    )
    return exports.as_figure(chart, title, f"{chart.sentence()} {formulas} {rotor_in_words(settings)}")
